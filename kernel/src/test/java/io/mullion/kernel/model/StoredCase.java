package io.mullion.kernel.model;

import static io.mullion.kernel.column.ValueType.BYTES;
import static io.mullion.kernel.column.ValueType.LONG;

import io.mullion.kernel.Aggregates;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.model.Scenario.Shape;
import io.mullion.kernel.window.Window;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kernel and the events behind a fixture of {@link StoredKernelsTest}. Cases may be added, but never changed. */
record StoredCase(String name, Window window, ValueType key, List<Trait> traits) {
    enum Trait {
        LATENESS,
        EARLY,
        EMPTY,
        /** One event is far ahead alone, and two of a real jump are held at the snapshot. */
        MAX_JUMP,
        FOLLOW_CLOCK,
        PROCESSING_TIME,
        EXTERNAL,
        SPLIT,
        PIPELINE,
        /** The input has ended before the snapshot. */
        ENDED,
        /** Enough distinct values for a dense sketch, and for a snapshot of several frames. */
        LARGE
    }

    private static final Window TUMBLE = Window.tumbling(20);
    private static final Window HOP = Window.hopping(30, 10);
    private static final Window CUMULATE = Window.cumulating(40, 10);
    private static final Window SESSION = Window.session(14);

    static final List<StoredCase> ALL = List.of(
            of("tumble-no-key", TUMBLE, null),
            of("tumble-long", TUMBLE, LONG),
            of("tumble-bytes", TUMBLE, BYTES),
            of("tumble-offset", TUMBLE.withOffset(7), LONG),
            of("hop-no-key", HOP, null),
            of("hop-long", HOP, LONG),
            of("hop-bytes", HOP, BYTES),
            of("hop-uneven-offset", Window.hopping(25, 10).withOffset(-3), LONG),
            of("hop-gaps", Window.hopping(13, 20), BYTES),
            of("cumulate-no-key", CUMULATE, null),
            of("cumulate-offset", CUMULATE.withOffset(7), LONG),
            of("session-no-key", SESSION, null),
            of("session-long", SESSION, LONG),
            of("session-bytes", SESSION, BYTES),
            of("rows-tumbling", Window.tumblingRows(3), BYTES),
            of("rows-sliding", Window.slidingRows(5, 2), LONG),
            of("rows-gaps", Window.slidingRows(3, 7), null),
            of("tumble-lateness", TUMBLE, BYTES, Trait.LATENESS),
            of("hop-lateness", HOP, LONG, Trait.LATENESS),
            of("cumulate-lateness", CUMULATE, null, Trait.LATENESS),
            of("session-lateness", SESSION, LONG, Trait.LATENESS),
            of("tumble-early", TUMBLE, LONG, Trait.EARLY),
            of("hop-early-lateness", HOP, LONG, Trait.EARLY, Trait.LATENESS),
            of("cumulate-early", CUMULATE, LONG, Trait.EARLY),
            of("session-early", SESSION, BYTES, Trait.EARLY),
            of("tumble-empty", Window.tumbling(10), BYTES, Trait.EMPTY),
            of("hop-empty", HOP, LONG, Trait.EMPTY),
            of("tumble-max-jump", TUMBLE, BYTES, Trait.MAX_JUMP),
            of("session-max-jump", SESSION, LONG, Trait.MAX_JUMP),
            of("hop-follow-clock", HOP, LONG, Trait.FOLLOW_CLOCK),
            of("hop-processing-time", HOP, LONG, Trait.PROCESSING_TIME),
            of("session-processing-time", SESSION, BYTES, Trait.PROCESSING_TIME),
            of("hop-external", HOP, LONG, Trait.EXTERNAL),
            of("split-tumble", TUMBLE, LONG, Trait.SPLIT),
            of("split-hop", HOP, BYTES, Trait.SPLIT),
            of("split-hop-empty", HOP, LONG, Trait.SPLIT, Trait.EMPTY),
            of("split-session-lateness", SESSION, BYTES, Trait.SPLIT, Trait.LATENESS),
            of("split-rows", Window.slidingRows(5, 2), LONG, Trait.SPLIT),
            of("pipeline", TUMBLE, BYTES, Trait.PIPELINE),
            of("pipeline-ended", HOP, LONG, Trait.PIPELINE, Trait.ENDED),
            of("large", Window.tumbling(10_000), null, Trait.LARGE));

    private static final List<String> TEXT_KEYS = Arrays.asList(
            null,
            "",
            "é東",
            "sixteen--sixteen",
            "a key of twenty-four....",
            "thirty-two".repeat(3) + "!!",
            "long".repeat(20));
    private static final List<Long> LONG_KEYS = Arrays.asList(null, 0L, -1L, Long.MIN_VALUE, Long.MAX_VALUE);
    private static final List<Measure> MEASURES = everyAggregate();

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    boolean isModelled() {
        return Stream.of(Trait.EARLY, Trait.MAX_JUMP, Trait.FOLLOW_CLOCK, Trait.PROCESSING_TIME, Trait.EXTERNAL)
                .noneMatch(this::has);
    }

    /** Returns how many events come before the snapshot. */
    int cut() {
        return has(Trait.LARGE) ? 400 : 50;
    }

    /** The clock leaps twice, which makes a silence before the snapshot and another after it. */
    long clockAt(int index) {
        return 2L * index + (index >= 48 && has(Trait.FOLLOW_CLOCK) ? 45 : 0) + (index >= 65 ? 45 : 0);
    }

    List<Measure> measures() {
        return MEASURES;
    }

    KernelBuilder builder() {
        KernelBuilder builder = Kernel.builder(window).watermarkDelay(delay());
        if (key != null) {
            builder.key(key);
        }
        for (Trait trait : traits) {
            switch (trait) {
                case LATENESS -> builder.allowedLateness(35);
                case EARLY -> builder.earlyResults(8);
                case EMPTY -> builder.emptyWindows(40);
                case MAX_JUMP -> builder.maxJump(100);
                case FOLLOW_CLOCK -> builder.followClockAfter(20);
                case PROCESSING_TIME -> builder.processingTime();
                case EXTERNAL -> builder.externalWatermarks();
                default -> {}
            }
        }
        return builder;
    }

    /** Times start below zero and are a little out of order. Every eleventh event is far behind. */
    List<Event> events() {
        return IntStream.range(0, cut() + 30).mapToObj(this::event).toList();
    }

    Scenario scenario() {
        Shape shape =
                switch (window.kind()) {
                    case HOPPING -> Shape.HOP;
                    case SESSION -> Shape.SESSION;
                    case ROWS -> Shape.ROWS;
                    default -> Shape.CUMULATE;
                };
        return new Scenario(
                0,
                shape,
                window.size(),
                window.slide(),
                window.offset(),
                key,
                delay(),
                has(Trait.LATENESS) ? 35 : 0,
                -1,
                has(Trait.EMPTY) ? 40 : -1,
                MEASURES,
                events());
    }

    @Override
    public String toString() {
        return name;
    }

    private long delay() {
        return window.kind() == Window.Kind.ROWS || has(Trait.PROCESSING_TIME) || has(Trait.EXTERNAL) ? 0 : 12;
    }

    private Event event(int i) {
        long time = 2L * i - i * i % 7 - 60 + (i >= 49 ? 6 : 0) - (i % 11 == 9 ? 40 : 0);
        if (has(Trait.MAX_JUMP)) {
            time += i == 25 ? 100_000 : i >= 48 ? 1_000 : 0;
        }
        List<?> keys = key == LONG ? LONG_KEYS : TEXT_KEYS;
        return new Event(
                i,
                key == null ? null : keys.get((i + i / 9) % keys.size()),
                time,
                i % 6 == 0 ? null : (Long) (i % 17 == 0 ? Long.MAX_VALUE - i : i % 4 - 1),
                i % 8 == 3 ? null : (Double) (i % 19 / 4.0 - 1),
                i % 10 == 7 ? null : has(Trait.LARGE) ? i + "z".repeat(100) : "é" + "text ".repeat(i % 4) + i % 3,
                i % 13 == 5 ? null : BigInteger.valueOf(i % 9 - 4).shiftLeft(i % 2 * 70));
    }

    private static StoredCase of(String name, Window window, ValueType key, Trait... traits) {
        return new StoredCase(name, window, key, List.of(traits));
    }

    /** The first 38 of the model's measures, the built-in aggregates that those leave out, and a user's own. */
    private static List<Measure> everyAggregate() {
        List<Measure> all = new ArrayList<>(List.of(Measure.COUNT, Measure.CARRIED));
        all.addAll(Measure.ALL.subList(0, 38));
        all.add(ofReals("float sum", Aggregates::floatSum, v -> v.stream().reduce(0.0, Double::sum)));
        all.add(ofReals("deviation", Aggregates::deviation, v -> Math.sqrt(squares(v) / v.size())));
        all.add(ofReals(
                "sample variance",
                Aggregates::sampleVariance,
                v -> v.size() == 1 ? null : (Object) (squares(v) / (v.size() - 1))));
        all.add(ofReals(
                "distinct reals",
                field -> Aggregates.distinct(Aggregates.sum(field)),
                v -> v.stream().distinct().reduce(0.0, Double::sum)));
        all.add(ofReals(
                "range",
                Range::new,
                v -> v.stream().reduce(Math::max).orElseThrow()
                        - v.stream().reduce(Math::min).orElseThrow()));
        return List.copyOf(all);
    }

    private static Measure ofReals(
            String name, Function<Field, Aggregate> aggregate, Function<List<Double>, Object> plain) {
        return new Measure(
                name,
                in -> aggregate.apply(in.real()),
                events -> {
                    List<Double> values = events.stream()
                            .map(Event::real)
                            .filter(Objects::nonNull)
                            .toList();
                    return values.isEmpty() ? null : plain.apply(values);
                },
                null);
    }

    private static double squares(List<Double> values) {
        double mean = values.stream().reduce(0.0, Double::sum) / values.size();
        return values.stream().mapToDouble(v -> (v - mean) * (v - mean)).sum();
    }

    /** A user's aggregate, whose two words do not start at zero. */
    private record Range(Field field) implements Aggregate {
        @Override
        public String name() {
            return "range";
        }

        @Override
        public List<Field> inputs() {
            return List.of(field);
        }

        @Override
        public ValueType resultType() {
            return ValueType.DOUBLE;
        }

        @Override
        public int words() {
            return 2; // lowest, highest
        }

        @Override
        public long initial(int word) {
            return Double.doubleToRawLongBits(word == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        }

        @Override
        public void add(Cells cells, Events events, int from, int to) {
            for (int row = from; row < to; row++) {
                double value = events.column(field).getDouble(row);
                widen(cells, row, value, value);
            }
        }

        @Override
        public void merge(Cells into, Cells from, int count) {
            for (int row = 0; row < count; row++) {
                widen(into, row, from.getDouble(row, 0), from.getDouble(row, 1));
            }
        }

        @Override
        public void result(Cells cells, Column out, int from, int to) {
            for (int row = from; row < to; row++) {
                out.setDouble(row, cells.getDouble(row, 1) - cells.getDouble(row, 0));
            }
        }

        private static void widen(Cells cells, int row, double low, double high) {
            cells.setDouble(row, 0, Math.min(cells.getDouble(row, 0), low));
            cells.setDouble(row, 1, Math.max(cells.getDouble(row, 1), high));
        }
    }
}
