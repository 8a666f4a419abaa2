package io.mullion.chronicle;

import io.mullion.chronicle.internal.queue.QueueFolder;
import io.mullion.chronicle.internal.queue.QueueWriter;
import io.mullion.kernel.Result;
import io.mullion.kernel.loop.ResultSink;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import net.openhft.chronicle.queue.RollCycle;
import net.openhft.chronicle.queue.RollCycles;
import org.jspecify.annotations.Nullable;

/**
 * Appends a kernel's results to a Chronicle Queue, allocating nothing per message. Under a loop with a state folder, the
 * queue holds each result once however the process ends, provided that results follow from the input alone and not from
 * the clock. For one thread at a time.
 */
public final class ChronicleSink implements ResultSink {
    private final QueueWriter writer;
    private final ResultEncoder encoder;

    private ChronicleSink(Builder builder) {
        RollCycle rollCycle = builder.rollCycle;
        QueueFolder folder = new QueueFolder(builder.folder);
        writer = new QueueWriter(folder, rollCycle == null ? RollCycles.DEFAULT : rollCycle, builder.warnings);
        encoder = builder.encoder;
    }

    /** Starts the definition of a sink for the queue in a folder, which is created if need be. */
    public static Builder builder(Path folder, ResultEncoder encoder) {
        return new Builder(folder, encoder);
    }

    @Override
    public void open() {
        writer.open();
    }

    @Override
    public boolean onResult(Result result) {
        encoder.encode(result, writer.draft());
        return writer.offer();
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        writer.snapshot(out);
    }

    @Override
    public void restore(SnapshotReader in) {
        writer.restore(in);
    }

    @Override
    public void close() {
        writer.close();
    }

    /** Defines a sink. */
    public static final class Builder {
        private final Path folder;
        private final ResultEncoder encoder;
        private @Nullable RollCycle rollCycle;
        private Consumer<String> warnings = System.err::println;

        private Builder(Path folder, ResultEncoder encoder) {
            this.folder = Objects.requireNonNull(folder, "folder");
            this.encoder = Objects.requireNonNull(encoder, "encoder");
        }

        /** Sets how often a new queue starts a file. The default is daily, and an existing queue keeps its own. */
        public Builder rollCycle(RollCycle cycle) {
            rollCycle = Objects.requireNonNull(cycle, "cycle");
            return this;
        }

        /** Sets who hears that a restart did not repeat what the queue holds. The default is standard error. */
        public Builder warnings(Consumer<String> listener) {
            warnings = Objects.requireNonNull(listener, "listener");
            return this;
        }

        /** Makes the sink, which touches no file until it is restored or opened. Throws if the JVM lacks Chronicle's flags. */
        public ChronicleSink build() {
            return new ChronicleSink(this);
        }
    }
}
