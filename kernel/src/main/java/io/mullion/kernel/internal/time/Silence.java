package io.mullion.kernel.internal.time;

import java.util.Arrays;

/**
 * Measures how long a source and each of its partitions have been silent. Taking an event reads no clock: it sets a flag in
 * {@link Watermarks}, which the next tick turns into a time.
 */
final class Silence {
    private static final long NONE = Long.MIN_VALUE;

    private final Watermarks watermarks;
    /** The time that was spent on work, which is no silence. All other times here are the clock's less this. */
    private long excused;

    private long now = NONE;
    private long[] heardAt = {};
    private long anyHeardAt = NONE;
    /** The time of the event that arrived last, and when it did. */
    private long latest = NONE;

    private long latestAt = NONE;

    Silence(Watermarks watermarks) {
        this.watermarks = watermarks;
    }

    void tick(long clock) {
        now = Ticks.minus(clock, excused);
        if (heardAt.length < watermarks.partitionCount()) {
            heardAt = Arrays.copyOf(heardAt, watermarks.partitionCount());
        }
        for (int i = 0; i < heardAt.length; i++) {
            // A clock that has stepped back must not hide the silence that follows.
            heardAt[i] = watermarks.takeHeard(i) ? now : Math.min(heardAt[i], now);
            anyHeardAt = i == 0 ? heardAt[i] : Math.max(anyHeardAt, heardAt[i]);
        }
        long arrived = watermarks.takeLatest();
        latestAt = arrived != NONE || latestAt == NONE ? now : Math.min(latestAt, now);
        latest = arrived != NONE ? arrived : latest;
    }

    void excuse(long ticks) {
        excused = Ticks.plus(excused, ticks);
    }

    /** Excuses all the time since the last tick. */
    void excuseUntil(long clock) {
        if (now != NONE) {
            excuse(Ticks.between(now, Ticks.minus(clock, excused)));
        }
    }

    /** Returns how long the whole source had been silent at the last tick, or 0 if it has been heard since. */
    long ofSource() {
        return watermarks.anyHeard() ? 0 : Ticks.between(anyHeardAt, now);
    }

    long ofPartition(int partition) {
        return Ticks.between(heardAt[partition], now);
    }

    /** Returns the time of the event that arrived last, plus what has passed since, or the lowest long before any event. */
    long eventTimeByClock() {
        if (watermarks.latest() != NONE) {
            return watermarks.latest();
        }
        return latest == NONE || latestAt == NONE ? latest : Ticks.plus(latest, Ticks.between(latestAt, now));
    }

    /** Goes on from a time after a restart. The time that the source was down is not counted. */
    void resumeFrom(long eventTime) {
        latest = Math.max(latest, eventTime);
    }
}
