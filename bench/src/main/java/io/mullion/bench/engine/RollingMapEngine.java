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
 * A rolling high and volume as a service writes them by hand: a ring of 64 one-second panes for each symbol, whose older
 * panes are folded once a second. It makes no garbage, and gives only what is read, with no result at a window's end.
 */
final class RollingMapEngine implements Engine {
    private static final long SECOND = 1_000;
    private static final int PANES = 64;

    private final Tape tape;
    private final Tally tally;
    private final Symbols symbols;
    private final int seconds;
    private final Map<String, Ring> rings = new HashMap<>();
    /** The same rings, since iterating over the map would allocate. */
    private final List<Ring> all = new ArrayList<>();

    private long newest = Tape.START / SECOND;

    RollingMapEngine(Workload workload, Tape tape, Tally tally) {
        this.tape = tape;
        this.tally = tally;
        symbols = new Symbols(workload);
        seconds = (int) (workload.size() / SECOND);
    }

    @Override
    public void offer(int from, int to, long shift) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            Ring ring = onTrade(symbols.name(tape.keys[i]), tape.times[i] + shift, tape.price(i), tape.quantities[i]);
            int pane = paneOf(newest);
            sum += Tally.ofRead(Math.max(ring.olderHigh, ring.highs[pane]), ring.olderVolume + ring.volumes[pane]);
        }
        tally.addReads(tape.times[from] + shift, to - from, sum);
    }

    @Override
    public boolean poll() {
        return false;
    }

    private Ring onTrade(String symbol, long time, double price, long quantity) {
        long second = time / SECOND;
        while (second > newest) {
            fold(++newest);
        }
        Ring ring = rings.get(symbol);
        if (ring == null) {
            ring = new Ring();
            rings.put(symbol, ring);
            all.add(ring);
        }
        int pane = paneOf(second);
        ring.highs[pane] = Math.max(ring.highs[pane], price);
        ring.volumes[pane] += quantity;
        if (second < newest) {
            ring.olderHigh = Math.max(ring.olderHigh, price);
            ring.olderVolume += quantity;
        }
        return ring;
    }

    private void fold(long second) {
        for (int i = 0; i < all.size(); i++) {
            Ring ring = all.get(i);
            ring.highs[paneOf(second)] = 0;
            ring.volumes[paneOf(second)] = 0;
            double high = 0;
            long volume = 0;
            for (int age = 1; age < seconds; age++) {
                int pane = paneOf(second - age);
                high = ring.highs[pane] > high ? ring.highs[pane] : high;
                volume += ring.volumes[pane];
            }
            ring.olderHigh = high;
            ring.olderVolume = volume;
        }
    }

    private static int paneOf(long second) {
        return (int) second & (PANES - 1);
    }

    /** Prices are positive, so 0 stands for no trade. */
    private static final class Ring {
        final double[] highs = new double[PANES];
        final long[] volumes = new long[PANES];
        double olderHigh;
        long olderVolume;
    }
}
