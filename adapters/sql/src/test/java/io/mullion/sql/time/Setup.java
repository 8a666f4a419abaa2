package io.mullion.sql.time;

import io.mullion.kernel.window.Window;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A count for each key and window, and the rules of time that apply to it. Lengths are in milliseconds, and 0 is off. */
final class Setup {
    final Window window;
    long delay;
    long maxJump;
    long followClockAfter;
    long idleTimeout;
    long maxLag;
    long emptyWindows;
    int partitions = 1;
    boolean processingTime;
    ZoneId zone = ZoneOffset.UTC;

    Setup(Window window, long delay) {
        this.window = window;
        this.delay = delay;
    }

    @Override
    public String toString() {
        return "%s, delay %d, jump %d, follow %d, idle %d, lag %d, %d partitions%s"
                .formatted(
                        window,
                        delay,
                        maxJump,
                        followClockAfter,
                        idleTimeout,
                        maxLag,
                        partitions,
                        processingTime ? ", processing time" : "");
    }
}
