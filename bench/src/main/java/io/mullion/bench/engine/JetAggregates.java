package io.mullion.bench.engine;

import com.hazelcast.jet.aggregate.AggregateOperation;
import com.hazelcast.jet.aggregate.AggregateOperation1;
import io.mullion.bench.workload.Query;
import org.agrona.collections.Int2IntCounterMap;

/** Each query as a Jet user who cares for speed would write it: one flat accumulator, and prices as longs. */
final class JetAggregates {
    private static final int OPEN = 0;
    private static final int HIGH = 1;
    private static final int LOW = 2;
    private static final int CLOSE = 3;
    private static final int VOLUME = 4;
    private static final int NOTIONAL = 5;
    private static final int OPEN_TIME = 6;
    private static final int CLOSE_TIME = 7;

    private JetAggregates() {}

    static AggregateOperation1<JetEvent, ?, long[]> of(Query query) {
        return switch (query) {
            case STATS -> stats();
            case DISTINCT -> distinct();
            case BARS -> bars();
            case TICK, ROLLING -> throw new IllegalArgumentException("Jet does not run " + query);
        };
    }

    private static AggregateOperation1<JetEvent, long[], long[]> stats() {
        return AggregateOperation.withCreate(() -> new long[] {0, 0, Long.MAX_VALUE, Long.MIN_VALUE})
                .<JetEvent>andAccumulate((stats, event) -> merge(stats, 1, event.value, event.value, event.value))
                .andCombine((stats, other) -> merge(stats, other[0], other[1], other[2], other[3]))
                .andExport(long[]::clone)
                .andFinish(stats -> stats);
    }

    private static void merge(long[] stats, long count, long sum, long min, long max) {
        stats[0] += count;
        stats[1] += sum;
        stats[2] = Math.min(stats[2], min);
        stats[3] = Math.max(stats[3], max);
    }

    /** Counts can be deducted, which spares Jet merging every frame of a window again. */
    private static AggregateOperation1<JetEvent, Values, long[]> distinct() {
        return AggregateOperation.withCreate(Values::new)
                .<JetEvent>andAccumulate((values, event) -> values.add((int) event.value, 1))
                .andCombine((values, frame) -> values.addAll(frame, 1))
                .andDeduct((values, frame) -> values.addAll(frame, -1))
                .andExportFinish(values -> new long[] {values.total, values.counts.size()});
    }

    private static AggregateOperation1<JetEvent, long[], long[]> bars() {
        return AggregateOperation.withCreate(
                        () -> new long[] {0, Long.MIN_VALUE, Long.MAX_VALUE, 0, 0, 0, Long.MAX_VALUE, Long.MIN_VALUE})
                .<JetEvent>andAccumulate(JetAggregates::addTrade)
                .andExport(long[]::clone)
                .andFinish(bar -> bar);
    }

    private static void addTrade(long[] bar, JetEvent trade) {
        if (trade.time < bar[OPEN_TIME]) {
            bar[OPEN_TIME] = trade.time;
            bar[OPEN] = trade.value;
        }
        if (trade.time >= bar[CLOSE_TIME]) {
            bar[CLOSE_TIME] = trade.time;
            bar[CLOSE] = trade.value;
        }
        bar[HIGH] = Math.max(bar[HIGH], trade.value);
        bar[LOW] = Math.min(bar[LOW], trade.value);
        bar[VOLUME] += trade.quantity;
        bar[NOTIONAL] += trade.value * trade.quantity;
    }

    /** How often each value occurs. The map drops a value whose count returns to zero. */
    private static final class Values {
        private final Int2IntCounterMap counts = new Int2IntCounterMap(0);
        private long total;

        void add(int value, int count) {
            counts.addAndGet(value, count);
            total += count;
        }

        void addAll(Values other, int sign) {
            other.counts.forEach((value, count) -> add(value, sign * count));
        }

        /** Jet drops a key whose accumulator equals a new one. */
        @Override
        public boolean equals(Object other) {
            return other == this || (other instanceof Values values && total == 0 && values.total == 0);
        }

        @Override
        public int hashCode() {
            return Long.hashCode(total);
        }
    }
}
