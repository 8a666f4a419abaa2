package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Field;
import java.util.List;

/**
 * An aggregate's place in a cell.
 *
 * @param aggregate the aggregate
 * @param offset where its words start
 * @param words how many there are
 * @param skippedOffset where the cell counts the events that had a NULL among its inputs, or 0 if it has no input
 * @param inputs its inputs
 * @param isOwner whether the kernel frees what its words point to
 */
record Part(Aggregate aggregate, int offset, int words, int skippedOffset, List<Field> inputs, boolean isOwner) {
    /** Returns whether any event of the batch may have a NULL among the inputs. */
    boolean maySkip(Events events) {
        for (int i = 0; i < inputs.size(); i++) {
            if (events.column(inputs.get(i)).mayHaveNulls()) {
                return true;
            }
        }
        return false;
    }

    boolean skips(Events events, int row) {
        for (int i = 0; i < inputs.size(); i++) {
            if (events.column(inputs.get(i)).isNull(row)) {
                return true;
            }
        }
        return false;
    }
}
