package io.mullion.kernel.internal.time;

import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * Turns instants into the ticks of a zone's wall clock, on which windows are laid out, and back. For one thread.
 */
public final class ZoneConverter {
    private static final long SECONDS_PER_DAY = ZoneOffsets.SECONDS_PER_DAY;

    private final ZoneId zone;
    private final ZoneOffsets offsets;
    private final long ticksPerSecond;
    private final long limit;
    private final boolean shifted;
    private long cachedSecond = Long.MIN_VALUE;
    private long cachedOffset;
    private long cachedCeiling;

    public ZoneConverter(ZoneId anyZone, long ticksPerSecond) {
        zone = anyZone.normalized();
        offsets = new ZoneOffsets(zone);
        this.ticksPerSecond = ticksPerSecond;
        limit = Long.MAX_VALUE - 2 * SECONDS_PER_DAY * ticksPerSecond;
        shifted = !zone.equals(ZoneOffset.UTC);
    }

    /** Returns one that changes nothing. */
    public static ZoneConverter none() {
        return new ZoneConverter(ZoneOffset.UTC, 1);
    }

    public ZoneId zone() {
        return zone;
    }

    public long ticksPerSecond() {
        return ticksPerSecond;
    }

    /** Whether the wall clock ever differs from the instants. */
    public boolean isShifted() {
        return shifted;
    }

    public long toWall(long time) {
        return converts(time) ? offsets.toWall(time, ticksPerSecond) : time;
    }

    /** The first instant at which the wall clock shows a time. */
    public long toInstant(long wall) {
        return converts(wall) ? offsets.toInstant(wall, ticksPerSecond) : wall;
    }

    /** The first instant at which the wall clock shows a time or a later one. For a time that is skipped, that is the change. */
    public long firstInstantFrom(long wall) {
        long instant = toInstant(wall);
        if (toWall(instant) == wall) {
            return instant;
        }
        long dayBefore = Math.floorDiv(instant, ticksPerSecond) - SECONDS_PER_DAY;
        return changeAfter(dayBefore, offsets.offsetAt(dayBefore)) * ticksPerSecond;
    }

    /** The latest instant that is surely before every wall time after this one. */
    public long lastInstantBy(long wall) {
        long instant = firstInstantFrom(wall);
        return toWall(instant) == wall ? instant : instant - 1;
    }

    /** Whether the offset changes within a day of an instant. */
    public boolean isNearChange(long time) {
        long second = Math.floorDiv(time, ticksPerSecond);
        return converts(time)
                && offsets.offsetAt(second - SECONDS_PER_DAY) != offsets.offsetAt(second + SECONDS_PER_DAY);
    }

    /**
     * The latest wall time that can no longer come, given a watermark. It stands still during an hour
     * that is going to be repeated, and so never goes back.
     */
    public long watermarkToWall(long watermark) {
        if (!converts(watermark)) {
            return watermark;
        }
        long second = Math.floorDiv(watermark, ticksPerSecond);
        if (second != cachedSecond) {
            lookAhead(second);
        }
        return Math.min(watermark + cachedOffset, cachedCeiling);
    }

    private void lookAhead(long second) {
        int offset = offsets.offsetAt(second);
        int later = offsets.offsetAt(second + SECONDS_PER_DAY);
        cachedSecond = second;
        cachedOffset = offset * ticksPerSecond;
        cachedCeiling = Long.MAX_VALUE;
        if (later < offset) {
            cachedCeiling = (changeAfter(second, offset) + later) * ticksPerSecond - 1;
        }
    }

    /** The second, within a day of this one, at which the offset changes. */
    private long changeAfter(long second, int offset) {
        long before = second;
        long after = second + SECONDS_PER_DAY;
        while (after - before > 1) {
            long middle = before + (after - before) / 2;
            if (offsets.offsetAt(middle) == offset) {
                before = middle;
            } else {
                after = middle;
            }
        }
        return after;
    }

    /** Times near the ends of {@code long} are markers rather than instants, and must not wrap. */
    private boolean converts(long time) {
        return shifted && time > -limit && time < limit;
    }
}
