package io.mullion.query.internal.window;

import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.query.internal.plan.WindowSpec;

/** Turns the bounds that a kernel gives into the columns of a window: its start and end on the wall clock, and its time. */
final class Bounds {
    private final ZoneConverter wallClock;
    private final boolean areInstants;

    Bounds(KernelStep step) {
        wallClock = step.newWallClock();
        areInstants = step.window().kind() == WindowSpec.Kind.SESSION && wallClock.isShifted();
    }

    void toWall(long[] bounds, int from, long[] into, int count) {
        System.arraycopy(bounds, from, into, 0, count);
        for (int row = 0; row < count && areInstants; row++) {
            into[row] = toWall(into[row]);
        }
    }

    long toWall(long bound) {
        return areInstants ? wallClock.toWall(bound) : bound;
    }

    /** The last instant of a window. */
    long timeOf(long end) {
        return areInstants ? end - 1 : wallClock.toInstant(end - 1);
    }
}
