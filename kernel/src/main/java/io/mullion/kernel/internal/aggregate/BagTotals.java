package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.internal.state.LastSeenTables;
import java.util.stream.Stream;

/**
 * Keeps the bags of one cell as the total of a sliding window's panes, which enter it and leave it in order of their last
 * windows. Where only the number of distinct numbers is read, and there are few enough, leaving costs nothing.
 */
public final class BagTotals {
    /** The most cells to {@link #touch} at once. A key's sets take many cache lines, which must stay until they are used. */
    public static final int MAX_TOUCHED = Multisets.MAX_TOUCHED;

    private final Workspace workspace;
    private final Part[] bags;
    /** For each bag, whether its total may be a last-seen table. */
    private final boolean[] sizeOnly;

    private final long slide;
    private final int windows;

    BagTotals(Workspace workspace, Part[] bags, Part[] outputs, long slide, long windows) {
        this.workspace = workspace;
        this.bags = bags;
        this.slide = slide;
        this.windows = (int) Math.min(windows, LastSeenTables.MAX_WINDOWS);
        sizeOnly = new boolean[bags.length];
        for (int i = 0; i < bags.length; i++) {
            Part bag = bags[i];
            sizeOnly[i] = windows <= LastSeenTables.MAX_WINDOWS
                    && sets(bag) instanceof WordSets
                    && Stream.of(outputs)
                            .filter(output -> output.offset() == bag.offset())
                            .map(output -> output.aggregate() instanceof Carried carried
                                    ? carried.source()
                                    : output.aggregate())
                            .allMatch(Bag.class::isInstance);
        }
    }

    /** Returns false if a total must be {@linkplain #clear cleared} and counted afresh before a cell can enter it. */
    public boolean canEnter(long total, long cell) {
        for (int i = 0; i < bags.length; i++) {
            if (sizeOnly[i] && !workspace.wordSets.canEnter(total + bags[i].offset(), cell + bags[i].offset())) {
                return false;
            }
        }
        return true;
    }

    /** Empties a total. The cells that {@link CellLayout#enter} then adds are counted, in tables of any size. */
    public void clear(long total) {
        for (Part bag : bags) {
            sets(bag).clear(total + bag.offset());
        }
    }

    /** Adds a cell's bags, given the end of the last window that it counts in. */
    public void enter(long total, long cell, long last) {
        for (int i = 0; i < bags.length; i++) {
            int offset = bags[i].offset();
            if (sizeOnly[i]) {
                workspace.wordSets.enter(total + offset, cell + offset, Math.floorDiv(last, slide), windows);
            } else {
                sets(bags[i]).addAll(total + offset, cell + offset, 1);
            }
        }
    }

    /** Takes away what {@link #enter} added. */
    public void leave(long total, long cell, long last) {
        for (int i = 0; i < bags.length; i++) {
            int offset = bags[i].offset();
            if (sizeOnly[i]) {
                workspace.wordSets.leave(total + offset, cell + offset, Math.floorDiv(last, slide));
            } else {
                sets(bags[i]).addAll(total + offset, cell + offset, -1);
            }
        }
    }

    /** Warms the cache for some cells to enter or to leave their totals. */
    public void touch(long[] totals, long[] cells, int count, boolean entering) {
        for (Part bag : bags) {
            sets(bag).touch(totals, cells, bag.offset(), count, entering);
        }
    }

    private Multisets sets(Part bag) {
        return ((Bag) bag.aggregate()).sets(workspace);
    }
}
