package io.mullion.kernel.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.LeakCheck;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@ExtendWith(LeakCheck.class)
class LastSeenTablesTest {
    /** The first runs past the range of a stamp. */
    @ParameterizedTest
    @CsvSource({"70000,6,3,40", "3000,60,20,1000", "2000,14,200,1000000", "3000,1000,3,5000"})
    void countsAsAMapOfLastWindowsDoes(int steps, int windows, int perStep, int values) {
        SplittableRandom random = new SplittableRandom(steps + windows);
        Map<Long, Long> lastWindows = new HashMap<>();
        try (Memory memory = new Memory(Long.MAX_VALUE)) {
            LastSeenTables tables = new LastSeenTables(memory);
            long table = 0;
            for (long now = -500; now < steps; now++) {
                int count = 1 + random.nextInt(now / 300 % 3 == 0 ? 1 : perStep);
                long last = now + (random.nextInt(5) == 0 ? random.nextInt(windows) : windows - 1);
                table = tables.prepare(table, count, last, windows);
                for (int i = 0; i < count; i++) {
                    long number = random.nextInt(values) - 2;
                    tables.add(table, number, last);
                    lastWindows.merge(number, last, Math::max);
                }
                assertThat(LastSeenTables.size(table)).isEqualTo(lastWindows.size());

                long ended = now;
                LastSeenTables.expire(table, ended);
                lastWindows.values().removeIf(window -> window == ended);
            }
            tables.free(table);
            assertThat(memory.used()).isZero();
        }
    }
}
