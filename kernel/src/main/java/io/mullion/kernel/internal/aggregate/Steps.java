package io.mullion.kernel.internal.aggregate;

import static org.agrona.UnsafeApi.getDouble;
import static org.agrona.UnsafeApi.getLong;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of {@link Step}. */
final class Steps {
    private Steps() {}

    /** Returns the step that counts all of a cell's events. */
    static Step countEvents() {
        return new CountEvents();
    }

    /** Returns the step that counts the events with a NULL among a part's inputs. */
    static Step countSkipped(Part part) {
        return new CountSkipped(part.skippedOffset(), Inputs.of(part.inputs()));
    }

    /** Returns the step that keeps a part's state, or null if only the loops of {@link Aggregate} can. */
    static @Nullable Step update(Part part) {
        return part.aggregate() instanceof ScalarAggregate scalar
                ? new Update(scalar, part.offset(), Inputs.of(part.inputs()))
                : null;
    }

    /** Returns the step that gives an output, or null if only its aggregate can. */
    static @Nullable Step result(Part output, int index) {
        Aggregate aggregate = output.aggregate() instanceof Carried carried ? carried.source() : output.aggregate();
        if (aggregate instanceof OneWord) {
            return new WordResult(index, output.offset(), output.skippedOffset(), aggregate.resultType());
        }
        return aggregate instanceof Count ? new CountResult(index, output.skippedOffset()) : null;
    }

    private static Column present(Column column, int row) {
        if (column.mayHaveNulls()) {
            column.nulls()[row] = false;
        }
        return column;
    }

    /** The indexes of some fields: two, which may be the same, and for a user's aggregate any others. */
    private record Inputs(int first, int second, List<Field> others) {
        static Inputs of(List<Field> fields) {
            int second = Math.min(1, fields.size() - 1);
            return new Inputs(
                    fields.get(0).index(),
                    fields.get(second).index(),
                    List.copyOf(fields.subList(second + 1, fields.size())));
        }

        boolean haveNull(Column[] fields, int row) {
            return isNull(fields[first], row) || (second != first && isNull(fields[second], row));
        }

        boolean othersHaveNull(Column[] fields, int row) {
            for (int i = 0; i < others.size(); i++) {
                if (isNull(fields[others.get(i).index()], row)) {
                    return true;
                }
            }
            return false;
        }

        private static boolean isNull(Column column, int row) {
            return column.mayHaveNulls() && column.isNull(row);
        }
    }

    private record CountEvents() implements Step {
        @Override
        public void addWords(long cell, long[] words, int start, long time, long arrival) {
            Tallies.increase(cell + Tallies.EVENTS, 1);
        }

        @Override
        public void add(long cell, Column[] fields, int row, long time, long arrival) {
            Tallies.increase(cell + Tallies.EVENTS, 1);
        }

        @Override
        public void merge(long into, long from) {
            Tallies.increase(into + Tallies.EVENTS, getLong(from + Tallies.EVENTS));
        }
    }

    private record CountSkipped(int offset, Inputs inputs, boolean hasOthers) implements Step {
        CountSkipped(int offset, Inputs inputs) {
            this(offset, inputs, !inputs.others().isEmpty());
        }

        @Override
        public void add(long cell, Column[] fields, int row, long time, long arrival) {
            if (inputs.haveNull(fields, row) || (hasOthers && inputs.othersHaveNull(fields, row))) {
                Tallies.increase(cell + offset, 1);
            }
        }

        @Override
        public void merge(long into, long from) {
            Tallies.increase(into + offset, getLong(from + offset));
        }
    }

    /** Holds what it needs of its aggregate's inputs as numbers, so that it makes one virtual call. */
    private record Update(ScalarAggregate aggregate, int offset, Inputs inputs, ValueType type, boolean ranksByField)
            implements Step {
        Update(ScalarAggregate aggregate, int offset, Inputs inputs) {
            this(aggregate, offset, inputs, aggregate.field().type(), aggregate.by() != null);
        }

        @Override
        public void add(long cell, Column[] fields, int row, long time, long arrival) {
            if (!inputs.haveNull(fields, row)) {
                long rank = ranksByField ? fields[inputs.second()].getLong(row) : time;
                Column values = fields[inputs.first()];
                long value = Words.low(type, values, row);
                aggregate.addOne(null, cell + offset, value, Words.high(type, values, row, value), rank, arrival);
            }
        }

        @Override
        public void addWords(long cell, long[] words, int start, long time, long arrival) {
            long value = words[start + inputs.first()];
            long rank = ranksByField ? words[start + inputs.second()] : time;
            aggregate.addOne(null, cell + offset, value, value >> 63, rank, arrival);
        }

        @Override
        public void merge(long into, long from) {
            aggregate.mergeOne(null, into + offset, null, from + offset);
        }
    }

    private record WordResult(int index, int offset, int skippedOffset, ValueType type) implements Step {
        @Override
        public void result(long cell, Column[] out, int row) {
            if (Tallies.count(cell, skippedOffset) <= 0) {
                out[index].setNull(row);
            } else if (type == ValueType.LONG) {
                present(out[index], row).setLong(row, getLong(cell + offset));
            } else {
                present(out[index], row).setDouble(row, getDouble(cell + offset));
            }
        }
    }

    private record CountResult(int index, int skippedOffset) implements Step {
        @Override
        public void result(long cell, Column[] out, int row) {
            out[index].setLong(row, Tallies.count(cell, skippedOffset));
        }
    }
}
