package io.mullion.query.internal.window;

import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.Output;
import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.TimeRange;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.window.Window;
import io.mullion.query.internal.expr.ColumnRef;
import io.mullion.query.internal.expr.Evaluator;
import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.expr.Literals;
import io.mullion.query.internal.flow.WallClocks;
import io.mullion.query.internal.plan.Lengths;
import io.mullion.query.internal.plan.Plan;
import io.mullion.query.internal.plan.Settings;
import io.mullion.query.internal.plan.WindowColumn;
import io.mullion.query.internal.plan.WindowSpec;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.Schema;
import io.mullion.query.type.TimeAttribute;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one kernel is asked to compute for a step of a plan.
 *
 * <p>Its <em>intake</em> columns are the keys, the fields and the event time, if it has one. Its
 * <em>result</em> columns are the keys, the measures, and the window's start, end and time.
 */
public final class KernelStep {
    private final Plan plan;
    private final WindowSpec window;
    private final Schema input;
    private final Schema.Field time;
    private final Settings settings;
    private final List<Expr> keys;
    private final List<Expr> fields = new ArrayList<>();
    private final List<Measure> measures = new ArrayList<>();
    private boolean usesEmitSettings;
    private long keyDelay = -1;
    private List<Field> kernelFields = List.of();
    private List<Output> kernelOutputs = List.of();

    KernelStep(Plan step, WindowSpec window, List<Expr> keys, Settings settings) {
        this.plan = step;
        this.window = window;
        this.input = step.inputs().get(0).schema();
        this.time = WindowColumn.timeOf(step.inputs().get(0), window);
        this.keys = keys;
        this.settings = settings;
    }

    /** Makes the settings for early, late and empty results apply. */
    void useEmitSettings() {
        usesEmitSettings = window.isDeclared();
    }

    /** Gives each key of an aggregate a watermark that trails by so many ticks, or none for -1. */
    public void trailEachKeyBy(long ticks) {
        keyDelay = ticks;
    }

    public boolean hasWatermarkPerKey() {
        return keyDelay >= 0 && usesEmitSettings && !keys.isEmpty() && readsWatermarks() && !countsRows();
    }

    /** Adds an aggregate of some inputs, and returns its column among the results. */
    ColumnRef measure(DataType type, List<Expr> inputs, Function<List<Field>, Aggregate> aggregate) {
        List<Integer> indexes = new ArrayList<>();
        for (Expr value : inputs) {
            if (!fields.contains(value)) {
                fields.add(value);
            }
            indexes.add(fields.indexOf(value));
        }
        measures.add(new Measure(type, indexes, aggregate));
        return new ColumnRef(startColumn() - 1, "measure" + measures.size(), type);
    }

    public String label() {
        return plan.describe();
    }

    boolean isFor(Plan step, Settings itsSettings) {
        return plan.equals(step) && settings.equals(itsSettings);
    }

    public WindowSpec window() {
        return window;
    }

    /** The grouping keys, over the step's input. */
    public List<Expr> keys() {
        return keys;
    }

    /** The one value by which the kernel knows these keys, or nothing if there are none. */
    public static Optional<Expr> kernelKey(List<Expr> keys) {
        if (keys.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(isPacked(keys) ? RowCodec.pack(keys) : keys.get(0));
    }

    /** Computes the kernel's key from a batch that starts with the keys. Without any, it gives zeros. */
    Evaluator keyOfLeadingColumns(int capacity) {
        Schema leading = schemaOf(keys);
        List<Expr> columns = IntStream.range(0, keys.size())
                .<Expr>mapToObj(i -> Expr.column(leading, i))
                .toList();
        return kernelKey(columns).orElse(Literals.of(0L)).compile(capacity);
    }

    static boolean isPacked(List<Expr> keys) {
        ValueType first = keys.get(0).type().valueType();
        return keys.size() > 1 || (first != ValueType.LONG && first != ValueType.BYTES);
    }

    /** Whether the step reads the clock, rather than a column, for a row's time. */
    public boolean readsClock() {
        return time.time() == TimeAttribute.PROCTIME && !readsColumn() && !countsRows();
    }

    /** Whether each row brings its time with it. */
    public boolean readsColumn() {
        return time.time() != TimeAttribute.PROCTIME || window.kind() == WindowSpec.Kind.EXISTING;
    }

    /** Whether the input's watermarks close windows. In a batch they could only come from an earlier window's clock. */
    boolean readsWatermarks() {
        return readsColumn() && !settings.isBatch();
    }

    boolean countsRows() {
        return window.kind() == WindowSpec.Kind.ROWS;
    }

    ZoneConverter newWallClock() {
        // Ticks follow the instants, even where the wall clock goes back.
        return WallClocks.of(time.type(), window.kind() == WindowSpec.Kind.TICK ? ZoneOffset.UTC : settings.zone());
    }

    /** Whether the kernel is told the zone, and takes instants. Otherwise it is given wall times. */
    boolean kernelKnowsZone() {
        return window.isDeclared() && !countsRows();
    }

    /** Turns the times of the input into those that the kernel takes. */
    ZoneConverter newIntakeClock() {
        return kernelKnowsZone() ? new ZoneConverter(ZoneOffset.UTC, ticksPerSecond()) : newWallClock();
    }

    /** The latest event time that the kernel takes. */
    public long latestTime() {
        return TimeRange.latest(kernelWindow());
    }

    public long ticksPerSecond() {
        return time.type().ticksPerSecond();
    }

    public Window kernelWindow() {
        return window.toKernel(ticksPerSecond());
    }

    int fieldCount() {
        return fields.size();
    }

    /** The fields of the kernel that was built last. */
    List<Field> kernelFields() {
        return kernelFields;
    }

    /** The same for its outputs. */
    List<Output> kernelOutputs() {
        return kernelOutputs;
    }

    /** The intake columns, over the step's input. */
    public List<Expr> intake() {
        List<Expr> columns = new ArrayList<>(keys);
        columns.addAll(fields);
        if (readsColumn()) {
            columns.add(Expr.column(input, window.timeColumn()));
        }
        return columns;
    }

    public Schema intakeSchema() {
        return schemaOf(intake());
    }

    /** The index of the window's start among the results. */
    int startColumn() {
        return keys.size() + measures.size();
    }

    public Schema resultSchema() {
        Schema schema = schemaOf(keys);
        for (Measure measure : measures) {
            schema = schema.with("measure", measure.type);
        }
        for (Schema.Field bound : WindowColumn.fields(time)) {
            schema = schema.with(bound);
        }
        return schema;
    }

    private static Schema schemaOf(List<Expr> columns) {
        return Schema.of(columns.stream()
                .map(e -> new Schema.Field(e.toString(), e.type()))
                .toList());
    }

    /** Whether the results can be corrections. */
    boolean updates() {
        return usesEmitSettings && settings.causeOfUpdates().isPresent();
    }

    boolean firesEarly() {
        return usesEmitSettings && settings.firesEarly();
    }

    /** Builds the kernel, which the caller must close. */
    Kernel build(UnaryOperator<KernelBuilder> wiring) {
        try {
            KernelBuilder builder = Kernel.builder(kernelWindow());
            kernelKey(keys).ifPresent(key -> builder.key(key.type().valueType()));
            List<Field> declared = fields.stream()
                    .map(e -> builder.field(e.toString(), e.type().valueType()))
                    .toList();
            kernelFields = declared;
            kernelOutputs = measures.stream()
                    .map(measure -> builder.aggregate(measure.make.apply(
                            measure.fields.stream().map(declared::get).toList())))
                    .toList();
            configure(builder);
            return wiring.apply(builder).build();
        } catch (IllegalArgumentException e) {
            // The kernel names its builder's methods, which a script reaches only through the settings.
            String cause = String.valueOf(e.getMessage())
                    .replace("memoryBudget", "'" + Settings.MEMORY_BUDGET + "'")
                    .replace("pretouch", "'" + Settings.PRETOUCH + "'");
            throw new QueryException("Cannot run '" + label() + "': " + cause);
        }
    }

    private void configure(KernelBuilder builder) {
        if (settings.memoryBudget() > 0) {
            builder.memoryBudget(settings.memoryBudget());
        }
        builder.pretouch(settings.pretouch());
        if (countsRows()) {
            return;
        }
        builder.externalWatermarks();
        if (kernelKnowsZone()) {
            long ticksPerSecond = ticksPerSecond();
            builder.zone(
                    newWallClock().zone(),
                    Stream.of(TimeUnit.values())
                            .filter(unit -> unit.convert(1, TimeUnit.SECONDS) == ticksPerSecond)
                            .findFirst()
                            .orElseThrow());
        }
        if (hasWatermarkPerKey()) {
            builder.watermarkDelay(keyDelay).watermarkPerKey(ticks(settings.duration(Settings.PER_KEY_MAX_LAG)));
        }
        if (usesEmitSettings) {
            ifSet(settings.duration(Settings.EMPTY_WINDOWS), builder::emptyWindows);
            ifSet(readsClock() ? Duration.ZERO : settings.allowedLateness(), builder::allowedLateness);
            if (settings.firesEarly()) {
                builder.earlyResults(ticks(settings.duration(Settings.EARLY_FIRE_DELAY)));
            }
        }
    }

    private void ifSet(Duration length, LongConsumer option) {
        if (!length.isZero()) {
            option.accept(ticks(length));
        }
    }

    private long ticks(Duration length) {
        return Lengths.toTicks(length, ticksPerSecond());
    }

    /** The kernel's account of its panes and its state per key. */
    public String describeState() {
        try (Kernel kernel = build(builder -> builder.clock(() -> 0).pretouch(0))) {
            return kernel.describe();
        }
    }

    private record Measure(DataType type, List<Integer> fields, Function<List<Field>, Aggregate> make) {}
}
