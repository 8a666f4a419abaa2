package io.mullion.query.internal.run;

import io.mullion.kernel.column.Column;
import io.mullion.query.internal.flow.Operator;
import io.mullion.query.internal.flow.Pace;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.RelayChain;
import io.mullion.query.internal.flow.Rows;
import io.mullion.query.internal.table.FeedSource;
import io.mullion.query.internal.table.SinkOperator;
import io.mullion.query.internal.table.SourceOperator;
import io.mullion.query.internal.table.WatermarkOperator;
import io.mullion.query.internal.window.WindowOperator;
import io.mullion.query.type.DataException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a single fed row straight to its window, where the plan up to there is a line: a feed, its watermark, any filters
 * and projections, and a window. No operator has a turn and no inbox holds the row.
 *
 * <p>It applies only while every operator is idle. It changes nothing until the kernel has taken the row, so a row that is
 * late, bad, suspect or refused simply stays in the feed, and the next duty cycle deals with it as with any other.
 */
final class DirectRoute {
    /** What became of the feed's rows. */
    enum Outcome {
        /** They are still in the feed. */
        NOT_TAKEN,
        /** The row was taken, and the operators have work. */
        TAKEN,
        /** The row was taken, and there is nothing more to do. */
        DONE
    }

    private final FeedSource feed;
    private final SourceOperator source;
    private final RelayChain beforeWatermark;
    private final WatermarkOperator watermarks;
    private final RelayChain beforeWindow;
    private final WindowOperator window;
    private final boolean onlyBorrows;
    /** Whether a step after the window has a use for watermarks. */
    private final boolean passesWatermarks;

    private final Parcel fed;
    private @Nullable Column times;
    private Parcel offered;
    /** Whether those two still show the feed's columns, so that the relays need not run again. */
    private boolean bound;

    private boolean idle;

    private DirectRoute(
            FeedSource feed,
            SourceOperator source,
            WatermarkOperator watermarks,
            WindowOperator window,
            boolean passesWatermarks) {
        this.feed = feed;
        this.source = source;
        this.watermarks = watermarks;
        this.window = window;
        this.passesWatermarks = passesWatermarks;
        beforeWatermark = source.relays();
        beforeWindow = watermarks.relays();
        onlyBorrows = beforeWatermark.onlyBorrows() && beforeWindow.onlyBorrows();
        fed = new Parcel(feed.batch().schema());
        fed.setOrigin(source.origin());
        offered = fed;
    }

    /** Returns the route of a job, or null if its plan has none. */
    @SuppressWarnings("ReferenceEquality") // steps are compared by identity
    static @Nullable DirectRoute of(Graph graph, Pace pace) {
        List<Operator> operators = graph.operators();
        if (pace != Pace.FREE
                || graph.readsClock()
                || operators.stream().filter(SourceOperator.class::isInstance).count() != 1
                || !(operators.get(0) instanceof SourceOperator source && source.source() instanceof FeedSource feed)
                || !(operators.get(1) instanceof WatermarkOperator watermarks
                        && source.relays().end() == watermarks.input())) {
            return null;
        }
        List<Operator> later = operators.stream()
                .skip(2)
                .filter(next -> !(next instanceof SinkOperator))
                .toList();
        return !later.isEmpty()
                        && later.get(0) instanceof WindowOperator window
                        && watermarks.relays().end() == window.input()
                ? new DirectRoute(feed, source, watermarks, window, later.size() > 1)
                : null;
    }

    /** Hears that the operators have had their turns, and whether they are left with nothing to do. */
    void afterCycle(boolean nowIdle) {
        idle = nowIdle;
        bound = false;
    }

    Outcome push() {
        if (!idle || !feed.holdsOneRow() || !(bound ? offerAgain() : offer())) {
            return Outcome.NOT_TAKEN;
        }
        source.countRow();
        boolean moved = times != null && watermarks.passOne(times, fed.origin());
        feed.batch().clear();
        if (moved) {
            window.advanceAfterOne(watermarks.watermark());
        }
        idle = !window.mayFire() && !(moved && passesWatermarks);
        return idle ? Outcome.DONE : Outcome.TAKEN;
    }

    private boolean offerAgain() {
        offered.watermarks()[0] = watermarks.watermark();
        return (times == null || watermarks.letsThrough(times)) && window.offerOne(offered, true);
    }

    private boolean offer() {
        try {
            Rows.slice(feed.batch(), 0, 1, fed.rows());
            Parcel stamped = beforeWatermark.apply(fed);
            times = watermarks.timesOf(stamped);
            if (times != null && !watermarks.letsThrough(times)) {
                return false;
            }
            stamped.watermarks()[0] = watermarks.watermark();
            offered = beforeWindow.apply(stamped);
        } catch (DataException e) {
            return false; // the duty cycle meets the same error, and says which row it was
        }
        bound = onlyBorrows;
        return offered.size() == 0 || window.offerOne(offered, false);
    }
}
