package io.mullion.kernel.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZoneConverterTest {
    @ParameterizedTest
    @CsvSource({
        "America/New_York, 2024-11-03T04:59:59.999Z, 2024-11-03T00:59:59.999",
        "America/New_York, 2024-11-03T05:00:00Z, 2024-11-03T00:59:59.999",
        "America/New_York, 2024-11-03T05:59:59.999Z, 2024-11-03T00:59:59.999",
        "America/New_York, 2024-11-03T06:00:00Z, 2024-11-03T01:00",
        "America/New_York, 2024-03-10T06:59:59.999Z, 2024-03-10T01:59:59.999",
        "America/New_York, 2024-03-10T07:00:00Z, 2024-03-10T03:00",
        "Australia/Lord_Howe, 2024-04-06T14:45:00Z, 2024-04-07T01:29:59.999",
        "Asia/Shanghai, 2024-03-04T16:00:00Z, 2024-03-05T00:00"
    })
    void aWatermarkNeverPassesAWallTimeThatIsStillToCome(ZoneId zone, Instant watermark, LocalDateTime wall) {
        ZoneConverter clock = new ZoneConverter(zone, 1_000);

        assertThat(clock.watermarkToWall(watermark.toEpochMilli()))
                .isEqualTo(wall.toInstant(ZoneOffset.UTC).toEpochMilli());
    }

    @Test
    void theEndsOfTimeDoNotWrap() {
        ZoneConverter clock = new ZoneConverter(ZoneId.of("America/New_York"), 1_000_000_000);

        assertThat(clock.watermarkToWall(Long.MIN_VALUE)).isEqualTo(Long.MIN_VALUE);
        assertThat(clock.toInstant(Long.MAX_VALUE)).isEqualTo(Long.MAX_VALUE);
    }
}
