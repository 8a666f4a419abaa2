package io.mullion.bench.latency;

import io.mullion.bench.engine.Contender;
import io.mullion.bench.fork.Effort;
import io.mullion.bench.fork.Fork;
import io.mullion.bench.fork.Probe;
import io.mullion.bench.report.Percentiles;
import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Replay;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * How long each call takes on {@code tick}, with the bars that it delivers. The calls follow each other at once, so this is
 * the time of service, and includes no wait behind an earlier call.
 *
 * @param engine null to time nothing, which gives the cost of reading the clock and the machine's own jitter
 */
public record OfferTimes(@Nullable Contender engine, int steps) implements Probe<Histogram> {
    private static final int WARM_UP_STEPS = 20;
    private static final List<Contender> ENGINES = List.of(
            Contender.MAP,
            Contender.MULLION_SINGLE,
            Contender.MULLION_SINGLE_PREPARED,
            Contender.MULLION_SINGLE_MIXED,
            Contender.MULLION_FEED);

    public static Percentiles table(Effort effort) throws Exception {
        int steps = effort.pick(5, 30, 100);
        Percentiles times = new Percentiles("The time of one offer on tick");
        for (Contender engine : ENGINES) {
            times.add(engine.toString(), Fork.measure(new OfferTimes(engine, steps)));
        }
        return times.add("clock alone", Fork.measure(new OfferTimes(null, steps)));
    }

    @Override
    public Histogram measure() throws Exception {
        Workload workload = Workload.named("tick");
        Tape tape = Tape.of(workload);
        Histogram times = new Histogram(60_000_000_000L, 3);
        try (Engine running = engine == null ? new LatencyProbe.Empty() : engine.start(workload, tape, new Tally())) {
            Replay replay = new Replay(workload, tape, running);
            for (int step = -WARM_UP_STEPS; step < steps; step++) {
                if (step == 0) {
                    times.reset();
                }
                time(replay, workload.eventsPerStep(), times);
            }
        }
        return times;
    }

    private static void time(Replay replay, int events, Histogram times) {
        for (int i = 0; i < events; i++) {
            long start = System.nanoTime();
            replay.offer(1);
            times.recordValue(System.nanoTime() - start);
        }
    }
}
