package io.mullion.kernel.internal.window;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.aggregate.MergeQueue;
import io.mullion.kernel.internal.state.IntervalTree;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Change;

/**
 * Tumbling, hopping and cumulating windows with a watermark for each key. An interval is one key's pane, named by the ends
 * of its first and last windows as in {@link Panes}. Where windows overlap, a pane that is due joins its key's track.
 */
final class PerKeyPanes extends PerKeyWindows {
    private final MergeQueue merges;
    private final Tracks tracks;
    private final boolean overlapping;
    /** What firing a pane may allocate, and so is kept back from the budget while it is open. */
    private final long reservePerPane;

    private final long scratch;

    PerKeyPanes(WindowRules rules, Memory memory, CellLayout layout, ResultRows out) {
        super(rules, memory, layout, out);
        merges = new MergeQueue(layout);
        tracks = new Tracks(window, memory, layout, merges, false);
        overlapping = window.size() > window.slide();
        reservePerPane = overlapping ? tracks.trackBytes() + 2L * tracks.entryBytes() : 0;
        scratch = memory.scratch(layout.bytes());
    }

    @Override
    Stop judge(long record, long time, long watermark) {
        long last = window.lastEnd(time);
        return last < window.firstEnd(time) ? Stop.IN_GAP : last < open(watermark) ? Stop.LATE : Stop.NONE;
    }

    @Override
    long cellFor(long record, long time, long watermark, int row) {
        long first = Math.max(window.firstEnd(time), open(watermark));
        long last = window.lastEnd(time);
        if (first > window.firstEnd(time)) {
            partlyLate.onPartlyLate(row);
        }
        long pane = tree.floor(intervals(record), first, last);
        boolean exists = pane != 0 && IntervalTree.low(pane) == first && IntervalTree.high(pane) == last;
        return cell(exists ? pane : addInterval(record, first, last));
    }

    @Override
    long nextEnd(long record) {
        long ofPanes = intervals(record) == 0 ? NONE : IntervalTree.low(IntervalTree.first(intervals(record)));
        return track(record) == 0 ? ofPanes : Math.min(ofPanes, Tracks.nextEnd(track(record)));
    }

    @Override
    void fireNext(long record, long end) {
        if (!overlapping) {
            long pane = IntervalTree.first(intervals(record));
            out.emit(Change.INSERT, key.ofStored(record), window.startOf(end), end, cell(pane));
            layout.release(cell(pane));
            unlink(record, pane);
            free(pane);
            return;
        }
        long track = track(record) != 0 ? track(record) : tracks.createUnlisted(key.ofStored(record), 0, end);
        seal(record, track, end);
        tracks.merged(track, scratch);
        merges.flush();
        out.emit(Change.INSERT, key.ofStored(record), window.startOf(end), end, scratch);
        layout.releaseFolded(scratch);
        tracks.slide(track, end + window.slide(), false);
        merges.flush();
        putLong(record + EXTRA, Tracks.isEmpty(track) ? 0 : track);
        if (Tracks.isEmpty(track)) {
            tracks.freeUnlisted(track);
        }
    }

    @Override
    boolean read(long record, long watermark, RunningResult into) {
        long end = Math.max(open(watermark), window.firstEnd(wall.toWall(highest(record))));
        if (track(record) != 0) {
            tracks.gather(track(record), end, into.cell);
        }
        long root = intervals(record);
        for (long pane = IntervalTree.first(root);
                pane != 0 && IntervalTree.low(pane) <= end;
                pane = tree.next(root, pane)) {
            if (IntervalTree.high(pane) >= end) {
                layout.merge(into.cell, cell(pane));
            }
        }
        return into.showMerged(window.startOf(end), end);
    }

    @Override
    long addInterval(long record, long low, long high) {
        memory.reserve(reservePerPane);
        return super.addInterval(record, low, high);
    }

    @Override
    void free(long interval) {
        memory.reserve(-reservePerPane);
        super.free(interval);
    }

    @Override
    void writeExtra(long record, SnapshotWriter part) {
        part.putBoolean(track(record) != 0);
        if (track(record) != 0) {
            part.putLong(Tracks.nextEnd(track(record)));
            tracks.writeEntries(track(record), part);
        }
    }

    @Override
    void readExtra(long record, PartReader part) {
        if (part.in().getBoolean()) {
            PartReader.require(overlapping, "windows that do not overlap have a queue");
            putLong(
                    record + EXTRA,
                    tracks.createUnlisted(
                            key.ofStored(record), 0, checkedEnd(part.in().getLong())));
            tracks.readEntries(track(record), part.in(), window.size());
        }
    }

    @Override
    void checkRestored(long record, long low, long high) {
        boolean follows = track(record) == 0 || low >= Tracks.nextEnd(track(record));
        PartReader.require(
                follows && checkedEnd(low) <= checkedEnd(high) && high - window.size() < low, "a pane has no extent");
    }

    @Override
    public String describe() {
        return super.describe() + "pane";
    }

    /** Moves to a key's track its panes that start at a window. */
    private void seal(long record, long track, long end) {
        while (intervals(record) != 0 && IntervalTree.low(IntervalTree.first(intervals(record))) == end) {
            long pane = IntervalTree.first(intervals(record));
            boolean moved = tracks.push(track, cell(pane), IntervalTree.high(pane));
            merges.flush();
            if (!moved) {
                layout.release(cell(pane));
            }
            unlink(record, pane);
            free(pane);
        }
    }

    private static long track(long record) {
        return getLong(record + EXTRA);
    }
}
