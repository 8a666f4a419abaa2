package io.mullion.query.internal.run;

import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.query.internal.flow.RemovalListener;
import io.mullion.query.internal.flow.TracedRow;
import io.mullion.query.internal.flow.WallClocks;
import io.mullion.query.internal.trace.Arrival;
import io.mullion.query.internal.trace.WindowObserver;
import io.mullion.query.type.Schema;
import io.mullion.query.type.TimeAttribute;
import java.time.ZoneId;
import java.util.Optional;

/** Tells the observers of windows about the rows that are stopped on their way to them. */
final class Tracing {
    private Tracing() {}

    /** A listener for a step's removed rows, if they have an event time and anyone observes them. */
    static Optional<RemovalListener> removals(Node step, Arrival.Outcome outcome, ZoneId zone) {
        Schema whole = step.whole().schema();
        for (int i = 0; i < whole.size() && !step.observers().isEmpty(); i++) {
            if (whole.field(i).time() == TimeAttribute.ROWTIME) {
                return Optional.of(listener(step, outcome, i, WallClocks.of(whole.type(i), zone)));
            }
        }
        return Optional.empty();
    }

    private static RemovalListener listener(Node step, Arrival.Outcome outcome, int timeColumn, ZoneConverter clock) {
        return (parcel, row) -> {
            for (WindowObserver observer : step.observers()) {
                observer.onArrival(TracedRow.setAside(outcome, parcel, row, timeColumn, clock));
            }
        };
    }
}
