package io.mullion.kernel.internal.time;

import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/**
 * Converts between instants and a zone's wall clock. It remembers the last few periods between
 * changes of offset, and allocates only on meeting another. For one thread.
 */
public final class ZoneOffsets {
    static final long SECONDS_PER_DAY = 86_400;

    private static final int PERIODS = 8;

    /** A million years, which keeps every lookup inside the range of {@code java.time}. */
    private static final long MAX_SECOND = 31_556_952_000_000L;

    private final ZoneRules rules;
    private final long[] starts = new long[PERIODS];
    private final long[] ends = new long[PERIODS];
    private final int[] offsets = new int[PERIODS];
    private int oldest;

    public ZoneOffsets(ZoneId zone) {
        rules = zone.getRules();
    }

    /** What the wall clock shows at an instant. */
    public long toWall(long ticks, long ticksPerSecond) {
        return ticks + offsetAt(Math.floorDiv(ticks, ticksPerSecond)) * ticksPerSecond;
    }

    /**
     * The instant at which the wall clock shows a time: the first, if the time is repeated. A time
     * that is skipped moves later by the length of the gap.
     */
    public long toInstant(long wallTicks, long ticksPerSecond) {
        long wall = Math.floorDiv(wallTicks, ticksPerSecond);
        int before = offsetAt(wall - SECONDS_PER_DAY);
        int after = offsetAt(wall + SECONDS_PER_DAY);
        boolean changed = before != after && offsetAt(wall - before) != before && offsetAt(wall - after) == after;
        return wallTicks - (changed ? after : before) * ticksPerSecond;
    }

    /** The seconds by which the wall clock is ahead of UTC. */
    public int offsetAt(long epochSecond) {
        long second = Math.max(-MAX_SECOND, Math.min(MAX_SECOND, epochSecond));
        for (int i = 0; i < PERIODS; i++) {
            if (second >= starts[i] && second < ends[i]) {
                return offsets[i];
            }
        }
        return lookUp(Instant.ofEpochSecond(second));
    }

    private int lookUp(Instant instant) {
        ZoneOffsetTransition previous = rules.previousTransition(instant.plusSeconds(1));
        ZoneOffsetTransition next = rules.nextTransition(instant);
        int slot = oldest;
        oldest = (oldest + 1) % PERIODS;
        starts[slot] = previous == null ? Long.MIN_VALUE : previous.toEpochSecond();
        ends[slot] = next == null ? Long.MAX_VALUE : next.toEpochSecond();
        offsets[slot] = rules.getOffset(instant).getTotalSeconds();
        return offsets[slot];
    }
}
