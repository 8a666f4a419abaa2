package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.state.Memory;
import java.util.Arrays;
import java.util.List;

/** Runs one aggregate of one field over a bag's elements, as if each were an event. */
final class Replay extends EventColumns {
    private static final int BATCH = 64;

    private final CellLayout layout;
    private final Column input;
    private final Column[] output;
    private final long[] cells = new long[BATCH];

    Replay(Memory memory, Aggregate aggregate) {
        layout = new CellLayout(memory, List.of(aggregate), false);
        input = new Column(aggregate.inputs().get(0).type(), BATCH);
        output = new Column[] {new Column(aggregate.resultType(), 1)};
        Column[] everyField = new Column[aggregate.inputs().get(0).index() + 1];
        Arrays.fill(everyField, input);
        wrap(everyField, new long[BATCH]);
        Arrays.fill(cells, memory.scratch(layout.bytes()));
    }

    void closeViews() {
        layout.closeViews();
    }

    void run(Elements elements, Column out, int row) {
        layout.init(cells[0]);
        for (int done = 0; done < elements.size(); done += BATCH) {
            int count = Math.min(BATCH, elements.size() - done);
            input.clear();
            for (int i = 0; i < count; i++) {
                input.copy(i, elements.values(), elements.row(done + i));
            }
            number(0, done + 1L);
            layout.add(cells, this, 0, count);
        }
        output[0].clear();
        layout.results(cells, output, 0, 1);
        layout.release(cells[0]);
        out.copy(row, output[0], 0);
    }

    @Override
    public long[] times() {
        throw new IllegalStateException("a distinct value has no time, so its aggregate cannot read one");
    }
}
