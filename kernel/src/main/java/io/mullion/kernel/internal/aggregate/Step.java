package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.column.Column;

/** What a {@link CellProgram} does for one part of a cell. A step is a record, so that the JIT takes its fields for constants. */
interface Step {
    /** Does nothing. */
    Step NONE = new Step() {};

    /** Adds the event in one row of the fields. */
    default void add(long cell, Column[] fields, int row, long time, long arrival) {}

    /** Adds an event that has no NULL, and whose fields are one word each from {@code words[start]} on. */
    default void addWords(long cell, long[] words, int start, long time, long arrival) {}

    default void merge(long into, long from) {}

    /** Writes a result, or NULL, to one row of its column, whatever that held. */
    default void result(long cell, Column[] out, int row) {}
}
