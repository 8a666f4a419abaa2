package io.mullion.files.internal.input;

import java.io.Closeable;
import java.io.IOException;

/** UTF-8 text that arrives in pieces. No call waits for a writer. */
public interface ByteInput extends Closeable {
    /** What {@link #read} returns once the input has ended. */
    int END = -1;

    /** Copies what has arrived, and returns its length: 0 if nothing has, or {@link #END}. */
    int read(byte[] into, int offset, int length) throws IOException;

    /** The stored bytes taken so far, before decompression and decoding. */
    long storedBytesRead();
}
