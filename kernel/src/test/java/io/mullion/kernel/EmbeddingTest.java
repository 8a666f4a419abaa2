package io.mullion.kernel;

import static io.mullion.kernel.Aggregates.firstByTime;
import static io.mullion.kernel.Aggregates.lastByTime;
import static io.mullion.kernel.Aggregates.max;
import static io.mullion.kernel.Aggregates.min;
import static io.mullion.kernel.Aggregates.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.loop.Counter;
import io.mullion.kernel.loop.EventLoop;
import io.mullion.kernel.loop.KernelPipeline;
import io.mullion.kernel.loop.ResultSink;
import io.mullion.kernel.loop.RingSource;
import io.mullion.kernel.window.Window;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The programs that the manual shows. */
@ExtendWith(LeakCheck.class)
class EmbeddingTest {
    private final List<Trade> trades = List.of(
            new Trade("ACME", 2_000, 101.5),
            new Trade("ACME", 1_500, 100.0),
            new Trade("BOLT", 59_000, 7.25),
            new Trade("ACME", 60_400, 99.0),
            new Trade("ACME", 59_900, 100.5),
            new Trade("BOLT", 61_000, 7.5));

    private final List<String> published = new ArrayList<>();

    record Trade(String symbol, long timeMs, double price) {}

    @Test
    void barsPerSymbol() {
        KernelBuilder bars = Kernel.builder(Window.tumbling(60_000)).key(ValueType.BYTES);
        Field price = bars.field("price", ValueType.DOUBLE);
        Output open = bars.aggregate(firstByTime(price)), close = bars.aggregate(lastByTime(price));
        Output high = bars.aggregate(max(price)), low = bars.aggregate(min(price));
        ResultHandler onBar = bar -> publish( // false would refuse the bar, and get it again
                bar.keyText(), bar.getDouble(open), bar.getDouble(high), bar.getDouble(low), bar.getDouble(close));
        try (Kernel kernel = bars.watermarkDelay(1_000).build()) {
            EventBatch events = kernel.newBatch(1);
            for (Trade trade : trades) {
                kernel.offerOrThrow(events.add(trade.symbol(), trade.timeMs()).set(price, trade.price()), onBar);
            }
            kernel.endOfInput(onBar);
        }

        assertThat(published)
                .containsExactly(
                        "ACME [100.0, 101.5, 100.0, 100.5]",
                        "BOLT [7.25, 7.25, 7.25, 7.25]",
                        "ACME [99.0, 99.0, 99.0, 99.0]",
                        "BOLT [7.5, 7.5, 7.5, 7.5]");
    }

    @Test
    void aServiceSharesItsThreadBetweenEventsAndFiring() {
        KernelBuilder builder =
                Kernel.builder(Window.tumbling(60_000)).key(ValueType.BYTES).watermarkDelay(1_000);
        Field price = builder.field("price", ValueType.DOUBLE);
        Output high = builder.aggregate(max(price));
        ResultHandler onBar = bar -> published.add(bar.keyText() + " " + bar.getDouble(high));
        Queue<Trade> inbox = new ArrayDeque<>(trades);
        try (Kernel kernel = builder.build()) {
            EventBatch events = kernel.newBatch(2);
            while (!inbox.isEmpty() || kernel.hasDue()) {
                while (!events.isFull() && !inbox.isEmpty()) {
                    Trade trade = inbox.remove();
                    events.add(trade.symbol(), trade.timeMs()).set(price, trade.price());
                }
                if (kernel.offer(events) == Kernel.OUT_OF_BUDGET && !kernel.hasDue()) {
                    throw new IllegalStateException("the budget is too small");
                }
                kernel.poll(onBar, 256);
            }

            Result running = kernel.read("BOLT");
            double highSoFar = running == null ? Double.NaN : running.getDouble(high);

            assertThat(highSoFar).isEqualTo(7.5);
        }
        assertThat(published).containsExactly("ACME 101.5", "BOLT 7.25");
    }

    @Test
    void aUsersAggregateWorksInOverlappingWindowsAndSkipsNulls() {
        KernelBuilder builder = Kernel.builder(Window.hopping(20, 10));
        Field price = builder.field("price", ValueType.DOUBLE);
        Field size = builder.field("size", ValueType.LONG);
        Output vwap = builder.aggregate(new Vwap(price, size));
        List<Object> results = new ArrayList<>();
        try (Kernel kernel = builder.build()) {
            EventBatch events = kernel.newBatch(4);
            events.add(1)
                    .set(price, 10)
                    .set(size, 1)
                    .add(2)
                    .set(size, 99)
                    .add(11)
                    .set(price, 20)
                    .set(size, 3)
                    .add(45)
                    .set(price, 1);
            kernel.offer(events);
            kernel.endOfInput();
            kernel.drain(result -> results.add(result.isNull(vwap) ? "null" : result.getDouble(vwap)));
        }
        assertThat(results).containsExactly(10.0, 17.5, 20.0, "null", "null");
    }

    @Test
    void otherThreadsReachTheLoopThroughARing() throws InterruptedException {
        KernelBuilder builder =
                Kernel.builder(Window.tumbling(60_000)).key(ValueType.BYTES).watermarkDelay(60_000);
        Field size = builder.field("size", ValueType.LONG);
        Output volume = builder.aggregate(sum(size));
        Map<String, Long> volumes = new HashMap<>();
        ResultSink sink = bar -> volumes.merge(bar.keyText(), bar.getLong(volume), Long::sum) > 0;

        EventLayout layout = EventLayout.timeAt(0).key(8, 8).field(size, 16, 4);
        RingSource ring = new RingSource(1 << 16, layout);
        EventLoop loop = EventLoop.builder(new KernelPipeline(ring, builder.build(), sink))
                .build();
        Thread thread = new Thread(loop::run, "bars");
        thread.start();

        List<Thread> producers = Stream.of("ACME", "BOLT")
                .map(symbol -> new Thread(() -> produce(ring, symbol)))
                .toList();
        producers.forEach(Thread::start);
        for (Thread producer : producers) {
            producer.join();
        }
        ring.end();
        thread.join();
        assertThat(volumes).isEqualTo(Map.of("ACME", 60_000L, "BOLT", 60_000L));
        assertThat(loop.counters().get(Counter.EVENTS)).isEqualTo(40_000);
    }

    @Test
    void everyWidthIsReadInPlaceAndAShortMessageLeavesNoEvent() {
        KernelBuilder builder = Kernel.builder(Window.tumbling(10)).key(ValueType.LONG);
        Field small = builder.field("small", ValueType.LONG);
        Field real = builder.field("real", ValueType.DOUBLE);
        Field wide = builder.field("wide", ValueType.DECIMAL);
        Field text = builder.field("text", ValueType.BYTES);
        EventLayout layout = EventLayout.timeAt(0)
                .key(8, 2)
                .field(small, 10, 1)
                .field(real, 11, 4)
                .field(wide, 15, 16)
                .field(text, 31, 5);
        ByteBuffer message = ByteBuffer.allocate(40)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0)
                .putLong(7)
                .putShort((short) -2);
        message.put((byte) -3).putFloat(1.5f).putLong(0).putLong(1).put("abc".getBytes(StandardCharsets.UTF_8));
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(2).add(layout, new UnsafeBuffer(message), 4);
            assertThatThrownBy(() -> batch.add(layout, new UnsafeBuffer(message), 9))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            assertThat(List.of(
                            layout.length(),
                            batch.size(),
                            batch.time(0),
                            batch.keys().getLong(0),
                            batch.column(small).getLong(0),
                            batch.column(real).getDouble(0),
                            batch.column(wide).getDecimal(0, 0).toString(),
                            batch.column(text).getText(0)))
                    .isEqualTo(List.of(36, 1, 7L, -2L, -3L, 1.5, "18446744073709551616", "abc"));
        }
    }

    private boolean publish(String symbol, double... prices) {
        return published.add(symbol + " " + Arrays.toString(prices));
    }

    private static void produce(RingSource ring, String symbol) {
        UnsafeBuffer message = new UnsafeBuffer(new byte[20]);
        message.putStringWithoutLengthAscii(8, symbol);
        message.putInt(16, 3, ByteOrder.LITTLE_ENDIAN);
        for (long time = 0; time < 20_000; time++) {
            message.putLong(0, time, ByteOrder.LITTLE_ENDIAN);
            while (!ring.offer(message, 0)) {
                Thread.yield();
            }
        }
    }

    record Vwap(Field price, Field size) implements Aggregate {
        @Override
        public String name() {
            return "vwap";
        }

        @Override
        public List<Field> inputs() {
            return List.of(price, size);
        }

        @Override
        public ValueType resultType() {
            return ValueType.DOUBLE;
        }

        @Override
        public int words() {
            return 2; // turnover, volume
        }

        @Override
        public void add(Cells cells, Events events, int from, int to) {
            double[] prices = events.column(price).doubles();
            long[] sizes = events.column(size).longs();
            for (int row = from; row < to; row++) {
                cells.setDouble(row, 0, cells.getDouble(row, 0) + prices[row] * sizes[row]);
                cells.setLong(row, 1, cells.getLong(row, 1) + sizes[row]);
            }
        }

        @Override
        public void merge(Cells into, Cells from, int count) {
            for (int row = 0; row < count; row++) {
                into.setDouble(row, 0, into.getDouble(row, 0) + from.getDouble(row, 0));
                into.setLong(row, 1, into.getLong(row, 1) + from.getLong(row, 1));
            }
        }

        @Override
        public void result(Cells cells, Column out, int from, int to) {
            for (int row = from; row < to; row++) {
                out.setDouble(row, cells.getDouble(row, 0) / cells.getLong(row, 1));
            }
        }
    }
}
