package io.mullion.differential;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TimeZone;

/**
 * When a trial's events happen. Times are milliseconds, and windows are small multiples of the unit.
 *
 * @param instants whether the time column is a TIMESTAMP_LTZ
 * @param middle a time that the events pass
 * @param delay how far the watermark is behind the highest time
 * @param punctual whether every event is ahead of the watermark
 */
record Timeline(boolean instants, String zone, long middle, long unit, long delay, boolean punctual) {
    private static final long SECOND = 1000;
    private static final long MINUTE = 60 * SECOND;
    private static final long HOUR = 60 * MINUTE;
    private static final long DAY = 24 * HOUR;
    private static final int EVENTS = 90;

    /** Zones, each with a moment at which its clocks change. */
    private static final List<String> CHANGES = List.of(
            "America/New_York 2024-03-10T07:00:00Z",
            "America/New_York 2024-11-03T06:00:00Z",
            "Europe/Berlin 2024-03-31T01:00:00Z",
            "Europe/London 2024-10-27T01:00:00Z",
            "Australia/Sydney 2024-04-06T16:00:00Z");

    static Timeline ordinary(Dice dice) {
        long unit = dice.pick(250L, SECOND, SECOND, 5 * SECOND, MINUTE, 6 * HOUR);
        String zone = dice.pick("UTC", "UTC", "Asia/Shanghai", "Asia/Kathmandu");
        return around(dice, dice.percent(35), zone, Instant.parse("2024-03-01T00:00:00Z"), unit);
    }

    static Timeline inAZoneWithoutSummerTime(Dice dice) {
        String zone = dice.pick("Asia/Shanghai", "Asia/Kathmandu", "America/Phoenix");
        return around(dice, true, zone, Instant.parse("2024-03-01T00:00:00Z"), dice.pick(15 * MINUTE, HOUR, 6 * HOUR));
    }

    static Timeline acrossTheEpoch(Dice dice) {
        return around(dice, dice.percent(25), "UTC", Instant.EPOCH, dice.pick(250L, SECOND, HOUR));
    }

    static Timeline acrossAClockChange(Dice dice) {
        String[] change = dice.pick(CHANGES).split(" ");
        long unit = dice.pick(10 * MINUTE, 30 * MINUTE, HOUR, 6 * HOUR);
        return around(dice, true, change[0], Instant.parse(change[1]), unit);
    }

    private static Timeline around(Dice dice, boolean instants, String zone, Instant middle, long unit) {
        return new Timeline(instants, zone, middle.toEpochMilli(), unit, dice.between(0, 3) * unit, dice.percent(25));
    }

    boolean crossesAChangeOfClocks() {
        TimeZone clock = TimeZone.getTimeZone(zone);
        return instants && clock.getOffset(middle - 24 * HOUR) != clock.getOffset(middle + 24 * HOUR);
    }

    /** Times in order of arrival: bursts and silences, many on or beside a boundary, some far behind. */
    List<Long> times(Dice dice) {
        List<Long> times = new ArrayList<>();
        long now = middle - 15 * unit;
        long watermark = Long.MIN_VALUE;
        while (times.size() < EVENTS) {
            now += dice.between(0, dice.percent(7) ? 6 * unit : unit / 2);
            long time = now - (dice.percent(35) ? dice.between(0, dice.percent(35) ? 9 * unit : 2 * unit) : 0);
            if (dice.percent(35)) {
                time = Math.floorDiv(time, unit) * unit + dice.pick(0, 0, 0, -1, 1);
            }
            // Flink gives no watermark until one passes 1970, so that nothing before then is late there.
            if (punctual || watermark <= 0) {
                time = Math.max(time, watermark + 2);
            }
            times.add(time);
            watermark = Math.max(watermark, time - delay);
        }
        return times;
    }

    /**
     * Flink's table functions buffer rows until the watermark passes a multiple of the step, and lose those of a window
     * that has ended in between. The multiples ignore the window's offset, and that of a zone without summer time. They
     * also go wrong inside an hour that is repeated.
     */
    boolean flinkFlushesAtEachEnd(long step, long offset) {
        TimeZone clock = TimeZone.getTimeZone(instants ? zone : "UTC");
        if (!clock.useDaylightTime()) {
            return (offset - clock.getOffset(middle)) % step == 0;
        }
        boolean repeatsAnHour = clock.getOffset(middle) < clock.getOffset(middle - 1);
        return offset % step == 0 && !(repeatsAnHour && step % HOUR != 0);
    }

    static String interval(long millis) {
        if (millis % MINUTE != 0 || millis == 0) {
            String seconds = BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString();
            return "INTERVAL '" + seconds + "' SECOND";
        }
        long size = millis % DAY == 0 ? DAY : millis % HOUR == 0 ? HOUR : MINUTE;
        String name = size == DAY ? "DAY" : size == HOUR ? "HOUR" : "MINUTE";
        return "INTERVAL '" + millis / size + "' " + name + (Math.abs(millis / size) > 99 ? "(3)" : "");
    }
}
