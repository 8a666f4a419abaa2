package io.mullion.kernel.internal.aggregate;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Field;
import java.util.List;
import java.util.stream.Stream;

/**
 * The counts at the start of every cell: of all its events, and for each set of inputs, of those skipped for a NULL.
 * Counting the skipped rather than the taken makes a nullable input free while it has no NULL.
 *
 * <pre>
 *  | events (8) | skipped (8) for each set of inputs |
 * </pre>
 */
final class Tallies {
    static final int EVENTS = 0;
    private static final int SKIPPED = EVENTS + Long.BYTES;

    private final List<List<Field>> inputSets;
    private final Part[] counted;

    Tallies(List<Aggregate> aggregates) {
        inputSets = aggregates.stream()
                .map(Aggregate::inputs)
                .filter(inputs -> !inputs.isEmpty())
                .distinct()
                .toList();
        counted = inputSets.stream().map(inputs -> partOf(new Count(inputs), 0)).toArray(Part[]::new);
    }

    int bytes() {
        return SKIPPED + inputSets.size() * Long.BYTES;
    }

    /** Places an aggregate at an offset, with the tally of its inputs. */
    Part partOf(Aggregate aggregate, int offset) {
        List<Field> inputs = List.copyOf(aggregate.inputs());
        int skipped = inputs.isEmpty() ? 0 : SKIPPED + inputSets.indexOf(inputs) * Long.BYTES;
        return new Part(aggregate, offset, aggregate.words(), skipped, inputs, aggregate instanceof Owner);
    }

    static long count(long cell, int skippedOffset) {
        return getLong(cell + EVENTS) - (skippedOffset == 0 ? 0 : getLong(cell + skippedOffset));
    }

    /** Returns the steps that keep the counts. */
    Stream<Step> steps() {
        return Stream.concat(Stream.of(Steps.countEvents()), Stream.of(counted).map(Steps::countSkipped));
    }

    static void increase(long address, long by) {
        putLong(address, getLong(address) + by);
    }
}
