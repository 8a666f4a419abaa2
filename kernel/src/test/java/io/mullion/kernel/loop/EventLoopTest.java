package io.mullion.kernel.loop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.Aggregates;
import io.mullion.kernel.EventBatch;
import io.mullion.kernel.EventLayout;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.LeakCheck;
import io.mullion.kernel.Output;
import io.mullion.kernel.Result;
import io.mullion.kernel.snapshot.SnapshotException;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Window;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.concurrent.AgentInvoker;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

@ExtendWith(LeakCheck.class)
class EventLoopTest {
    @TempDir
    Path folder;

    private final List<Long> ends = new ArrayList<>();
    private final List<Throwable> errors = new ArrayList<>();
    private long nowNs;

    @Test
    void aStoppedLoopFiresNoOpenWindowAndResumesWhereItWas() {
        EventLoop first = loop(new Numbers(), this::keep).build();
        try (AgentInvoker invoker = invoker(first)) {
            IntStream.range(0, 5).forEach(i -> invoker.invoke());
            first.stop();
            invoker.invoke();
            assertThat(invoker.isClosed()).isTrue();
        }
        assertThat(ends).containsExactly(10L, 20L, 30L);

        loop(new Numbers(), this::keep).build().run();
        loop(new Numbers(), this::keep).build().run();
        assertThat(ends).containsExactly(10L, 20L, 30L, 40L, 50L, 60L, 70L, 80L, 90L, 100L);
        Counters counters = Counters.read(folder.resolve(Counters.FILE_NAME));
        assertThat(Stream.of(Counter.EVENTS, Counter.RESULTS, Counter.PROCESS_ID)
                        .map(counters::get))
                .containsExactly(100L, 10L, 0L);
    }

    @Test
    void aStartThatIsRefusedLeavesTheFolderAndItsCountersAsTheyWere() {
        loop(new Numbers(), this::keep).build().run();
        String[] files = folder.toFile().list();
        Kernel other = Kernel.builder(Window.tumbling(11)).build();
        EventLoop refused = EventLoop.builder(new KernelPipeline(new Numbers(), other, this::keep))
                .stateFolder(folder)
                .build();

        assertThatThrownBy(refused::run).isInstanceOf(SnapshotException.class);

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(files);
        assertThat(Counters.read(folder.resolve(Counters.FILE_NAME)).get(Counter.EVENTS))
                .isEqualTo(100);
    }

    @Test
    void snapshotsAndCountersFollowTheInjectedClock() {
        EventLoop loop = loop(new Numbers(), this::keep)
                .snapshotInterval(Duration.ofSeconds(1))
                .build();
        try (AgentInvoker invoker = invoker(loop)) {
            invoker.invoke();
            assertThat(loop.counters().get(Counter.SNAPSHOTS))
                    .as("the one at the start")
                    .isEqualTo(1);
            nowNs += 1_000_000_000;
            invoker.invoke();
            assertThat(Stream.of(
                                    Counter.SNAPSHOTS,
                                    Counter.EVENTS,
                                    Counter.WATERMARK_MS,
                                    Counter.WATERMARK_LAG_MS,
                                    Counter.LIVE_KEYS)
                            .map(loop.counters()::get))
                    .containsExactly(2L, 14L, 12L, 488L, 1L);
        }
    }

    @Test
    void aSinkThatRefusesStopsTheSource() {
        Numbers source = new Numbers();
        boolean[] open = {false};
        try (AgentInvoker invoker =
                invoker(loop(source, result -> open[0] && keep(result)).build())) {
            IntStream.range(0, 50).forEach(i -> invoker.invoke());
            assertThat(source.next).isEqualTo(14);
            assertThat(invoker.invoke()).as("so the loop idles").isZero();
            open[0] = true;
            IntStream.range(0, 50).forEach(i -> invoker.invoke());
        }
        assertThat(ends).hasSize(10).isSorted();
    }

    @Test
    void theFirstExceptionEndsTheLoopWithNoSnapshot() {
        ResultSink broken = result -> {
            throw new IllegalStateException("broken");
        };
        try (AgentInvoker invoker = invoker(loop(new Numbers(), broken).build())) {
            IntStream.range(0, 9).forEach(i -> invoker.invoke());
            assertThat(invoker.isClosed()).isTrue();
        }
        assertThat(errors).filteredOn(e -> e instanceof IllegalStateException).hasSize(1);
        assertThatThrownBy(loop(new Numbers(), broken).build()::run).hasMessage("broken");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("lock", "counters", "snapshot-1.mullion");
    }

    @Test
    void anErrorUnderARunnerStillFreesTheFolder() {
        ResultSink broken = result -> {
            throw new StackOverflowError();
        };
        AgentRunner runner = new AgentRunner(
                new BackoffIdleStrategy(),
                errors::add,
                null,
                loop(new Numbers(), broken).build());

        assertThatThrownBy(runner::run).isInstanceOf(StackOverflowError.class);

        loop(new Numbers(), this::keep).build().run();
        assertThat(ends).hasSize(10);
    }

    @Test
    void aMessageThatIsTooShortIsRefusedAndLeavesTheRingFlowing() {
        RingSource ring = new RingSource(1024, EventLayout.timeAt(0));
        assertThatThrownBy(() -> ring.offer(new UnsafeBuffer(new byte[7]), 0))
                .isInstanceOf(IndexOutOfBoundsException.class);
        ring.offer(new UnsafeBuffer(new byte[8]), 0);

        try (Kernel kernel = Kernel.builder(Window.tumbling(10)).build()) {
            assertThat(ring.poll(kernel.newBatch(4))).isEqualTo(1);
        }
    }

    @Test
    void eventsThatTheKernelHadRefusedAreInTheSnapshot() {
        KernelBuilder builder = Kernel.builder(Window.tumbling(10)).allowedLateness(1);
        Output count = builder.aggregate(Aggregates.count());
        ResultSink sink = result -> ends.add(result.getLong(count));
        try (AgentInvoker invoker = invoker(EventLoop.builder(new KernelPipeline(new Numbers(), builder.build(), sink))
                .stateFolder(folder)
                .build())) {
            invoker.invoke();
            invoker.invoke();
        }
        EventLoop.builder(new KernelPipeline(new Numbers(), builder.build(), sink))
                .stateFolder(folder)
                .build()
                .run();
        assertThat(ends).hasSize(10).containsOnly(10L);
    }

    private boolean keep(Result result) {
        return ends.add(result.end());
    }

    private AgentInvoker invoker(EventLoop loop) {
        AgentInvoker invoker = new AgentInvoker(errors::add, null, loop);
        invoker.start();
        return invoker;
    }

    private EventLoop.Builder loop(EventSource source, ResultSink sink) {
        Kernel kernel = Kernel.builder(Window.tumbling(10)).build();
        return EventLoop.builder(new KernelPipeline(source, kernel, sink))
                .stateFolder(folder)
                .clocks(() -> nowNs, () -> 500);
    }

    /** The times 0 to 99, seven a poll. */
    private static final class Numbers implements EventSource {
        long next;

        @Override
        public int poll(EventBatch batch) {
            while (next < 100 && batch.size() < 7) {
                batch.add(next++);
            }
            return batch.size();
        }

        @Override
        public boolean isFinished() {
            return next == 100;
        }

        @Override
        public void snapshot(SnapshotWriter out) {
            out.putLong(next);
        }

        @Override
        public void restore(SnapshotReader in) {
            next = in.getLong();
        }
    }
}
