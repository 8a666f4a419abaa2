package io.mullion.query.internal.flow;

import io.mullion.query.internal.expr.ColumnRef;
import io.mullion.query.internal.expr.Evaluator;
import io.mullion.query.internal.expr.Expr;
import io.mullion.query.type.DataException;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.Schema;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Computes the columns that later steps need. One that is only passed along is not copied. */
public final class Projection extends Relay {
    private final int[] passed;
    private final int[] passedFrom;
    private final int[] computed;
    private final Evaluator[] evaluators;
    private final Parcel output;
    private boolean startsAfresh;

    /** Computes those of the expressions whose indexes are {@code needed}. */
    public Projection(Schema schema, List<Expr> exprs, BitSet needed, Receiver next) {
        super(next);
        passed = needed.stream().filter(i -> exprs.get(i) instanceof ColumnRef).toArray();
        passedFrom = IntStream.of(passed)
                .map(i -> ((ColumnRef) exprs.get(i)).index())
                .toArray();
        computed = needed.stream()
                .filter(i -> !(exprs.get(i) instanceof ColumnRef))
                .toArray();
        evaluators = IntStream.of(computed).mapToObj(i -> compile(exprs.get(i))).toArray(Evaluator[]::new);
        output = new Parcel(schema);
    }

    /** The columns that the needed expressions read. */
    public static BitSet reads(List<? extends Expr> exprs, BitSet needed) {
        BitSet used = new BitSet();
        needed.stream().forEach(i -> exprs.get(i).collectColumns(used));
        return used;
    }

    /** The set of the first {@code count} columns. */
    public static BitSet all(int count) {
        BitSet columns = new BitSet();
        columns.set(0, count);
        return columns;
    }

    /** Makes the computed rows the {@linkplain Parcel#whole whole rows} for later steps. */
    public Projection asWholeRows() {
        startsAfresh = true;
        return this;
    }

    @Override
    boolean onlyBorrows() {
        return computed.length == 0;
    }

    @Override
    protected Parcel transform(Parcel input) {
        RowBatch from = input.rows();
        RowBatch to = output.rows();
        int size = from.size();
        // Every column is borrowed anew, mostly from the same place, so only corrections need clearing.
        if (!to.isInsertOnly()) {
            to.clear();
        }
        for (int i = 0; i < passed.length; i++) {
            to.borrow(passed[i], from.column(passedFrom[i]));
        }
        try {
            for (int i = 0; i < computed.length && size > 0; i++) {
                to.borrow(computed[i], evaluators[i].evaluate(from));
            }
        } catch (DataException e) {
            throw input.locate(e);
        }
        for (int row = 0; row < size && !from.isInsertOnly(); row++) {
            to.setChange(row, from.change(row));
        }
        to.setSize(size);
        output.follow(input);
        if (startsAfresh) {
            output.setWhole(to);
        }
        return output;
    }
}
