package io.mullion.chronicle;

import io.mullion.chronicle.internal.queue.QueueFolder;
import io.mullion.chronicle.internal.queue.QueueReader;
import io.mullion.kernel.EventBatch;
import io.mullion.kernel.loop.EventSource;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.type.DataException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * Tails a Chronicle Queue for a kernel, across roll cycles, allocating nothing per message. Its position is kept in the
 * loop's snapshots, and not in the queue. For one thread at a time.
 *
 * <p>A bad message, or a position that the queue no longer has, is a {@link DataException} that names the queue and the
 * index. The events before it are delivered first.
 */
public final class ChronicleSource implements EventSource {
    private final QueueFolder folder;
    private final QueueReader reader;
    private final BiConsumer<QueueReader, EventBatch> decoder;
    private final int maxEvents;
    private final boolean skipsBadMessages;
    private final Consumer<String> warnings;
    private long badMessages;

    private ChronicleSource(Builder builder) {
        folder = new QueueFolder(builder.folder);
        reader = new QueueReader(folder, builder.start, builder.bounded, builder.warnings);
        decoder = builder.decoder;
        maxEvents = builder.maxEvents;
        skipsBadMessages = builder.skipsBadMessages;
        warnings = builder.warnings;
    }

    /** Starts the definition of a source that reads messages in place, from the queue in a folder. */
    public static Builder binary(Path folder, EventDecoder decoder) {
        Objects.requireNonNull(decoder, "decoder");
        return new Builder(folder, (reader, events) -> decoder.decode(reader.message(), events));
    }

    /** Starts the definition of a source that reads messages with Chronicle's API, from the queue in a folder. */
    public static Builder wire(Path folder, WireDecoder decoder) {
        Objects.requireNonNull(decoder, "decoder");
        return new Builder(folder, (reader, events) -> decoder.decode(reader.wire(), events));
    }

    @Override
    public void open() {
        reader.open();
    }

    /** Returns how many messages it has read. */
    @Override
    public int poll(EventBatch batch) {
        int lastWithRoom = batch.capacity() - maxEvents;
        if (lastWithRoom < 0) {
            throw new IllegalArgumentException(
                    "maxEventsPerMessage is " + maxEvents + ", but the batch holds only " + batch.capacity());
        }
        int messages = 0;
        try {
            for (; messages < batch.capacity() && batch.size() <= lastWithRoom && reader.peek(); messages++) {
                decode(batch);
                reader.consume();
            }
        } catch (DataException e) {
            // The reader has not moved, so the next poll meets the same fault.
            if (messages == 0) {
                throw e;
            }
        }
        return messages;
    }

    @Override
    public boolean isFinished() {
        return reader.isFinished();
    }

    @Override
    public long badEvents() {
        return badMessages;
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        reader.snapshot(out);
        out.putLong(badMessages);
    }

    @Override
    public void restore(SnapshotReader in) {
        reader.restore(in);
        badMessages = in.getLong();
    }

    @Override
    public void close() {
        reader.close();
    }

    private void decode(EventBatch batch) {
        int before = batch.size();
        try {
            decoder.accept(reader, batch);
            if (batch.size() - before > maxEvents) {
                throw new IllegalStateException("it added more events than maxEventsPerMessage, which is " + maxEvents);
            }
        } catch (RuntimeException e) {
            batch.truncate(before);
            if (!skipsBadMessages) {
                throw new DataException("The decoder failed: " + e, e).at(folder.place(reader.index()));
            }
            if (badMessages++ == 0) {
                warnings.accept("First message skipped: " + folder.place(reader.index()) + ": " + e);
            }
        }
    }

    /** Defines a source. By default it starts with the queue's oldest message, and never ends. */
    public static final class Builder {
        private final Path folder;
        private final BiConsumer<QueueReader, EventBatch> decoder;
        private long start = QueueReader.START;
        private boolean bounded;
        private int maxEvents = 1;
        private boolean skipsBadMessages;
        private Consumer<String> warnings = System.err::println;

        private Builder(Path folder, BiConsumer<QueueReader, EventBatch> decoder) {
            this.folder = Objects.requireNonNull(folder, "folder");
            this.decoder = decoder;
        }

        /** Reads only what is written after the first start. A snapshot's position wins over this. */
        public Builder startAtEnd() {
            start = QueueReader.END;
            return this;
        }

        /** Starts with the message at one of Chronicle's indexes. A snapshot's position wins over this. */
        public Builder startAt(long index) {
            if (index < 0) {
                throw new IllegalArgumentException("an index cannot be negative, as " + index + " is");
            }
            start = index;
            return this;
        }

        /** Ends the input at what is the queue's end at the first start, which fires every open window. */
        public Builder stopAtEnd() {
            bounded = true;
            return this;
        }

        /** Lets one message give several events, up to the capacity of the batch: 256 in a pipeline. */
        public Builder maxEventsPerMessage(int events) {
            if (events < 1) {
                throw new IllegalArgumentException("maxEventsPerMessage must be at least 1, but is " + events);
            }
            maxEvents = events;
            return this;
        }

        /** Counts a message on which the decoder throws, and goes on. */
        public Builder skipBadMessages() {
            skipsBadMessages = true;
            return this;
        }

        /** Sets who hears of a missing queue, and of the first message skipped. The default is standard error. */
        public Builder warnings(Consumer<String> listener) {
            warnings = Objects.requireNonNull(listener, "listener");
            return this;
        }

        /** Makes the source, which touches no file until it is restored or opened. Throws if the JVM lacks Chronicle's flags. */
        public ChronicleSource build() {
            return new ChronicleSource(this);
        }
    }
}
