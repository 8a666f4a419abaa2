package io.mullion.query.internal.run;

import io.mullion.kernel.loop.Counters;
import io.mullion.kernel.loop.EventLoop;
import io.mullion.kernel.snapshot.SnapshotException;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.Feed;
import io.mullion.query.Job;
import io.mullion.query.OpenWindow;
import io.mullion.query.Summary;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.Source;
import io.mullion.query.internal.flow.Operator;
import io.mullion.query.internal.flow.Pace;
import io.mullion.query.internal.flow.Tally;
import io.mullion.query.internal.plan.Insert;
import io.mullion.query.internal.plan.SessionClock;
import io.mullion.query.internal.table.FeedSource;
import io.mullion.query.internal.table.HandlerSink;
import io.mullion.query.internal.table.SharedSink;
import io.mullion.query.internal.table.SourceOperator;
import io.mullion.query.internal.table.WatermarkOperator;
import io.mullion.query.internal.window.RunningRows;
import io.mullion.query.internal.window.WindowOperator;
import io.mullion.query.type.QueryException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** The running steps of one job, from their making to their closing. For one thread. */
final class Dataflow implements Job {
    /** A busy job never has the idle cycle in which sinks are flushed, so it is done this often. */
    private static final int CYCLES_PER_FLUSH = 1024;

    private enum State {
        BUILT,
        BETWEEN_CYCLES,
        IN_CYCLE,
        FAILED,
        CLOSED
    }

    private final List<Insert> inserts;
    private final Duration checkpointInterval;
    private final Consumer<String> warnings;
    private final Tally tally = new Tally();
    private final ArrivalClock clock;
    private final Graph graph;
    private final Connections connections;
    private final Scheduler scheduler;
    private final @Nullable DirectRoute route;
    private final SharedSink[] sinks;
    /** Whether any sink is more than a callback, and so has a use for being flushed. */
    private final boolean sinksBuffer;

    private final FeedSource[] timedFeeds;
    private final Meters meters;
    private final Pauses pauses;
    private State state = State.BUILT;
    private int cyclesSinceFlush;
    private boolean finished;

    /**
     * Makes the steps, the sources and the sinks, and opens none of them.
     *
     * @throws QueryException if a connector, an option or a window is refused
     */
    Dataflow(List<Insert> inserts, Bindings bindings) {
        this.inserts = inserts;
        checkpointInterval = bindings.checkpointInterval;
        warnings = bindings.warnings;
        clock = new ArrivalClock(bindings.clock);
        SessionClock stepClock = new SessionClock();
        stepClock.follow(clock);
        graph = new Graph(stepClock);
        connections = new Connections(bindings);
        try {
            Pace pace = new Assembler(graph, bindings).assemble(inserts, connections, tally);
            scheduler = new Scheduler(graph.operators(), pace);
            route = DirectRoute.of(graph, pace);
        } catch (RuntimeException e) {
            CloseHelper.quietCloseAll(resources(graph, connections));
            throw e;
        }
        sinks = connections.sinks().toArray(SharedSink[]::new);
        sinksBuffer = !sinks().allMatch(HandlerSink.class::isInstance);
        timedFeeds = connections.feeds().values().stream()
                .filter(feed -> graph.readsClock())
                .toArray(FeedSource[]::new);
        pauses = new Pauses(clock, operators(WatermarkOperator.class));
        for (WindowOperator window : operators(WindowOperator.class)) {
            operators(WatermarkOperator.class)
                    .forEach(table -> table.ignoreAfter(window.step().latestTime()));
        }
        meters = new Meters(
                tally,
                operators(SourceOperator.class),
                operators(WatermarkOperator.class),
                operators(WindowOperator.class));
    }

    /** The operators of one kind, each after those that feed it. */
    private <T> List<T> operators(Class<T> kind) {
        return graph.operators().stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    @Override
    public OpenWindow openWindow(int query) {
        if (query < 0 || query >= inserts.size()) {
            throw new IllegalArgumentException(
                    "There is no query " + query + ": the job has " + inserts.size() + ", counted from 0");
        }
        return RunningRows.of(inserts.get(query), operators(WindowOperator.class), graph.clock());
    }

    @Override
    public Feed feed(String table) {
        FeedSource feed = connections.feeds().get(table);
        if (feed == null) {
            throw new IllegalArgumentException("'" + table + "' is not among the fed tables that the job reads: "
                    + connections.feeds().keySet());
        }
        return new TableFeed(table, feed, this);
    }

    /**
     * Works until a feed can take a row that arrives now, and returns whether it can. A cycle's rows
     * share one processing time, so those of an earlier millisecond go first.
     */
    boolean makeRoom(FeedSource feed) {
        if (timedFeeds.length == 0 && feed.hasRoom() && state == State.BETWEEN_CYCLES) {
            return true;
        }
        long nowNs = timedFeeds.length == 0 ? 0 : clock.realNs();
        if (state != State.IN_CYCLE) {
            start();
            for (int work = 1; work > 0 && (!feed.hasRoom() || holdsRowsFromBefore(nowNs)); ) {
                work = doWork();
            }
        }
        feed.noteArrival(nowNs);
        return feed.hasRoom();
    }

    private boolean holdsRowsFromBefore(long nowNs) {
        for (FeedSource feed : timedFeeds) {
            if (feed.holdsRowsFromBefore(nowNs)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void onStart() {
        start();
    }

    private void start() {
        if (state == State.BUILT) {
            state = State.FAILED;
            operators(SourceOperator.class).forEach(SourceOperator::open);
            sinks().forEach(Sink::open);
            state = State.BETWEEN_CYCLES;
        }
        expect(State.BETWEEN_CYCLES);
    }

    @Override
    public int doWork() {
        DirectRoute.Outcome pushed = push();
        return pushed == DirectRoute.Outcome.DONE ? 1 : runCycle() + (pushed == DirectRoute.Outcome.TAKEN ? 1 : 0);
    }

    private DirectRoute.Outcome push() {
        if (route == null || state != State.BETWEEN_CYCLES || finished) {
            return DirectRoute.Outcome.NOT_TAKEN;
        }
        state = State.IN_CYCLE;
        try {
            DirectRoute.Outcome outcome = route.push();
            if (outcome == DirectRoute.Outcome.DONE && sinksBuffer) {
                settleSinks();
            }
            state = State.BETWEEN_CYCLES;
            return outcome;
        } catch (RuntimeException | Error e) {
            state = State.FAILED;
            throw e;
        }
    }

    private int runCycle() {
        start();
        if (finished) {
            return 0;
        }
        state = State.IN_CYCLE;
        State after = State.FAILED;
        try {
            int work = cycle();
            after = State.BETWEEN_CYCLES;
            return work;
        } finally {
            state = after;
        }
    }

    private int cycle() {
        clock.startCycle(timedFeeds);
        pauses.startCycle();
        int work = scheduler.cycle();
        if (work > 0) {
            pauses.end();
        }
        if (route != null) {
            route.afterCycle(work == 0 && !scheduler.isBlocked());
        }
        if (work == 0 || ++cyclesSinceFlush == CYCLES_PER_FLUSH) {
            settleSinks();
        } else {
            for (SharedSink sink : sinks) {
                finished |= sink.sink().isAbandoned();
            }
        }
        return work;
    }

    private void settleSinks() {
        cyclesSinceFlush = 0;
        pauses.start();
        boolean delivered = true;
        boolean abandoned = false;
        for (SharedSink sink : sinks) {
            delivered &= sink.settle();
            abandoned |= sink.sink().isAbandoned();
        }
        finished = delivered || abandoned;
        pauses.end();
    }

    @Override
    public void drain() {
        for (int work = push() == DirectRoute.Outcome.DONE ? 0 : 1; work > 0; ) {
            work = runCycle();
        }
    }

    @Override
    public Summary run() {
        return run(EventLoop.builder(this));
    }

    @Override
    public Summary run(Path stateFolder) {
        return run(EventLoop.builder(this).stateFolder(stateFolder).snapshotInterval(checkpointInterval));
    }

    private Summary run(EventLoop.Builder loop) {
        loop.warnings(warnings).build().run();
        return summary();
    }

    @Override
    public boolean isFinished() {
        return finished;
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        start();
        if (sinks().anyMatch(Sink::isAbandoned)) {
            throw new SnapshotException(
                    SnapshotException.Reason.STORAGE,
                    "A sink's reader has gone, so a snapshot would skip results that nobody received");
        }
        pauses.start();
        out.putText(Fingerprint.of(inserts, graph.operators()));
        tally.snapshot(out);
        for (Operator operator : graph.operators()) {
            operator.snapshot(out);
        }
        sinks().forEach(sink -> sink.snapshot(out));
        pauses.end();
    }

    @Override
    public void restore(SnapshotReader in) {
        expect(State.BUILT);
        in.expectFingerprint(Fingerprint.of(inserts, graph.operators()));
        state = State.FAILED;
        tally.restore(in);
        for (Operator operator : graph.operators()) {
            operator.restore(in);
        }
        sinks().forEach(sink -> sink.restore(in));
        state = State.BUILT;
    }

    @Override
    public void onSnapshotStored() {
        connections.sources().forEach(Source::onSnapshotStored);
        sinks().forEach(Sink::onSnapshotStored);
    }

    @Override
    public void report(Counters counters) {
        meters.report(counters, state != State.CLOSED);
    }

    @Override
    public Summary summary() {
        return meters.summary();
    }

    @Override
    public double progress() {
        return meters.progress();
    }

    @Override
    public boolean isBounded() {
        return connections.sources().stream().allMatch(Source::isBounded);
    }

    @Override
    public Duration checkpointInterval() {
        return checkpointInterval;
    }

    @Override
    public String explain() {
        return Explanation.of(inserts);
    }

    @Override
    public List<Path> files() {
        return Stream.concat(connections.sources().stream().map(Source::files), sinks().map(Sink::files))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void close() {
        if (state == State.IN_CYCLE) {
            expect(State.BETWEEN_CYCLES);
        } else if (state != State.CLOSED) {
            state = State.CLOSED;
            CloseHelper.closeAll(resources(graph, connections));
        }
    }

    private static List<AutoCloseable> resources(Graph graph, Connections connections) {
        List<AutoCloseable> all = new ArrayList<>();
        connections.sinks().forEach(shared -> all.add(shared.sink()));
        all.addAll(connections.sources());
        for (Operator operator : graph.operators()) {
            if (operator instanceof WindowOperator window) {
                all.add(window);
            }
        }
        return all;
    }

    private Stream<Sink> sinks() {
        return Stream.of(sinks).map(SharedSink::sink);
    }

    private void expect(State wanted) {
        if (state != wanted) {
            throw new IllegalStateException(
                    switch (state) {
                        case CLOSED -> "The job is closed";
                        case FAILED -> "The job has failed. Close it, and start another from its last snapshot";
                        case IN_CYCLE -> "A callback must not drive or close its own job";
                        default -> "A job can be restored only before it starts";
                    });
        }
    }
}
