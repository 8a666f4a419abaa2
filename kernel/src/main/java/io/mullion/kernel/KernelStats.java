package io.mullion.kernel;

import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.internal.window.ResultRows;
import io.mullion.kernel.internal.window.Windows;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Jump;
import org.jspecify.annotations.Nullable;

/** What a kernel has counted, across restarts too. A live view, to be read on the kernel's thread. Times are in ticks. */
public final class KernelStats {
    long events;
    long inGaps;
    long ahead;
    long outOfRange;

    private final Memory memory;
    private final Windows windows;
    private final ResultRows results;
    private final Watermarks watermarks;
    private final PendingEvents pending;
    private final Runnable flush;
    private long late;
    private long partlyLate;
    private long extraDelay;
    private long worstTime = Long.MAX_VALUE;
    private long worstWatermark = Long.MIN_VALUE;
    private boolean closed;

    KernelStats(
            Memory memory,
            Windows windows,
            ResultRows results,
            Watermarks watermarks,
            PendingEvents pending,
            Runnable flush) {
        this.flush = flush;
        this.pending = pending;
        this.memory = memory;
        this.windows = windows;
        this.results = results;
        this.watermarks = watermarks;
    }

    /** Returns how many events were taken, those set aside or in gaps included. */
    public long events() {
        return events + pending.size();
    }

    /** Returns how many results were delivered. */
    public long results() {
        return results.consumed();
    }

    /** Returns how many events were set aside as {@link LateHandler.Reason#LATE}. */
    public long lateEvents() {
        return late;
    }

    /** Returns how many events missed some of their windows, which had fired, and count in the others. They are not set aside. */
    public long partlyLateEvents() {
        return partlyLate;
    }

    /** Returns how many events were set aside as {@link LateHandler.Reason#AHEAD}. */
    public long eventsAhead() {
        return ahead;
    }

    /** Returns how many events were set aside as {@link LateHandler.Reason#OUT_OF_RANGE}. */
    public long eventsOutOfRange() {
        return outOfRange;
    }

    /** Returns how many events fell between windows whose slide is longer than their size. They are not late. */
    public long eventsInGaps() {
        return inGaps;
    }

    /** Returns the furthest that a late event was behind the watermark. */
    public long worstLateness() {
        return Ticks.between(worstTime, worstWatermark);
    }

    /** Returns the time of that event, or {@link Long#MAX_VALUE} if none was late. */
    public long worstLateTime() {
        return worstTime;
    }

    /** Returns the watermark that it met. */
    public long worstLateWatermark() {
        return worstWatermark;
    }

    /** Returns by how much more the watermark would have had to be delayed for no event to miss a window. */
    public long extraDelayNeeded() {
        return extraDelay;
    }

    /** Returns the event whose jump in time made the latest one late, if one did. Allocates. */
    public @Nullable Jump culprit() {
        return late == 0 ? null : watermarks.culprit(worstTime, worstWatermark);
    }

    /**
     * Returns how many keys hold state. Windows that are aligned to time keep no list of all keys, so for them it is the
     * most in any one pane or window.
     */
    public long liveKeys() {
        if (closed) {
            return 0;
        }
        flush.run();
        return windows.liveKeys();
    }

    /** Returns the off-heap bytes that hold state: what counts against the budget. It may lag by the last few dozen events. */
    public long stateBytes() {
        return memory.used();
    }

    /** Notes an event that would have counted in all its windows under any watermark below {@code closedAt}. */
    void onLate(long time, long watermark, long closedAt) {
        late++;
        noteMissed(watermark, closedAt);
        noteWorst(time, watermark);
    }

    void onPartlyLate(long watermark, long closedAt) {
        partlyLate++;
        noteMissed(watermark, closedAt);
    }

    void onClose() {
        closed = true;
    }

    /** Writes the counts, or zeros for a part that must not repeat them. */
    void snapshot(SnapshotWriter out, boolean withCounts) {
        for (long count : new long[] {events, inGaps, ahead, outOfRange, late, partlyLate}) {
            out.putLong(withCounts ? count : 0);
        }
        out.putLong(extraDelay);
        out.putLong(worstTime);
        out.putLong(worstWatermark);
    }

    void restore(SnapshotReader in) {
        events += in.getLong();
        inGaps += in.getLong();
        ahead += in.getLong();
        outOfRange += in.getLong();
        late += in.getLong();
        partlyLate += in.version() == 1 ? 0 : in.getLong();
        extraDelay = Math.max(extraDelay, in.getLong());
        noteWorst(in.getLong(), in.getLong());
    }

    private void noteMissed(long watermark, long closedAt) {
        extraDelay = Math.max(extraDelay, Ticks.plus(Ticks.between(closedAt, watermark), 1));
    }

    private void noteWorst(long time, long watermark) {
        if (time <= watermark && Ticks.between(time, watermark) >= worstLateness()) {
            worstTime = time;
            worstWatermark = watermark;
        }
    }
}
