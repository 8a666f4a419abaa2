package io.mullion.query.internal.run;

import io.mullion.query.internal.flow.Operator;
import io.mullion.query.internal.flow.Pace;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.table.SourceOperator;
import io.mullion.query.type.DataException;
import java.util.Comparator;
import java.util.List;

/** Gives operators their turns. */
final class Scheduler {
    private static final int STEPS_PER_CYCLE = 4 * Parcel.CAPACITY;

    private final Operator[] operators;
    private final int sourceCount;
    private final Pace pace;
    private int current;

    /** Takes operators in which each comes after those that feed it. */
    Scheduler(List<Operator> ordered, Pace pace) {
        operators = ordered.stream()
                .sorted(Comparator.comparing(operator -> !(operator instanceof SourceOperator)))
                .toArray(Operator[]::new);
        sourceCount =
                (int) ordered.stream().filter(SourceOperator.class::isInstance).count();
        this.pace = pace;
    }

    /** Runs one duty cycle. At a bad row, results that are due are delivered before it is thrown. */
    int cycle() {
        try {
            return pace == Pace.FREE ? sweep(0) : stepThrough();
        } catch (DataException e) {
            drainAfter(e);
            throw e;
        }
    }

    /** Returns whether a sink has refused rows, which wait to be offered again. */
    boolean isBlocked() {
        for (Operator operator : operators) {
            if (operator.isBlocked()) {
                return true;
            }
        }
        return false;
    }

    /** In order, so that an event can go from source to sink within one cycle. */
    private int sweep(int first) {
        int work = 0;
        for (current = first; current < operators.length; current++) {
            work += operators[current].doWork();
        }
        return work;
    }

    private int stepThrough() {
        int steps = 0;
        while (steps < STEPS_PER_CYCLE && step()) {
            steps++;
        }
        return steps;
    }

    /** Runs the last operator that has something to do. One that is blocked stops all before it. */
    private boolean step() {
        for (current = operators.length - 1; current >= 0; current--) {
            if (operators[current].doWork() > 0) {
                return true;
            } else if (operators[current].isBlocked()) {
                return false;
            }
        }
        return false;
    }

    private void drainAfter(DataException failure) {
        int first = Math.max(current + 1, sourceCount);
        try {
            for (int work = 1; work > 0 && pace == Pace.FREE; ) {
                work = sweep(first);
            }
        } catch (RuntimeException another) {
            failure.addSuppressed(another);
        }
    }
}
