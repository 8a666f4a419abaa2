package io.mullion.chronicle;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.Aggregates;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.Output;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.loop.Counter;
import io.mullion.kernel.loop.Counters;
import io.mullion.kernel.loop.KernelPipeline;
import io.mullion.kernel.loop.Pipeline;
import io.mullion.kernel.loop.ResultSink;
import io.mullion.kernel.window.Window;
import io.mullion.sql.SqlSession;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.function.Function;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.wire.DocumentContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a job takes from the heap and holds off it. */
class FootprintTest {
    private static final int MESSAGES = 100_000;
    private static final int KEYS = 10;
    private static final String TICKS = """
            CREATE TABLE ticks (id BIGINT, ts TIMESTAMP(3), symbol STRING, price DECIMAL(10, 2), WATERMARK FOR ts AS ts)
            WITH ('connector' = 'chronicle', 'path' = '%s');
            """;
    private static final String BARS = """
            SELECT symbol, TUMBLE_END(ts, INTERVAL '0.02' SECOND), MAX(price)
            FROM ticks GROUP BY symbol, TUMBLE(ts, INTERVAL '0.02' SECOND);
            """;

    @TempDir
    static Path folder;

    private final Counters counters = Counters.inMemory();
    private int offers;

    @BeforeAll
    static void writeTicks() {
        try (ChronicleQueue queue = ChronicleQueue.single(ticks().toString());
                ExcerptAppender appender = queue.createAppender()) {
            for (int i = 0; i < MESSAGES; i++) {
                try (DocumentContext tick = appender.writingDocument()) {
                    tick.wire().write("id").int64(i % KEYS).write("ts").int64(i);
                    tick.wire()
                            .write("symbol")
                            .text("S" + i % KEYS)
                            .write("price")
                            .float64(i % 1000 / 4.0);
                }
            }
        }
    }

    @Test
    void aKernelBetweenTwoQueuesAllocatesNothingPerMessage() {
        assertAllocatesNothing(pipeline(total -> ChronicleSink.builder(
                        folder.resolve("kernel-out"),
                        (bar, out) -> out.write("total").float64(bar.getDouble(total)))
                .build()));
    }

    @Test
    void aSinkThatKeepsALedgerAllocatesNothingPerMessage() {
        Pipeline pipeline = pipeline(total -> ChronicleSink.builder(
                        folder.resolve("ledger-out"),
                        (bar, out) -> out.write("total").float64(bar.getDouble(total)))
                .build());
        assertAllocatesNothing(pipeline, () -> Tables.snapshot(pipeline::snapshot));
    }

    @Test
    void aScriptBetweenTwoQueuesAllocatesNothingPerMessage() {
        String sink = "CREATE TABLE bars (symbol STRING, closed TIMESTAMP(3), high DECIMAL(10, 2))"
                + " WITH ('connector' = 'chronicle', 'path' = '" + folder.resolve("sql-out") + "'); INSERT INTO bars ";
        assertAllocatesNothing(SqlSession.create()
                .prepare(TICKS.formatted(ticks()) + sink + BARS)
                .build());
    }

    @Test
    void aSlowSinkSlowsAKernelsSource() {
        assertStaysFlat(pipeline(total -> result -> takesOne()));
    }

    @Test
    void aSlowSinkSlowsAScriptsSource() {
        assertStaysFlat(SqlSession.create()
                .prepare(TICKS.formatted(ticks()) + BARS)
                .results(table -> (batch, from, to) -> takesOne() ? 1 : 0)
                .build());
    }

    private boolean takesOne() {
        return ++offers % 3 == 0;
    }

    private void assertAllocatesNothing(Pipeline pipeline) {
        assertAllocatesNothing(pipeline, () -> {});
    }

    /** The cheapest object takes 16 bytes, so under one byte a message leaves room only for what happens once. */
    private void assertAllocatesNothing(Pipeline pipeline, Runnable afterStart) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (pipeline) {
            pipeline.onStart();
            afterStart.run();
            while (count(pipeline, Counter.EVENTS) < MESSAGES / 5) {
                pipeline.doWork();
            }
            long before = threads.getCurrentThreadAllocatedBytes();
            int idleCycles = 0;
            while (idleCycles < MESSAGES / 10) {
                idleCycles += pipeline.doWork() == 0 ? 1 : 0;
            }
            long allocated = threads.getCurrentThreadAllocatedBytes() - before;
            assertThat(count(pipeline, Counter.RESULTS)).isEqualTo(MESSAGES / 2);
            assertThat(allocated).isLessThan(MESSAGES / 10);
        }
    }

    /** Two events make one result, and the sink takes a result on every third offer. */
    private void assertStaysFlat(Pipeline pipeline) {
        try (pipeline) {
            pipeline.onStart();
            long earlyBytes = 0;
            while (count(pipeline, Counter.RESULTS) < MESSAGES / 2) {
                for (int i = 0; i < 100; i++) {
                    pipeline.doWork();
                }
                long events = count(pipeline, Counter.EVENTS);
                assertThat(events - 2 * counters.get(Counter.RESULTS)).isLessThan(MESSAGES / 10);
                if (events < MESSAGES / 4) {
                    earlyBytes = Math.max(earlyBytes, counters.get(Counter.STATE_BYTES));
                }
                assertThat(counters.get(Counter.STATE_BYTES)).isLessThanOrEqualTo(earlyBytes);
            }
            assertThat(counters.get(Counter.BACK_PRESSURE)).isPositive();
        }
    }

    private long count(Pipeline pipeline, Counter counter) {
        pipeline.report(counters);
        return counters.get(counter);
    }

    private static Pipeline pipeline(Function<Output, ResultSink> sink) {
        KernelBuilder builder =
                Kernel.builder(Window.tumbling(2 * KEYS)).watermarkDelay(0).key(ValueType.LONG);
        Field price = builder.field("price", ValueType.DOUBLE);
        Output total = builder.aggregate(Aggregates.max(price));
        ChronicleSource source = ChronicleSource.wire(ticks(), (tick, events) -> {
                    events.add(tick.read("id").int64(), tick.read("ts").int64());
                    tick.read("symbol").skipValue();
                    events.set(price, tick.read("price").float64());
                })
                .build();
        return new KernelPipeline(source, builder.build(), sink.apply(total));
    }

    private static Path ticks() {
        return folder.resolve("ticks");
    }
}
