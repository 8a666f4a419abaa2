package io.mullion.kernel.internal.window;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.aggregate.MergeQueue;
import io.mullion.kernel.internal.state.Chain;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyTable;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Change;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.kernel.window.Window;

/**
 * Row-count windows: hopping windows over each key's count of events in place of time.
 *
 * <p>A key has a counter, which holds the cell of the pane that is filling. A full pane joins one queue for all keys, and
 * firing takes them from there in order: straight to a result, or, where windows overlap, onto the key's track.
 *
 * <pre>
 *  counter | key (16) | chain node (16) | position (8) | pane's end (8) | cell |
 * </pre>
 */
final class RowWindows extends Windows {
    private static final int NODE = Key.BYTES;
    private static final int POSITION = NODE + Chain.NODE_BYTES;
    private static final int PANE_END = POSITION + Long.BYTES;
    private static final int FILLING = PANE_END + Long.BYTES;
    private static final int INDEX_BYTES_PER_KEY = OverlappingWindows.INDEX_BYTES_PER_KEY;

    private final KeyTable counters;
    private final FullPanes full;
    private final MergeQueue merges;
    private final Tracks tracks;
    private final boolean overlapping;
    /** What firing a full pane may allocate, and so is kept back from the budget while it waits. */
    private final long reservePerPane;

    private final long scratch;
    private final long[] fired = new long[ResultBatch.CAPACITY];
    private long chain;

    RowWindows(Window window, Memory memory, CellLayout layout, ResultRows out) {
        super(window, memory, layout, out, 0);
        counters = new KeyTable(memory);
        full = new FullPanes(memory, layout);
        merges = new MergeQueue(layout);
        tracks = new Tracks(window, memory, layout, merges, false);
        overlapping = window.size() > window.slide();
        reservePerPane = overlapping ? tracks.trackBytes() + INDEX_BYTES_PER_KEY + 2L * tracks.entryBytes() : 0;
        scratch = memory.scratch(layout.bytes());
    }

    @Override
    public int accept(Arrivals events, int from, int to) {
        stop = Stop.NONE;
        int unadded = from;
        int row = from;
        for (; row < to; row++) {
            Key rowKey = keyCache.key(events.keys, row);
            long counter = counters.get(rowKey);
            boolean fills = counter == 0 || getLong(counter + POSITION) + 1 == getLong(counter + PANE_END);
            if (fills && !hasRoomFor(rowKey)) {
                break;
            }
            counter = counter != 0 ? counter : create(rowKey, 0);
            long position = getLong(counter + POSITION) + 1;
            putLong(counter + POSITION, position);
            if (!overlapping && position > window.size()) {
                stop = Stop.IN_GAP;
                endPane(counter);
                break;
            }
            events.cells[row] = counter + FILLING;
            if (position == getLong(counter + PANE_END)) {
                layout.add(events.cells, events, unadded, row + 1);
                unadded = row + 1;
                layout.copy(counter + FILLING, full.add(rowKey, position));
                memory.reserve(reservePerPane);
                layout.init(counter + FILLING);
                endPane(counter);
            }
        }
        layout.add(events.cells, events, unadded, row);
        return row;
    }

    /** The usual event neither starts a key's count nor ends a pane. */
    @Override
    public long cellOf(Column keys, int row, long time, long arrival) {
        long counter = counters.get(keyCache.key(keys, row));
        if (counter == 0) {
            return 0;
        }
        long position = getLong(counter + POSITION) + 1;
        if (position == getLong(counter + PANE_END) || (!overlapping && position > window.size())) {
            return 0;
        }
        putLong(counter + POSITION, position);
        return counter + FILLING;
    }

    @Override
    public void advance(long watermark) {
        nextChange = Long.MAX_VALUE;
    }

    @Override
    public boolean hasDue() {
        return !full.isEmpty();
    }

    @Override
    public long firedBefore() {
        return Long.MIN_VALUE;
    }

    @Override
    public void fire(int limit) {
        int count = 0;
        for (int step = 0; step < limit && !full.isEmpty(); step++) {
            long pane = full.take();
            if (overlapping) {
                slide(pane);
            } else {
                out.append(key.ofStored(pane), 0, 0, FullPanes.cell(pane));
                fired[count++] = pane;
            }
        }
        out.complete();
        for (int i = 0; i < count; i++) {
            layout.release(FullPanes.cell(fired[i]));
            full.free(fired[i]);
        }
    }

    @Override
    public boolean read(Column keys, RunningResult into) {
        throw new IllegalStateException(window + " has no open window to read");
    }

    @Override
    public long liveKeys() {
        return counters.size();
    }

    @Override
    public String describe() {
        String perKey = (FILLING + layout.bytes() + (overlapping ? tracks.trackBytes() : 0)) + " bytes per key";
        return overlapping
                ? "shared panes; " + perKey + ", and " + tracks.entryBytes() + " per pane"
                : "1 pane; " + perKey;
    }

    @Override
    public void snapshot(Parts parts) {
        for (long node = chain; node != 0; node = Chain.next(node)) {
            long counter = node - NODE;
            SnapshotWriter part = parts.open(key.ofStored(counter));
            part.putLong(getLong(counter + POSITION));
            layout.write(counter + FILLING, part, true);
        }
        parts.endSection();
        full.snapshot(parts);
        tracks.snapshot(parts);
    }

    @Override
    public void restore(PartReader part) {
        long highest = latestTime();
        while (part.next()) {
            PartReader.require(counters.get(part.key()) == 0, "a key is counted twice");
            long position = part.in().getLong(0, overlapping ? highest : window.slide() - 1);
            layout.read(create(part.key(), position) + FILLING, part.in(), true);
        }
        memory.reserve(full.restore(part, highest) * reservePerPane);
        tracks.restore(
                part, window.size(), end -> PartReader.require(end > 0 && end <= highest, "a count is out of range"));
    }

    private void slide(long pane) {
        long position = FullPanes.end(pane);
        long track = tracks.get(key.ofStored(pane));
        track = track != 0 ? track : tracks.create(key, 0, window.size());
        boolean moved = tracks.push(track, FullPanes.cell(pane), window.lastEnd(position - 1));
        merges.flush();
        if (position == Tracks.nextEnd(track)) {
            tracks.merged(track, scratch);
            merges.flush();
            out.emit(Change.INSERT, key, 0, 0, scratch);
            layout.releaseFolded(scratch);
            tracks.slide(track, position + window.slide(), false);
            merges.flush();
        }
        if (!moved) {
            layout.release(FullPanes.cell(pane));
        }
        full.free(pane);
        memory.reserve(-reservePerPane);
    }

    private long create(Key newKey, long position) {
        long counter = newKey.newRecord(memory, FILLING + layout.bytes());
        chain = Chain.push(chain, counter + NODE);
        putLong(counter + POSITION, position);
        putLong(counter + PANE_END, paneEnd(position));
        layout.init(counter + FILLING);
        counters.insert(counter);
        return counter;
    }

    /** Starts a key's next pane. Where windows do not overlap, a key at the end of a slide is as good as new. */
    private void endPane(long counter) {
        long position = getLong(counter + POSITION);
        if (overlapping || position < window.slide()) {
            putLong(counter + PANE_END, paneEnd(position));
            return;
        }
        chain = Chain.remove(chain, counter + NODE);
        counters.remove(counter);
        Key.freeRecord(memory, counter, FILLING + layout.bytes());
    }

    /** A pane ends where the next window ends or starts. */
    private long paneEnd(long position) {
        long nextStart = window.startOf(window.lastEnd(position)) + window.slide();
        return Math.min(Math.max(window.size(), window.firstEnd(position)), nextStart);
    }
}
