package io.mullion.kernel.internal.window;

import java.util.Arrays;

/** The panes of the last few stretches of time that events fell in, so that most events cost no division and no search. */
final class PaneCache {
    private static final int SIZE = 4;

    /** The stretch that was selected last, and its pane. */
    long from;

    long to;
    long pane;

    private final long[] froms = new long[SIZE];
    private final long[] tos = new long[SIZE];
    private final long[] panes = new long[SIZE];
    private int victim;

    /** Selects the stretch that holds a time, if it is cached. */
    boolean select(long time) {
        return (time >= from && time < to) || selectOther(time);
    }

    private boolean selectOther(long time) {
        for (int i = 0; i < SIZE; i++) {
            if (time >= froms[i] && time < tos[i]) {
                from = froms[i];
                to = tos[i];
                pane = panes[i];
                return true;
            }
        }
        return false;
    }

    /** Adds and selects a stretch. */
    void put(long newFrom, long newTo, long newPane) {
        victim = (victim + 1) & (SIZE - 1);
        from = newFrom;
        to = newTo;
        pane = newPane;
        froms[victim] = from;
        tos[victim] = to;
        panes[victim] = pane;
    }

    /** Selects a pane for the event in hand, and for no other. */
    void selectOnce(long newPane) {
        from = 0;
        to = 0;
        pane = newPane;
    }

    void clear() {
        Arrays.fill(tos, Long.MIN_VALUE);
        to = Long.MIN_VALUE;
        pane = 0;
    }
}
