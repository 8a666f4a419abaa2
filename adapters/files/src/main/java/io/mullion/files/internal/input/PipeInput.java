package io.mullion.files.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * Standard input or a named pipe. A daemon thread does the reads that block, and hands over a fixed set of chunks, so
 * a slow job slows the writer and memory stays flat.
 */
final class PipeInput implements ByteInput {
    private static final int CHUNKS = 16;
    private static final int CHUNK_LENGTH = 64 * 1024;

    private final BlockingQueue<ByteBuffer> empty = new ArrayBlockingQueue<>(CHUNKS);
    private final OneToOneConcurrentArrayQueue<ByteBuffer> filled = new OneToOneConcurrentArrayQueue<>(CHUNKS);
    private final Thread reader;
    private final Runnable onClose;
    private volatile @Nullable Exception failure;
    private volatile boolean ended;
    private volatile long storedBytes;

    /** Starts reading. {@code opener} runs on the reading thread, since opening a named pipe waits for its writer. */
    PipeInput(Callable<InputStream> opener, @Nullable Charset encoding, Runnable onClose) {
        this.onClose = onClose;
        for (int i = 0; i < CHUNKS; i++) {
            empty.add(ByteBuffer.allocate(CHUNK_LENGTH));
        }
        reader = new Thread(() -> pump(opener, encoding), "mullion-pipe-reader");
        reader.setDaemon(true);
        reader.start();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        boolean wasEnded = ended; // read first: every chunk is queued before the flag is set
        ByteBuffer chunk = filled.peek();
        if (chunk == null) {
            Exception cause = failure;
            if (wasEnded && cause != null) {
                throw cause instanceof IOException io ? io : new IOException(cause);
            }
            return wasEnded ? END : 0;
        }
        int count = Math.min(length, chunk.remaining());
        chunk.get(into, offset, count);
        if (!chunk.hasRemaining()) {
            empty.add(filled.remove());
        }
        return count;
    }

    @Override
    public long storedBytesRead() {
        return storedBytes;
    }

    @Override
    public void close() {
        reader.interrupt();
        onClose.run();
    }

    private void pump(Callable<InputStream> opener, @Nullable Charset encoding) {
        try (StoredStream stored = new StoredStream(opener.call());
                InputStream text = TextStreams.utf8(stored, encoding)) {
            while (true) {
                ByteBuffer chunk = empty.take();
                int read = text.read(chunk.array(), chunk.arrayOffset(), CHUNK_LENGTH);
                if (read < 0) {
                    return;
                }
                storedBytes = stored.count();
                filled.add(chunk.clear().limit(read));
            }
        } catch (Exception e) {
            failure = e;
        } finally {
            ended = true;
        }
    }
}
