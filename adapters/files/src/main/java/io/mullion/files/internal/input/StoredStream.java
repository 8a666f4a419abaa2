package io.mullion.files.internal.input;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** The bytes of an input as they are stored, counted for the sake of progress. */
final class StoredStream extends FilterInputStream {
    private volatile long count;

    StoredStream(InputStream in) {
        super(in);
    }

    long count() {
        return count;
    }

    @Override
    public int read() throws IOException {
        int value = in.read();
        advance(value < 0 ? 0 : 1);
        return value;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        advance(Math.max(read, 0));
        return read;
    }

    /** Never 0: on Java 17, gzip takes 0 between two members for the end, and drops the rest of a pipe. */
    @Override
    public int available() {
        return 1;
    }

    private void advance(long length) {
        long before = count; // one writer
        count = before + length;
    }
}
