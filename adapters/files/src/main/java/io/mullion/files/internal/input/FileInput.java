package io.mullion.files.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A regular file, read on the caller's thread. */
final class FileInput implements ByteInput {
    private final StoredStream stored;
    private final InputStream text;

    /** Opens the file. {@code encoding} is that of a file with no byte-order mark, or null to recognise it. */
    FileInput(Path file, @Nullable Charset encoding) throws IOException {
        stored = new StoredStream(Files.newInputStream(file));
        try {
            text = TextStreams.utf8(stored, encoding);
        } catch (IOException e) {
            stored.close();
            throw e;
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return text.read(into, offset, length);
    }

    @Override
    public long storedBytesRead() {
        return stored.count();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
