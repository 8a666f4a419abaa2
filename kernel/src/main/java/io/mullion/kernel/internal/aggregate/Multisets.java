package io.mullion.kernel.internal.aggregate;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.internal.state.Key;

/** Off-heap counted sets of one kind of element. A set is the address of a word, which is 0 while it is empty. */
interface Multisets {
    /** The most cells that are touched at once. */
    int MAX_TOUCHED = 32;

    /** Returns the number of distinct elements. */
    long size(long set);

    /** Changes an element's count. One whose count falls to 0 is removed. */
    void add(long set, Key element, long change);

    /** Adds each count of one set, times a sign, to another. */
    void addAll(long into, long from, int sign);

    void clear(long set);

    /** Starts a walk over a set, which any call but {@link #next}, {@link #element} and {@link #count} ends. */
    void walk(long set);

    /** Moves to the next distinct element, and returns false at the end. */
    boolean next();

    Key element();

    long count();

    /** Warms the cache for adding the sets at an offset in some cells to those of others, or for taking them away. */
    default void touch(long[] totals, long[] cells, int offset, int count, boolean entering) {}

    /** Empties one set into another, at the cost of the smaller. */
    default void moveAll(long into, long from) {
        if (size(from) > size(into)) {
            long larger = getLong(from);
            putLong(from, getLong(into));
            putLong(into, larger);
        }
        addAll(into, from, 1);
        clear(from);
    }
}
