package io.mullion.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.window.Window;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(LeakCheck.class)
class AggregatesTest {
    /** The count swells past what a last-seen table holds, falls to nothing, and comes back. */
    @Test
    void aSlidingCountOfDistinctValuesIsExactAtAnySize() {
        KernelBuilder builder = Kernel.builder(Window.hopping(5, 1)).watermarkDelay(1);
        Field value = builder.field("value", ValueType.LONG);
        Output distinct = builder.aggregate(Aggregates.countDistinct(value));
        Output others = builder.aggregate(Aggregates.countDistinct(builder.field("unset", ValueType.LONG)));
        Map<Long, Set<Long>> byEnd = new HashMap<>();
        ResultHandler check = result -> {
            Set<Long> expected = byEnd.remove(result.end());
            assertThat(result.getLong(distinct)).isEqualTo(expected.size());
            return result.getLong(others) == 0;
        };
        Random random = new Random(1);
        try (Kernel kernel = builder.build()) {
            EventBatch events = kernel.newBatch(1);
            for (long time = 0; time < 120; time++) {
                int count = new int[] {5, 400, 1_500, 3, 0, 6_000}[(int) time / 10 % 6];
                for (int i = 0; i <= count; i++) {
                    long number = random.nextInt(9_000);
                    for (long end = time + 1; end <= time + 5; end++) {
                        byEnd.computeIfAbsent(end, first -> new HashSet<>())
                                .addAll(i < count ? List.of(number) : List.of());
                    }
                    kernel.offerOrThrow(i < count ? events.add(time).set(value, number) : events.add(time), check);
                }
            }
            kernel.endOfInput(check);
            assertThat(byEnd).isEmpty();
            assertThat(kernel.stats().stateBytes()).isZero();
        }
    }

    @Test
    void varianceIsRightForValuesNearABillionThatDifferByACent() {
        double[] values =
                IntStream.range(0, 1_000).mapToDouble(i -> 1e9 + 0.01 * (i % 3)).toArray();
        BigDecimal count = BigDecimal.valueOf(values.length);
        BigDecimal mean = DoubleStream.of(values)
                .mapToObj(BigDecimal::new)
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .divide(count);
        BigDecimal squares = DoubleStream.of(values)
                .mapToObj(v -> new BigDecimal(v).subtract(mean).pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        List<Double> results = run(Window.hopping(1_000, 10), Aggregates::variance, values);
        assertThat(results.get(99)).isCloseTo(squares.divide(count).doubleValue(), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e300, Double.NaN, Double.POSITIVE_INFINITY})
    void aWildValueAffectsOnlyTheWindowsThatHoldIt(double wild) {
        assertThat(run(Window.hopping(2, 1), Aggregates::sum, 1, wild, 2, 3, 4))
                .containsExactly(1.0, wild, wild, 5.0, 7.0, 4.0);
        assertThat(run(Window.hopping(2, 1), Aggregates::max, 1, wild, 2, 3, 4))
                .containsExactly(1.0, wild, wild, 3.0, 4.0, 4.0);
        assertThat(run(Window.hopping(2, 1), Aggregates::variance, 1, wild, 2, 3, 5))
                .endsWith(0.25, 1.0, 0.0);
    }

    @Test
    void aFloatSumRoundsAtEachStep() {
        assertThat(run(Window.tumbling(9), Aggregates::floatSum, 16_777_216, 1, 1))
                .containsExactly(16_777_216.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.01, 0.07, 0.3, 0.5, 0.99, 1})
    void aPercentileIsWithinOnePercentWithNegativesAndZeros(double fraction) {
        Random random = new Random(2);
        double[] values = DoubleStream.generate(() -> (random.nextInt(3) - 1) * Math.exp(random.nextGaussian() * 9))
                .limit(10_000)
                .toArray();
        double exact = DoubleStream.of(values).sorted().toArray()[Math.max(0, (int) Math.round(fraction * 10_000) - 1)];
        double got = run(Window.tumbling(10_000), field -> Aggregates.approxPercentile(field, fraction), values)
                .get(0);
        assertThat(got).isCloseTo(exact, within(Math.abs(exact) * 0.008));
    }

    @Test
    void percentilesOfOneFieldShareOneSketch() {
        KernelBuilder builder = Kernel.builder(Window.tumbling(10));
        Field latency = builder.field("latency", ValueType.DOUBLE);
        builder.aggregate(Aggregates.approxPercentile(latency, 0.5));
        try (Kernel one = builder.build()) {
            builder.aggregate(Aggregates.approxPercentile(latency, 0.99));
            try (Kernel two = builder.build()) {
                assertThat(two.describe()).isEqualTo(one.describe()).contains("48 bytes");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 3_000, 12_000, 40_000})
    void theDistinctEstimateHasAStandardErrorUnderTwoPercent(int distinct) {
        double[] values = IntStream.range(0, distinct * 30).asDoubleStream().toArray();
        List<Double> estimates = run(Window.hopping(distinct, distinct / 2), Aggregates::approxCountDistinct, values);
        double meanSquare = estimates.subList(1, 60).stream()
                .mapToDouble(e -> Math.pow(e / distinct - 1, 2))
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(meanSquare)).isBetween(0.0005, 0.02);
    }

    @Test
    void anExactSumPassesThirtyEightDigitsOnTheWayAndIsNullOnlyIfItEndsThere() {
        BigInteger largest = BigInteger.TEN.pow(38).subtract(BigInteger.ONE);
        KernelBuilder builder = Kernel.builder(Window.cumulating(10, 1)).externalWatermarks();
        Field amount = builder.field("amount", ValueType.DECIMAL);
        Output sum = builder.aggregate(Aggregates.sum(amount));
        List<Object> sums = new ArrayList<>();
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(10);
            for (int time = 0; time < 10; time++) {
                BigInteger value = time < 4 ? largest : largest.negate();
                batch.add(time).setDecimal(amount, value.shiftRight(64).longValue(), value.longValue());
            }
            kernel.offer(batch);
            kernel.endOfInput();
            kernel.drain(result -> sums.add(
                    result.isNull(sum) ? "-" : result.getDecimal(sum, 0).toBigInteger()));
        }
        assertThat(sums)
                .containsExactly(largest, "-", "-", "-", "-", "-", largest, BigInteger.ZERO, largest.negate(), "-");
    }

    /** Gives value i the time i, and returns each window's result. */
    private static List<Double> run(Window window, Function<Field, Aggregate> aggregate, double... values) {
        KernelBuilder builder = Kernel.builder(window);
        Field field = builder.field("x", ValueType.DOUBLE);
        Output output = builder.aggregate(aggregate.apply(field));
        List<Double> results = new ArrayList<>();
        ResultHandler keep = result ->
                results.add(output.type() == ValueType.LONG ? result.getLong(output) : result.getDouble(output));
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(100);
            for (int i = 0; i < values.length; i++) {
                if (batch.add(i).set(field, values[i]).isFull() || i == values.length - 1) {
                    kernel.offer(batch, keep);
                }
            }
            kernel.endOfInput();
            kernel.drain(keep);
        }
        return results;
    }
}
