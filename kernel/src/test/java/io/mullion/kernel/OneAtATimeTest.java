package io.mullion.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.NativeBlocks;
import io.mullion.kernel.window.Window;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the model test is too small for, when events come one at a time. */
@ExtendWith(LeakCheck.class)
class OneAtATimeTest {
    private final Map<String, Long> sums = new HashMap<>();
    private Field value;
    private Output sum;

    static List<Window> windows() {
        return List.of(Window.tumbling(100), Window.hopping(300, 100), Window.session(20));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void moreKeysThanAnyCacheHoldsStayApart(boolean prepared) {
        List<String> names = IntStream.range(0, 100_000)
                .mapToObj(i -> "k".repeat(i % 40) + i)
                .toList();
        List<PreparedKey> keys = names.stream().map(PreparedKey::of).toList();
        Map<String, Long> expected = new HashMap<>();
        SplittableRandom random = new SplittableRandom(1);
        try (Kernel kernel = summing(Window.tumbling(10)).build()) {
            EventBatch events = kernel.newBatch(1);
            for (int i = 0; i < 400_000; i++) {
                int key = random.nextInt(random.nextBoolean() ? 50 : names.size());
                long time = i / 300 * 2L;
                kernel.offerOrThrow(
                        (prepared ? events.add(keys.get(key), time) : events.add(names.get(key), time)).set(value, i),
                        this::total);
                expected.merge(names.get(key), (long) i, Long::sum);
            }
            kernel.endOfInput(this::total);
            assertThat(sums).isEqualTo(expected);
            assertThat(kernel.stats().stateBytes()).isZero();
        }
    }

    @Test
    void stringsWithOneHashCodeStayApart() {
        List<String> names = IntStream.range(64, 128)
                .mapToObj(i -> Integer.toBinaryString(i).replace("0", "Aa").replace("1", "BB"))
                .toList();
        assertThat(names.stream().map(String::hashCode).distinct()).hasSize(1);
        try (Kernel kernel = summing(Window.tumbling(10)).build()) {
            EventBatch events = kernel.newBatch(1);
            for (int i = 0; i < 6_400; i++) {
                kernel.offerOrThrow(events.add(names.get(i % 64), 1).set(value, i % 64), this::total);
            }
            kernel.endOfInput(this::total);
        }
        assertThat(names.stream().map(sums::get).toList())
                .isEqualTo(IntStream.range(0, 64).mapToObj(i -> 100L * i).toList());
    }

    @Test
    void aPreparedKeyHoldsNothingOffHeapAndOutlivesItsWindows() {
        try (Kernel kernel = summing(Window.tumbling(10)).build()) {
            long before = NativeBlocks.processBytes();
            PreparedKey acme = PreparedKey.of("ACME");
            assertThat(kernel.read(acme)).isNull();
            assertThat(NativeBlocks.processBytes()).isEqualTo(before);

            EventBatch events = kernel.newBatch(1);
            kernel.offerOrThrow(events.add(acme, 1).set(value, 5), this::total);
            kernel.advanceWatermark(50);
            kernel.drain(this::total);
            assertThat(kernel.stats().stateBytes()).isZero();

            kernel.offerOrThrow(events.add("BOLT", 60).set(value, 100), this::total);
            kernel.offerOrThrow(events.add(acme, 60).set(value, 7), this::total);
            kernel.offerOrThrow(events.add("ACME", 61).set(value, 1), this::total);
            assertThat(kernel.read(acme).getLong(sum)).isEqualTo(8);
            assertThat(kernel.read(acme).keyText()).isEqualTo("ACME");
        }
    }

    @ParameterizedTest
    @MethodSource("windows")
    void theBudgetRefusesTheVeryEventThatDoesNotFit(Window window) {
        long budget = 40 << 20;
        try (Kernel kernel = summing(window).memoryBudget(budget).build()) {
            EventBatch events = kernel.newBatch(1);
            long taken = 0;
            for (; taken < 100; taken++) {
                kernel.offerOrThrow(events.add("key " + taken, 1).set(value, 1), this::total);
            }
            events.add("x".repeat(50 << 20), 1).set(value, 1);
            assertThatThrownBy(() -> kernel.offerOrThrow(events, this::total))
                    .hasMessageContaining("memoryBudget of " + budget);
            events.clear();

            while (kernel.offer(events.add("key " + taken, 1).set(value, 1), this::total) == Kernel.ACCEPTED) {
                taken++;
            }
            assertThat(kernel.stats().stateBytes()).isLessThanOrEqualTo(budget);
            assertThat(kernel.stats().events()).isEqualTo(taken).isGreaterThan(50_000);
            kernel.endOfInput(this::total);
            assertThat(sums).hasSize((int) taken);
        }
    }

    @Test
    void twoBatchesAndTwoKernelsMayTakeTurns() {
        KernelBuilder builder = summing(Window.tumbling(10));
        try (Kernel even = builder.build();
                Kernel odd = builder.build()) {
            List<EventBatch> batches = List.of(even.newBatch(1), even.newBatch(1), odd.newBatch(1));
            SplittableRandom random = new SplittableRandom(1);
            for (int run = 0; run < 400; run++) {
                EventBatch events = batches.get(random.nextInt(3));
                for (int i = 0; i < 50; i++) {
                    (run % 2 == 0 ? even : odd)
                            .offerOrThrow(events.add("of " + run % 2, 1).set(value, 1 + run % 2), this::total);
                }
            }
            even.endOfInput(this::total);
            odd.endOfInput(this::total);
        }
        assertThat(sums).isEqualTo(Map.of("of 0", 10_000L, "of 1", 20_000L));
    }

    @Test
    void anEventThatIsHalfWrittenSurvivesARead() {
        try (Kernel kernel = summing(Window.tumbling(10)).build()) {
            EventBatch events = kernel.newBatch(2);
            for (int i = 0; i < 100; i++) {
                kernel.offerOrThrow(events.add("A", 1).set(value, 1), this::total);
            }
            events.add("B", 2);
            assertThat(kernel.read("A").getLong(sum)).isEqualTo(100);
            kernel.offerOrThrow(events.set(value, 7).add("A", 3).set(value, 2), this::total);
            kernel.endOfInput(this::total);
        }
        assertThat(sums).isEqualTo(Map.of("A", 102L, "B", 7L));
    }

    @Test
    void theEndOfInputThrowsRatherThanLeaveResultsUnsaid() {
        try (Kernel kernel = summing(Window.tumbling(10)).build()) {
            kernel.offerOrThrow(kernel.newBatch(1).add("A", 1).set(value, 3), this::total);
            assertThatThrownBy(() -> kernel.endOfInput(result -> false)).hasMessageContaining("still due");
            assertThat(kernel.drain(this::total)).isTrue();
        }
        assertThat(sums).isEqualTo(Map.of("A", 3L));
    }

    @Test
    void fieldsBeyondTheSixtyFourthAreNullUnlessSet() {
        KernelBuilder builder = Kernel.builder(Window.tumbling(10));
        List<Field> fields = IntStream.range(0, 70)
                .mapToObj(i -> builder.field("f" + i, ValueType.LONG))
                .toList();
        List<Output> counts = fields.stream()
                .map(field -> builder.aggregate(Aggregates.count(field)))
                .toList();
        try (Kernel kernel = builder.build()) {
            EventBatch events = kernel.newBatch(3);
            for (int i = 0; i < 70; i++) {
                events.add(1);
                fields.subList(i, 70).forEach(field -> events.set(field, 1));
                if (i % 4 != 1) {
                    kernel.offerOrThrow(events, result -> true);
                }
            }
            kernel.offerOrThrow(events, result -> true);
            assertThat(counts.stream().map(kernel.read()::getLong).toList())
                    .isEqualTo(
                            IntStream.rangeClosed(1, 70).mapToObj(i -> (long) i).toList());
        }
    }

    @ParameterizedTest
    @MethodSource("windows")
    void theReadmesLoopMakesNoGarbageEvenWithKeyText(Window window) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        String[] names =
                IntStream.range(0, 300).mapToObj(i -> "S".repeat(i % 30) + i).toArray(String[]::new);
        long[] characters = {0};
        ResultHandler handler = bar -> (characters[0] += bar.keyText().length()) > 0;
        SplittableRandom random = new SplittableRandom(1);
        try (Kernel kernel = summing(window).build()) {
            EventBatch events = kernel.newBatch(1);
            long allocated = Long.MAX_VALUE;
            long count = 0;
            for (int round = 0; round < 20 && allocated > 0; round++) {
                characters[0] = 0;
                long before = threads.getCurrentThreadAllocatedBytes();
                for (int i = 0; i < 30_000; i++) {
                    kernel.offerOrThrow(
                            events.add(names[random.nextInt(300)], count++ / 20).set(value, 1), handler);
                    characters[0] += i % 500 == 0 && kernel.read(names[7]) != null ? 1 : 0;
                }
                allocated = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(allocated).isZero();
            assertThat(characters[0]).isGreaterThan(10_000);
        }
    }

    private KernelBuilder summing(Window window) {
        KernelBuilder builder = Kernel.builder(window).key(ValueType.BYTES).watermarkDelay(1);
        value = builder.field("value", ValueType.LONG);
        sum = builder.aggregate(Aggregates.sum(value));
        return builder;
    }

    private boolean total(Result result) {
        sums.merge(result.keyText(), result.getLong(sum), Long::sum);
        return true;
    }
}
