package io.mullion.query.internal.flow;

import io.mullion.query.internal.expr.CurrentWatermark;
import io.mullion.query.internal.expr.Evaluator;
import io.mullion.query.internal.expr.Expr;

/** A step that keeps nothing between calls, and so has nothing to save in a snapshot. */
public abstract class Relay implements Receiver {
    private final Receiver next;

    /** The first step after this one that can hold rows, and so decides for every relay before it. */
    private final Receiver gate;

    /** The watermarks of the parcel in hand. */
    private long[] watermarks = {};

    protected Relay(Receiver next) {
        this.next = next;
        gate = next instanceof Relay relay ? relay.gate : next;
    }

    /** Gives the parcel to pass on in place of this one, which may be the same. */
    protected abstract Parcel transform(Parcel input);

    /** Prepares to evaluate an expression over the parcels that this step is given. */
    protected final Evaluator compile(Expr expr) {
        return CurrentWatermark.bind(expr, () -> watermarks).compile(Parcel.CAPACITY);
    }

    @Override
    public final boolean isReady() {
        return gate.isReady();
    }

    @Override
    public final void accept(Parcel parcel) {
        next.accept(apply(parcel));
    }

    final Parcel apply(Parcel parcel) {
        watermarks = parcel.watermarks();
        return transform(parcel);
    }

    final Receiver next() {
        return next;
    }

    /** Whether it passes on every row, and computes nothing. */
    boolean onlyBorrows() {
        return false;
    }

    @Override
    public final void end() {
        next.end();
    }
}
