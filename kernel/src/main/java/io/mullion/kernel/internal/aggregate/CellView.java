package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import java.util.Objects;
import org.agrona.UnsafeApi;

/** One aggregate's words in a batch of cells. Its checks keep a faulty aggregate inside them; the JIT hoists both. */
final class CellView implements Cells {
    private final Workspace workspace;
    private long[] cells = {};
    private int from;
    private int rows;
    private int offset;
    private int words;
    private int skippedOffset;
    private boolean ownsMemory;

    CellView(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Gives a built-in aggregate what a user's does not get. */
    static CellView of(Cells cells) {
        if (cells instanceof CellView view) {
            return view;
        }
        throw new IllegalArgumentException("this built-in aggregate works only on the cells that a kernel gives it");
    }

    /** Does the same for one that is about to allocate, which only the kernel's own call may make it do. */
    static CellView of(Cells cells, Owner owner) {
        CellView view = of(cells);
        if (owner.owns() && !view.ownsMemory) {
            throw new Owner.DelegatedException(owner);
        }
        return view;
    }

    /** Makes every row out of bounds, so that a view that an aggregate has kept reaches no memory. */
    void close() {
        rows = 0;
    }

    CellView over(long[] newCells, Part part, int newFrom, int to) {
        if (cells != newCells) { // spares the collector's write barrier
            cells = newCells;
        }
        from = newFrom;
        rows = to - newFrom;
        offset = part.offset();
        words = part.words();
        ownsMemory = part.isOwner();
        skippedOffset = part.skippedOffset();
        return this;
    }

    Workspace workspace() {
        return workspace;
    }

    /** Returns where the aggregate's first word is. */
    long address(int row) {
        return cell(row) + offset;
    }

    @Override
    public long getLong(int row, int word) {
        return UnsafeApi.getLong(address(row) + (long) Objects.checkIndex(word, words) * Long.BYTES);
    }

    @Override
    public void setLong(int row, int word, long value) {
        UnsafeApi.putLong(address(row) + (long) Objects.checkIndex(word, words) * Long.BYTES, value);
    }

    @Override
    public long count(int row) {
        return Tallies.count(cell(row), skippedOffset);
    }

    private long cell(int row) {
        Objects.checkIndex(row - from, rows);
        return cells[row];
    }
}
