package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.EventTime;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.internal.window.Arrivals;
import io.mullion.kernel.internal.window.Windows;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Window;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/** A kernel's way in: stamps events with watermarks, keeps the budget, and accounts for each event that no window takes. */
final class Intake {
    private final Definition definition;
    private final Memory memory;
    private final CellLayout layout;
    private final Windows windows;
    private final EventTime time;
    private final ZoneConverter wall;
    private final Watermarks watermarks;
    private final KernelStats stats;
    private final boolean ownWatermarks;
    private final boolean readsClock;
    private final long[] cells = new long[StagedEvents.CAPACITY];
    // The times of the chunk that is being accepted, and the watermarks that they meet.
    private long[] chunkTimes = {};
    private long[] chunkWatermarks = {};
    private long arrivals;
    private boolean inHandler;
    private boolean settled;

    Intake(
            Definition definition,
            Memory memory,
            CellLayout layout,
            Windows windows,
            EventTime time,
            ZoneConverter wall,
            KernelStats stats) {
        this.definition = definition;
        this.memory = memory;
        this.layout = layout;
        this.windows = windows;
        this.time = time;
        this.wall = wall;
        watermarks = time.watermarks().partitions(definition.partitions()).ignoreAfter(windows.latestTime());
        this.stats = stats;
        ownWatermarks = definition.timeSource() == Definition.TimeSource.EVENTS;
        readsClock = definition.timeSource() == Definition.TimeSource.CLOCK;
        windows.onPartlyLate(this::onPartlyLate);
    }

    /** Returns true in the late handler, and after it has thrown, which leaves the kernel sound. */
    boolean isInHandler() {
        return inHandler;
    }

    void leaveHandler() {
        inHandler = false;
    }

    /** Returns true if nothing is due, and nothing has happened since that could change that. */
    boolean isSettled() {
        return settled;
    }

    void settle() {
        settled = true;
    }

    void unsettle() {
        settled = false;
    }

    /**
     * Takes a batch's only event if it is the usual one, as {@link Windows#cellOf} defines it. Otherwise it returns false,
     * having at most moved the watermark to where the event meets it.
     */
    boolean takeUsual(BatchColumns batch) {
        if (batch.partition != 0) {
            return false;
        }
        long[] times = ownWatermarks ? batch.times : meetWatermark(batch);
        Column[] fields = batch.completed();
        boolean taken = layout.isCompiled() ? add(batch.keys, fields, times[0]) : addThroughLoops(batch, fields, times);
        if (!taken) {
            return false;
        }
        countOne(times, 0);
        return true;
    }

    /** Takes a staged event, if the key cache knows its cell. */
    boolean takeCached(StagedEvents staged) {
        if (readsClock || wall.isShifted() || !staged.addIfCached(windows, layout, arrivals + 1)) {
            return false;
        }
        countOne(staged.times(), staged.row());
        return true;
    }

    /** Takes the events that were kept, if that needs no columns. */
    boolean takeKept(StagedEvents staged) {
        int count = staged.row();
        memory.waiveBudget(true);
        boolean added = staged.addKept(windows, layout, cells, arrivals + 1);
        memory.waiveBudget(false);
        if (!added) {
            return false;
        }
        arrivals += count;
        stats.events += count;
        if (ownWatermarks) {
            watermarks.commit(0, staged.times(), 0, count, watermarks.highestOf(staged.times(), 0, count));
        }
        return true;
    }

    private void countOne(long[] times, int row) {
        arrivals++;
        stats.events++;
        if (ownWatermarks && watermarks.commit(times, row)) {
            advance(watermarks.watermark());
        }
    }

    /** Takes a batch's events from its position up to {@code to}, and moves the position past those it took. */
    int offer(EventBatch events, int to) {
        BatchColumns batch = events.columns();
        long[] times = batch.times;
        if (readsClock) {
            times = batch.ownTimes;
            Arrays.fill(times, batch.position, to, readClock());
        }
        long[] before = batch.watermarks != null ? batch.watermarks : batch.ownWatermarks;
        chunkTimes = times;
        chunkWatermarks = before;
        batch.arrivals.wrap(batch.keys, batch.completed(), times, before);
        int code = Kernel.ACCEPTED;
        while (code == Kernel.ACCEPTED && batch.position < to) {
            code = offerChunk(events, times, before, Math.min(to, batch.position + Arrivals.CHUNK));
        }
        if (code == Kernel.OUT_OF_BUDGET && ownWatermarks) {
            // The refused event would move the watermark. It may do so at once, as far as leaves its own windows open.
            long early = watermarks.after(batch.partition, times[batch.position]);
            advance(Math.min(early, Ticks.minus(times[batch.position], 2)));
        }
        return code;
    }

    /** Takes events that their caller has been told were accepted, whatever room is left. */
    int offerBeyondBudget(EventBatch events) {
        memory.waiveBudget(true);
        try {
            return offer(events, events.size());
        } finally {
            memory.waiveBudget(false);
        }
    }

    /** Moves processing time on, never back, and returns it. */
    long readClock() {
        advance(Ticks.minus(definition.clock().getAsLong(), 1));
        return Ticks.plus(watermarks.watermark(), 1);
    }

    void advance(long watermark) {
        if (watermark == Long.MAX_VALUE && watermarks.watermark() != Long.MAX_VALUE) {
            windows.endInput(wall.toWall(ownWatermarks ? watermarks.eventTime() : watermarks.watermark()));
        }
        watermarks.advanceTo(watermark);
        followWatermark();
    }

    /** Moves the windows to where the watermark is. */
    void followWatermark() {
        long watermark = wall.watermarkToWall(watermarks.watermark());
        if (watermark >= windows.nextChange()) {
            settled = false;
            windows.advance(watermark);
        }
    }

    /** Hands an event to the late handler, and returns whether that took it. */
    boolean setAside(EventBatch batch, int row, LateHandler.Reason reason, long watermark) {
        inHandler = true;
        boolean taken = definition.lateHandler().onLate(batch, row, reason, watermark);
        inHandler = false;
        return taken;
    }

    void snapshot(SnapshotWriter out) {
        out.putLong(arrivals);
        time.snapshot(out);
        out.putLong(windows.horizon(wall.watermarkToWall(watermarks.watermark())));
    }

    /** Returns what turns the snapshot's other times into instants. */
    LongUnaryOperator restore(SnapshotReader in) {
        arrivals = Math.max(arrivals, in.getLong(0, Long.MAX_VALUE / 2));
        ZoneConverter zone = definition.newZone();
        if (in.version() == 1 && zone.isShifted()) {
            return restoreWallTimes(in, zone);
        }
        time.restore(in);
        windows.closeUpTo(in.getLong(Long.MIN_VALUE, wall.watermarkToWall(watermarks.watermark())));
        followWatermark();
        return LongUnaryOperator.identity();
    }

    /** Version 1 knew no zones, so a caller that had one gave the kernel wall times for everything. */
    private LongUnaryOperator restoreWallTimes(SnapshotReader in, ZoneConverter zone) {
        Watermarks stored = new Watermarks(0);
        stored.restore(in);
        long instant = zone.toInstant(stored.watermark());
        long offset = stored.watermark() - instant;
        // Around a change of the clocks, one offset for all keeps sessions apart and in order.
        LongUnaryOperator toInstant = zone.isNearChange(instant)
                ? wallTime -> wallTime == Long.MIN_VALUE ? wallTime : wallTime - offset
                : zone::toInstant;
        long horizon = in.getLong(Long.MIN_VALUE, stored.watermark());
        boolean sessions = definition.window().kind() == Window.Kind.SESSION;
        watermarks.advanceTo(instant);
        windows.closeUpTo(sessions ? toInstant.applyAsLong(horizon) : horizon);
        windows.advance(sessions ? instant : stored.watermark());
        return toInstant;
    }

    /** Applies the clock or the caller's watermark to a batch's only event, and returns the array with its time. */
    private long[] meetWatermark(BatchColumns batch) {
        if (readsClock) {
            batch.ownTimes[0] = readClock();
            return batch.ownTimes;
        }
        if (batch.watermarks != null) {
            advance(batch.watermarks[0]);
        }
        return batch.times;
    }

    private boolean add(Column keys, Column[] fields, long time) {
        long cell = windows.cellOf(keys, 0, wall.toWall(time), arrivals + 1);
        if (cell != 0) {
            layout.add(cell, fields, 0, time, arrivals + 1);
        }
        return cell != 0;
    }

    private boolean addThroughLoops(BatchColumns batch, Column[] fields, long[] times) {
        Arrivals event = batch.arrivals;
        event.wrap(fields, times);
        long growth = worstCase(event, 0, 1);
        memory.reserve(growth);
        long cell = growth > 0 && memory.room() < 0
                ? 0
                : windows.cellOf(batch.keys, 0, wall.toWall(times[0]), arrivals + 1);
        memory.reserve(-growth);
        if (cell != 0) {
            event.number(0, arrivals + 1);
            long before = memory.allocated();
            layout.add(event.resolve(0, cell), event, 0, 1);
            windows.onCellsGrown(memory.allocated() - before, 1);
        }
        return cell != 0;
    }

    private int offerChunk(EventBatch events, long[] times, long[] before, int limit) {
        BatchColumns batch = events.columns();
        int from = batch.position;
        int to = layout.ownsMemory() ? affordable(batch.arrivals, from, limit) : limit;
        long highest = 0;
        if (ownWatermarks) {
            highest = watermarks.preview(batch.partition, times, from, to, before);
        } else if (batch.watermarks == null) {
            Arrays.fill(before, from, to, watermarks.watermark());
        }
        if (wall.isShifted()) {
            batch.arrivals.convert(wall, before, from, to);
        }
        long growth = worstCase(batch.arrivals, from, to);
        try {
            if (growth > 0 && growth > memory.room()) {
                return Kernel.OUT_OF_BUDGET;
            }
            batch.arrivals.prepare(from, arrivals + 1);
            return accept(events, before, to, growth);
        } finally {
            int reached = batch.position;
            arrivals += reached - from;
            stats.events += reached - from;
            if (ownWatermarks) {
                watermarks.commit(
                        batch.partition,
                        times,
                        from,
                        reached,
                        reached == to ? highest : watermarks.highestOf(times, from, reached));
            }
            advance(ownWatermarks ? watermarks.watermark() : before[Math.min(reached, to - 1)]);
        }
    }

    private int accept(EventBatch events, long[] before, int to, long growth) {
        BatchColumns batch = events.columns();
        while (batch.position < to) {
            memory.reserve(growth);
            int row = windows.accept(batch.arrivals, batch.position, to);
            memory.reserve(-growth);
            batch.position = row;
            Windows.Stop stop = windows.stop();
            if (stop == Windows.Stop.OUT_OF_BUDGET) {
                // What was kept back for the later events may be all that the next one lacks.
                return growth > 0 && row + 1 < to ? acceptAlone(events, before) : Kernel.OUT_OF_BUDGET;
            }
            if (stop == Windows.Stop.BACK_PRESSURED
                    || (stop != Windows.Stop.NONE && !pass(events, stop, before[row]))) {
                return Kernel.BACK_PRESSURED;
            }
        }
        return Kernel.ACCEPTED;
    }

    private int acceptAlone(EventBatch events, long[] before) {
        BatchColumns batch = events.columns();
        int row = batch.position;
        return accept(events, before, row + 1, worstCase(batch.arrivals, row, row + 1));
    }

    /** Accounts for the event at the batch's position, which no window takes, and moves past it. */
    private boolean pass(EventBatch events, Windows.Stop why, long stamped) {
        BatchColumns batch = events.columns();
        int row = batch.position;
        long watermark = watermarkMet(stamped);
        if (why == Windows.Stop.IN_GAP) {
            stats.inGaps++;
        } else if (why == Windows.Stop.OUT_OF_RANGE) {
            if (!setAside(events, row, LateHandler.Reason.OUT_OF_RANGE, watermark)) {
                return false;
            }
            stats.outOfRange++;
        } else {
            if (!setAside(events, row, LateHandler.Reason.LATE, watermark)) {
                return false;
            }
            stats.onLate(chunkTimes[row], watermark, firstClosedAt(chunkTimes[row]));
        }
        batch.position++;
        return true;
    }

    private void onPartlyLate(int row) {
        stats.onPartlyLate(watermarkMet(chunkWatermarks[row]), firstClosedAt(chunkTimes[row]));
    }

    private long watermarkMet(long stamped) {
        return Math.max(Math.max(stamped, watermarks.watermark()), windows.keyWatermark());
    }

    /** Returns the watermark that closes an event's first window. */
    private long firstClosedAt(long eventTime) {
        return wall.firstInstantFrom(Ticks.plus(windows.firstEnd(wall.toWall(eventTime)) - 1, definition.lateness()));
    }

    private long worstCase(Arrivals events, int from, int to) {
        return layout.ownsMemory() ? layout.worstCase(events, from, to, 1 + windows.copiesOfOwned()) : 0;
    }

    /** Returns up to which row the growth of cells surely fits the budget, but at least one row. */
    private int affordable(Arrivals events, int from, int limit) {
        int count = limit - from;
        while (count > 1 && worstCase(events, from, from + count) > memory.room() / 2) {
            count /= 2;
        }
        return from + count;
    }
}
