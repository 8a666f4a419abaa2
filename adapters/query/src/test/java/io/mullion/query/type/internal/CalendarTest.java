package io.mullion.query.type.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.internal.time.ZoneOffsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalendarTest {
    @Test
    void datesAreThoseOfJavaTime() {
        for (long day = -800_000; day < 3_000_000; day += Math.abs(day) < 30_000 ? 1 : 101) {
            LocalDate date = LocalDate.ofEpochDay(day);
            int months = (int) (day % 50);
            long[] actual = {
                Dates.year(day),
                Dates.month(day),
                Dates.dayOfMonth(day),
                Dates.dayOfYear(day),
                Dates.isoDayOfWeek(day),
                Dates.epochDay(date.getYear(), date.getMonthValue(), date.getDayOfMonth()),
                Dates.lengthOfMonth(date.getYear(), date.getMonthValue()),
                Dates.addMonths(day, months)
            };

            assertThat(actual).isEqualTo(new long[] {
                date.getYear(),
                date.getMonthValue(),
                date.getDayOfMonth(),
                date.getDayOfYear(),
                date.getDayOfWeek().getValue(),
                day,
                date.lengthOfMonth(),
                date.plusMonths(months).toEpochDay()
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "America/New_York", "Australia/Lord_Howe", "Pacific/Apia", "Africa/Casablanca"})
    void offsetsAreThoseOfJavaTimeThroughEveryChange(String name) {
        ZoneId zone = ZoneId.of(name);
        ZoneOffsets offsets = new ZoneOffsets(zone);
        long end = Instant.parse("2013-01-01T00:00:00Z").getEpochSecond();
        for (long second = end - 2L * 365 * 86_400; second < end; second += 1_800) {
            LocalDateTime reading = LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC);

            assertThat(offsets.toInstant(second, 1))
                    .isEqualTo(reading.atZone(zone).toEpochSecond());
            assertThat(offsets.toWall(second, 1))
                    .isEqualTo(Instant.ofEpochSecond(second)
                            .atZone(zone)
                            .toLocalDateTime()
                            .toEpochSecond(ZoneOffset.UTC));
        }
    }
}
