package io.mullion.kernel.model;

import io.mullion.kernel.Kernel;
import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.window.Window;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A window, features, aggregates and events, all drawn from a seed. -1 turns a feature off. */
record Scenario(
        long seed,
        Shape shape,
        long size,
        long slide,
        long offset,
        ValueType keyType,
        long delay,
        long lateness,
        long early,
        long emptyFor,
        List<Measure> measures,
        List<Event> events) {
    private static final List<String> WORDS = List.of(
            "",
            "a",
            "b",
            "seven77",
            "eight888",
            "eight889",
            "fifteen-fifteen",
            "sixteen--sixteen",
            "SPY   241219C00500000",
            "thirty-two bytes, the most of it",
            "thirty-three bytes, one too many.",
            "東京",
            "é😀",
            "a much longer piece of text",
            "z".repeat(300));

    enum Shape {
        TUMBLE,
        HOP,
        CUMULATE,
        SESSION,
        ROWS
    }

    enum Feature {
        NONE,
        LATENESS,
        EARLY,
        EMPTY
    }

    static Scenario draw(long seed, Shape shape, Feature feature) {
        Random random = new Random(seed * 7919 + shape.name().hashCode());
        long slide = 1 + random.nextInt(shape == Shape.ROWS ? 6 : 12);
        long size =
                switch (shape) {
                    case TUMBLE, SESSION -> slide;
                    case CUMULATE -> slide * (1 + random.nextInt(6));
                    case HOP -> random.nextBoolean() ? slide * (1 + random.nextInt(9)) : 1 + random.nextInt(50);
                    case ROWS -> 1 + random.nextInt(14);
                };
        boolean aligned = shape != Shape.SESSION && shape != Shape.ROWS;
        ValueType keyType = new ValueType[] {null, ValueType.LONG, ValueType.LONG, ValueType.BYTES}[random.nextInt(4)];
        List<Measure> measures = new ArrayList<>(Measure.ALL);
        Collections.shuffle(measures, random);
        measures = new ArrayList<>(measures.subList(0, random.nextInt(9)));
        measures.add(0, Measure.COUNT);
        if (feature == Feature.EMPTY) {
            measures.add(Measure.CARRIED);
        }
        boolean late = feature == Feature.LATENESS || (feature == Feature.EARLY && random.nextBoolean());
        return new Scenario(
                seed,
                shape,
                size,
                slide,
                aligned ? random.nextInt(61) - 30 : 0,
                keyType,
                shape == Shape.ROWS ? 0 : random.nextInt(25),
                late ? 1 + random.nextInt(40) : 0,
                feature == Feature.EARLY ? 1 + random.nextInt(20) : -1,
                feature == Feature.EMPTY ? random.nextInt(60) : -1,
                measures,
                events(random, keyType));
    }

    /**
     * Draws many events for each tick, with fields of one word only, and mostly with aggregates that are built in. That is
     * when a kernel keeps events that come one at a time, and takes them together.
     */
    static Scenario dense(long seed, Shape shape, Feature feature) {
        Scenario drawn = draw(seed, shape, feature);
        Random random = new Random(seed);
        Inputs words = Inputs.ofWords(Kernel.builder(drawn.window()));
        List<Measure> measures = new ArrayList<>(Measure.ALL);
        measures.removeIf(
                measure -> measure.aggregate().apply(words).inputs().stream().anyMatch(field -> field.index() < 0));
        if (seed % 8 != 0) {
            measures.removeIf(measure -> !isPlain(measure.aggregate().apply(words)));
        }
        Collections.shuffle(measures, random);
        measures = new ArrayList<>(measures.subList(0, random.nextInt(measures.size())));
        measures.add(0, Measure.COUNT);
        ValueType keyType = seed % 4 < 2 ? ValueType.BYTES : drawn.keyType;
        int crowding = new int[] {10, 60, 400}[random.nextInt(3)];
        List<Event> events = new ArrayList<>();
        boolean nulls = random.nextInt(3) == 0;
        List<Event> sparse = events(random, keyType);
        List<Object> keys = sparse.stream()
                .map(Event::key)
                .filter(key -> nulls || key != null || keyType == null)
                .toList();
        for (int i = 0; i < 700 && !keys.isEmpty(); i++) {
            events.add(new Event(
                    i,
                    keys.get(random.nextInt(keys.size())),
                    sparse.get(i / crowding % sparse.size()).time()
                            - (random.nextInt(50) == 0 ? random.nextInt(60) : random.nextInt(2)),
                    nulls && random.nextInt(9) == 0 ? null : random.nextLong(-4, 8),
                    nulls && random.nextInt(9) == 0 ? null : random.nextGaussian() * 100,
                    null,
                    null));
        }
        return new Scenario(
                seed,
                shape,
                drawn.size,
                drawn.slide,
                drawn.offset,
                keyType,
                drawn.delay,
                drawn.lateness,
                drawn.early,
                drawn.emptyFor,
                measures,
                events);
    }

    private static boolean isPlain(Aggregate aggregate) {
        return aggregate
                        .name()
                        .matches(
                                "count|sum|exactSum|floatSum|average|min|max|(first|last)(ByTime)?|.*[vV]ariance|.*[dD]eviation")
                || (aggregate.name().endsWith("By") && aggregate.inputs().get(1).type() == ValueType.LONG);
    }

    Window window() {
        return switch (shape) {
            case TUMBLE, HOP -> Window.hopping(size, slide).withOffset(offset);
            case CUMULATE -> Window.cumulating(size, slide).withOffset(offset);
            case SESSION -> Window.session(size);
            case ROWS -> Window.slidingRows(size, slide);
        };
    }

    @Override
    public String toString() {
        return "seed " + seed + ": " + window() + " by " + keyType + ", delay " + delay + ", lateness " + lateness
                + ", early " + early + ", empty " + emptyFor + ", " + measures;
    }

    private static List<Event> events(Random random, ValueType keyType) {
        int keys = 1 + random.nextInt(random.nextBoolean() ? 3 : 30);
        int disorder = 1 + random.nextInt(random.nextBoolean() ? 10 : 90);
        int pace = 2 + random.nextInt(5);
        double nulls = random.nextBoolean() ? 0 : random.nextDouble();
        long now = random.nextInt(600) - 500;
        List<Event> events = new ArrayList<>();
        for (int i = 0, count = 1 + random.nextInt(350); i < count; i++) {
            now += random.nextInt(60) == 0 ? random.nextInt(300) : random.nextInt(pace);
            int id = i / 80 + random.nextInt(keys); // old keys go as new ones come
            Object key = keyType == null || id == 2
                    ? null
                    : keyType == ValueType.LONG
                            ? (Object) (id * 0x9E3779B97F4A7C15L)
                            : WORDS.get(id % WORDS.size()) + "k".repeat(id / WORDS.size());
            long number = random.nextInt(20) == 0 ? random.nextLong() : random.nextInt(12) - 4;
            BigInteger decimal = new BigInteger(random.nextInt(8) == 0 ? 126 : 3, random)
                    .multiply(BigInteger.valueOf(random.nextInt(3) - 1));
            events.add(new Event(
                    i,
                    key,
                    now - random.nextInt(random.nextInt(4) == 0 ? disorder : 3),
                    random.nextDouble() < nulls ? null : number,
                    random.nextDouble() < nulls ? null : random.nextGaussian() * 100,
                    random.nextDouble() < nulls ? null : WORDS.get(random.nextInt(WORDS.size())),
                    random.nextDouble() < nulls ? null : decimal));
        }
        return events;
    }
}
