package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.Memory;
import java.util.IdentityHashMap;

/** What the aggregates that own memory need from the kernel that runs them. */
final class Workspace {
    final Memory memory;
    final Key key;
    final WordSets wordSets;
    final Multisets byteSets;
    final Elements elements = new Elements();
    /** Counts of registers by rank, for the distinct-count estimate. */
    final int[] histogram = new int[Long.SIZE];

    private final Columns left = new Columns();
    private final Columns right = new Columns();
    private final IdentityHashMap<Aggregate, Replay> replays = new IdentityHashMap<>();

    Workspace(Memory memory) {
        this.memory = memory;
        key = new Key();
        wordSets = new WordSets(memory);
        byteSets = new ByteSets(memory);
    }

    /** Returns an empty column of one row. */
    Column left(ValueType type) {
        return left.empty(type, 1);
    }

    /** Returns another. */
    Column right(ValueType type) {
        return right.empty(type, 1);
    }

    void closeViews() {
        replays.values().forEach(Replay::closeViews);
    }

    Replay replayOf(Aggregate aggregate) {
        Replay replay = replays.get(aggregate);
        if (replay == null) {
            replay = new Replay(memory, aggregate);
            replays.put(aggregate, replay);
        }
        return replay;
    }
}
