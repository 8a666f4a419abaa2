package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;

/**
 * A counted set of a field's values. Its own result is the number of distinct ones; its views give the rest.
 *
 * <p>An element that is no single word or plain bytes is packed into bytes: its arrival if it has one, then its value.
 */
public record Bag(Field field, Form form) implements Owner {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long MAX_COUNT = 1L << 48;
    /** Keeping 6 bits of a double's fraction, rounded to nearest, is off by at most 2^-7, or 0.79%. */
    private static final long ROUNDING_UNIT = 1L << (52 - 6);

    /** What an element is. */
    public enum Form {
        /** The value. */
        EXACT,
        /** The value as a double, rounded so that each doubling has 64 different ones. */
        ROUNDED,
        /** The value with its arrival, so that each event is an element and their order is known. */
        SEQUENCED
    }

    @Override
    public String name() {
        return "countDistinct";
    }

    @Override
    public List<Field> inputs() {
        return List.of(field);
    }

    @Override
    public ValueType resultType() {
        return ValueType.LONG;
    }

    @Override
    public int words() {
        return 1;
    }

    @Override
    public boolean isNullWhenEmpty() {
        return false;
    }

    @Override
    public void add(Cells cells, Events events, int from, int to) {
        CellView view = CellView.of(cells, this);
        Workspace workspace = view.workspace();
        Multisets sets = sets(workspace);
        Column values = events.column(field);
        for (int row = from; row < to; row++) {
            sets.add(view.address(row), element(workspace, values, row, events.arrival(row)), 1);
        }
    }

    @Override
    public void merge(Cells into, Cells from, int count) {
        Multisets multisets = sets(CellView.of(into).workspace());
        for (int row = 0; row < count; row++) {
            multisets.addAll(CellView.of(into).address(row), CellView.of(from).address(row), 1);
        }
    }

    @Override
    public void result(Cells cells, Column out, int from, int to) {
        Multisets sets = sets(CellView.of(cells).workspace());
        for (int row = from; row < to; row++) {
            out.setLong(row, sets.size(CellView.of(cells).address(row)));
        }
    }

    @Override
    public void release(Workspace workspace, long state) {
        sets(workspace).clear(state);
    }

    @Override
    public void write(Workspace workspace, long state, SnapshotWriter out) {
        Elements elements = unpack(workspace, state);
        out.putLong(elements.size());
        for (int place = 0; place < elements.size(); place++) {
            out.putValue(elements.values(), elements.row(place));
            out.putLong(elements.tag(place));
        }
    }

    @Override
    public void read(Workspace workspace, long state, SnapshotReader in) {
        for (long left = in.getLong(); left > 0; left--) {
            Column value = StoredValue.readPresent(workspace.right(elementType()), in);
            boolean sequenced = form == Form.SEQUENCED;
            long tag = in.getLong(1, sequenced ? Long.MAX_VALUE : MAX_COUNT);
            sets(workspace).add(state, element(workspace, value, 0, tag), sequenced ? 1 : tag);
        }
    }

    /** Returns the elements of a row's bag: by value and tagged with their counts, or if sequenced, by arrival. */
    Elements sorted(Cells cells, int row) {
        Elements elements =
                unpack(CellView.of(cells).workspace(), CellView.of(cells).address(row));
        elements.sort(form != Form.SEQUENCED);
        return elements;
    }

    Multisets sets(Workspace workspace) {
        return isPacked() || elementType() == ValueType.BYTES ? workspace.byteSets : workspace.wordSets;
    }

    private ValueType elementType() {
        return form == Form.ROUNDED ? ValueType.DOUBLE : field.type();
    }

    private boolean isPacked() {
        return form == Form.SEQUENCED || elementType() == ValueType.DECIMAL;
    }

    private int valueOffset() {
        return form == Form.SEQUENCED ? Long.BYTES : 0;
    }

    private Key element(Workspace workspace, Column values, int row, long arrival) {
        if (form == Form.ROUNDED) {
            return workspace.key.ofNumber(rounded(Words.asDouble(values, row)));
        }
        if (!isPacked()) {
            return workspace.key.of(values, row);
        }
        Column packed = workspace.left(ValueType.BYTES);
        int at = packed.reserve(0, valueOffset() + MultisetEntries.entryLength(values, row));
        LONGS.set(packed.bytes(), at, arrival); // overwritten unless sequenced
        MultisetEntries.putEntry(packed.bytes(), at + valueOffset(), values, row, 1);
        return workspace.key.of(packed, 0);
    }

    private Elements unpack(Workspace workspace, long state) {
        Elements elements = workspace.elements;
        Multisets sets = sets(workspace);
        elements.reset(elementType(), sets.size(state));
        for (sets.walk(state); sets.next(); ) {
            Key element = sets.element();
            long tag = sets.count();
            if (isPacked()) {
                Column packed = workspace.left(ValueType.BYTES);
                element.copyTo(packed, 0);
                tag = form == Form.SEQUENCED ? (long) LONGS.get(packed.bytes(), packed.offset(0)) : tag;
                MultisetEntries.getElement(
                        packed.bytes(), packed.offset(0) + valueOffset(), elements.values(), elements.size());
            } else {
                element.copyTo(elements.values(), elements.size());
            }
            elements.append(tag);
        }
        return elements;
    }

    private static long rounded(double value) {
        long bits = Double.doubleToLongBits(value + 0.0);
        long nearest = (bits + ROUNDING_UNIT / 2) & -ROUNDING_UNIT;
        boolean overflows = Double.isFinite(value) && !Double.isFinite(Double.longBitsToDouble(nearest));
        return overflows ? bits & -ROUNDING_UNIT : nearest;
    }
}
