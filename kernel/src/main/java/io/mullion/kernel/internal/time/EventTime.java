package io.mullion.kernel.internal.time;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Every rule by which one source's event time moves: its events, the jump bound, heartbeats, idle partitions and the
 * followed clock. A kernel that makes its own watermarks has one, and so has each table of a SQL job. Not thread-safe.
 *
 * <p>Its user moves the events, and asks this what to do with them. First it deals with held events while {@link #verdict}
 * has one. Then it handles the run that {@link #scan} passes, stamping it through {@link #watermarks()}, or if that run is
 * empty it has the next event {@linkplain #hold held}.
 */
public final class EventTime {
    /** Turns a rule off. */
    public static final long OFF = -1;

    private static final long NONE = Long.MIN_VALUE;

    /**
     * Lengths in ticks.
     *
     * @param delay how far the watermark trails
     * @param idleTimeout the silence after which a partition no longer holds the watermark back
     * @param followClockAfter the silence after which event time follows the clock
     * @param maxJump how far ahead an event may be unquestioned
     */
    public record Rules(long delay, long idleTimeout, long followClockAfter, long maxJump) {}

    private final Rules rules;
    private final LongSupplier clock;
    private final Watermarks watermarks;
    private final Silence silence;
    private final JumpGuard guard;
    private final boolean watchesSilence;
    /** A heartbeat that waits for the events that were held before it. */
    private long promised = NONE;

    private boolean ended;

    /** Takes the types of the columns of an event that is held. */
    public EventTime(Rules rules, List<ValueType> heldColumns, LongSupplier clock) {
        this.rules = rules;
        this.clock = clock;
        watermarks = new Watermarks(rules.delay);
        silence = new Silence(watermarks);
        guard = rules.maxJump == OFF
                ? new JumpGuard(Long.MAX_VALUE, List.of())
                : new JumpGuard(rules.maxJump, heldColumns);
        watchesSilence = rules.idleTimeout != OFF || rules.followClockAfter != OFF;
    }

    public Watermarks watermarks() {
        return watermarks;
    }

    /** Returns the events that are held. */
    public JumpGuard held() {
        return guard;
    }

    /** Returns whether {@link #tick} has anything to do. */
    public boolean watchesSilence() {
        return watchesSilence;
    }

    /** Returns the row up to which events need no holding. */
    public int scan(long[] times, int from, int to) {
        return rules.maxJump == OFF ? to : guard.scan(times, from, to, watermarks.eventTime());
    }

    /** Holds an event of a partition, until those after it show whether its time is to be believed. */
    public void hold(Column[] columns, int row, long time, int partition) {
        guard.hold(columns, row, time, clock.getAsLong());
        watermarks.keepAwake(partition);
    }

    /** Judges the oldest held event. Once there is no verdict, a heartbeat that waited has moved the watermark. */
    public JumpGuard.Verdict verdict() {
        JumpGuard.Verdict verdict = judge();
        if (verdict == JumpGuard.Verdict.NONE) {
            watermarks.advanceTo(promised);
        }
        return verdict;
    }

    /** Returns whether {@link #verdict} has one or would move the watermark, and changes nothing. */
    public boolean hasWork() {
        return promised > watermarks.watermark() || judge() != JumpGuard.Verdict.NONE;
    }

    /** Raises the watermark, once it can make no held event late. Ask for the {@link #verdict} next. */
    public void heartbeat(long watermark) {
        promised = Math.max(promised, watermark);
    }

    /** Says that no event will follow to vote on those that are held. */
    public void endInput() {
        ended = true;
    }

    /** Applies the idle timeout and the followed clock, given a time at which no input was waiting. */
    public void tick(long now) {
        silence.tick(now);
        if (guard.size() > 1 || judge() != JumpGuard.Verdict.NONE) {
            return; // only a lone suspect is too far ahead to be made late
        }
        for (int i = 0; rules.idleTimeout != OFF && i < watermarks.partitionCount(); i++) {
            if (!watermarks.isIdle(i) && silence.ofPartition(i) >= rules.idleTimeout) {
                watermarks.release(i);
            }
        }
        long time = silence.eventTimeByClock();
        if (hasPassed(rules.followClockAfter) && time != NONE) {
            // The clock stops short of a held event, and of one that may yet come in this very tick.
            long limit = guard.size() == 0 ? time : Math.min(time, guard.times()[0]);
            watermarks.advanceTo(Ticks.minus(limit, Math.max(1, rules.delay)));
        }
    }

    /** Says that this much of the time since the last tick was spent on work, and so was no silence. */
    public void excuse(long ticks) {
        silence.excuse(ticks);
    }

    /** Says that input has been waiting, or may have been, from the last tick until now. That was no silence either. */
    public void holdBack(long now) {
        silence.excuseUntil(now);
    }

    /** Returns whether the whole source has been silent for the idle timeout. */
    public boolean isIdle() {
        return hasPassed(rules.idleTimeout);
    }

    /** Saves all but the held events. */
    public void snapshot(SnapshotWriter out) {
        watermarks.snapshot(out);
        out.putLong(silence.eventTimeByClock());
        out.putLong(promised);
    }

    public void restore(SnapshotReader in) {
        watermarks.restore(in);
        silence.resumeFrom(in.version() == 1 ? watermarks.eventTime() : in.getLong());
        heartbeat(in.version() == 1 ? NONE : in.getLong());
    }

    public void restoreHeld(SnapshotReader in) {
        guard.restore(in, clock);
    }

    private JumpGuard.Verdict judge() {
        if (guard.size() == 0) {
            return JumpGuard.Verdict.NONE;
        }
        long eventTime = Math.max(watermarks.eventTime(), promised == NONE ? NONE : Ticks.plus(promised, rules.delay));
        JumpGuard.Input input = JumpGuard.Input.FLOWING;
        if (promised > watermarks.watermark() && guard.holdsAnyNear(eventTime)) {
            input = JumpGuard.Input.OVERTAKEN;
        } else if (ended) {
            input = JumpGuard.Input.ENDED;
        } else if (isIdle() || hasPassed(rules.followClockAfter)) {
            input = JumpGuard.Input.SILENT;
        }
        return guard.verdict(eventTime, input, !watermarks.hasSeenEvent());
    }

    private boolean hasPassed(long length) {
        return length != OFF && !watermarks.anyHeard() && silence.ofSource() >= length;
    }
}
