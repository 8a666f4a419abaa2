package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Cells;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.Hashes;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.Arrays;
import java.util.List;

/**
 * HyperLogLog, with a standard error of 1.6% in at most 4 KiB. It uses Ertl's estimator, which needs no table of biases
 * and no switch between small and large counts.
 */
public record DistinctEstimate(Field field) implements Owner {
    private static final long SEED = 0x4D756C6C696F6E21L;

    @Override
    public String name() {
        return "approxCountDistinct";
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
        return Registers.WORDS;
    }

    @Override
    public boolean isNullWhenEmpty() {
        return false;
    }

    @Override
    public void add(Cells cells, Events events, int from, int to) {
        CellView view = CellView.of(cells, this);
        Column values = events.column(field);
        for (int row = from; row < to; row++) {
            long hash = Hashes.ofWord(Long.rotateLeft(digest(values, row), Integer.SIZE), SEED);
            int index = (int) (hash >>> (Long.SIZE - Registers.INDEX_BITS));
            int rank = Math.min(Registers.MAX_RANK, Long.numberOfLeadingZeros(hash << Registers.INDEX_BITS) + 1);
            Registers.raise(view.workspace().memory, view.address(row), Registers.of(index, rank));
        }
    }

    @Override
    public void merge(Cells into, Cells from, int count) {
        Memory memory = CellView.of(into).workspace().memory;
        for (int row = 0; row < count; row++) {
            long target = CellView.of(into).address(row);
            long source = CellView.of(from).address(row);
            for (int place = 0; place < Registers.places(source); place++) {
                int register = Registers.at(source, place);
                if (Registers.rank(register) > 0) {
                    Registers.raise(memory, target, register);
                }
            }
        }
    }

    @Override
    public void result(Cells cells, Column out, int from, int to) {
        CellView view = CellView.of(cells);
        for (int row = from; row < to; row++) {
            out.setLong(row, estimate(histogram(view.workspace(), view.address(row))));
        }
    }

    @Override
    public void release(Workspace workspace, long state) {
        Registers.release(workspace.memory, state);
    }

    @Override
    public void write(Workspace workspace, long state, SnapshotWriter out) {
        for (int place = 0; place < Registers.places(state); place++) {
            int register = Registers.at(state, place);
            if (Registers.rank(register) > 0) {
                out.putLong(Registers.rank(register));
                out.putLong(Registers.index(register));
            }
        }
        out.putLong(0);
    }

    @Override
    public void read(Workspace workspace, long state, SnapshotReader in) {
        for (int rank = in.getCount(Registers.MAX_RANK); rank > 0; rank = in.getCount(Registers.MAX_RANK)) {
            Registers.raise(workspace.memory, state, Registers.of(in.getCount(Registers.COUNT - 1), rank));
        }
    }

    private static long digest(Column values, int row) {
        return switch (values.type()) {
            case LONG -> Hashes.ofWord(values.getLong(row), SEED);
            case DOUBLE -> Hashes.ofWord(Double.doubleToLongBits(values.getDouble(row)), SEED);
            case DECIMAL -> Hashes.ofWord(values.getLong(row), Hashes.ofWord(values.highs()[row], SEED));
            case BYTES -> Hashes.ofBytes(values.bytes(), values.offset(row), values.length(row), SEED);
        };
    }

    private static int[] histogram(Workspace workspace, long state) {
        int[] byRank = workspace.histogram;
        Arrays.fill(byRank, 0);
        byRank[0] = Registers.COUNT - Registers.places(state);
        for (int place = 0; place < Registers.places(state); place++) {
            byRank[Registers.rank(Registers.at(state, place))]++;
        }
        return byRank;
    }

    private static long estimate(int[] byRank) {
        double registers = Registers.COUNT;
        if (byRank[0] == Registers.COUNT) {
            return 0;
        }
        double harmonic = 0;
        for (int rank = Registers.MAX_RANK; rank > 0; rank--) {
            harmonic = (harmonic + byRank[rank]) / 2;
        }
        // The empty registers, a share x of all, weigh x + x^2 + 2x^4 + 4x^8 + ...
        double power = byRank[0] / registers;
        double empties = power;
        for (double weight = 1; power > 0; weight *= 2) {
            power *= power;
            empties += weight * power;
        }
        return Math.round(registers * registers / (2 * Math.log(2)) / (harmonic + registers * empties));
    }
}
