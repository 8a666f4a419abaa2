package io.mullion.kernel.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class WatermarksTest {
    private final EventTime time =
            new EventTime(new EventTime.Rules(2, 100, EventTime.OFF, EventTime.OFF), List.of(), () -> 0);
    private final Watermarks watermarks = time.watermarks().partitions(2);

    @Test
    void aBacklogReadPartitionByPartitionMakesNothingLate() {
        assertThat(stamp(0, 10, 50, 90)).containsOnly(Long.MIN_VALUE);
        assertThat(stamp(1, 11, 60, 55, 200, 201)).containsExactly(Long.MIN_VALUE, 9, 58, 58, 88);
        assertThat(watermarks.watermark()).isEqualTo(88);
    }

    @Test
    void aSilentPartitionIsReleasedAndCannotPullTheWatermarkBack() {
        time.tick(0);
        stamp(0, 500);
        time.tick(99);
        assertThat(watermarks.watermark()).isEqualTo(Long.MIN_VALUE);
        time.tick(100);
        assertThat(watermarks.watermark()).isEqualTo(498);
        assertThat(stamp(1, 20, 30)).containsExactly(498, 498);
        stamp(0, 900);
        assertThat(watermarks.watermark()).as("it counts again").isEqualTo(498);
    }

    private long[] stamp(int partition, long... times) {
        long[] before = new long[times.length];
        watermarks.stamp(partition, times, 0, times.length, before);
        return before;
    }
}
