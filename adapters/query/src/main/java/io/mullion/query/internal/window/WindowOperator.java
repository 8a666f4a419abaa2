package io.mullion.query.internal.window;

import io.mullion.kernel.EventBatch;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.KernelStats;
import io.mullion.kernel.LateHandler;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.query.internal.flow.Inbox;
import io.mullion.query.internal.flow.Operator;
import io.mullion.query.internal.flow.Outlet;
import io.mullion.query.internal.flow.Pace;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.Receiver;
import io.mullion.query.internal.flow.Siding;
import io.mullion.query.internal.flow.Surroundings;
import io.mullion.query.internal.flow.Tally;
import io.mullion.query.internal.plan.Lengths;
import io.mullion.query.internal.plan.Settings;
import io.mullion.query.internal.trace.WindowObserver;
import io.mullion.query.type.Schema;
import java.time.Duration;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Drives one kernel. Each turn offers it a parcel of rows and fires a parcel of results. */
public final class WindowOperator implements Operator, AutoCloseable {
    /**
     * Events keep flowing while a million windows fire, but only this many: a query that gives more
     * results than it takes events must slow its source, or its backlog would grow for ever.
     */
    private static final int MAX_EVENTS_WHILE_DUE = 1 << 18;

    private final KernelStep step;
    private final Surroundings job;
    private final boolean readsClock;
    private final boolean readsWatermarks;
    private final boolean countsRows;
    private final boolean firesEarly;
    private final ZoneConverter intakeClock;
    private final Inbox inbox;
    private final Outlet outlet;
    private final Siding siding;
    private final Intake intake;
    private final Results results;
    private final LateRows lateRows;
    private final Kernel kernel;
    private final EventBatch events;
    private @Nullable WindowObserver observer;
    private long watermark = Parcel.NO_WATERMARK;
    private long watermarkDelay;
    private int eventsWhileDue;
    private boolean loaded;
    private boolean idle;
    private boolean inputEnded;

    /**
     * Builds the kernel.
     *
     * @param whole the columns of the input's whole rows
     * @param needed the result columns that later steps read
     */
    public WindowOperator(
            KernelStep step, Schema whole, BitSet needed, Surroundings job, Siding siding, Receiver next) {
        this.step = step;
        this.job = job;
        this.siding = siding;
        readsClock = step.readsClock();
        readsWatermarks = step.readsWatermarks();
        countsRows = step.countsRows();
        firesEarly = step.firesEarly();
        intakeClock = step.newIntakeClock();
        inbox = new Inbox(step.intakeSchema()).keepingWhole(whole);
        outlet = new Outlet(step.resultSchema(), next);
        results = new Results(step, needed);
        long ticksPerSecond = intakeClock.ticksPerSecond();
        kernel = step.build(builder -> builder.onLate(this::onLate).clock(() -> job.now(ticksPerSecond)));
        intake = new Intake(step, intakeClock);
        lateRows = new LateRows(inbox, intake, siding, job.tally(), step);
        events = kernel.newBatch(Parcel.CAPACITY);
    }

    public Receiver input() {
        return inbox;
    }

    public Kernel kernel() {
        return kernel;
    }

    public KernelStep step() {
        return step;
    }

    /** Says by how many ticks the watermark trails event time, for the advice on late rows. */
    public void setWatermarkDelay(long ticks) {
        watermarkDelay = ticks;
    }

    /** The watermark delay that would have kept every row in all its windows, or zero if none has missed only some. */
    public Duration delayForPartlyLateRows() {
        KernelStats stats = kernel.stats();
        long ticks = stats.partlyLateEvents() == 0 ? 0 : Ticks.plus(stats.extraDelayNeeded(), watermarkDelay);
        return Lengths.toDuration(ticks, step.ticksPerSecond());
    }

    public void observe(@Nullable WindowObserver arrivals) {
        observer = arrivals;
    }

    @Override
    public String fingerprint() {
        return "windows in " + step.newWallClock().zone();
    }

    @Override
    public int doWork() {
        if (!outlet.isReady() || !siding.isReady()) {
            return 0;
        }
        int work = 0;
        if (inbox.isPending()) {
            work = eventsWhileDue < MAX_EVENTS_WHILE_DUE ? take(inbox.parcel()) : 0;
        } else if (inbox.isExhausted()) {
            work = endInput();
        } else if (readsClock) {
            followClock();
        }
        return work + fire();
    }

    /**
     * Offers a parcel's only row to the kernel, past the inbox, while this operator has nothing else to do. Returns false,
     * having changed nothing, if the row is late or refused.
     *
     * @param sameColumns whether the parcel has the very columns that it had in the last call, with no turn since
     */
    public boolean offerOne(Parcel row, boolean sameColumns) {
        if (sameColumns) {
            intake.reload(row, events);
        } else {
            intake.load(row, events);
        }
        if (kernel.offer(events) == Kernel.ACCEPTED) {
            return true;
        }
        events.clear();
        return false;
    }

    /** Takes the watermark that follows such a row. */
    public void advanceAfterOne(long newWatermark) {
        if (readsWatermarks) {
            advanceTo(newWatermark);
        }
    }

    /** Returns whether a turn may find results to fire. */
    public boolean mayFire() {
        return firesEarly || kernel.hasDue();
    }

    private boolean onLate(EventBatch batch, int row, LateHandler.Reason reason, long met) {
        return lateRows.onLate(batch, row, reason, met);
    }

    private int take(Parcel parcel) {
        int from = inbox.position();
        if (readsClock) {
            followClock();
            intake.stamp(watermark + 1, parcel.size());
        }
        int to = parcel.size() == 0 ? 0 : offer(parcel);
        inbox.advanceTo(to);
        eventsWhileDue += to - from;
        if (inbox.isPending()) {
            return to - from;
        }
        loaded = false;
        if (readsWatermarks) {
            advanceTo(parcel.watermark());
            idle = parcel.isIdle();
        }
        return Math.max(1, to - from);
    }

    /** Returns the first row that the kernel has not taken. */
    private int offer(Parcel parcel) {
        if (!loaded) {
            intake.load(parcel, events);
            loaded = true;
        }
        int from = inbox.position();
        int code = kernel.offer(events);
        int to = code == Kernel.ACCEPTED ? parcel.size() : events.position();
        lateRows.afterOffer(kernel.stats(), watermarkDelay);
        if (observer != null) {
            lateRows.report(from, to, step.keys().size(), observer);
        }
        if (code == Kernel.OUT_OF_BUDGET) {
            job.tally().add(Tally.Figure.REFUSALS, 1);
            if (!advanceBefore(parcel, to)) {
                checkRoomCanBeFreed(parcel, from, to);
            }
        }
        return to;
    }

    /** Takes the watermark that follows a refused row, as far as leaves its own windows open. Returns whether it has moved. */
    private boolean advanceBefore(Parcel parcel, int row) {
        long before = kernel.watermark();
        if (readsWatermarks && !countsRows) {
            long after = row + 1 < parcel.size() ? parcel.watermarks()[row + 1] : parcel.watermark();
            kernel.advanceWatermark(Math.min(intakeClock.watermarkToWall(after), Ticks.minus(intake.time(row), 2)));
        }
        return kernel.watermark() > before;
    }

    /** Firing frees room, and so does the clock. Nothing else can, since no later row is read. */
    private void checkRoomCanBeFreed(Parcel parcel, int from, int to) {
        boolean clockHelps = readsClock && kernel.stats().liveKeys() > 0;
        if (to == from && !kernel.hasDue() && !clockHelps) {
            String problem =
                    "The open windows of '%s' fill their memory budget with %,d keys in %,d bytes. Raise it, as with SET '%s' = '8 gb'"
                            .formatted(
                                    step.label(),
                                    kernel.stats().liveKeys(),
                                    kernel.stats().stateBytes(),
                                    Settings.MEMORY_BUDGET);
            String place = parcel.place(to);
            throw new BudgetSpentException(place.isEmpty() ? problem : place + ": " + problem);
        }
    }

    /** A window of processing time is over once the clock has reached its end. */
    private void followClock() {
        advanceTo(job.now(intakeClock.ticksPerSecond()) - 1);
    }

    private void advanceTo(long newWatermark) {
        if (newWatermark > watermark) {
            watermark = newWatermark;
            kernel.advanceWatermark(intakeClock.watermarkToWall(newWatermark));
        }
    }

    private int endInput() {
        if (inputEnded) {
            return 0;
        }
        inputEnded = true;
        if (readsWatermarks && step.kernelKnowsZone() && watermark != Parcel.NO_WATERMARK) {
            // Empty windows run up to the input's highest time, which may be that of a row that was filtered out.
            kernel.advanceWatermark(Ticks.plus(watermark, watermarkDelay));
        }
        kernel.endOfInput();
        return 1;
    }

    private int fire() {
        boolean due = kernel.hasDue();
        if (due || firesEarly) {
            ResultBatch fired = kernel.fire(job.pace().rows());
            int count = Math.min(fired.to() - fired.from(), job.pace().rows());
            if (count > 0) {
                results.show(fired, fired.from(), fired.from() + count, outlet.emptyRows());
                fired.consume(count);
                outlet.send(deliveredWatermark());
            }
            if (count > 0 || kernel.hasDue()) {
                return Math.max(1, count);
            }
        }
        // Rows that waited for the firing can be taken now, so the job is not idle, even if no result came of it.
        int unblocked = (due || eventsWhileDue >= MAX_EVENTS_WHILE_DUE) && inbox.isPending() ? 1 : 0;
        eventsWhileDue = 0;
        if (inputEnded) {
            siding.end();
            return outlet.end();
        }
        return unblocked + outlet.sendProgress(watermark, idle);
    }

    /** How far later steps may go while results are still leaving, in the stream's own ticks. */
    private long deliveredWatermark() {
        if (job.pace() != Pace.FREE || countsRows) {
            return Parcel.NO_WATERMARK;
        }
        long delivered = kernel.deliveredWatermark();
        long instant = intakeClock.toInstant(delivered);
        boolean skipped = intakeClock.toWall(instant) != delivered;
        return skipped ? Parcel.NO_WATERMARK : Math.min(instant, watermark);
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        inbox.snapshot(out);
        outlet.snapshot(out);
        out.putLong(watermark);
        kernel.snapshot(out);
    }

    @Override
    public void restore(SnapshotReader in) {
        inbox.restore(in);
        outlet.restore(in);
        watermark = in.getLong();
        kernel.restore(in);
        if (step.kernelKnowsZone()) {
            kernel.advanceWatermark(watermark); // version 1 has it as a wall time, which may stand for two instants
        }
    }

    @Override
    public void close() {
        kernel.close();
    }
}
