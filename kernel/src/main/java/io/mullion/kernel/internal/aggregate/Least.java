package io.mullion.kernel.internal.aggregate;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.List;
import org.agrona.BitUtil;
import org.agrona.UnsafeApi;

/**
 * The lowest values up to a limit, in the encoding of {@link MultisetEntries}. They are kept in order in a block that doubles.
 *
 * <pre>
 *  | block (8) | size (8) |
 * </pre>
 */
public record Least(Field field, int limit) implements Owner {
    private static final int BLOCK = 0;
    private static final int SIZE = BLOCK + Long.BYTES;

    @Override
    public String name() {
        return "least[" + limit + "]";
    }

    @Override
    public List<Field> inputs() {
        return List.of(field);
    }

    @Override
    public ValueType resultType() {
        return ValueType.BYTES;
    }

    @Override
    public int words() {
        return SIZE / Long.BYTES + 1;
    }

    @Override
    public boolean isNullWhenEmpty() {
        return false;
    }

    @Override
    public void add(Cells cells, Events events, int from, int to) {
        CellView view = CellView.of(cells, this);
        for (int row = from; row < to; row++) {
            offer(view.workspace(), view.address(row), events.column(field), row);
        }
    }

    @Override
    public void merge(Cells into, Cells from, int count) {
        Workspace workspace = CellView.of(into).workspace();
        for (int row = 0; row < count; row++) {
            long source = CellView.of(from).address(row);
            for (long place = 0; place < size(source); place++) {
                Column value = StoredValue.get(workspace, at(source, place), workspace.right(field.type()), 0);
                offer(workspace, CellView.of(into).address(row), value, 0);
            }
        }
    }

    @Override
    public void result(Cells cells, Column out, int from, int to) {
        Workspace workspace = CellView.of(cells).workspace();
        Elements elements = workspace.elements;
        for (int row = from; row < to; row++) {
            long state = CellView.of(cells).address(row);
            elements.reset(field.type(), size(state));
            for (long place = 0; place < size(state); place++) {
                StoredValue.get(workspace, at(state, place), elements.values(), elements.size());
                elements.tally();
            }
            elements.encode(out, row);
        }
    }

    @Override
    public void release(Workspace workspace, long state) {
        for (long place = 0; place < size(state); place++) {
            StoredValue.release(workspace, at(state, place), field.type());
        }
        freeBlock(workspace.memory, state);
    }

    @Override
    public void write(Workspace workspace, long state, SnapshotWriter out) {
        out.putLong(size(state));
        for (long place = 0; place < size(state); place++) {
            StoredValue.write(workspace, at(state, place), field.type(), out);
        }
    }

    @Override
    public void read(Workspace workspace, long state, SnapshotReader in) {
        for (int left = in.getCount(limit); left > 0; left--) {
            offer(workspace, state, StoredValue.readPresent(workspace.right(field.type()), in), 0);
        }
    }

    private void offer(Workspace workspace, long state, Column values, int row) {
        long size = size(state);
        if (size == limit) {
            if (!isBelow(workspace, values, row, at(state, size - 1))) {
                return;
            }
            StoredValue.release(workspace, at(state, --size), field.type());
        } else if (blockBytes(size + 1) > blockBytes(size)) {
            long larger = workspace.memory.allocate(blockBytes(size + 1));
            UnsafeApi.copyMemory(at(state, 0), larger, blockBytes(size));
            freeBlock(workspace.memory, state);
            putLong(state + BLOCK, larger);
        }
        long low = 0;
        for (long high = size; low < high; ) {
            long middle = (low + high) >>> 1;
            boolean below = isBelow(workspace, values, row, at(state, middle));
            high = below ? middle : high;
            low = below ? low : middle + 1;
        }
        UnsafeApi.copyMemory(at(state, low), at(state, low + 1), (size - low) * StoredValue.BYTES);
        StoredValue.init(workspace, at(state, low), values, row);
        putLong(state + SIZE, size + 1);
    }

    private boolean isBelow(Workspace workspace, Column values, int row, long stored) {
        return values.compare(row, StoredValue.get(workspace, stored, workspace.left(field.type()), 0), 0) < 0;
    }

    private static void freeBlock(Memory memory, long state) {
        if (size(state) > 0) {
            memory.free(at(state, 0), blockBytes(size(state)));
        }
    }

    private static long blockBytes(long size) {
        return size == 0 ? 0 : BitUtil.findNextPositivePowerOfTwo(size) * StoredValue.BYTES;
    }

    private static long size(long state) {
        return getLong(state + SIZE);
    }

    private static long at(long state, long place) {
        return getLong(state + BLOCK) + place * StoredValue.BYTES;
    }
}
