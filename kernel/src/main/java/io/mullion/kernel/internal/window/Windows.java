package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.IntervalTree;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyCache;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.TimeRange;
import io.mullion.kernel.window.Window;
import org.jspecify.annotations.Nullable;

/** The open windows of one kernel. */
public abstract class Windows {
    /** Why {@link #accept} stopped before its last row. */
    public enum Stop {
        /** For no fault of the next event. Offer the rest again. */
        NONE,
        /** Every window that holds the event has closed. */
        LATE,
        /** No window holds the event. */
        IN_GAP,
        /** The bounds of the event's windows may not fit a long. */
        OUT_OF_RANGE,
        BACK_PRESSURED,
        OUT_OF_BUDGET
    }

    /** Hears of an event of the chunk that is being accepted. */
    @FunctionalInterface
    public interface PartlyLateListener {
        void onPartlyLate(int row);
    }

    /** How many steps that give no result a call may take for each result that it is asked for. */
    static final int STEPS_PER_RESULT = 4;

    final Window window;
    final Memory memory;
    final CellLayout layout;
    final ResultRows out;
    final IntervalTree tree = new IntervalTree();
    final Key key = new Key();
    final KeyCache keyCache;
    /** Room to compute with times on either side of any window: {@code 2 * span} from the ends of long is in range. */
    final long span;

    final long lateness;

    Stop stop = Stop.NONE;
    PartlyLateListener partlyLate = row -> {};
    /** Below this, a watermark changes nothing. */
    long nextChange = Long.MIN_VALUE;
    /** Takes the sums of loads that only warm the cache, so that the JIT cannot drop them. */
    long touched;

    private long restoredHorizon = Long.MIN_VALUE;

    Windows(Window window, Memory memory, CellLayout layout, ResultRows out, long lateness) {
        this.lateness = lateness;
        this.window = window;
        this.memory = memory;
        this.layout = layout;
        this.out = out;
        keyCache = new KeyCache(memory, out.keys().type());
        span = TimeRange.span(window);
    }

    /** Chooses the engine. */
    public static Windows of(WindowRules rules, Memory memory, CellLayout layout, ResultRows out) {
        Window window = rules.window();
        boolean revised = rules.early() || rules.lateness() > 0;
        if (window.kind() == Window.Kind.ROWS) {
            return new RowWindows(window, memory, layout, out);
        }
        if (window.kind() == Window.Kind.SESSION) {
            if (rules.keyDelay() >= 0) {
                return new PerKeySessions(rules, memory, layout, out);
            }
            return revised
                    ? new RevisedSessions(window, memory, layout, out, rules.lateness())
                    : new FinalSessions(window, memory, layout, out);
        }
        if (rules.keyDelay() >= 0) {
            return new PerKeyPanes(rules, memory, layout, out);
        }
        if (revised) {
            return new RevisedWindows(window, memory, layout, out, rules.lateness(), rules.early());
        }
        return window.size() <= window.slide() && rules.emptyFor() < 0
                ? new DisjointWindows(window, memory, layout, out)
                : new OverlappingWindows(rules, memory, layout, out);
    }

    /** Takes events from {@code from} on, and returns the first row that it did not take. {@link #stop()} says why. */
    public abstract int accept(Arrivals events, int from, int to);

    /**
     * Takes the usual event, and returns the cell that it must be added to. That makes nothing due. For any other event
     * it changes nothing and returns 0, and the event must go through {@link #accept}.
     */
    public abstract long cellOf(Column keys, int row, long time, long arrival);

    /** Returns the cell of an event whose key came as an object, if the key cache remembers it, and else 0. */
    public long cachedCellOf(Object owner, long time) {
        return 0;
    }

    /**
     * Gives the cells of some events from {@link #quietFrom()} on whose keys came as objects. Returns false, having changed
     * nothing, if they must go through {@link #accept}.
     */
    public boolean cellsOf(@Nullable Object[] owners, long[] times, long[] cells, int count) {
        return false;
    }

    /**
     * Returns a time from which on, given room, every event is taken and makes nothing due, whatever its key. That holds
     * below {@link #nextChange()}. Where there is no such time, it returns the highest long.
     */
    public long quietFrom() {
        return Long.MAX_VALUE;
    }

    /** Returns the most that one event keeps back from the budget for firing, besides copies of what its cell owns. */
    public long reservePerEvent() {
        return 0;
    }

    /** Returns how many times firing may take again the bytes by which events make text, sets and sketches grow. */
    public long copiesOfOwned() {
        return 0;
    }

    /** Hears by how many bytes some events, which {@link #cellOf} took, have made their cells grow. */
    public void onCellsGrown(long bytes, int events) {}

    public final Stop stop() {
        return stop;
    }

    /** Raises the watermark. A lower one is ignored. */
    public abstract void advance(long watermark);

    /** Returns the lowest watermark that may close a window or make one due. */
    public final long nextChange() {
        return nextChange;
    }

    /** Returns the time up to which windows are closed even to corrections. */
    public final long horizon(long watermark) {
        return watermark == Long.MAX_VALUE ? watermark : Math.max(restoredHorizon, Ticks.minus(watermark, lateness));
    }

    /** Keeps closed what a snapshot had closed and forgotten, even if the allowed lateness has since been raised. */
    public final void closeUpTo(long horizon) {
        restoredHorizon = Math.max(restoredHorizon, horizon);
        nextChange = Long.MIN_VALUE;
    }

    /** Returns the highest time that is in range. */
    public final long latestTime() {
        return Long.MAX_VALUE - 2 * span;
    }

    /** Returns whether {@link #fire} has work. */
    public abstract boolean hasDue();

    /** Does a bounded amount of firing into an empty batch: up to {@code limit} results, or one more to end an update. */
    public abstract void fire(int limit);

    /** While there is work, returns an end before which every on-time result has fired. */
    public abstract long firedBefore();

    /** Returns the end of the first window that could hold an event. */
    public long firstEnd(long time) {
        return window.kind() == Window.Kind.SESSION ? time + window.size() : window.firstEnd(time);
    }

    /** Returns the key's own watermark that made the last event late, as an instant, or the lowest long if keys have none. */
    public long keyWatermark() {
        return Long.MIN_VALUE;
    }

    /** Hears that the input has ended, and how far event time had come. */
    public void endInput(long time) {}

    /** Names who hears of each event that is too late for some of its windows, and counts in the others. */
    public final void onPartlyLate(PartlyLateListener listener) {
        partlyLate = listener;
    }

    /** Shows the open window of the key in row 0 of a column, and returns false if that key has no event in it. */
    public abstract boolean read(Column keys, RunningResult into);

    /** Starts a round of early results. */
    public void startEarly() {}

    /** Returns whether a round of early results is under way. */
    public boolean isEarly() {
        return false;
    }

    public abstract long liveKeys();

    /** Returns how many tree nodes have been visited. */
    public final long treeSteps() {
        return tree.steps();
    }

    /** Says, for a person, how state is kept. */
    public abstract String describe();

    public abstract void snapshot(Parts parts);

    /** Adds one part's state. The watermark has been restored. */
    public abstract void restore(PartReader part);

    final long earliestTime() {
        return Long.MIN_VALUE + 2 * span;
    }

    /** Returns the end of the first aligned window that is not due at a watermark. */
    final long open(long watermark) {
        return window.firstEnd(Math.max(Long.MIN_VALUE + span, Math.min(Long.MAX_VALUE - span - 1, watermark)) + 1);
    }

    /** Returns a number from a snapshot, having checked that it is the end of an aligned window. */
    final long checkedEnd(long end) {
        boolean inRange = end >= open(Long.MIN_VALUE) && end <= open(Long.MAX_VALUE);
        PartReader.require(inRange && window.firstEnd(end - 1) == end, "no window ends where it says");
        return end;
    }

    final boolean isInRange(long time) {
        return time >= earliestTime() && time <= latestTime();
    }

    /** Returns whether a key's records fit the budget, and if not, notes the refusal. */
    final boolean hasRoomFor(Key newKey) {
        if (memory.room() < newKey.spilledLength()) {
            stop = Stop.OUT_OF_BUDGET;
            return false;
        }
        return true;
    }
}
