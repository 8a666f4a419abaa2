package io.mullion.query.internal.table;

import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.Source;
import io.mullion.query.internal.flow.Surroundings;
import java.util.BitSet;

/** The watermark of one source, as its rows, its partitions and its silences move it. */
final class EventTime {
    private final TimeRules rules;
    private final Source source;
    private final Surroundings job;
    private final Watermarks watermarks;
    private final boolean watchesSilence;
    private final BitSet endedPartitions = new BitSet();

    /** As of the last reading of the clock, or 0 if a row has come since. */
    private long silence;

    EventTime(TimeRules rules, Source source, Surroundings job) {
        this.rules = rules;
        this.source = source;
        this.job = job;
        watchesSilence = rules.idleTimeout() > 0 || rules.followClockAfter() > 0;
        watermarks = new Watermarks(rules.delay());
        if (rules.idleTimeout() > 0) {
            watermarks.idleTimeout(rules.idleTimeout());
        }
        if (rules.followClockAfter() > 0) {
            watermarks.followClockAfter(rules.followClockAfter());
        }
    }

    Watermarks watermarks() {
        return watermarks;
    }

    /** Writes the watermark that each of some rows meets, and moves it past them. */
    void stamp(int partition, long[] times, int count, long[] met) {
        watermarks.partitions(Math.max(partition + 1, source.partitions()));
        watermarks.stamp(partition, times, 0, count, met);
    }

    /** Counts a row of a source with one partition, if that is all that there is to do for it. */
    boolean passQuietly(long time) {
        return !watchesSilence && watermarks.commitIfOld(time);
    }

    /** Moves the watermark past the row of a source with one partition. */
    void passOne(long[] times) {
        watermarks.commit(times, 0);
        if (watchesSilence) {
            readClock(1, 0);
        }
    }

    /** Notes that a partition has given a row, whether or not that is going to move the watermark. */
    void hear(int partition) {
        watermarks.partitions(partition + 1).keepAwake(partition);
        silence = 0;
    }

    /** While the job cannot take rows, the source's silence means nothing. */
    void holdBack() {
        if (watchesSilence) {
            for (int i = 0; i < Math.max(1, source.partitions()); i++) {
                hear(i);
            }
        }
    }

    /**
     * Applies what the source says of itself, and the clock.
     *
     * @param heldRows how many rows that were polled have yet to move the watermark
     */
    void observe(int heldRows) {
        boolean holdsRows = heldRows > 0;
        int partitions = source.partitions();
        watermarks.partitions(partitions);
        for (int i = 0; i < partitions && partitions > 1 && !holdsRows; i++) {
            if (!endedPartitions.get(i) && source.hasEnded(i)) {
                endedPartitions.set(i);
                watermarks.release(i);
            }
        }
        if (!holdsRows && rules.column() >= 0) {
            watermarks.advanceTo(source.watermark());
        }
        if (watchesSilence) {
            readClock(partitions, heldRows);
        }
    }

    private void readClock(int partitions, int heldRows) {
        for (int i = 0; i < Math.max(1, partitions); i++) {
            if (partitions == 0 || source.hasBacklog(i)) {
                watermarks.keepAwake(i);
            }
        }
        long now = job.now(rules.type().ticksPerSecond());
        silence = watermarks.silenceAt(now);
        // A lone suspect is far ahead, and passes before the clock reaches it. A row behind it could be made late.
        if (heldRows <= 1) {
            watermarks.tick(now);
        }
    }

    boolean isIdle() {
        return rules.idleTimeout() > 0 && silence >= rules.idleTimeout();
    }

    /** Whether the source has been silent for as long as either setting allows. */
    boolean isSilent() {
        return isIdle() || (rules.followClockAfter() > 0 && silence >= rules.followClockAfter());
    }

    void snapshot(SnapshotWriter out) {
        watermarks.snapshot(out);
    }

    void restore(SnapshotReader in) {
        watermarks.restore(in);
    }
}
