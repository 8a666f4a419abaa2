package io.mullion.bench.engine;

import static io.mullion.kernel.Aggregates.firstByTime;
import static io.mullion.kernel.Aggregates.lastByTime;
import static io.mullion.kernel.Aggregates.max;
import static io.mullion.kernel.Aggregates.min;
import static io.mullion.kernel.Aggregates.sum;

import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Query;
import io.mullion.bench.workload.Symbols;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import io.mullion.kernel.EventBatch;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.Output;
import io.mullion.kernel.Result;
import io.mullion.kernel.ResultHandler;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.window.Window;
import java.util.Objects;

/** The README's loop: each trade is offered alone, with a handler that reads every bar. */
final class TickEngine implements Engine {
    private final Tape tape;
    private final Tally tally;
    private final Symbols symbols;
    private final KeyForm form;
    private final PreparedKey[] prepared;
    private final boolean reads;
    private final Field price;
    private final Field quantity;
    private final Output high;
    private final Output volume;
    private final ResultHandler onBar;
    private final Kernel kernel;
    private final EventBatch events;

    TickEngine(Workload workload, Tape tape, Tally tally, KeyForm form) {
        this.tape = tape;
        this.tally = tally;
        this.form = form;
        symbols = new Symbols(workload);
        prepared = symbols.prepare();
        reads = workload.query() == Query.ROLLING;
        KernelBuilder bars = Kernel.builder(Window.hopping(workload.size(), workload.slide()))
                .key(ValueType.BYTES);
        price = bars.field("price", ValueType.DOUBLE);
        quantity = bars.field("quantity", ValueType.LONG);
        high = bars.aggregate(max(price));
        volume = bars.aggregate(sum(quantity));
        onBar = reads ? bar -> true : tallying(bars);
        kernel = bars.watermarkDelay(Workload.WATERMARK_DELAY).build();
        events = kernel.newBatch(BATCH);
    }

    private ResultHandler tallying(KernelBuilder bars) {
        Output open = bars.aggregate(firstByTime(price));
        Output low = bars.aggregate(min(price));
        Output close = bars.aggregate(lastByTime(price));
        return bar -> {
            tally.addTick(
                    bar.keyText().hashCode(),
                    bar.end(),
                    bar.getDouble(open),
                    bar.getDouble(high),
                    bar.getDouble(low),
                    bar.getDouble(close),
                    bar.getLong(volume));
            return true;
        };
    }

    @Override
    public void offer(int from, int to, long shift) {
        if (reads) {
            offerAndRead(from, to, shift);
        } else if (form == KeyForm.STRING) {
            for (int i = from; i < to; i++) {
                offer(events.add(symbols.name(tape.keys[i]), tape.times[i] + shift), i);
            }
        } else if (form == KeyForm.PREPARED) {
            for (int i = from; i < to; i++) {
                offer(events.add(prepared[(int) tape.keys[i]], tape.times[i] + shift), i);
            }
        } else {
            for (int i = from; i < to; i++) {
                offer(add(tape.keys[i], tape.times[i] + shift), i);
            }
        }
    }

    private void offerAndRead(int from, int to, long shift) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            long symbol = tape.keys[i];
            offer(add(symbol, tape.times[i] + shift), i);
            Result running = read(symbol);
            sum += Tally.ofRead(running.getDouble(high), running.getLong(volume));
        }
        tally.addReads(tape.times[from] + shift, to - from, sum);
    }

    private void offer(EventBatch event, int i) {
        event.set(price, tape.price(i)).set(quantity, (long) tape.quantities[i]);
        if (kernel.offer(event, onBar) != Kernel.ACCEPTED) {
            throw new IllegalStateException("the budget is spent");
        }
    }

    @Override
    public boolean poll() {
        return false;
    }

    @Override
    public void close() {
        kernel.close();
    }

    private EventBatch add(long symbol, long time) {
        if (form == KeyForm.STRING) {
            return events.add(symbols.name(symbol), time);
        }
        return form == KeyForm.PREPARED
                ? events.add(prepared[(int) symbol], time)
                : events.add(symbols.bytes(), symbols.offset(symbol), symbols.length(symbol), time);
    }

    private Result read(long symbol) {
        if (form == KeyForm.STRING) {
            return Objects.requireNonNull(kernel.read(symbols.name(symbol)));
        }
        return Objects.requireNonNull(
                form == KeyForm.PREPARED
                        ? kernel.read(prepared[(int) symbol])
                        : kernel.read(symbols.bytes(), symbols.offset(symbol), symbols.length(symbol)));
    }
}
