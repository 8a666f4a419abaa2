package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.window.RunningResult;
import io.mullion.kernel.internal.window.Windows;
import io.mullion.kernel.window.Change;
import io.mullion.kernel.window.Window;
import org.jspecify.annotations.Nullable;

/** Reads one key's open window into a result of its own, leaving the windows and the results that are due as they are. */
final class DirectReader {
    private final Window window;
    private final boolean countsRows;
    private final @Nullable ValueType keyType;
    private final Windows windows;
    private final Column key;
    private final RunningResult running;
    private final Result result;

    DirectReader(Definition definition, Memory memory, CellLayout layout, Windows windows) {
        this.windows = windows;
        window = definition.window();
        countsRows = window.kind() == Window.Kind.ROWS;
        keyType = definition.keyType();
        key = new Column(definition.keyColumnType(), 1);
        long[] start = new long[1];
        long[] end = new long[1];
        Column[] values = definition.aggregates().stream()
                .map(aggregate -> new Column(aggregate.resultType(), 1))
                .toArray(Column[]::new);
        running = new RunningResult(memory, layout, start, end, values);
        result = new Result(key, start, end, new Change[] {Change.INSERT}, values, definition.outputs());
    }

    /** Returns the empty column in whose row 0 to put the key that is to be read. */
    Column key(@Nullable ValueType type) {
        if (countsRows || type != keyType) {
            throw misuse(type);
        }
        key.clear();
        return key;
    }

    @Nullable
    Result read() {
        return windows.read(key, running) ? result.upTo(1) : null;
    }

    private RuntimeException misuse(@Nullable ValueType type) {
        return countsRows
                ? new UnsupportedOperationException(
                        "read cannot be used with " + window + ": it has no partial results")
                : new IllegalArgumentException(
                        "the kernel's key is " + (keyType == null ? "none" : keyType) + ", not " + type);
    }
}
