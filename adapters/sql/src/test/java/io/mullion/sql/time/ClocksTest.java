package io.mullion.sql.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.window.Window;
import io.mullion.sql.time.Counter.Count;
import io.mullion.sql.time.Counter.SetAside;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Cases of clocks that are wrong, slow or changed, each in the kernel and in SQL. */
class ClocksTest {
    private static final long MINUTE = 60_000;
    private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
    private static final long SPRING = Instant.parse("2024-03-10T07:00:00Z").toEpochMilli();
    private static final long AUTUMN = Instant.parse("2024-11-03T06:00:00Z").toEpochMilli();
    private static final SetAside NONE = new SetAside(0, 0, 0);

    private static void inBoth(Setup setup, Consumer<Counter> test) {
        try (Counter kernel = new KernelCounter(setup);
                Counter sql = new SqlCounter(setup)) {
            List.of(kernel, sql).forEach(test);
        }
    }

    private static long total(Counter counter) {
        counter.end();
        return counter.results().stream().mapToLong(Count::count).sum();
    }

    @Test
    void oneFastStampCostsOnlyTheEventsWithinItsError() {
        Setup setup = new Setup(Window.tumbling(MINUTE), 1_000);
        setup.followClockAfter = 5_000;
        inBoth(setup, counter -> {
            for (long second = 0; second < 7_200; second++) {
                counter.waitUntil(second * 1_000);
                if (second % 10 == 0) {
                    counter.events(counter.now + (second == 100 ? 5 * MINUTE : 0));
                }
            }
            // The stamp says 400 s, and the clock takes it to 410 s. The events from 110 s to 350 s find their minute
            // closed.
            assertThat(counter.setAside().late()).isEqualTo(25);
            assertThat(total(counter)).isEqualTo(695);
        });
    }

    @Test
    void aHandlerThatBlocksIsNoSilence() {
        Setup setup = new Setup(Window.tumbling(1_000), 100);
        setup.followClockAfter = 2_000;
        inBoth(setup, counter -> {
            counter.nextHandlerTakes = 5_000;
            for (long time = 0; time < 10_000; time++) {
                counter.waitUntil(time);
                counter.events(time);
            }
            assertThat(counter.setAside()).isEqualTo(NONE);
            assertThat(total(counter)).isEqualTo(10_000);
        });
    }

    @Test
    void aHeartbeatFiresTheWindowOfAnEventThatWasHeld() {
        Setup setup = new Setup(Window.tumbling(1_000), 0);
        setup.maxJump = 60 * MINUTE;
        inBoth(setup, counter -> {
            counter.events(100);
            counter.heartbeat(5_000);
            assertThat(counter.results()).containsExactly(new Count(1, 0, 1_000, 1));
            assertThat(counter.setAside()).isEqualTo(NONE);
        });
    }

    @Test
    void aHeartbeatGoesOnWhileAnEventFarAheadIsHeld() {
        Setup setup = new Setup(Window.tumbling(1_000), 0);
        setup.maxJump = MINUTE;
        inBoth(setup, counter -> {
            counter.events(100, 200, 300, 400, 10 * MINUTE);
            counter.heartbeat(5_000);
            assertThat(counter.results()).containsExactly(new Count(1, 0, 1_000, 4));
            counter.heartbeat(11 * MINUTE);
            assertThat(counter.results()).containsExactly(new Count(1, 10 * MINUTE, 10 * MINUTE + 1_000, 1));
        });
    }

    @Test
    void aTimeThatNoWindowCanHoldMovesNoWatermark() {
        for (long maxJump : new long[] {0, 60 * MINUTE}) {
            Setup setup = new Setup(Window.tumbling(1_000), 0);
            setup.maxJump = maxJump;
            inBoth(setup, counter -> {
                counter.events(100, Long.MAX_VALUE - 5, 200, 1_100, 2_100);
                assertThat(total(counter)).isEqualTo(4);
                assertThat(counter.setAside()).isEqualTo(new SetAside(0, 0, 1));
            });
        }
    }

    @Test
    void aWatermarkWithNoDelayKeepsFlinksMeaning() {
        inBoth(new Setup(Window.tumbling(10), 0), counter -> {
            counter.events(9, 9, 9);
            assertThat(counter.setAside().late()).isEqualTo(2);
        });
    }

    @Test
    void emptyWindowsSkipTheHourThatNeverWasAndStopWithTheInput() {
        Setup setup = new Setup(Window.tumbling(MINUTE), 1_000);
        setup.zone = NEW_YORK;
        setup.emptyWindows = 10 * MINUTE;
        inBoth(setup, counter -> {
            counter.events(SPRING - 90_000);
            counter.restart(0);
            counter.events(SPRING + 150_000);
            counter.end();
            assertThat(counter.results())
                    .extracting(bar -> LocalDateTime.ofEpochSecond(bar.start() / 1_000, 0, ZoneOffset.UTC)
                                    .toLocalTime() + "=" + bar.count())
                    .containsExactly("01:58=1", "01:59=0", "03:00=0", "03:01=0", "03:02=1");
        });
    }

    @Test
    void aSessionsGapIsElapsedTimeAcrossBothChangesOfTheClocks() {
        Setup setup = new Setup(Window.session(10 * MINUTE), 1_000);
        setup.zone = NEW_YORK;
        inBoth(setup, counter -> {
            counter.events(SPRING - 4 * MINUTE, SPRING - MINUTE);
            counter.restart(0);
            counter.events(SPRING + 2 * MINUTE, SPRING + 5 * MINUTE);
            // These two show the same time on the wall clock.
            counter.events(AUTUMN - 30 * MINUTE, AUTUMN + 30 * MINUTE);
            counter.end();
            assertThat(counter.results()).extracting(Count::count).containsExactly(4L, 1L, 1L);
        });
    }

    @Test
    void aRowThatMissesSomeOfItsWindowsIsCountedWithTheDelayThatWouldKeepIt() {
        Setup setup = new Setup(Window.hopping(5 * MINUTE, 10_000), 5_000);
        try (SqlCounter sql = new SqlCounter(setup)) {
            sql.events(1_000, 30_000, 9_000);
            sql.restart(0);
            assertThat(sql.setAside()).isEqualTo(new SetAside(0, 1, 0));
            assertThat(sql.summary().delayNeeded()).isEqualTo(Duration.ofMillis(20_002));
        }
        setup.delay = 20_002;
        inBoth(setup, counter -> {
            counter.events(1_000, 30_000, 9_000);
            assertThat(counter.setAside()).isEqualTo(NONE);
        });
    }

    @Test
    void aFeedThatRunsBehindAnotherLosesNothingWithAWatermarkOfItsOwn() {
        Setup setup = new Setup(Window.tumbling(1_000), 1);
        setup.maxLag = 10_000;
        inBoth(setup, counter -> {
            for (long time = 0; time <= 5_000; time += 100) {
                counter.event(0, 1, time + 3_000);
                counter.event(0, 2, time);
            }
            assertThat(counter.results()).hasSize(10).extracting(Count::count).containsOnly(10L);
            counter.event(0, 1, 15_998);
            assertThat(counter.results()).extracting(Count::key).containsExactly(1L);
            counter.event(0, 1, 15_999);
            assertThat(counter.results()).as("the silent key's").containsExactly(new Count(2, 5_000, 6_000, 1));
            assertThat(counter.setAside()).isEqualTo(NONE);
        });
    }
}
