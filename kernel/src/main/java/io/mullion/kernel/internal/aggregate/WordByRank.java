package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.column.Field;
import org.jspecify.annotations.Nullable;

/**
 * The long or double of the event with the lowest or highest long in another field, or with no such field, time.
 * On a tie the lowest takes the first arrival, and the highest the last.
 */
public record WordByRank(Field field, @Nullable Field by, boolean highest) implements OneWord {
    private static final int VALUE = 0;
    private static final int RANK = 1;
    private static final int ARRIVAL = 2;

    @Override
    public String name() {
        return (by == null ? Pick.Order.TIME : Pick.Order.FIELD).nameOf(highest);
    }

    @Override
    public boolean isRanked() {
        return true;
    }

    @Override
    public int words() {
        return ARRIVAL + 1;
    }

    @Override
    public long initial(int word) {
        return highest ? Long.MIN_VALUE : Long.MAX_VALUE;
    }

    @Override
    public void addOne(@Nullable Cells cells, long at, long value, long high, long rank, long arrival) {
        long held = Words.get(cells, at, RANK);
        // The newest arrival wins a tie for the highest. For the lowest it wins one only against the initial state.
        if (highest) {
            take(rank >= held ? -1 : 0, cells, at, value, rank, arrival);
        } else if (rank < held || (held == Long.MAX_VALUE && arrival < Words.get(cells, at, ARRIVAL))) {
            take(-1, cells, at, value, rank, arrival);
        }
    }

    @Override
    public void mergeOne(@Nullable Cells into, long at, @Nullable Cells from, long fromAt) {
        long rank = Words.get(from, fromAt, RANK);
        long arrival = Words.get(from, fromAt, ARRIVAL);
        long held = Words.get(into, at, RANK);
        long later = Words.isBelow(Words.get(into, at, ARRIVAL), arrival);
        long after = Words.isBelow(held, rank) | (later & ~Words.isBelow(rank, held));
        take(highest ? after : ~after, into, at, Words.get(from, fromAt, VALUE), rank, arrival);
    }

    /** Under disorder it is a toss whether an event is the latest, so this has no branch. */
    private static void take(long wins, @Nullable Cells cells, long at, long value, long rank, long arrival) {
        Words.setIf(wins, cells, at, VALUE, value);
        Words.setIf(wins, cells, at, RANK, rank);
        Words.setIf(wins, cells, at, ARRIVAL, arrival);
    }
}
