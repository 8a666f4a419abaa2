package io.mullion.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Window;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(LeakCheck.class)
class MisuseTest {
    @Test
    void noCallbackCanCloseItsKernel() {
        Kernel[] kernel = {null};
        KernelBuilder clocked = Kernel.builder(Window.tumbling(10))
                .earlyResults(1)
                .clock(() -> {
                    kernel[0].close();
                    return 0;
                });
        try (Sums sums = new Sums(clocked)) {
            kernel[0] = sums.kernel;
            assertThatThrownBy(() -> sums.take(1)).hasMessageContaining("may not close its kernel");
        }
        try (Sums sums = new Sums(Window.tumbling(10))) {
            KeyPartitioner closing = (keys, row) -> {
                sums.kernel.close();
                return 0;
            };
            sums.take(1);
            assertThatThrownBy(() ->
                            sums.kernel.snapshot(closing, List.of(new SnapshotWriter(OutputStream.nullOutputStream()))))
                    .hasMessageContaining("may not close its kernel");
            assertThat(sums.end()).containsExactly("0..10=1");
        }
        KernelBuilder builder = Kernel.builder(Window.tumbling(10));
        builder.aggregate(watching(
                Aggregates.sum(builder.field("value", ValueType.LONG)), "merge", arguments -> kernel[0].close()));
        try (Kernel reading = builder.build()) {
            kernel[0] = reading;
            reading.offer(reading.newBatch(1).add(1));
            assertThatThrownBy(reading::read).hasMessageContaining("may not close its kernel");
        }
    }

    @Test
    void cellsThatAnAggregateKeepsReachNoMemory() {
        for (String call : List.of("add", "merge", "result")) {
            List<Cells> kept = new ArrayList<>();
            KernelBuilder builder = Kernel.builder(Window.tumbling(10));
            Field value = builder.field("value", ValueType.LONG);
            builder.aggregate(watching(
                    Aggregates.sum(value),
                    call,
                    arguments -> Stream.of(arguments)
                            .filter(Cells.class::isInstance)
                            .forEach(cells -> kept.add((Cells) cells))));
            try (Kernel kernel = builder.build()) {
                kernel.offer(kernel.newBatch(1).add(1).set(value, 1));
                kernel.read();
            }
            assertThat(kept)
                    .isNotEmpty()
                    .allSatisfy(cells -> assertThatThrownBy(() -> cells.setLong(0, 0, 1))
                            .isInstanceOf(IndexOutOfBoundsException.class));
        }
    }

    @Test
    void anAggregateThatDelegatesToOneThatOwnsMemoryIsRefusedWhenTheKernelIsBuilt() {
        Field text = new Field("text", ValueType.BYTES, 0);
        for (Aggregate owner : List.of(
                Aggregates.countDistinct(text),
                Aggregates.collect(text),
                Aggregates.max(text),
                Aggregates.concat(text, ","),
                Aggregates.least(text, 2),
                Aggregates.approxCountDistinct(text))) {
            KernelBuilder builder = Kernel.builder(Window.tumbling(10));
            builder.field("text", ValueType.BYTES);
            builder.aggregate(Aggregates.carried(watching(owner, "", arguments -> {})));
            assertThatThrownBy(builder::build).as(owner.name()).hasMessageContaining("may not delegate to");
        }
    }

    @Test
    void aFieldOrAnOutputOfAnotherBuilderIsRefusedUnlessTheDefinitionIsTheSame() {
        KernelBuilder other = Kernel.builder(Window.tumbling(10));
        Field size = other.field("size", ValueType.LONG);
        Output largest = other.aggregate(Aggregates.max(size));
        try (Sums sums = new Sums(Window.tumbling(10));
                Sums twin = new Sums(Window.tumbling(10))) {
            assertThatThrownBy(() -> sums.batch.add(1, 1).set(size, 5))
                    .hasMessageContainingAll("field size", "another", "[value]");
            assertThatThrownBy(() -> sums.batch.add(1, 2).set(size, 5)).hasMessageContaining("field size");
            assertThatThrownBy(() -> sums.batch.column(size)).hasMessageContaining("field size");
            sums.kernel.offer(sums.batch.set(twin.value, 7));

            assertThat(sums.kernel.read(1).getLong(twin.sum)).isEqualTo(7);
            assertThatThrownBy(() -> sums.kernel.read(1).getLong(largest)).hasMessageContaining("output max(size)");
            assertThatThrownBy(() -> sums.kernel.read(1).isNull(largest)).hasMessageContaining("output max(size)");
        }
    }

    /** Returns a user's aggregate that delegates to another, and shows the arguments of one method to a listener. */
    private static Aggregate watching(Aggregate delegate, String name, Consumer<Object[]> listener) {
        return (Aggregate) Proxy.newProxyInstance(
                MisuseTest.class.getClassLoader(), new Class<?>[] {Aggregate.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals(name)) {
                        listener.accept(arguments);
                    }
                    try {
                        return method.invoke(delegate, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    @Test
    void aBadWindowIsRefusedWithItsValues() {
        assertThatThrownBy(() -> Window.tumbling(0)).hasMessageContainingAll("size", "but is 0");
        assertThatThrownBy(() -> Window.hopping(10, -2)).hasMessageContainingAll("slide", "-2");
        assertThatThrownBy(() -> Window.session(Long.MAX_VALUE)).hasMessageContainingAll("gap", "9223372036854775807");
        assertThatThrownBy(() -> Window.cumulating(10, 3)).hasMessageContainingAll("10", "multiple of its step 3");
        assertThatThrownBy(() -> Window.session(5).withOffset(2)).hasMessageContainingAll("session(5)", "offset 2");
    }

    @Test
    void aFeatureThatMakesNoSenseIsRefusedByName() {
        assertRefused(Kernel.builder(Window.session(5)).emptyWindows(9), "emptyWindows", "session(5)");
        assertRefused(Kernel.builder(Window.tumblingRows(5)).allowedLateness(9), "allowedLateness", "tumblingRows(5)");
        assertRefused(Kernel.builder(Window.tumblingRows(5)).earlyResults(9), "earlyResults", "tumblingRows(5)");
        assertRefused(Kernel.builder(Window.tumbling(5)).processingTime().maxJump(9), "maxJump", "processingTime");
        assertRefused(
                Kernel.builder(Window.tumbling(5)).externalWatermarks().watermarkDelay(9),
                "watermarkDelay",
                "externalWatermarks");
        assertRefused(
                Kernel.builder(Window.tumbling(5)).emptyWindows(9).earlyResults(1), "emptyWindows", "earlyResults");
        assertRefused(Kernel.builder(Window.tumbling(5)).memoryBudget(1_000), "1000 bytes", "at least 1048576");
    }

    @Test
    void valuesOfTheWrongTypeAreNamed() {
        try (Sums sums = new Sums(Window.tumbling(5))) {
            assertThatThrownBy(() -> sums.batch.set(sums.value, 1)).hasMessageContaining("add an event before");
            assertThatThrownBy(() -> sums.batch.add("AAPL", 1))
                    .hasMessage("the kernel's key is LONG, but the event's is BYTES");
            assertThatThrownBy(() -> sums.batch.add(1, 1).set(sums.value, 0.5))
                    .hasMessage("field value is LONG, not DOUBLE");
            assertThatThrownBy(() -> Aggregates.concat(sums.value, ",")).hasMessageContaining("field value is LONG");
            assertThatThrownBy(() -> Kernel.builder(Window.tumbling(5)).aggregate(Aggregates.sum(sums.value)))
                    .hasMessageContaining("sum(value) reads a field");
            sums.kernel.offer(sums.batch);
            assertThatThrownBy(() -> sums.kernel.read(1).getDouble(sums.sum))
                    .hasMessage("sum(value) is LONG, not DOUBLE");
            try (Sums other = new Sums(Window.session(5))) {
                assertThatThrownBy(() -> sums.kernel.offer(other.batch)).hasMessageContaining("another kernel");
            }
        }
    }

    @Test
    void useAfterCloseThrowsEvenFromInsideAHandler() {
        Sums sums = new Sums(Window.tumbling(5));
        IntStream.range(0, 1_000).forEach(key -> sums.offer(key, 0));
        sums.kernel.endOfInput();
        assertThatThrownBy(() -> sums.kernel.drain(result -> {
                    sums.close();
                    return true;
                }))
                .hasMessage("the kernel is closed");
        assertThatThrownBy(() -> sums.offer(1, 1)).hasMessage("the kernel is closed");
        assertThatThrownBy(() -> sums.kernel.read(1)).hasMessage("the kernel is closed");
        assertThatThrownBy(sums.kernel::hasDue).hasMessage("the kernel is closed");
        assertThat(sums.kernel.stats().liveKeys()).isZero();
        sums.close();
    }

    @Test
    void aHandlerThatThrowsLosesNothing() {
        boolean[] failing = {true};
        try (Sums sums = new Sums(
                Kernel.builder(Window.tumbling(5)).onLate((events, row, reason, watermark) -> fail(failing[0])))) {
            sums.batch.add(1, 0).add(1, 7).add(1, 1).add(1, 8);
            assertThatThrownBy(() -> sums.kernel.offer(sums.batch)).hasMessage("full");
            assertThatThrownBy(() -> sums.kernel.poll(result -> fail(true), 9)).hasMessage("full");
            assertThatThrownBy(() -> sums.kernel.poll(result -> sums.kernel.drain(sums::keep), 9))
                    .hasMessageContaining("may not poll");
            failing[0] = false;
            assertThat(sums.kernel.offer(sums.batch)).isEqualTo(Kernel.ACCEPTED);
            assertThat(sums.end()).containsExactly("0..5=1", "5..10=2");
            assertThat(sums.kernel.stats().lateEvents()).isEqualTo(1);
            assertThat(sums.kernel.stats().events()).isEqualTo(4);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAggregateCannotReachOutsideItsWordsOrRowsAndItsFailureEndsTheKernel(boolean byWord) {
        KernelBuilder builder = Kernel.builder(Window.tumbling(5));
        builder.aggregate(new Stray(byWord ? 0 : 1, byWord ? 1 : 0));
        try (Kernel kernel = builder.build()) {
            assertThatThrownBy(() -> kernel.offer(kernel.newBatch(2).add(0)))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(kernel::hasDue).hasMessageContaining("unusable");
        }
    }

    @Test
    void aMissingJvmFlagIsNamed() throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        WithoutFlag.class.getName())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("--add-opens java.base/jdk.internal.misc=ALL-UNNAMED");
        assertThat(process.waitFor()).isNotZero();
    }

    private static boolean fail(boolean really) {
        if (really) {
            throw new IllegalStateException("full");
        }
        return true;
    }

    private static void assertRefused(KernelBuilder builder, String... words) {
        assertThatThrownBy(builder::build)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll(words);
    }

    static final class WithoutFlag {
        public static void main(String[] arguments) {
            Kernel.builder(Window.tumbling(1)).build().close();
        }
    }

    private record Stray(int row, int word) implements Aggregate {
        @Override
        public String name() {
            return "stray";
        }

        @Override
        public List<Field> inputs() {
            return List.of();
        }

        @Override
        public ValueType resultType() {
            return ValueType.LONG;
        }

        @Override
        public int words() {
            return 1;
        }

        @Override
        public void add(Cells cells, Events events, int from, int to) {
            cells.setLong(row, word, 1);
        }

        @Override
        public void merge(Cells into, Cells from, int count) {}

        @Override
        public void result(Cells cells, Column out, int from, int to) {}
    }
}
