package io.mullion.bench.latency;

import io.mullion.bench.engine.Contender;
import io.mullion.bench.fork.Probe;
import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * One engine in an {@link OpenLoop}.
 *
 * @param engine null for the empty loop, whose delays are the machine's own jitter
 */
record LatencyProbe(Kind kind, @Nullable Contender engine, int seconds) implements Probe<Histogram> {
    /** Long enough for a million-key window to fill and fire. */
    private static final int INGEST_REHEARSAL_SECONDS = 6;

    private static final int FIRING_REHEARSAL_SECONDS = 2;

    @Override
    public Histogram measure() throws Exception {
        return kind == Kind.INGEST ? ingest(Workload.named("tumble-1m")) : firing(Workload.named("hop"));
    }

    /** The rehearsal warms the code up on an engine of its own, so that the measured one starts empty. */
    private Histogram ingest(Workload workload) throws Exception {
        Tape tape = Tape.of(workload);
        try (Engine rehearsal = start(workload, tape)) {
            new OpenLoop(workload, tape, rehearsal).ingestDelays(engine == null ? 1 : INGEST_REHEARSAL_SECONDS);
        }
        System.gc();
        try (Engine measured = start(workload, tape)) {
            return new OpenLoop(workload, tape, measured).ingestDelays(seconds);
        }
    }

    private Histogram firing(Workload workload) throws Exception {
        Tape tape = Tape.of(workload);
        try (Engine measured = start(workload, tape)) {
            OpenLoop loop = new OpenLoop(workload, tape, measured);
            loop.replay().fillWindows();
            loop.firingDelays(FIRING_REHEARSAL_SECONDS);
            return loop.firingDelays(seconds);
        }
    }

    private Engine start(Workload workload, Tape tape) throws Exception {
        return engine == null ? new Empty() : engine.start(workload, tape, new Tally());
    }

    enum Kind {
        INGEST,
        FIRING
    }

    static final class Empty implements Engine {
        @Override
        public void offer(int from, int to, long shift) {}

        @Override
        public boolean poll() {
            return false;
        }
    }
}
