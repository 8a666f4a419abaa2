package io.mullion.kernel.internal.window;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotWriter;

/**
 * The panes of row-count windows that have filled and wait to be fired, in order of filling.
 *
 * <pre>
 *  | key (16) | next (8) | the key's count of events at its end (8) | cell |
 * </pre>
 */
final class FullPanes {
    private static final int NEXT = Key.BYTES;
    private static final int END = NEXT + Long.BYTES;
    private static final int CELL = END + Long.BYTES;

    private final Memory memory;
    private final CellLayout layout;
    private final Key key = new Key();
    private long head;
    private long tail;

    FullPanes(Memory memory, CellLayout layout) {
        this.memory = memory;
        this.layout = layout;
    }

    static long end(long pane) {
        return getLong(pane + END);
    }

    static long cell(long pane) {
        return pane + CELL;
    }

    boolean isEmpty() {
        return head == 0;
    }

    /** Adds a pane, and returns its cell, which holds anything. */
    long add(Key paneKey, long end) {
        long pane = paneKey.newRecord(memory, CELL + layout.bytes());
        putLong(pane + NEXT, 0);
        putLong(pane + END, end);
        if (head == 0) {
            head = pane;
        } else {
            putLong(tail + NEXT, pane);
        }
        tail = pane;
        return cell(pane);
    }

    long take() {
        long pane = head;
        head = getLong(pane + NEXT);
        return pane;
    }

    /** Frees a pane that was taken, and whose cell has been released or moved. */
    void free(long pane) {
        Key.freeRecord(memory, pane, CELL + layout.bytes());
    }

    void snapshot(Parts parts) {
        for (long pane = head; pane != 0; pane = getLong(pane + NEXT)) {
            SnapshotWriter out = parts.open(key.ofStored(pane));
            out.putLong(end(pane));
            layout.write(cell(pane), out, true);
        }
        parts.endSection();
    }

    /** Returns how many panes it added. */
    long restore(PartReader part, long highestEnd) {
        long count = 0;
        for (; part.next(); count++) {
            long cell = add(part.key(), part.in().getLong(1, highestEnd));
            layout.init(cell);
            layout.read(cell, part.in(), true);
        }
        return count;
    }
}
