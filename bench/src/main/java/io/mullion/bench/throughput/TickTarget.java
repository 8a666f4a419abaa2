package io.mullion.bench.throughput;

import static io.mullion.bench.engine.Contender.MULLION_FEED;
import static io.mullion.bench.engine.Contender.MULLION_SINGLE;
import static io.mullion.bench.engine.Contender.MULLION_SINGLE_BYTES;
import static io.mullion.bench.engine.Contender.MULLION_SINGLE_PREPARED;

import io.mullion.bench.engine.Contender;
import java.util.List;
import java.util.stream.Stream;

/** The most time that an engine should take for a trade, over that of the hand-written map in the same run. */
record TickTarget(String workload, Contender engine, double ratio) {
    static final List<TickTarget> ALL = Stream.concat(
                    Stream.of("tick", "tick-long")
                            .flatMap(workload -> Stream.of(
                                    new TickTarget(workload, MULLION_SINGLE, 1.25),
                                    new TickTarget(workload, MULLION_SINGLE_BYTES, 1.5),
                                    new TickTarget(workload, MULLION_SINGLE_PREPARED, 1),
                                    new TickTarget(workload, MULLION_FEED, 2.5))),
                    Stream.of(new TickTarget("tick-rolling", MULLION_SINGLE, 1.5)))
            .toList();

    @Override
    public String toString() {
        return workload + ", " + engine + " over map";
    }
}
