package io.mullion.bench.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Query;
import io.mullion.bench.workload.Replay;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Flink and the mixed JVM take too long to start here. Each benchmark run compares their results with the others'. */
class ContenderTest {
    private static final List<Workload> SMALL = List.of(
            new Workload("tumble", Query.STATS, 50, 1_000, 1_000, 500, 0),
            new Workload("hop", Query.STATS, 300, 6_000, 1_000, 500, 0),
            new Workload("session", Query.STATS, 1_000, 1_000, 0, 1_000, 0),
            new Workload("bars", Query.BARS, 50, 1_000, 1_000, 2_000, 0),
            new Workload("tick", Query.TICK, 50, 1_000, 1_000, 2_000, 0),
            new Workload("tick-long", Query.TICK, 50, 1_000, 1_000, 2_000, 0, true),
            new Workload("rolling", Query.ROLLING, 50, 6_000, 1_000, 200, 0),
            new Workload("distinct", Query.DISTINCT, 20, 6_000, 1_000, 500, 0),
            new Workload("late", Query.STATS, 50, 6_000, 1_000, 500, 0.05));

    static Stream<Arguments> pairs() {
        return SMALL.stream()
                .flatMap(workload -> Stream.of(Contender.values())
                        .filter(engine -> engine.runs(workload) && !engine.isWholeJob())
                        .filter(engine -> !engine.isMixed())
                        .map(engine -> Arguments.of(engine, workload)));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void givesTheResultsOfAPlainModel(Contender contender, Workload workload) throws Exception {
        Tape tape = Tape.of(workload);
        Tally actual = new Tally();
        try (Engine engine = contender.start(workload, tape, actual)) {
            play(workload, tape, engine);
        }
        Tally expected = new Tally();
        try (Engine model = new ListsOfEvents(workload, tape, expected)) {
            play(workload, tape, model);
        }

        assertThat(actual.results()).isGreaterThan(expected.results() / 2);
        assertThat(actual.agreesWith(expected)).isTrue();
    }

    private static void play(Workload workload, Tape tape, Engine engine) {
        Replay replay = new Replay(workload, tape, engine);
        for (int step = 0; step < 3; step++) {
            replay.step();
        }
    }
}
