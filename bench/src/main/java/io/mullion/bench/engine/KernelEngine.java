package io.mullion.bench.engine;

import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Query;
import io.mullion.bench.workload.Symbols;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import io.mullion.kernel.Aggregates;
import io.mullion.kernel.EventBatch;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.Output;
import io.mullion.kernel.ResultHandler;
import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.kernel.window.Window;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Mullion's kernel through its public API and with its defaults: events added one by one, results read by column. */
public final class KernelEngine implements Engine {
    private final Query query;
    private final Tape tape;
    private final Tally tally;
    private final Symbols symbols;
    private final Field[] fields;
    private final Output[] outputs;
    private final Kernel kernel;
    private final EventBatch batch;
    private boolean fromStrings;
    private @Nullable ResultHandler eachResult;

    public KernelEngine(Workload workload, Tape tape, Tally tally) {
        this(workload, tape, tally, UnaryOperator.identity());
    }

    public KernelEngine(Workload workload, Tape tape, Tally tally, UnaryOperator<KernelBuilder> options) {
        this.query = workload.query();
        this.tape = tape;
        this.tally = tally;
        symbols = new Symbols(workload);
        KernelBuilder builder = Kernel.builder(window(workload))
                .key(query == Query.BARS ? ValueType.BYTES : ValueType.LONG)
                .watermarkDelay(Workload.WATERMARK_DELAY);
        List<String> names = query == Query.BARS ? List.of("price", "quantity", "notional") : List.of("value");
        fields = names.stream().map(name -> builder.field(name, ValueType.LONG)).toArray(Field[]::new);
        outputs = aggregates(query, fields).stream().map(builder::aggregate).toArray(Output[]::new);
        kernel = options.apply(builder).build();
        batch = kernel.newBatch(BATCH);
    }

    /** Gives the kernel symbols as strings, which it must encode, and not as the bytes of a message. */
    KernelEngine fromStrings() {
        fromStrings = true;
        return this;
    }

    /** Offers each event of {@link Query#STATS} alone, and reads the results one by one through a handler. */
    KernelEngine oneAtATime() {
        eachResult = result -> {
            tally.addStats(
                    result.key(),
                    result.end(),
                    result.getLong(outputs[0]),
                    result.getLong(outputs[1]),
                    result.getLong(outputs[2]),
                    result.getLong(outputs[3]));
            return true;
        };
        return this;
    }

    private static Window window(Workload workload) {
        if (workload.isSession()) {
            return Window.session(workload.size());
        }
        return workload.isTumbling()
                ? Window.tumbling(workload.size())
                : Window.hopping(workload.size(), workload.slide());
    }

    private static List<Aggregate> aggregates(Query query, Field[] fields) {
        Field value = fields[0];
        return switch (query) {
            case STATS ->
                List.of(Aggregates.count(), Aggregates.sum(value), Aggregates.min(value), Aggregates.max(value));
            case DISTINCT -> List.of(Aggregates.count(), Aggregates.countDistinct(value));
            case BARS ->
                List.of(
                        Aggregates.firstByTime(value),
                        Aggregates.max(value),
                        Aggregates.min(value),
                        Aggregates.lastByTime(value),
                        Aggregates.sum(fields[1]),
                        Aggregates.sum(fields[2]));
            case TICK, ROLLING -> throw new IllegalArgumentException(query + " is not run in batches");
        };
    }

    @Override
    public void offer(int from, int to, long shift) {
        if (eachResult != null) {
            offerEach(from, to, shift, eachResult);
            return;
        }
        if (query == Query.BARS) {
            addTrades(from, to, shift);
        } else {
            addValues(from, to, shift);
        }
        for (int code = kernel.offer(batch); code != Kernel.ACCEPTED; code = kernel.offer(batch)) {
            if (code == Kernel.OUT_OF_BUDGET && !kernel.hasDue()) {
                throw new IllegalStateException("the budget is spent at " + stateBytes() + " bytes");
            }
            poll();
        }
    }

    @Override
    public boolean poll() {
        if (!kernel.hasDue()) {
            return false;
        }
        ResultBatch results = kernel.fire(BATCH);
        switch (query) {
            case STATS -> readStats(results);
            case DISTINCT -> readDistinct(results);
            default -> readBars(results);
        }
        results.consume(results.to() - results.from());
        return true;
    }

    /** Fires and reads every window that is still open. */
    public void finish() {
        kernel.endOfInput();
        drain();
    }

    public Kernel kernel() {
        return kernel;
    }

    public long stateBytes() {
        return kernel.stats().stateBytes();
    }

    @Override
    public void close() {
        kernel.close();
    }

    private void offerEach(int from, int to, long shift, ResultHandler handler) {
        Field value = fields[0];
        for (int i = from; i < to; i++) {
            batch.add(tape.keys[i], tape.times[i] + shift).set(value, tape.values[i]);
            if (kernel.offer(batch, handler) != Kernel.ACCEPTED) {
                throw new IllegalStateException("the budget is spent at " + stateBytes() + " bytes");
            }
        }
    }

    private void addValues(int from, int to, long shift) {
        Field value = fields[0];
        for (int i = from; i < to; i++) {
            batch.add(tape.keys[i], tape.times[i] + shift).set(value, tape.values[i]);
        }
    }

    private void addTrades(int from, int to, long shift) {
        for (int i = from; i < to; i++) {
            long price = tape.values[i];
            long quantity = tape.quantities[i];
            long key = tape.keys[i];
            if (fromStrings) {
                batch.add(symbols.name(key), tape.times[i] + shift);
            } else {
                batch.add(symbols.bytes(), symbols.offset(key), symbols.length(key), tape.times[i] + shift);
            }
            batch.set(fields[0], price).set(fields[1], quantity).set(fields[2], price * quantity);
        }
    }

    private void readStats(ResultBatch results) {
        long[] keys = results.keys().longs();
        long[] ends = results.ends();
        long[] counts = results.column(0).longs();
        long[] sums = results.column(1).longs();
        long[] minima = results.column(2).longs();
        long[] maxima = results.column(3).longs();
        for (int i = results.from(), to = results.to(); i < to; i++) {
            tally.addStats(keys[i], ends[i], counts[i], sums[i], minima[i], maxima[i]);
        }
    }

    private void readDistinct(ResultBatch results) {
        for (int i = results.from(); i < results.to(); i++) {
            tally.addDistinct(results.keys().getLong(i), results.ends()[i], cell(results, 0, i), cell(results, 1, i));
        }
    }

    private void readBars(ResultBatch results) {
        Column keys = results.keys();
        for (int i = results.from(); i < results.to(); i++) {
            long volume = cell(results, 4, i);
            tally.addBar(
                    Symbols.hash(keys.bytes(), keys.offset(i), keys.length(i)),
                    results.ends()[i],
                    cell(results, 0, i),
                    cell(results, 1, i),
                    cell(results, 2, i),
                    cell(results, 3, i),
                    volume,
                    Tally.vwap(cell(results, 5, i), volume));
        }
    }

    private static long cell(ResultBatch results, int output, int row) {
        return results.column(output).getLong(row);
    }
}
