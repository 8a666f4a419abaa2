package io.mullion.chronicle.internal.queue;

import io.mullion.query.type.DataException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import net.openhft.chronicle.queue.RollCycle;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import net.openhft.chronicle.wire.Wires;

/** The folder that holds a queue: a metadata file, and one file for each roll cycle in which something was written. */
public final class QueueFolder {
    private final Path path;

    /** Touches no file. Throws {@link IllegalStateException} if the JVM lacks flags that Chronicle needs. */
    public QueueFolder(Path path) {
        JvmFlags.check();
        // The analytics library is excluded, but a service's own dependencies may bring it back.
        System.getProperties().putIfAbsent("chronicle.analytics.disable", "true");
        this.path = path;
    }

    /** Names a message, with its index as Chronicle's own tools print it. */
    public String place(long index) {
        return path + ", index 0x" + Long.toHexString(index);
    }

    @Override
    public String toString() {
        return path.toString();
    }

    public Path path() {
        return path;
    }

    Path metadata() {
        return path.resolve(SingleChronicleQueue.QUEUE_METADATA_FILE);
    }

    /** Returns the roll cycles' files, oldest first. */
    List<Path> cycleFiles() {
        if (Files.notExists(path)) {
            return List.of();
        }
        if (!Files.isDirectory(path)) {
            throw error("This is not a folder that can be read. Name the folder that holds the queue's .cq4 files");
        }
        try (Stream<Path> files = Files.list(path)) {
            return files.filter(file -> file.toString().endsWith(SingleChronicleQueue.SUFFIX))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw failure("list the queue", e);
        }
    }

    /**
     * Whether a reader may open the queue. One that came before the first writer would impose the default roll cycle on
     * it, and a tailer that finds the first file half made never recovers.
     */
    boolean isReadable() {
        List<Path> files = cycleFiles();
        boolean readable = !files.isEmpty() && !isHalfMade(files.get(0));
        if (!readable && files.size() > 1) {
            throw error("The oldest file, " + files.get(0).getFileName() + ", has no header. Mend or remove it");
        }
        return readable;
    }

    /** Whether a file of the queue exists without the header that its maker publishes last. */
    boolean isHalfMade(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] header = in.readNBytes(Integer.BYTES);
            return header.length < Integer.BYTES
                    || !Wires.isReady(ByteBuffer.wrap(header)
                            .order(ByteOrder.nativeOrder())
                            .getInt());
        } catch (NoSuchFileException e) {
            return false;
        } catch (IOException e) {
            throw failure("read the queue", e);
        }
    }

    /** Opens an existing queue, whose metadata gives the roll cycle. */
    SingleChronicleQueue openToRead() {
        boolean writable = Files.isWritable(Files.exists(metadata()) ? metadata() : path)
                && cycleFiles().stream().allMatch(Files::isWritable);
        return open(SingleChronicleQueueBuilder.binary(path).readOnly(!writable));
    }

    /** Opens the queue for one question. Returns false if there is none that can be read. */
    boolean holds(BiPredicate<SingleChronicleQueue, MessageCursor> question) {
        if (!isReadable()) {
            return false;
        }
        try (SingleChronicleQueue queue = openToRead();
                MessageCursor cursor = new MessageCursor(queue)) {
            return question.test(queue, cursor);
        }
    }

    /** Opens the queue, or creates it with this roll cycle. */
    SingleChronicleQueue openToWrite(RollCycle rollCycle) {
        return open(SingleChronicleQueueBuilder.binary(path).rollCycle(rollCycle));
    }

    DataException error(String problem) {
        return new DataException(problem).at(toString());
    }

    UncheckedIOException failure(String action, Exception cause) {
        return new UncheckedIOException(path + ": Cannot " + action + ": " + cause, new IOException(cause));
    }

    private SingleChronicleQueue open(SingleChronicleQueueBuilder builder) {
        try {
            // An interrupt asks the loop to stop, and must not cut a message short.
            return builder.checkInterrupts(false).build();
        } catch (Exception e) { // Chronicle throws checked exceptions that it does not declare.
            throw failure("open the queue", e);
        }
    }
}
