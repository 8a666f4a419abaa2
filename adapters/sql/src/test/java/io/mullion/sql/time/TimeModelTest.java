package io.mullion.sql.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.window.Window;
import io.mullion.sql.time.Counter.Count;
import io.mullion.sql.time.Counter.SetAside;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the same seeded steps through a model, the kernel and SQL. {@code -DtimeSeeds=20000} makes it a soak. */
class TimeModelTest {
    private static final int STEPS = 120;
    private static final List<Window> WINDOWS =
            List.of(Window.tumbling(100), Window.hopping(300, 100), Window.cumulating(400, 100), Window.session(70));

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("timeSeeds", 300));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theKernelAndSqlFollowTheModelStepByStep(long seed) {
        Random random = new Random(seed * 7_919);
        Setup setup = setup(random);
        setup.processingTime = random.nextInt(8) == 0;
        if (setup.processingTime) {
            setup.maxJump = setup.followClockAfter = setup.idleTimeout = setup.maxLag = 0;
            setup.partitions = 1;
        }
        try (Counter model = new ModelCounter(setup);
                Counter kernel = new KernelCounter(setup);
                Counter sql = new SqlCounter(setup)) {
            List<Counter> all = List.of(model, kernel, sql);
            all.forEach(Counter::poll);
            long offset = random.nextBoolean() ? 0 : 50_000;
            StringBuilder story = new StringBuilder(setup + ":");
            for (int i = 0; i <= STEPS; i++) {
                offset += random.nextInt(60) == 0 ? 3_000 : 0;
                all.forEach(i == STEPS ? Counter::end : step(random, setup, model.now + offset, story));
                List<Count> expected = model.results();
                assertThat(kernel.results()).as("kernel, %s", story).containsExactlyInAnyOrderElementsOf(expected);
                assertThat(sql.results()).as("SQL, %s", story).containsExactlyInAnyOrderElementsOf(expected);
                assertThat(List.of(kernel.setAside(), sql.setAside()))
                        .as("%s", story)
                        .containsOnly(model.setAside());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noCureLosesAPunctualEvent(long seed) {
        Setup setup = setup(new Random(seed * 7_919));
        setup.delay = Math.max(1, setup.delay);
        try (Counter kernel = new KernelCounter(setup);
                Counter sql = new SqlCounter(setup)) {
            for (Counter counter : List.of(kernel, sql)) {
                Random random = new Random(seed);
                long time = 0;
                for (int i = 0; i < STEPS; i++) {
                    // After a slow handler the clock is ahead, and the events that waited come at once.
                    for (int polls = random.nextInt(4); polls > 0; polls--) {
                        time += random.nextInt(random.nextInt(10) == 0 ? 3_000 : 30);
                        counter.waitUntil(time);
                    }
                    switch (random.nextInt(20)) {
                        case 0 -> counter.heartbeat(time - 1);
                        case 1 -> counter.nextHandlerTakes = 100 + random.nextInt(2_000);
                        case 2 -> counter.restart(0);
                        default -> counter.event(random.nextInt(setup.partitions), random.nextInt(3), time);
                    }
                }
                // Nothing could vouch for a last lone jump whose time a slow handler has left behind the clock.
                counter.events(time, time, time);
                counter.end();
                assertThat(counter.setAside()).as("%s, %s", counter, setup).isEqualTo(new SetAside(0, 0, 0));
            }
        }
    }

    private static Setup setup(Random random) {
        Setup setup = new Setup(
                WINDOWS.get(random.nextInt(WINDOWS.size())), List.of(0, 1, 40).get(random.nextInt(3)));
        setup.maxJump = random.nextBoolean() ? 500 : 0;
        setup.followClockAfter = random.nextBoolean() ? 150 : 0;
        setup.idleTimeout = random.nextInt(3) == 0 ? 100 + 100 * random.nextInt(2) : 0;
        setup.maxLag = random.nextInt(4) == 0 ? 250 : 0;
        setup.partitions = 1 + random.nextInt(2);
        return setup;
    }

    private static Consumer<Counter> step(Random random, Setup setup, long eventTime, StringBuilder story) {
        int kind = random.nextInt(20);
        long length = random.nextInt(random.nextInt(4) == 0 ? 900 : 60);
        if (kind < 6) {
            story.append(" wait ").append(length);
            return counter -> counter.waitUntil(counter.now + length);
        } else if (kind == 6) {
            story.append(" restart");
            return counter -> counter.restart(length);
        } else if (kind == 7) {
            story.append(" slow");
            return counter -> counter.nextHandlerTakes = 100 + length;
        } else if (kind == 8 && !setup.processingTime) {
            story.append(" heartbeat ").append(eventTime - length);
            return counter -> counter.heartbeat(eventTime - length);
        }
        int partition = random.nextInt(5) == 0 ? setup.partitions - 1 : 0;
        long key = random.nextInt(3);
        long error = random.nextInt(setup.maxJump > 0 ? 12 : 100) == 0 ? random.nextInt(2_000) : -length;
        story.append(" p%d:k%d@%d".formatted(partition, key, eventTime + error));
        return counter -> counter.event(partition, key, eventTime + error);
    }
}
