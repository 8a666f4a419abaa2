package io.mullion.kernel.internal.time;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * Tells one bad clock from a real jump in time, such as a weekend.
 *
 * <p>An event more than a bound ahead of event time is held, with those that arrive after it, and they vote: one that is
 * no more than the bound behind it is for it, any other against. The first side with three votes wins. So up to three
 * bad events in a row are set aside, and a real jump loses nothing. The stream's first event is judged the same way.
 * Order is kept, and the verdicts do not depend on batching.
 *
 * <p>{@link EventTime} says when to ask it. Not thread-safe.
 */
public final class JumpGuard {
    private static final int VOTES = 3;
    /** The time of an event that moves no watermark. It has nothing to say against a suspect. */
    private static final long NO_TIME = Long.MIN_VALUE;
    /** The suspect, and enough voters for one side to win. */
    private static final int CAPACITY = 2 * VOTES;

    /** What to do with the oldest held event. */
    public enum Verdict {
        /** Nothing is held, or more votes are needed. */
        NONE,
        /** Handle it as any other, then {@link #pop()} it. */
        PASS,
        /** Count it and set it aside, then {@link #pop()} it. */
        AHEAD
    }

    /** Whether more votes are to be expected. */
    enum Input {
        /** They are, so only three decide. */
        FLOWING,
        /** Not soon, so a majority of those cast decides. A tie waits: on a sparse stream every event comes alone. */
        SILENT,
        /** Never, so a majority decides. A tie goes against all but the stream's first event and one that was punctual. */
        ENDED,
        /** Too late: a heartbeat would make a held event late. It casts a vote against, and a majority decides. */
        OVERTAKEN
    }

    private final long bound;
    private final long[] times = new long[CAPACITY];
    /** Whether each event was within the bound of the clock when it came. */
    private final boolean[] punctual = new boolean[CAPACITY];

    private Column[] held;
    private Column[] spare;
    private int size;

    /** Creates a guard for events with these columns, which may be {@code bound} ticks ahead unquestioned. */
    public JumpGuard(long bound, List<ValueType> columns) {
        this.bound = Ticks.checked("the jump bound", bound);
        held = columns.stream().map(type -> new Column(type, CAPACITY)).toArray(Column[]::new);
        spare = columns.stream().map(type -> new Column(type, CAPACITY)).toArray(Column[]::new);
    }

    /** Returns the row up to which events need no holding, given {@link Watermarks#eventTime()}. */
    int scan(long[] eventTimes, int from, int to, long eventTime) {
        long high = eventTime;
        int row = from;
        while (size == 0 && row < to && !isSuspect(eventTimes[row], high)) {
            high = Math.max(high, eventTimes[row++]);
        }
        return row;
    }

    /** Copies an event to the back of the queue. There is room whenever the verdict is {@code NONE}. */
    void hold(Column[] columns, int row, long time, long now) {
        for (int i = 0; i < held.length; i++) {
            held[i].copy(size, columns[i], row);
        }
        punctual[size] = isPunctual(time, now);
        times[size++] = time;
    }

    /** Judges the oldest held event, given {@link Watermarks#eventTime()}. */
    Verdict verdict(long eventTime, Input input, boolean isFirst) {
        if (size == 0) {
            return Verdict.NONE;
        }
        if (!isSuspect(times[0], eventTime)) {
            return Verdict.PASS;
        }
        int ayes = 0;
        int noes = 0;
        for (int i = 1; i < size && ayes < VOTES && noes < VOTES; i++) {
            if (times[i] == NO_TIME || Ticks.between(times[i], times[0]) <= bound) {
                ayes++;
            } else {
                noes++;
            }
        }
        if (ayes < VOTES && noes < VOTES && input == Input.FLOWING) {
            return Verdict.NONE;
        }
        if (input == Input.OVERTAKEN) {
            return ayes > noes + 1 ? Verdict.PASS : Verdict.AHEAD;
        }
        if (ayes > noes || (ayes == noes && (isFirst || punctual[0]))) {
            return Verdict.PASS;
        }
        return ayes == noes && input == Input.SILENT ? Verdict.NONE : Verdict.AHEAD;
    }

    /** Returns how many events are held. */
    public int size() {
        return size;
    }

    /** Returns the held events, the oldest in row 0. Valid until {@link #pop()}. */
    public Column[] columns() {
        return held;
    }

    /** Returns the held events' times, the oldest in row 0. */
    public long[] times() {
        return times;
    }

    /** Drops the oldest held event. */
    public void pop() {
        size--;
        System.arraycopy(times, 1, times, 0, size);
        System.arraycopy(punctual, 1, punctual, 0, size);
        Column[] rest = spare;
        for (int i = 0; i < held.length; i++) {
            rest[i].clear();
            for (int row = 0; row < size; row++) {
                rest[i].copy(row, held[i], row + 1);
            }
        }
        spare = held;
        held = rest;
    }

    /** Saves the held events. */
    public void snapshot(SnapshotWriter out) {
        out.putLong(size);
        for (int row = 0; row < size; row++) {
            out.putLong(times[row]);
            out.putBoolean(punctual[row]);
            for (Column column : held) {
                out.putValue(column, row);
            }
        }
    }

    /** Adds the events that a snapshot holds. */
    void restore(SnapshotReader in, LongSupplier clock) {
        for (int left = in.getCount(CAPACITY - size); left > 0; left--) {
            times[size] = in.getLong();
            punctual[size] = in.version() == 1 ? isPunctual(times[size], clock.getAsLong()) : in.getBoolean();
            for (Column column : held) {
                in.getValue(column, size);
            }
            size++;
        }
    }

    /** Returns whether any held event is no suspect at some event time. */
    boolean holdsAnyNear(long eventTime) {
        for (int i = 0; i < size; i++) {
            if (!isSuspect(times[i], eventTime)) {
                return true;
            }
        }
        return false;
    }

    private boolean isPunctual(long time, long now) {
        return Ticks.between(Math.min(time, now), Math.max(time, now)) <= bound;
    }

    private boolean isSuspect(long time, long eventTime) {
        return Ticks.between(eventTime, time) > bound;
    }
}
