package io.mullion.query.internal.window;

import io.mullion.kernel.EventBatch;
import io.mullion.kernel.KernelStats;
import io.mullion.kernel.LateHandler;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.query.internal.flow.Inbox;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.Siding;
import io.mullion.query.internal.flow.Tally;
import io.mullion.query.internal.flow.TracedRow;
import io.mullion.query.internal.trace.Arrival.Outcome;
import io.mullion.query.internal.trace.WindowObserver;
import java.util.Arrays;

/** Counts the events that a kernel sets aside, and sends their whole rows to the siding. */
final class LateRows implements LateHandler {
    private final Inbox inbox;
    private final Intake intake;
    private final Siding siding;
    private final Tally tally;
    private final long ticksPerSecond;
    /** Turns the times that the kernel takes into wall times. */
    private final ZoneConverter wallClock;

    private final Outcome[] outcomes = new Outcome[Parcel.CAPACITY];
    private boolean anyLate;

    LateRows(Inbox inbox, Intake intake, Siding siding, Tally tally, KernelStep step) {
        this.inbox = inbox;
        this.intake = intake;
        this.siding = siding;
        this.tally = tally;
        ticksPerSecond = step.ticksPerSecond();
        wallClock = step.kernelKnowsZone() ? step.newWallClock() : ZoneConverter.none();
        Arrays.fill(outcomes, Outcome.COUNTED);
    }

    @Override
    public boolean onLate(EventBatch events, int row, Reason reason, long watermark) {
        if (!inbox.isPending()) {
            return false; // it was offered directly, and will come again through the inbox
        }
        Parcel parcel = inbox.parcel();
        outcomes[row] = reason == Reason.LATE ? Outcome.LATE : Outcome.AHEAD;
        tally.add(reason == Reason.LATE ? Tally.Figure.LATE : Tally.Figure.AHEAD, 1);
        if (reason == Reason.LATE) {
            anyLate = true;
            parcel.origin().onLate(intake.timesOf(parcel)[row], parcel.watermarks()[row]);
        }
        siding.add(parcel.whole(), parcel.wholeRow(row));
        return true;
    }

    void afterOffer(KernelStats stats, long watermarkDelay) {
        siding.flush();
        if (anyLate) {
            anyLate = false;
            long delay = Ticks.plus(stats.extraDelayNeeded(), watermarkDelay);
            tally.raise(Tally.Figure.WORST_LATENESS_NS, stats.worstLateness(), ticksPerSecond);
            tally.raise(Tally.Figure.DELAY_NEEDED_NS, delay, ticksPerSecond);
        }
    }

    /** Tells an observer what became of rows {@code [from, to)}. */
    void report(int from, int to, int keyCount, WindowObserver observer) {
        for (int row = from; row < to; row++) {
            observer.onArrival(new TracedRow(
                    outcomes[row],
                    inbox.parcel(),
                    row,
                    keyCount,
                    wallClock.toWall(intake.time(row)),
                    wallClock.watermarkToWall(intake.watermark(row)),
                    ticksPerSecond));
            outcomes[row] = Outcome.COUNTED;
        }
    }
}
