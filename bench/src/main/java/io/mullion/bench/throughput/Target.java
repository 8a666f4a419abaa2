package io.mullion.bench.throughput;

import static io.mullion.bench.engine.Contender.FLINK;
import static io.mullion.bench.engine.Contender.FLINK_OPERATOR;
import static io.mullion.bench.engine.Contender.JET;
import static io.mullion.bench.engine.Contender.MULLION;
import static io.mullion.bench.engine.Contender.MULLION_SINGLE;
import static io.mullion.bench.engine.Contender.MULLION_SQL;
import static io.mullion.bench.engine.Contender.MULLION_SQL_MIXED;
import static io.mullion.bench.engine.Contender.MULLION_STRINGS;

import io.mullion.bench.engine.Contender;
import java.util.List;
import java.util.stream.Stream;

/** The least ratio that one rate should have to another from the same run. */
record Target(String workload, Contender engine, double ratio, String baseWorkload, Contender baseEngine) {
    private static final List<Target> OF_SINGLE_WORKLOADS = List.of(
            new Target("tumble", MULLION, 3, JET),
            new Target("tumble-1m", MULLION, 6, JET),
            new Target("hop", MULLION, 16, JET),
            new Target("session", MULLION, 10, JET),
            new Target("tumble", MULLION_SINGLE, 2, JET),
            new Target("tumble-1m", MULLION_SINGLE, 2.5, JET),
            new Target("hop", MULLION_SINGLE, 8, JET),
            new Target("session", MULLION_SINGLE, 5, JET),
            new Target("bars", MULLION, 2, JET),
            new Target("bars", MULLION_STRINGS, 2, JET),
            new Target("bars", MULLION_SQL, 2, JET),
            new Target("hop-distinct", MULLION, 5, JET),
            new Target("tumble", FLINK_OPERATOR, 1, FLINK),
            new Target("hop", FLINK_OPERATOR, 5, FLINK),
            new Target("session", FLINK_OPERATOR, 2, FLINK),
            new Target("hop-late", MULLION, 0.5, "hop", MULLION),
            // Both give a result for every ten events, so half the rate is twice the cost per result.
            new Target("hop-1000", MULLION, 0.5, "hop-10", MULLION));

    static final List<Target> ALL = Stream.concat(
                    OF_SINGLE_WORKLOADS.stream(),
                    Stream.of("tumble", "tumble-1m", "hop", "session")
                            .flatMap(workload -> Stream.of(
                                    new Target(workload, MULLION_SQL, 0.7, MULLION),
                                    new Target(workload, MULLION_SQL_MIXED, 0.85, MULLION_SQL))))
            .toList();

    private Target(String workload, Contender engine, double ratio, Contender baseEngine) {
        this(workload, engine, ratio, workload, baseEngine);
    }

    @Override
    public String toString() {
        return engine == baseEngine
                ? engine + ", " + workload + " over " + baseWorkload
                : workload + ", " + engine + " over " + baseEngine;
    }
}
