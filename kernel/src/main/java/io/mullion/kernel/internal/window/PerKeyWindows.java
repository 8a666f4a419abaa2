package io.mullion.kernel.internal.window;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.IntervalTree;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyTable;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;

/**
 * Windows with a watermark for each key: its own highest time less the delay, or the stream's watermark if that is higher.
 *
 * <p>A key has one record, from which its panes or sessions hang in a tree. The records are in a tree too, by the stream's
 * watermark at which each has work. A key that is due by its own watermark stands first, and one with nothing open waits
 * there until the stream has caught up with it, and then goes. A deadline that is put off is noticed when the old one comes.
 * No event is taken while a key is due, which keeps the results independent of when they are polled.
 *
 * <pre>
 *  record | key (16) | tree node: deadline, serial (40) | highest time (8) | tree of intervals (8) | a subclass's word (8) |
 *  interval | tree node (40) | cell |
 * </pre>
 */
abstract class PerKeyWindows extends Windows {
    static final long NONE = Long.MAX_VALUE;

    private static final int NODE = Key.BYTES;
    private static final int HIGHEST = NODE + IntervalTree.NODE_BYTES;
    private static final int INTERVALS = HIGHEST + Long.BYTES;
    static final int EXTRA = INTERVALS + Long.BYTES;
    private static final int RECORD_BYTES = EXTRA + Long.BYTES;

    private static final int CELL = IntervalTree.NODE_BYTES;

    final ZoneConverter wall;
    private final long delay;
    private final KeyTable records;
    private long deadlines;
    private long firstDeadline = NONE;
    private long streamWatermark = Long.MIN_VALUE;
    private long keyWatermark = Long.MIN_VALUE;

    PerKeyWindows(WindowRules rules, Memory memory, CellLayout layout, ResultRows out) {
        super(rules.window(), memory, layout, out, 0);
        wall = rules.wall();
        delay = rules.keyDelay();
        records = new KeyTable(memory);
    }

    static long cell(long interval) {
        return interval + CELL;
    }

    static long intervals(long record) {
        return getLong(record + INTERVALS);
    }

    static long highest(long record) {
        return getLong(record + HIGHEST);
    }

    /** Says why no window takes an event, given its key's record or 0, and its key's watermark. */
    abstract Stop judge(long record, long time, long watermark);

    /** Returns the cell for an event that some window takes. */
    abstract long cellFor(long record, long time, long watermark, int row);

    /** Returns the end of a key's next window, or {@link #NONE}. */
    abstract long nextEnd(long record);

    /** Gives the result of a key's next window. */
    abstract void fireNext(long record, long end);

    abstract boolean read(long record, long watermark, RunningResult into);

    void writeExtra(long record, SnapshotWriter part) {}

    void readExtra(long record, PartReader part) {}

    /** Checks the bounds of an interval from a snapshot, before it is added. */
    abstract void checkRestored(long record, long low, long high);

    @Override
    public final int accept(Arrivals events, int from, int to) {
        stop = Stop.NONE;
        for (int row = from; row < to; row++) {
            advance(events.watermarks[row]);
            stop = hasDue() ? Stop.BACK_PRESSURED : take(events, row);
            if (stop != Stop.NONE) {
                return row;
            }
        }
        return to;
    }

    /** No event is usual here, since any may make its key due. */
    @Override
    public final long cellOf(Column keys, int row, long time, long arrival) {
        return 0;
    }

    @Override
    public final void advance(long watermark) {
        streamWatermark = Math.max(streamWatermark, watermark);
        nextChange = Ticks.plus(streamWatermark, 1);
    }

    @Override
    public final long keyWatermark() {
        return keyWatermark;
    }

    @Override
    public final boolean hasDue() {
        return deadlines != 0 && firstDeadline <= streamWatermark;
    }

    @Override
    public final long firedBefore() {
        return Ticks.plus(firstDeadline, 1);
    }

    @Override
    public final void fire(int limit) {
        for (int step = 0; step < STEPS_PER_RESULT * limit && out.to() < limit && hasDue(); step++) {
            long record = IntervalTree.first(deadlines) - NODE;
            long end = nextEnd(record);
            if (deadlineOf(record) > firstDeadline) {
                schedule(record);
            } else if (end == NONE) {
                forget(record);
            } else {
                fireNext(record, end);
                schedule(record);
            }
        }
    }

    @Override
    public final boolean read(Column keys, RunningResult into) {
        long record = records.get(keyCache.key(keys, 0));
        return record != 0 && read(record, Math.max(streamWatermark, ownWatermark(record)), into);
    }

    @Override
    public final long liveKeys() {
        return records.size();
    }

    @Override
    public String describe() {
        return "a watermark for each key; " + RECORD_BYTES + " bytes per key, and " + (CELL + layout.bytes())
                + " per open ";
    }

    @Override
    public final void snapshot(Parts parts) {
        for (long node = IntervalTree.first(deadlines); node != 0; node = tree.next(deadlines, node)) {
            long record = node - NODE;
            SnapshotWriter part = parts.open(key.ofStored(record));
            part.putLong(IntervalTree.high(node));
            part.putLong(highest(record));
            writeExtra(record, part);
            for (long each = IntervalTree.first(intervals(record));
                    each != 0;
                    each = tree.next(intervals(record), each)) {
                part.putBoolean(true);
                part.putLong(IntervalTree.low(each));
                part.putLong(IntervalTree.high(each));
                layout.write(cell(each), part, true);
            }
            part.putBoolean(false);
        }
        parts.endSection();
    }

    @Override
    public final void restore(PartReader part) {
        SnapshotReader in = part.in();
        while (part.next()) {
            PartReader.require(records.get(part.key()) == 0, "a key has two watermarks");
            long record = create(part.key(), in.getLong(0, Long.MAX_VALUE));
            putLong(record + HIGHEST, in.getLong(earliestTime(), latestTime()));
            readExtra(record, part);
            while (in.getBoolean()) {
                long low = in.getLong();
                long high = in.getLong();
                checkRestored(record, low, high);
                layout.read(cell(addInterval(record, low, high)), in, true);
            }
            schedule(record);
        }
    }

    /** Adds an interval with an empty cell to a key's tree. */
    long addInterval(long record, long low, long high) {
        long interval = memory.allocate(CELL + layout.bytes());
        layout.init(cell(interval));
        link(record, interval, low, high);
        return interval;
    }

    final void link(long record, long interval, long low, long high) {
        IntervalTree.setBounds(interval, low, high);
        putLong(record + INTERVALS, tree.insert(intervals(record), interval));
    }

    final void unlink(long record, long interval) {
        putLong(record + INTERVALS, tree.remove(intervals(record), interval));
    }

    /** Frees an interval that is in no tree, and whose cell has been released or moved. */
    void free(long interval) {
        memory.free(interval, CELL + layout.bytes());
    }

    private Stop take(Arrivals events, int row) {
        long time = events.windowTimes[row];
        if (!isInRange(time)) {
            return Stop.OUT_OF_RANGE;
        }
        Key rowKey = keyCache.key(events.keys, row);
        long record = records.get(rowKey);
        keyWatermark = record == 0 ? Long.MIN_VALUE : Ticks.minus(highest(record), delay);
        long watermark = Math.max(streamWatermark, wall.watermarkToWall(keyWatermark));
        Stop why = judge(record, time, watermark);
        if (why == Stop.LATE) {
            return why;
        }
        if (memory.room() < 2L * rowKey.spilledLength()) {
            // Its key's earlier windows may be what fills the budget, and it may fire those that it cannot be in.
            raise(record, Math.min(events.times()[row], Ticks.plus(Ticks.minus(events.times()[row], 2), delay)));
            return Stop.OUT_OF_BUDGET;
        }
        record = record != 0 ? record : create(rowKey, events.arrival(row));
        if (why == Stop.NONE) {
            events.cells[row] = cellFor(record, time, watermark, row);
            layout.add(events.cells, events, row, row + 1);
        }
        raise(record, events.times()[row]);
        return why;
    }

    private void raise(long record, long time) {
        if (record != 0) {
            putLong(record + HIGHEST, Math.max(highest(record), time));
            if (deadlineOf(record) < IntervalTree.low(record + NODE)) {
                schedule(record);
            }
        }
    }

    private long create(Key newKey, long serial) {
        long record = newKey.newZeroedRecord(memory, RECORD_BYTES);
        putLong(record + HIGHEST, Long.MIN_VALUE);
        IntervalTree.setBounds(record + NODE, NONE, serial);
        deadlines = tree.insert(deadlines, record + NODE);
        records.insert(record);
        return record;
    }

    private void forget(long record) {
        deadlines = tree.remove(deadlines, record + NODE);
        noteFirstDeadline();
        records.remove(record);
        Key.freeRecord(memory, record, RECORD_BYTES);
    }

    private long ownWatermark(long record) {
        return wall.watermarkToWall(Ticks.minus(highest(record), delay));
    }

    private long deadlineOf(long record) {
        long end = nextEnd(record);
        long own = ownWatermark(record);
        return end == NONE ? own : end - 1 <= own ? Long.MIN_VALUE : end - 1;
    }

    private void schedule(long record) {
        long node = record + NODE;
        deadlines = tree.remove(deadlines, node);
        IntervalTree.setBounds(node, deadlineOf(record), IntervalTree.high(node));
        deadlines = tree.insert(deadlines, node);
        noteFirstDeadline();
    }

    private void noteFirstDeadline() {
        firstDeadline = deadlines == 0 ? NONE : IntervalTree.low(IntervalTree.first(deadlines));
    }
}
