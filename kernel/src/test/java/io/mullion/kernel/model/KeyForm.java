package io.mullion.kernel.model;

import io.mullion.kernel.EventBatch;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.Result;
import io.mullion.kernel.column.PreparedKey;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.agrona.concurrent.UnsafeBuffer;

/** The ways to give a kernel the same text as a key. */
enum KeyForm {
    SAME_STRING,
    NEW_STRING,
    BUILDER,
    BYTES,
    /** With other bytes before and after it. */
    BYTES_IN_A_MESSAGE,
    PREPARED;

    /** Shared by all kernels of all tests, as an application's would be. */
    private static final Map<String, PreparedKey> PREPARED_KEYS = new ConcurrentHashMap<>();

    void add(EventBatch batch, String key, long time) {
        switch (this) {
            case BYTES, BYTES_IN_A_MESSAGE -> batch.add(message(key), margin(), length(key), time);
            case PREPARED -> batch.add(PREPARED_KEYS.computeIfAbsent(key, PreparedKey::of), time);
            default -> batch.add(text(key), time);
        }
    }

    Result read(Kernel kernel, String key) {
        return switch (this) {
            case BYTES, BYTES_IN_A_MESSAGE -> kernel.read(message(key), margin(), length(key));
            case PREPARED -> kernel.read(PREPARED_KEYS.computeIfAbsent(key, PreparedKey::of));
            default -> kernel.read(text(key));
        };
    }

    private CharSequence text(String key) {
        return this == BUILDER ? new StringBuilder(key) : this == NEW_STRING ? new String(key) : key.intern();
    }

    private int margin() {
        return this == BYTES ? 0 : 19;
    }

    private UnsafeBuffer message(String key) {
        return new UnsafeBuffer(("<".repeat(margin()) + key + ">".repeat(margin())).getBytes(StandardCharsets.UTF_8));
    }

    private static int length(String key) {
        return key.getBytes(StandardCharsets.UTF_8).length;
    }
}
