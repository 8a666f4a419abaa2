package io.mullion.kernel.internal.time;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Jump;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The watermark of one source: the highest time seen less a delay, and with several partitions the lowest of those that
 * are not idle. It never goes back. All times and durations are in ticks. Not thread-safe.
 */
public final class Watermarks {
    private static final long NONE = Long.MIN_VALUE;
    private static final int MAX_PARTITIONS = 1 << 20;

    private final long delay;
    private final LargestJumps jumps = new LargestJumps();
    private Partition[] partitions = {new Partition()};
    private long latestInRange = Long.MAX_VALUE;
    private long watermark = NONE;
    private long highest = NONE;
    private long events;
    /** The time of the event that arrived last, or {@link #NONE} if none has since it was last asked for. */
    private long latest = NONE;
    /** Whether there is one partition, which is not idle and whose highest time has moved the watermark. */
    private boolean settled;

    /** Creates the watermark of a source with one partition, whose events may be up to {@code delay} out of order. */
    public Watermarks(long delay) {
        this.delay = Ticks.checked("the watermark delay", delay);
    }

    /** Raises the number of partitions. A new one holds the watermark where it is until it has an event or is idle. */
    public Watermarks partitions(int count) {
        int known = partitions.length;
        if (count > known) {
            settled = false;
            partitions = Arrays.copyOf(partitions, count);
            for (int i = known; i < count; i++) {
                partitions[i] = new Partition();
            }
        }
        return this;
    }

    /** Makes events after a time, which no window can hold, leave the watermark alone. */
    public Watermarks ignoreAfter(long time) {
        latestInRange = Math.min(latestInRange, time);
        return this;
    }

    public int partitionCount() {
        return partitions.length;
    }

    public boolean hasSeenEvent() {
        return highest != NONE;
    }

    public long watermark() {
        return watermark;
    }

    /** Returns how far event time has come, by events or by the clock, or {@link Long#MIN_VALUE} before any event. */
    public long eventTime() {
        return watermark == NONE ? highest : Math.max(highest, Ticks.plus(watermark, delay));
    }

    /** Does {@link #preview} and {@link #commit} for the same rows. */
    public void stamp(int partition, long[] times, int from, int to, long[] before) {
        commit(partition, times, from, to, preview(partition, times, from, to, before));
    }

    /**
     * Writes the watermark that holds when each of some events of one partition arrives, and changes nothing.
     *
     * @return the highest time of that partition, theirs included
     */
    public long preview(int partition, long[] times, int from, int to, long[] before) {
        long floor = Ticks.plus(watermark, delay);
        long ceiling = Math.max(floor, lowestBesides(partition));
        long high = partitions[partition].highest;
        if (high >= floor && ceiling == Long.MAX_VALUE && floor - delay == watermark) {
            // The usual case: this partition alone decides, and nothing else has moved the watermark.
            for (int row = from; row < to; row++) {
                before[row] = high - delay;
                high = Math.max(high, times[row]);
            }
        } else {
            for (int row = from; row < to; row++) {
                before[row] = Math.max(watermark, Ticks.minus(Math.min(ceiling, high), delay));
                high = Math.max(high, times[row]);
            }
        }
        if (high > latestInRange) {
            high = partitions[partition].highest;
            for (int row = from; row < to; row++) {
                before[row] = Math.max(watermark, Ticks.minus(Math.min(ceiling, high), delay));
                high = Math.max(high, counted(times[row]));
            }
        }
        if (from < to) {
            before[from] = watermark;
        }
        return high;
    }

    /** Moves the watermark past events that have been handled, given a {@code high} from {@link #preview} or {@link #highestOf}. */
    public void commit(int partition, long[] times, int from, int to, long high) {
        if (from == to) {
            return;
        }
        if (Ticks.between(highest, high) > Math.max(delay, jumps.threshold())) {
            noteJumps(times, from, to);
        }
        Partition source = partitions[partition];
        source.highest = Math.max(source.highest, high);
        source.heard = true;
        source.idle = false;
        highest = Math.max(highest, high);
        events += to - from;
        int last = to - 1;
        while (last > from && counted(times[last]) == NONE) {
            last--;
        }
        latest = counted(times[last]) == NONE ? latest : times[last];
        advanceTo(Ticks.minus(Math.min(source.highest, lowestBesides(partition)), delay));
    }

    /** Moves the watermark past one event of partition 0 that has been handled. Returns false if it surely has not moved. */
    public boolean commit(long[] times, int row) {
        if (commitIfOld(times[row])) {
            return false;
        }
        commit(0, times, row, row + 1, counted(times[row]));
        settled = partitions.length == 1;
        return true;
    }

    /** Counts an event of partition 0 and returns true if it surely moves nothing. Otherwise it does nothing. */
    public boolean commitIfOld(long time) {
        Partition source = partitions[0];
        if (!settled || time > source.highest) {
            return false;
        }
        source.heard = true;
        latest = time == NONE ? latest : time;
        events++;
        return true;
    }

    /** Returns the highest of the times in rows {@code [from, to)} that are in range. */
    public long highestOf(long[] times, int from, int to) {
        long high = NONE;
        for (int row = from; row < to; row++) {
            high = Math.max(high, times[row]);
        }
        if (high <= latestInRange) {
            return high;
        }
        high = NONE;
        for (int row = from; row < to; row++) {
            high = Math.max(high, counted(times[row]));
        }
        return high;
    }

    /** Returns the watermark that would follow an event of a partition. */
    public long after(int partition, long time) {
        return Math.max(watermark, Ticks.minus(Math.min(counted(time), lowestBesides(partition)), delay));
    }

    /** Stops waiting for a partition that has ended or is known to be idle, until its next event. */
    public void release(int partition) {
        partitions[partition].idle = true;
        settled = false;
        long lowest = lowestBesides(partition);
        // With every partition idle, the order in which they fell silent must not matter.
        advanceTo(Ticks.minus(Math.min(lowest, highest), delay));
    }

    /** Notes that a partition is not silent, although no event has come: its reader is held back, say. */
    public void keepAwake(int partition) {
        partitions[partition].heard = true;
    }

    /** Returns whether a partition has had an event or been kept awake since this was last asked. */
    boolean takeHeard(int partition) {
        boolean heard = partitions[partition].heard;
        partitions[partition].heard = false;
        return heard;
    }

    boolean anyHeard() {
        for (Partition partition : partitions) {
            if (partition.heard) {
                return true;
            }
        }
        return false;
    }

    boolean isIdle(int partition) {
        return partitions[partition].idle;
    }

    /** Returns the time of the event that arrived last, or the lowest long if none has since it was last taken. */
    long latest() {
        return latest;
    }

    long takeLatest() {
        long time = latest;
        latest = NONE;
        return time;
    }

    /** Raises the watermark. A lower value is ignored. */
    public void advanceTo(long newWatermark) {
        watermark = Math.max(watermark, newWatermark);
    }

    /**
     * Returns the event whose jump accounts for more than half of how late another one was, or null if that was simply old.
     *
     * @param lateTime the late event's time
     * @param lateWatermark the watermark that it met
     */
    public @Nullable Jump culprit(long lateTime, long lateWatermark) {
        return jumps.covering(lateTime, Ticks.plus(lateWatermark, delay));
    }

    /** Saves the times. Idleness starts afresh after a restart. */
    public void snapshot(SnapshotWriter out) {
        out.putLong(watermark);
        out.putLong(events);
        out.putLong(partitions.length);
        for (Partition partition : partitions) {
            out.putLong(partition.highest);
        }
        jumps.snapshot(out);
    }

    /** Raises the times to those of a snapshot. */
    public void restore(SnapshotReader in) {
        advanceTo(in.getLong());
        events = Math.max(events, in.getLong());
        int count = in.getCount(MAX_PARTITIONS);
        for (int i = 0; i < count; i++) {
            long high = in.getLong();
            partitions(i + 1);
            partitions[i].highest = Math.max(partitions[i].highest, high);
            highest = Math.max(highest, high);
        }
        jumps.restore(in);
    }

    private long counted(long time) {
        return time > latestInRange ? NONE : time;
    }

    private long lowestBesides(int partition) {
        long lowest = Long.MAX_VALUE;
        for (int i = 0; i < partitions.length; i++) {
            if (i != partition && !partitions[i].idle) {
                lowest = Math.min(lowest, partitions[i].highest);
            }
        }
        return lowest;
    }

    private void noteJumps(long[] times, int from, int to) {
        long high = highest;
        for (int row = from; row < to; row++) {
            if (high != NONE && Ticks.between(high, counted(times[row])) > delay) {
                jumps.offer(events + row - from + 1, high, times[row]);
            }
            high = Math.max(high, counted(times[row]));
        }
    }

    private static final class Partition {
        long highest = NONE;
        /** Set by events and turned into a time by the next tick, so that taking an event reads no clock. */
        boolean heard = true;

        boolean idle;
    }
}
