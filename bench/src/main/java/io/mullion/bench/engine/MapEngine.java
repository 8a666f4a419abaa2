package io.mullion.bench.engine;

import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Symbols;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One-second bars as a service writes them by hand: two mutable bars for each symbol, swept when a second closes. It makes
 * no garbage. It has no budget and no snapshot, never forgets a symbol, and takes the delay to be under a second.
 */
final class MapEngine implements Engine {
    private static final long SECOND = 1_000;

    private final Tape tape;
    private final Tally tally;
    private final Symbols symbols;
    private final Map<String, Bar[]> bars = new HashMap<>();
    /** The same bars, since iterating over the map would allocate. */
    private final List<Bar[]> all = new ArrayList<>();

    private long highest = Long.MIN_VALUE;
    /** The first second that has not been swept. */
    private long open = Tape.START / SECOND;

    MapEngine(Workload workload, Tape tape, Tally tally) {
        this.tape = tape;
        this.tally = tally;
        symbols = new Symbols(workload);
    }

    @Override
    public void offer(int from, int to, long shift) {
        for (int i = from; i < to; i++) {
            onTrade(symbols.name(tape.keys[i]), tape.times[i] + shift, tape.price(i), tape.quantities[i]);
        }
    }

    @Override
    public boolean poll() {
        return false;
    }

    private void onTrade(String symbol, long time, double price, long quantity) {
        long second = time / SECOND;
        if (second < open) {
            throw new IllegalStateException("the trade at " + time + " is late");
        }
        Bar[] pair = bars.get(symbol);
        if (pair == null) {
            pair = new Bar[] {new Bar(symbol), new Bar(symbol)};
            bars.put(symbol, pair);
            all.add(pair);
        }
        pair[(int) second & 1].add(time, price, quantity);
        if (time > highest) {
            highest = time;
            while (highest - Workload.WATERMARK_DELAY >= (open + 1) * SECOND - 1) {
                sweep(open++);
            }
        }
    }

    private void sweep(long second) {
        for (int i = 0; i < all.size(); i++) {
            Bar bar = all.get(i)[(int) second & 1];
            if (bar.volume > 0) {
                tally.addTick(
                        bar.symbol.hashCode(),
                        (second + 1) * SECOND,
                        bar.open,
                        bar.high,
                        bar.low,
                        bar.close,
                        bar.volume);
                bar.reset();
            }
        }
    }

    private static final class Bar {
        final String symbol;
        long openTime;
        long closeTime;
        double open;
        double high;
        double low;
        double close;
        long volume;

        Bar(String symbol) {
            this.symbol = symbol;
            reset();
        }

        void add(long time, double price, long quantity) {
            if (time < openTime) {
                openTime = time;
                open = price;
            }
            if (time >= closeTime) {
                closeTime = time;
                close = price;
            }
            high = Math.max(high, price);
            low = Math.min(low, price);
            volume += quantity;
        }

        void reset() {
            openTime = Long.MAX_VALUE;
            closeTime = Long.MIN_VALUE;
            high = Double.NEGATIVE_INFINITY;
            low = Double.POSITIVE_INFINITY;
            volume = 0;
        }
    }
}
