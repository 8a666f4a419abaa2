package io.mullion.bench.engine;

import com.hazelcast.function.FunctionEx;
import com.hazelcast.function.ToLongFunctionEx;
import com.hazelcast.jet.aggregate.AggregateOperation1;
import com.hazelcast.jet.core.Processor;
import com.hazelcast.jet.core.SlidingWindowPolicy;
import com.hazelcast.jet.core.TimestampKind;
import com.hazelcast.jet.core.Watermark;
import com.hazelcast.jet.core.processor.Processors;
import com.hazelcast.jet.core.test.TestInbox;
import com.hazelcast.jet.core.test.TestOutbox;
import com.hazelcast.jet.core.test.TestProcessorContext;
import com.hazelcast.jet.datamodel.KeyedWindowResult;
import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Query;
import io.mullion.bench.workload.Symbols;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Hazelcast Jet's window processor, driven on the caller's thread. No member starts, so Jet pays for no queue,
 * partitioning or serialization, and the objects that carry its events are reused.
 */
final class JetEngine implements Engine {
    /** The granularity that Jet's planner gives the watermarks of sessions with a gap of one second. */
    private static final long SESSION_WATERMARK_STEP = 10;

    private final Query query;
    private final Tape tape;
    private final Tally tally;
    private final Symbols symbols;
    private final long watermarkStep;
    private final JetEvent[] events = new JetEvent[BATCH];
    private final TestInbox inbox = new TestInbox();
    private final TestOutbox outbox = new TestOutbox(BATCH);
    private final Processor processor;
    private long highestTime;
    private long lastWatermark;
    private @Nullable Watermark pending;

    JetEngine(Workload workload, Tape tape, Tally tally) throws Exception {
        this.query = workload.query();
        this.tape = tape;
        this.tally = tally;
        symbols = new Symbols(workload);
        watermarkStep = workload.isSession() ? SESSION_WATERMARK_STEP : workload.slide();
        Arrays.setAll(events, i -> new JetEvent());
        processor = processor(workload, JetAggregates.of(query));
        processor.init(outbox, new TestProcessorContext());
    }

    private static <A> Processor processor(Workload workload, AggregateOperation1<JetEvent, A, long[]> aggregate) {
        FunctionEx<JetEvent, Object> key = workload.query() == Query.BARS ? event -> event.symbol : event -> event.key;
        ToLongFunctionEx<JetEvent> time = event -> event.time;
        if (workload.isSession()) {
            // Jet does not merge sessions that only touch. A gap longer by one tick gives the same sessions as Flink's.
            return Processors.aggregateToSessionWindowP(
                            workload.size() + 1,
                            0,
                            List.of(time),
                            List.of(key),
                            aggregate,
                            (start, end, owner, row, early) ->
                                    new KeyedWindowResult<>(start, end - 1, owner, row, early))
                    .get();
        }
        SlidingWindowPolicy policy = SlidingWindowPolicy.slidingWinPolicy(workload.size(), workload.slide());
        return Processors.aggregateToSlidingWindowP(
                        List.of(key), List.of(time), TimestampKind.EVENT, policy, 0, aggregate, KeyedWindowResult::new)
                .get();
    }

    @Override
    public void offer(int from, int to, long shift) {
        drain(); // A processor takes no events until it has finished with a watermark.
        for (int i = from; i < to; i++) {
            JetEvent event = events[i - from];
            event.key = tape.keys[i];
            event.time = tape.times[i] + shift;
            event.value = tape.values[i];
            if (query == Query.BARS) {
                event.symbol = symbols.name(event.key);
                event.quantity = tape.quantities[i];
            }
            highestTime = Math.max(highestTime, event.time);
            inbox.add(event);
        }
        while (!inbox.isEmpty()) {
            processor.process(0, inbox);
        }
        // Jet's watermark is the first time that may still come, where Flink's and Mullion's is the last that may not.
        long watermark = highestTime - Workload.WATERMARK_DELAY + 1;
        if (watermark >= lastWatermark + watermarkStep) {
            lastWatermark = watermark - watermark % watermarkStep;
            pending = new Watermark(lastWatermark);
        }
    }

    @Override
    public boolean poll() {
        if (pending == null) {
            return false;
        }
        outbox.reset();
        if (processor.tryProcessWatermark(pending)) {
            pending = null;
        }
        Queue<Object> output = outbox.queue(0);
        for (Object item = output.poll(); item != null; item = output.poll()) {
            if (item instanceof KeyedWindowResult<?, ?> result) {
                read(result.key(), result.end(), (long[]) result.result());
            }
        }
        return pending != null;
    }

    private void read(Object key, long end, long[] row) {
        switch (query) {
            case STATS -> tally.addStats((Long) key, end, row[0], row[1], row[2], row[3]);
            case DISTINCT -> tally.addDistinct((Long) key, end, row[0], row[1]);
            default ->
                tally.addBar(key.hashCode(), end, row[0], row[1], row[2], row[3], row[4], Tally.vwap(row[5], row[4]));
        }
    }
}
