package io.mullion.kernel.internal.time;

import io.mullion.kernel.window.Window;

/** The times that some windows can hold. Those nearer the ends of {@code long} leave no room to compute with. */
public final class TimeRange {
    private TimeRange() {}

    /** Returns the room that is needed on either side of a time. */
    public static long span(Window window) {
        return 2 * Math.max(window.size(), window.slide());
    }

    public static long latest(Window window) {
        return Long.MAX_VALUE - 2 * span(window);
    }
}
