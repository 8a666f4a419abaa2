package io.mullion.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.NativeBlocks;
import io.mullion.kernel.window.Window;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith(LeakCheck.class)
class BudgetTest {
    private static final long BUDGET = 2 << 20;

    static List<Window> windows() {
        return List.of(Window.tumbling(10), Window.hopping(20, 10), Window.session(10), Window.tumblingRows(1));
    }

    @ParameterizedTest
    @MethodSource("windows")
    void atTheLimitAnEventIsRefusedAndKeptAndFiringFreesRoom(Window window) {
        try (Sums sums = new Sums(Kernel.builder(window).memoryBudget(BUDGET).externalWatermarks())) {
            long taken = 0;
            while (sums.offer(taken, 5) == Kernel.ACCEPTED) {
                taken++;
            }
            assertThat(taken).isGreaterThan(2_000);
            assertThat(sums.kernel.offer(sums.batch)).isEqualTo(Kernel.OUT_OF_BUDGET);
            assertThat(sums.kernel.stats().events()).isEqualTo(taken);
            assertThat(sums.batch.size() - sums.batch.position()).isEqualTo(1);

            sums.batch.clear();
            sums.kernel.advanceWatermark(100);
            while (sums.kernel.hasDue()) {
                assertThat(sums.kernel.stats().stateBytes()).isLessThanOrEqualTo(BUDGET);
                sums.kernel.poll(sums::keep, 50);
            }
            assertThat(sums.rows).hasSize((int) (taken * window.size() / window.slide()));
            assertThat(sums.offer(taken, 200)).isEqualTo(Kernel.ACCEPTED);
        }
    }

    static Stream<Arguments> modes() {
        Map<String, Supplier<KernelBuilder>> builders = new TreeMap<>();
        for (Window window : List.of(
                Window.tumbling(60),
                Window.hopping(60, 1),
                Window.hopping(50, 7),
                Window.cumulating(60, 1),
                Window.session(60))) {
            builders.put(window + "", () -> Kernel.builder(window));
            builders.put(window + " early", () -> Kernel.builder(window).earlyResults(1));
            builders.put(window + " late by 2", () -> Kernel.builder(window).allowedLateness(2));
            builders.put(window + " late by 100", () -> Kernel.builder(window).allowedLateness(100));
        }
        builders.put("empty", () -> Kernel.builder(Window.hopping(60, 1)).emptyWindows(100));
        builders.put("rows", () -> Kernel.builder(Window.slidingRows(60, 1)));
        return builders.entrySet().stream()
                .flatMap(mode -> Stream.of(
                        Arguments.of(mode.getKey(), mode.getValue(), 50_000, false),
                        Arguments.of(mode.getKey(), mode.getValue(), 3_000, false),
                        Arguments.of(mode.getKey(), mode.getValue(), 300, true)));
    }

    /** Each tick offers every key until one is refused. The margin is the one that the manual states. */
    @ParameterizedTest(name = "{0}, {2} keys, sets: {3}")
    @MethodSource("modes")
    void firingStaysWithinTheBudgetAndItsMargin(String name, Supplier<KernelBuilder> mode, int keys, boolean sets) {
        long budget = 8 << 20;
        long[] now = {0};
        KernelBuilder builder =
                mode.get().key(ValueType.LONG).memoryBudget(budget).clock(() -> now[0]);
        Field value = builder.field("value", ValueType.LONG);
        Field text = builder.field("text", ValueType.BYTES);
        builder.aggregate(Aggregates.sum(value));
        if (sets) {
            builder.aggregate(Aggregates.countDistinct(value));
            builder.aggregate(Aggregates.countDistinct(text));
        }
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(1);
            long most = 0;
            long serial = 0;
            for (; now[0] <= 70; now[0]++) {
                for (int i = 0; i < keys * (sets ? 4 : 1) && batch.size() == 0; i++) {
                    kernel.offer(
                            batch.add(i % keys, now[0]).set(value, serial).set(text, "v" + serial++), result -> true);
                }
                batch.clear();
                kernel.advanceWatermark(now[0] == 70 ? 1_000 : now[0] - 1);
                do {
                    kernel.poll(result -> true, 64);
                    most = Math.max(most, kernel.stats().stateBytes());
                } while (kernel.hasDue());
            }
            assertThat(kernel.stats().events()).isGreaterThan(100);
            assertThat(most).isLessThanOrEqualTo(budget + budget / 8);
        }
    }

    @ParameterizedTest
    @MethodSource("timeWindows")
    void atTheLimitAnEventThatWouldFireTheWindowsFiresThemAndIsTaken(Window window) {
        try (Sums sums = new Sums(Kernel.builder(window).memoryBudget(BUDGET))) {
            long taken = 0;
            while (sums.offer(taken, 5) == Kernel.ACCEPTED) {
                taken++;
            }
            sums.batch.clear();

            assertThat(sums.kernel.offer(sums.batch.add(-1, 100), sums::keep)).isEqualTo(Kernel.ACCEPTED);

            assertThat(sums.rows).hasSize((int) (taken * window.size() / window.slide()));
            assertThat(sums.kernel.stats().lateEvents()).isZero();
            assertThat(sums.kernel.read(-1).getLong(sums.count)).isOne();
        }
    }

    static List<Window> timeWindows() {
        return windows().subList(0, 3);
    }

    @Test
    void roomThatWasKeptBackForFiringReturnsAfterIt() {
        try (Sums sums = new Sums(Kernel.builder(Window.hopping(20, 10)).memoryBudget(BUDGET))) {
            for (int time = 0; time < 100_000; time++) {
                assertThat(sums.kernel.offer(sums.batch.add(time, time), result -> true))
                        .isEqualTo(Kernel.ACCEPTED);
            }
        }
    }

    @Test
    void aRefusedBatchResumesWhereItStoppedSoNothingIsLostOrRepeated() {
        try (Sums sums = new Sums(Kernel.builder(Window.tumbling(1_000)).memoryBudget(BUDGET))) {
            long[] total = {0};
            ResultHandler add = result -> (total[0] += result.getLong(sums.sum)) > 0;
            int refusals = 0;
            for (int i = 0; i < 128_000; i++) {
                sums.batch.add(i, i).set(sums.value, 1);
                while (sums.batch.isFull() && sums.kernel.offer(sums.batch) == Kernel.OUT_OF_BUDGET) {
                    refusals++;
                    sums.kernel.drain(add);
                }
            }
            sums.kernel.endOfInput();
            sums.kernel.drain(add);
            assertThat(refusals).isGreaterThan(2);
            assertThat(total[0]).isEqualTo(128_000);
        }
    }

    @Test
    void aSetThatGrowsUnderOneKeyIsHeldToTheBudget() {
        KernelBuilder builder = Kernel.builder(Window.tumbling(10)).memoryBudget(BUDGET);
        Field text = builder.field("text", ValueType.BYTES);
        Output distinct = builder.aggregate(Aggregates.countDistinct(text));
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(100);
            int next = 0;
            do {
                while (!batch.isFull()) {
                    batch.add(0).set(text, "a rather long value " + next++);
                }
            } while (kernel.offer(batch) == Kernel.ACCEPTED);
            assertThat(kernel.stats().stateBytes()).isBetween(BUDGET / 2, BUDGET);
            assertThat(kernel.read().getLong(distinct)).isEqualTo(next - batch.size() + batch.position());
        }
    }

    @Test
    void stateGrowsIntoPretouchedMemoryWithoutAskingForMore() {
        try (Sums sums = new Sums(Kernel.builder(Window.tumbling(10)).pretouch(8 << 20))) {
            long held = NativeBlocks.processBytes();
            assertThat(sums.kernel.stats().stateBytes()).isZero();
            for (long key = 0; sums.kernel.stats().stateBytes() < 8 << 20; key++) {
                sums.offer(key, 5);
            }
            assertThat(NativeBlocks.processBytes()).isEqualTo(held);
        }
    }

    @Test
    void aRefusedEventOfALaterWindowChangesNothing() {
        KernelBuilder builder = Kernel.builder(Window.tumbling(10))
                .key(ValueType.BYTES)
                .watermarkDelay(100)
                .memoryBudget(BUDGET);
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(1);
            kernel.offer(batch.add("a", 0));
            long bytes = kernel.stats().stateBytes();

            assertThat(kernel.offer(batch.add("k".repeat(3_000_000), 50))).isEqualTo(Kernel.OUT_OF_BUDGET);

            assertThat(kernel.read("a").end()).isEqualTo(10);
            assertThat(kernel.stats().stateBytes()).isEqualTo(bytes);
        }
    }

    @Test
    void aBuildThatFailsKeepsNoMemory() {
        Aggregate faulty = (Aggregate) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Aggregate.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("initial")) {
                        throw new IllegalStateException("faulty");
                    }
                    return method.invoke(Aggregates.sum(new Field("value", ValueType.LONG, 0)), arguments);
                });
        KernelBuilder builder = Kernel.builder(Window.tumbling(10)).pretouch(1 << 20);
        builder.field("value", ValueType.LONG);
        builder.aggregate(faulty);
        long held = NativeBlocks.processBytes();

        assertThatThrownBy(builder::build).hasMessage("faulty");

        assertThat(NativeBlocks.processBytes()).isEqualTo(held);
    }

    @Test
    void moreThanTheBudgetCannotBePretouched() {
        assertThatThrownBy(
                        Kernel.builder(Window.tumbling(10)).memoryBudget(BUDGET).pretouch(BUDGET + 1)::build)
                .hasMessage("pretouch is 2097153 bytes, but must be from 0 to the memoryBudget of 2097152");
    }

    @Test
    void aKeyLargerThanTheBudgetIsRefusedAndOneLargerThanAPageIsNot() {
        KernelBuilder builder =
                Kernel.builder(Window.session(10)).key(ValueType.BYTES).memoryBudget(BUDGET);
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(1);
            List<Integer> lengths = new ArrayList<>();
            assertThat(kernel.offer(batch.add("k".repeat(200_000), 0))).isEqualTo(Kernel.ACCEPTED);
            assertThat(kernel.offer(batch.add("k".repeat(3_000_000), 0))).isEqualTo(Kernel.OUT_OF_BUDGET);
            kernel.endOfInput();
            kernel.drain(result -> lengths.add(result.keyText().length()));
            assertThat(lengths).containsExactly(200_000);
            assertThat(kernel.stats().stateBytes()).isZero();
        }
    }
}
