package io.mullion.kernel.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.KernelStats;
import io.mullion.kernel.LeakCheck;
import io.mullion.kernel.model.Scenario.Feature;
import io.mullion.kernel.model.Scenario.Shape;
import io.mullion.kernel.window.Change;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Every kind of window against the plain model. {@code -Dseeds=N} runs more, and a failure names its seed. */
@ExtendWith(LeakCheck.class)
class ModelTest {
    private static final int SEEDS = Integer.getInteger("seeds", 40);

    @ParameterizedTest
    @CsvSource({
        "TUMBLE,NONE",
        "HOP,NONE",
        "CUMULATE,NONE",
        "SESSION,NONE",
        "ROWS,NONE",
        "TUMBLE,LATENESS",
        "HOP,LATENESS",
        "CUMULATE,LATENESS",
        "SESSION,LATENESS",
        "TUMBLE,EMPTY",
        "HOP,EMPTY"
    })
    void givesTheModelsRowsHoweverItIsBatchedPolledRefusedOrRestored(Shape shape, Feature feature) {
        forEachScenario(shape, feature, scenario -> {
            Model model = new Model(scenario);
            try (Driver calm = new Driver(scenario);
                    Driver disturbed = new Driver(scenario)) {
                Model prompt = new Model(scenario);
                for (Event event : scenario.events()) {
                    calm.take(event);
                    prompt.take(event);
                    long withEvents = calm.rows.stream()
                            .filter(row -> (Long) row.values().get(0) > 0)
                            .count();
                    assertThat(withEvents)
                            .as("rows fired by event %d", event.arrival())
                            .isEqualTo(prompt.rows.size());
                }
                calm.end();
                disturbed.runDisturbed(offered -> follow(model, offered, disturbed, scenario));
                model.end();

                assertSameRows(model.rows, calm.rows);
                assertThat(disturbed.rows).as("the same bits in the same order").isEqualTo(calm.rows);
                assertAccountedFor(scenario, model, disturbed);
                if (feature != Feature.LATENESS) {
                    assertThat(calm.rows).isSortedAccordingTo(Comparator.comparing(Row::end));
                }
            }
        });
    }

    @ParameterizedTest
    @CsvSource({
        "TUMBLE,NONE",
        "HOP,NONE",
        "CUMULATE,NONE",
        "SESSION,NONE",
        "ROWS,NONE",
        "TUMBLE,LATENESS",
        "HOP,LATENESS",
        "SESSION,LATENESS",
        "HOP,EMPTY"
    })
    void oneEventAtATimeGivesTheSameBitsAsAnyBatching(Shape shape, Feature feature) {
        forEach(seed -> Scenario.dense(seed, shape, feature), scenario -> {
            Model model = new Model(scenario);
            try (Driver single = new Driver(scenario, Inputs::ofWords);
                    Driver batched = new Driver(scenario, Inputs::ofWords)) {
                single.runOneAtATime(
                        event -> {
                            model.take(event);
                            assertThat(single.kernel.stats().events()).isEqualTo(event.arrival() + 1);
                            assertThat(single.kernel.stats().lateEvents()).isEqualTo(model.lateTimes.size());
                            assertThat(single.kernel.watermark()).isEqualTo(model.watermark());
                        },
                        event -> assertSameRead(model, single, scenario, event.key()));
                batched.runDisturbed(offered -> {});
                model.end();

                assertSameRows(model.rows, single.rows);
                assertThat(single.rows).as("the same bits in the same order").isEqualTo(batched.rows);
                assertAccountedFor(scenario, model, single);
            }
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"TUMBLE", "HOP", "CUMULATE", "SESSION"})
    void earlyResultsTakeBackOnlyWhatTheyToldAndEndAtTheModelsRows(Shape shape) {
        long[] retractions = {0};
        forEachScenario(shape, Feature.EARLY, scenario -> {
            Model model = new Model(scenario);
            try (Driver driver = new Driver(scenario)) {
                driver.runDisturbed(offered -> follow(model, offered, driver, scenario));
                model.end();
                assertSameRows(table(model.rows), table(driver.rows));
                assertAccountedFor(scenario, model, driver);
                retractions[0] += scenario.lateness() > 0 ? 0 : driver.rows.size() - model.rows.size();
            }
        });
        assertThat(retractions[0]).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"TUMBLE,NONE", "HOP,NONE", "SESSION,NONE", "ROWS,NONE", "HOP,LATENESS", "SESSION,LATENESS", "HOP,EMPTY"
    })
    void stateSplitByKeyAndJoinedInAnotherOrderGivesTheModelsRows(Shape shape, Feature feature) {
        forEachScenario(shape, feature, scenario -> {
            Model model = new Model(scenario);
            try (Driver driver = new Driver(scenario)) {
                for (Event event : scenario.events()) {
                    model.take(event);
                    driver.take(event);
                    if (event.arrival() % 70 == 30) {
                        List<byte[]> parts = driver.split(3);
                        driver.restore(List.of(parts.get(2), parts.get(0), parts.get(1)));
                    }
                }
                model.end();
                driver.end();
                assertSameRows(model.rows, driver.rows);
                assertAccountedFor(scenario, model, driver);
            }
        });
    }

    static void assertSameRows(List<Row> expected, List<Row> actual) {
        Comparator<Row> order = Comparator.comparing(Row::place)
                .thenComparing(row -> (Long) row.values().get(0))
                .thenComparing(Row::change);
        List<Row> wanted = expected.stream().sorted(order).toList();
        List<Row> got = actual.stream().sorted(order).toList();
        for (int i = 0; i < Math.max(wanted.size(), got.size()); i++) {
            assertSameRow(i < wanted.size() ? wanted.get(i) : null, i < got.size() ? got.get(i) : null);
        }
    }

    private static void assertSameRow(Row wanted, Row got) {
        boolean same = wanted == null || got == null
                ? wanted == got
                : wanted.change() == got.change()
                        && wanted.place().equals(got.place())
                        && IntStream.range(0, got.values().size())
                                .allMatch(i -> Measure.agrees(
                                        wanted.values().get(i), got.values().get(i)));
        assertThat(same)
                .withFailMessage(() -> "expected " + wanted + " but got " + got)
                .isTrue();
    }

    private static void forEachScenario(Shape shape, Feature feature, Consumer<Scenario> check) {
        forEach(seed -> Scenario.draw(seed, shape, feature), check);
    }

    private static void forEach(IntFunction<Scenario> draw, Consumer<Scenario> check) {
        for (int seed = 0; seed < SEEDS; seed++) {
            Scenario scenario = draw.apply(seed);
            try {
                check.accept(scenario);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(scenario + ": " + e.getMessage(), e);
            }
        }
    }

    /** Gives the model the same events, and compares a direct read. */
    private static void follow(Model model, List<Event> offered, Driver driver, Scenario scenario) {
        offered.forEach(model::take);
        assertSameRead(model, driver, scenario, offered.get(offered.size() / 2).key());
    }

    private static void assertSameRead(Model model, Driver driver, Scenario scenario, Object key) {
        if (scenario.shape() != Shape.ROWS) {
            assertSameRow(model.read(key), driver.read(key));
        }
    }

    private static void assertAccountedFor(Scenario scenario, Model model, Driver driver) {
        KernelStats stats = driver.kernel.stats();
        assertThat(driver.lateTimes).isEqualTo(model.lateTimes);
        assertThat(stats.events()).isEqualTo(scenario.events().size());
        assertThat(stats.results()).isEqualTo(driver.rows.size());
        assertThat(stats.lateEvents()).isEqualTo(model.lateTimes.size());
        assertThat(stats.eventsInGaps()).isEqualTo(model.inGaps);
        if (scenario.shape() != Shape.ROWS) {
            assertThat(stats.stateBytes()).as("bytes left").isZero();
            assertThat(stats.liveKeys()).isZero();
        }
    }

    /** Applies a stream of changes to a table. */
    private static List<Row> table(List<Row> changes) {
        List<Row> table = new ArrayList<>();
        for (int i = 0; i < changes.size(); i++) {
            Row row = changes.get(i);
            if (row.change().isRetraction()) {
                assertThat(table.remove(row.as(Change.INSERT)))
                        .as("%s was told", row)
                        .isTrue();
            } else {
                table.add(row.as(Change.INSERT));
            }
            if (row.change() == Change.UPDATE_BEFORE) {
                assertThat(changes.get(i + 1).change()).isEqualTo(Change.UPDATE_AFTER);
                assertThat(changes.get(i + 1).place()).isEqualTo(row.place());
            }
        }
        return table;
    }
}
