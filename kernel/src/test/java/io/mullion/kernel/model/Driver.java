package io.mullion.kernel.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.EventBatch;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.Output;
import io.mullion.kernel.Result;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Change;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs a scenario through a kernel: calmly, or with every disturbance that must not show in the results. */
final class Driver implements AutoCloseable {
    final List<Row> rows = new ArrayList<>();
    final List<Long> lateTimes = new ArrayList<>();
    Kernel kernel;

    private final Scenario scenario;
    private final Random random;
    private final KernelBuilder builder;
    private final Inputs inputs;
    private final List<Output> outputs;
    /** The forms in which text keys come: one for the whole run, or all in turn. */
    private final List<KeyForm> forms;

    private EventBatch batch;
    private double refusals;
    private long now;

    Driver(Scenario scenario) {
        this(scenario, Inputs::new);
    }

    Driver(Scenario scenario, Function<KernelBuilder, Inputs> fields) {
        this.scenario = scenario;
        random = new Random(scenario.seed());
        builder = Kernel.builder(scenario.window())
                .watermarkDelay(scenario.delay())
                .allowedLateness(scenario.lateness())
                .clock(() -> now);
        if (scenario.keyType() != null) {
            builder.key(scenario.keyType());
        }
        if (scenario.early() >= 0) {
            builder.earlyResults(scenario.early());
        }
        if (scenario.emptyFor() >= 0) {
            builder.emptyWindows(scenario.emptyFor());
        }
        builder.onLate(
                (events, row, reason, watermark) -> random.nextDouble() >= refusals && lateTimes.add(events.time(row)));
        inputs = fields.apply(builder);
        int form = random.nextInt(KeyForm.values().length + 2);
        forms = form < KeyForm.values().length ? List.of(KeyForm.values()[form]) : List.of(KeyForm.values());
        outputs = scenario.measures().stream()
                .map(measure -> builder.aggregate(measure.aggregate().apply(inputs)))
                .toList();
        kernel = builder.build();
        batch = kernel.newBatch(300);
    }

    /** Offers one event, and delivers all that falls due. */
    void take(Event event) {
        now++;
        inputs.add(batch, event);
        assertThat(kernel.offer(batch, this::onResult)).isEqualTo(Kernel.ACCEPTED);
    }

    /** Offers one event, and fires a little without delivering it. */
    void takeWithoutDelivering(Event event) {
        inputs.add(batch, event);
        assertThat(kernel.offer(batch)).isEqualTo(Kernel.ACCEPTED);
        kernel.fire(1);
    }

    void end() {
        refusals = 0;
        kernel.endOfInput();
        assertThat(kernel.drain(this::onResult)).isTrue();
    }

    /** Offers in batches of any size, polls seldom and little, refuses, and restarts from snapshots. */
    void runDisturbed(Consumer<List<Event>> afterOffer) {
        refusals = random.nextDouble() / 2;
        int largest = 1 + random.nextInt(random.nextBoolean() ? 8 : 300);
        List<Event> events = scenario.events();
        for (int from = 0; from < events.size(); ) {
            List<Event> some = events.subList(from, Math.min(events.size(), from + 1 + random.nextInt(largest)));
            some.forEach(event -> inputs.add(batch, event, form()));
            while (kernel.offer(batch) != Kernel.ACCEPTED) {
                disturb();
            }
            for (int i = random.nextInt(4); i > 0; i--) {
                disturb();
            }
            afterOffer.accept(some);
            from += some.size();
            now += some.size();
        }
        kernel.endOfInput();
        for (int i = random.nextInt(30); i > 0; i--) {
            disturb();
        }
        end();
    }

    /** Offers each event alone, in either way, and now and then looks at the kernel, polls it or restarts it. */
    void runOneAtATime(Consumer<Event> afterOffer, Consumer<Event> look) {
        int calm = new int[] {3, 40, 1_000}[random.nextInt(3)];
        boolean withHandler = random.nextBoolean();
        for (Event event : scenario.events()) {
            inputs.add(batch, event, form());
            if (withHandler) {
                kernel.offerOrThrow(batch, this::onResult);
            } else {
                while (kernel.offer(batch) != Kernel.ACCEPTED) {
                    disturb();
                }
                while (kernel.hasDue() && random.nextInt(4) > 0) {
                    disturb();
                }
            }
            afterOffer.accept(event);
            if (random.nextInt(calm) == 0) {
                look.accept(event);
            } else if (random.nextInt(calm) == 0) {
                disturb();
            }
        }
        end();
    }

    Row read(Object key) {
        Result result = key == null
                ? kernel.read()
                : key instanceof Long number ? kernel.read(number) : form().read(kernel, (String) key);
        return result == null ? null : row(result);
    }

    byte[] snapshot() {
        return split(1).get(0);
    }

    /** Returns a snapshot in parts, by key. */
    List<byte[]> split(int count) {
        List<ByteArrayOutputStream> streams =
                Stream.generate(ByteArrayOutputStream::new).limit(count).toList();
        List<SnapshotWriter> writers = streams.stream().map(SnapshotWriter::new).toList();
        kernel.snapshot(
                (keys, row) -> partOf(
                        keys.isNull(row) || scenario.keyType() == null
                                ? null
                                : keys.type() == ValueType.LONG ? (Object) keys.getLong(row) : keys.getText(row),
                        count),
                writers);
        writers.forEach(SnapshotWriter::finish);
        return streams.stream().map(ByteArrayOutputStream::toByteArray).toList();
    }

    /** Replaces the kernel with a new one that holds these parts. */
    void restore(List<byte[]> parts) {
        kernel.close();
        kernel = builder.build();
        for (byte[] part : parts) {
            SnapshotReader in = new SnapshotReader(new ByteArrayInputStream(part));
            kernel.restore(in);
            in.finish();
        }
        // A batch serves any kernel of its definition, though only its own keeps its events in place.
        batch = batch.size() == 0 && random.nextInt(4) > 0 ? kernel.newBatch(batch.capacity()) : batch;
    }

    @Override
    public void close() {
        kernel.close();
    }

    private KeyForm form() {
        return forms.get(random.nextInt(forms.size()));
    }

    private static int partOf(Object key, int count) {
        return Math.floorMod(Objects.hashCode(key), count);
    }

    private void disturb() {
        int limit = 1 + random.nextInt(random.nextBoolean() ? 3 : 40);
        int before = rows.size();
        long promised = kernel.deliveredWatermark();
        assertThat(kernel.poll(this::onResult, limit))
                .isEqualTo(rows.size() - before)
                .isLessThanOrEqualTo(limit);
        if (scenario.lateness() == 0 && scenario.shape() != Scenario.Shape.ROWS) {
            assertThat(rows.subList(before, rows.size()))
                    .filteredOn(row -> row.change() != Change.DELETE) // these have the bounds of an early result
                    .allMatch(row -> row.end() - 1 > promised, "after the delivered watermark");
        }
        if (random.nextInt(scenario.lateness() > 0 || scenario.early() >= 0 ? 60 : 8) == 0) {
            restore(List.of(snapshot()));
        }
    }

    private boolean onResult(Result result) {
        return random.nextDouble() >= refusals && rows.add(row(result));
    }

    private Row row(Result result) {
        Object key = scenario.keyType() == null || result.isKeyNull()
                ? null
                : scenario.keyType() == ValueType.LONG ? (Object) result.key() : result.keyText();
        List<Object> values = new ArrayList<>();
        for (int i = 0; i < outputs.size(); i++) {
            values.add(scenario.measures().get(i).read(result, outputs.get(i)));
        }
        return new Row(result.change(), key, result.start(), result.end(), values);
    }
}
