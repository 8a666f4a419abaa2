package io.mullion.kernel.internal.aggregate;

/** Merges that are noted one at a time and done a batch at a time, in the order of noting. */
public final class MergeQueue {
    private static final int CAPACITY = 512;

    private final CellLayout layout;
    private final long[] into = new long[CAPACITY];
    private final long[] from = new long[CAPACITY];
    private int size;

    public MergeQueue(CellLayout layout) {
        this.layout = layout;
    }

    /** Notes a fold. Until {@link #flush()}, neither cell may be read, moved or freed. */
    public void fold(long target, long source) {
        into[size] = target;
        from[size] = source;
        if (++size == CAPACITY) {
            flush();
        }
    }

    /** Makes a cell that holds anything a copy of what folds in another, by the flush at the latest. No fold into the source may be waiting. */
    public void copy(long target, long source) {
        if (layout.ownsMemory()) {
            layout.init(target);
            fold(target, source);
        } else {
            layout.copy(source, target);
        }
    }

    public void flush() {
        if (size > 0) {
            layout.fold(into, from, size);
            size = 0;
        }
    }
}
