package io.mullion.sql.time;

import io.mullion.kernel.Aggregates;
import io.mullion.kernel.EventBatch;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.KernelStats;
import io.mullion.kernel.Output;
import io.mullion.kernel.Result;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;

final class KernelCounter extends Counter {
    private Kernel kernel;
    private EventBatch events;
    private Output count;

    KernelCounter(Setup setup) {
        super(setup);
        build();
    }

    private void build() {
        KernelBuilder builder = Kernel.builder(setup.window)
                .key(ValueType.LONG)
                .clock(() -> now)
                .zone(setup.zone, TimeUnit.MILLISECONDS);
        if (setup.processingTime) {
            builder.processingTime();
        } else {
            builder.watermarkDelay(setup.delay).partitions(setup.partitions);
        }
        ifOn(setup.maxJump, builder::maxJump);
        ifOn(setup.followClockAfter, builder::followClockAfter);
        ifOn(setup.idleTimeout, builder::idleTimeout);
        ifOn(setup.maxLag, builder::watermarkPerKey);
        ifOn(setup.emptyWindows, builder::emptyWindows);
        count = builder.aggregate(Aggregates.count());
        kernel = builder.build();
        events = kernel.newBatch(1);
    }

    private static void ifOn(long length, LongConsumer option) {
        if (length > 0) {
            option.accept(length);
        }
    }

    private boolean keep(Result result) {
        return deliver(result.key(), result.start(), result.end(), result.getLong(count));
    }

    @Override
    void event(int partition, long key, long time) {
        kernel.offerOrThrow(events.partition(partition).add(key, time), this::keep);
        poll();
    }

    @Override
    void heartbeat(long watermark) {
        kernel.advanceWatermark(watermark);
        poll();
    }

    /** A poll reads the clock once, and the second sees how far a handler has moved it. */
    @Override
    void poll() {
        kernel.drain(this::keep);
        kernel.drain(this::keep);
    }

    @Override
    void restart(long downTime) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SnapshotWriter out = new SnapshotWriter(bytes);
        kernel.snapshot(out);
        out.finish();
        kernel.close();
        now += downTime;
        build();
        kernel.restore(new SnapshotReader(new ByteArrayInputStream(bytes.toByteArray())));
        poll();
    }

    @Override
    void end() {
        kernel.endOfInput(this::keep);
    }

    @Override
    SetAside setAside() {
        KernelStats stats = kernel.stats();
        return new SetAside(
                stats.lateEvents(), stats.partlyLateEvents(), stats.eventsAhead() + stats.eventsOutOfRange());
    }

    @Override
    public void close() {
        kernel.close();
    }
}
