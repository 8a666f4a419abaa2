package io.mullion.kernel.internal.window;

import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.IntervalTree;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.window.Change;

/** Sessions with a watermark for each key. An interval is a session, and none is due while an event is taken. */
final class PerKeySessions extends PerKeyWindows {
    PerKeySessions(WindowRules rules, Memory memory, CellLayout layout, ResultRows out) {
        super(rules, memory, layout, out);
    }

    @Override
    Stop judge(long record, long time, long watermark) {
        long end = time + window.size();
        return end - 1 > watermark || (record != 0 && touching(record, time, end) != 0) ? Stop.NONE : Stop.LATE;
    }

    @Override
    long cellFor(long record, long time, long watermark, int row) {
        long end = time + window.size();
        long session = touching(record, time, end);
        if (session == 0) {
            return cell(addInterval(record, time, end));
        }
        long start = Math.min(time, IntervalTree.low(session));
        end = Math.max(end, IntervalTree.high(session));
        unlink(record, session);
        // Each session lasts a gap, so an event touches at most two.
        long earlier = touching(record, start, end);
        if (earlier != 0) {
            start = IntervalTree.low(earlier);
            unlink(record, earlier);
            layout.absorb(cell(session), cell(earlier));
            free(earlier);
        }
        link(record, session, start, end);
        return cell(session);
    }

    @Override
    long nextEnd(long record) {
        return intervals(record) == 0 ? NONE : IntervalTree.high(IntervalTree.first(intervals(record)));
    }

    @Override
    void fireNext(long record, long end) {
        long session = IntervalTree.first(intervals(record));
        out.emit(Change.INSERT, key.ofStored(record), IntervalTree.low(session), end, cell(session));
        unlink(record, session);
        layout.release(cell(session));
        free(session);
    }

    @Override
    boolean read(long record, long watermark, RunningResult into) {
        long session = tree.floor(intervals(record), Long.MAX_VALUE, Long.MAX_VALUE);
        return session != 0
                && IntervalTree.high(session) - 1 > watermark
                && into.show(IntervalTree.low(session), IntervalTree.high(session), cell(session));
    }

    @Override
    void checkRestored(long record, long low, long high) {
        PartReader.require(isInRange(low) && low < high && isInRange(high - window.size()), "a session has no extent");
        PartReader.require(touching(record, low, high) == 0, "two open sessions of one key overlap");
    }

    @Override
    public String describe() {
        return super.describe() + "session";
    }

    /** Returns the last of a key's sessions that overlap or touch an interval, or 0. */
    private long touching(long record, long start, long end) {
        long session = tree.floor(intervals(record), end, Long.MAX_VALUE);
        return session != 0 && IntervalTree.high(session) >= start ? session : 0;
    }
}
