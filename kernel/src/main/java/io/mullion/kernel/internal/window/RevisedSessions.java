package io.mullion.kernel.internal.window;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.IntervalTree;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Change;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.kernel.window.Window;

/**
 * Sessions whose results may be early or corrected. A session's cell holds only what is new. What has been told is a list
 * of past results: its own, and those of the sessions that it has absorbed. They are taken back when it is next told.
 *
 * <p>Deadlines can move either way here, so they are in trees, not on a wheel. A session with news is in one tree, by its
 * end. One without is in another, until it closes. It takes no event while a result is due.
 *
 * <pre>
 *  session's fields  | tree node: end, serial (40) | first past result (8) | last (8) |
 *  past result       | next (8) | start (8) | end (8) | cell |
 * </pre>
 */
final class RevisedSessions extends Sessions {
    private static final int FIRST_PAST = IntervalTree.NODE_BYTES;
    private static final int LAST_PAST = FIRST_PAST + Long.BYTES;
    private static final int FIELD_BYTES = LAST_PAST + Long.BYTES;

    private static final int NEXT = 0;
    private static final int PAST_START = NEXT + Long.BYTES;
    private static final int PAST_END = PAST_START + Long.BYTES;
    private static final int PAST_CELL = PAST_END + Long.BYTES;

    private long withNews;
    private long settled;
    private boolean early;

    RevisedSessions(Window window, Memory memory, CellLayout layout, ResultRows out, long lateness) {
        super(window, memory, layout, out, lateness, FIELD_BYTES);
    }

    @Override
    public int accept(Arrivals events, int from, int to) {
        for (int row = from; row < to; row++) {
            advance(events.watermarks[row]);
            if (hasNews()) {
                stop = Stop.BACK_PRESSURED;
                return row;
            }
            if (super.accept(events, row, row + 1) == row) {
                return row;
            }
            long session = sessionOf(events.cells[row]);
            unschedule(session);
            schedule(session);
        }
        return to;
    }

    /** No event is usual here, since each moves its session in the trees of deadlines. */
    @Override
    public long cellOf(Column keys, int row, long time, long arrival) {
        return 0;
    }

    @Override
    void onOpened(long session) {
        IntervalTree.setBounds(session + extra, end(session), 0);
        putLong(session + extra + FIRST_PAST, 0);
        memory.reserve(pastBytes());
    }

    @Override
    void onAbsorbed(long into, long session) {
        unschedule(session);
        if (firstPast(session) != 0) {
            appendPast(into, firstPast(session), getLong(session + extra + LAST_PAST));
        }
        free(session);
        memory.reserve(-pastBytes());
    }

    @Override
    public boolean hasDue() {
        return hasNews() || (settled != 0 && IntervalTree.low(IntervalTree.first(settled)) <= closed);
    }

    @Override
    public long firedBefore() {
        return withNews == 0 ? Long.MAX_VALUE : IntervalTree.low(IntervalTree.first(withNews));
    }

    @Override
    public void startEarly() {
        early = withNews != 0;
    }

    @Override
    public boolean isEarly() {
        return early;
    }

    @Override
    public void fire(int limit) {
        int rows = Math.min(limit, ResultBatch.CAPACITY - 1);
        for (int step = 0; step < STEPS_PER_RESULT * limit && out.to() < rows && hasDue(); step++) {
            if (hasNews()) {
                tell(IntervalTree.first(withNews) - extra);
            } else {
                forget(IntervalTree.first(settled) - extra);
            }
        }
    }

    @Override
    public boolean read(Column keys, RunningResult into) {
        long session = current(keys);
        if (session == 0) {
            return false;
        }
        layout.merge(into.cell, cell(session));
        for (long past = firstPast(session); past != 0; past = getLong(past + NEXT)) {
            layout.merge(into.cell, past + PAST_CELL);
        }
        return into.showMerged(start(session), end(session));
    }

    @Override
    public void snapshot(Parts parts) {
        for (long root : new long[] {withNews, settled}) {
            for (long node = IntervalTree.first(root); node != 0; node = tree.next(root, node)) {
                SnapshotWriter part = write(parts, node - extra);
                for (long past = firstPast(node - extra); past != 0; past = getLong(past + NEXT)) {
                    part.putBoolean(true);
                    part.putLong(getLong(past + PAST_START));
                    part.putLong(getLong(past + PAST_END));
                    layout.write(past + PAST_CELL, part, true);
                }
                part.putBoolean(false);
            }
        }
        parts.endSection();
    }

    @Override
    public void restore(PartReader part) {
        SnapshotReader in = part.in();
        while (part.next()) {
            long session = readSession(part);
            onOpened(session);
            while (in.getBoolean()) {
                long cell = addPast(session, part.bound(in.getLong()), part.bound(in.getLong()));
                layout.init(cell);
                layout.read(cell, in, true);
            }
            schedule(session);
        }
    }

    private boolean hasNews() {
        return early || (withNews != 0 && firedBefore() <= due);
    }

    /** Takes back one past result, or, when none stands in the way, gives the new one. */
    private void tell(long session) {
        long past = firstPast(session);
        boolean isUpdate =
                past != 0 && getLong(past + PAST_START) == start(session) && getLong(past + PAST_END) == end(session);
        key.ofStored(session);
        if (past != 0) {
            Change change = isUpdate ? Change.UPDATE_BEFORE : Change.DELETE;
            out.emit(change, key, getLong(past + PAST_START), getLong(past + PAST_END), past + PAST_CELL);
            layout.absorb(cell(session), past + PAST_CELL);
            dropPast(session);
            if (!isUpdate) {
                return;
            }
        }
        out.emit(isUpdate ? Change.UPDATE_AFTER : Change.INSERT, key, start(session), end(session), cell(session));
        if (isUpdate) {
            out.dropIdleUpdate();
        }
        Memory.copyWords(cell(session), addPast(session, start(session), end(session)), layout.bytes());
        layout.init(cell(session));
        unschedule(session);
        schedule(session);
        early &= withNews != 0;
    }

    private void forget(long session) {
        unschedule(session);
        unlink(session);
        while (firstPast(session) != 0) {
            layout.release(firstPast(session) + PAST_CELL);
            dropPast(session);
        }
        free(session);
        memory.reserve(-pastBytes());
    }

    private void schedule(long session) {
        long node = session + extra;
        IntervalTree.setBounds(node, end(session), getLong(session + SERIAL));
        if (CellLayout.isEmpty(cell(session))) {
            settled = tree.insert(settled, node);
        } else {
            withNews = tree.insert(withNews, node);
        }
    }

    private void unschedule(long session) {
        withNews = tree.remove(withNews, session + extra);
        settled = tree.remove(settled, session + extra);
    }

    /** Each session keeps this much back from the budget, so that telling it needs no more. */
    private long pastBytes() {
        return (long) PAST_CELL + layout.bytes();
    }

    private long firstPast(long session) {
        return getLong(session + extra + FIRST_PAST);
    }

    /** Returns the new past result's cell, which holds anything. */
    private long addPast(long session, long start, long end) {
        long past = memory.allocate(pastBytes());
        putLong(past + NEXT, 0);
        putLong(past + PAST_START, start);
        putLong(past + PAST_END, end);
        appendPast(session, past, past);
        return past + PAST_CELL;
    }

    private void appendPast(long session, long first, long last) {
        long fields = session + extra;
        putLong(firstPast(session) == 0 ? fields + FIRST_PAST : getLong(fields + LAST_PAST) + NEXT, first);
        putLong(fields + LAST_PAST, last);
    }

    private void dropPast(long session) {
        long past = firstPast(session);
        putLong(session + extra + FIRST_PAST, getLong(past + NEXT));
        memory.free(past, pastBytes());
    }
}
