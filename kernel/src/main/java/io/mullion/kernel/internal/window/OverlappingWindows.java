package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.BagTotals;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.aggregate.MergeQueue;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyCache;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.window.ResultBatch;
import java.util.Arrays;
import java.util.function.LongUnaryOperator;

/**
 * Windows that share panes, and those that fire while empty. Firing one has two phases, each resumable. Sealing hands the
 * records of the panes that start at this window to their keys' {@link Tracks}. Emitting pushes each track's record, gives
 * its result, and slides it on. The push waits until then so that a track's entries, which are seldom cached, are visited
 * once a window.
 */
final class OverlappingWindows extends AlignedWindows {
    private static final int CHUNK = ResultBatch.CAPACITY;

    /** A key's share of the index of tracks, at its lowest load while it grows, and room for a medium key. */
    static final int INDEX_BYTES_PER_KEY = 64 + Key.MEDIUM_BLOCK_BYTES;

    /** A window's total holds each element once more, and the two stacks hold text and sketches once more. */
    private static final int COPIES_OF_OWNED = 2;

    private static final int MAX_GATHERED_BYTES = 128;

    private final MergeQueue merges;
    private final Tracks tracks;
    private final long emptyFor;
    private final ZoneConverter wall;
    private final int chunkSize;
    private final int reservePerPush;
    private final long scratch;
    private final long[] records = new long[CHUNK];
    private final long[] chunk = new long[CHUNK];
    private final long[] pushing = new long[CHUNK];
    private final long[] totals = new long[CHUNK];
    private final long[] cells = new long[CHUNK];
    private final LongUnaryOperator cellOfRecord = Panes::cell;
    private final LongUnaryOperator oldestOfTrack;
    private final boolean[] moved = new boolean[CHUNK];
    /** The window that the tracks are at. */
    private long next = Long.MAX_VALUE;
    /** The last track that has emitted that window, or 0. */
    private long emitted;
    /** Deals out the phases, so that each window flips an equal share of the tracks. */
    private long created;
    /** The end of the last window that starts within an input that has ended. */
    private long lastEmpty = Long.MAX_VALUE;

    /** For each slot of the key cache, what a read last gathered from that key's track. It is 0 if cells are not kept so. */
    private final long gathered;

    private long gatheredEnd;
    /** Changes when those cells go stale: at any firing, and when a read is of another window. */
    private long version = 1;

    OverlappingWindows(WindowRules rules, Memory memory, CellLayout layout, ResultRows out) {
        super(rules.window(), memory, layout, out, 0, 0);
        emptyFor = rules.emptyFor();
        wall = rules.wall();
        chunkSize = layout.hasBags() ? BagTotals.MAX_TOUCHED : CHUNK;
        merges = new MergeQueue(layout);
        tracks = new Tracks(window, memory, layout, merges, emptyFor >= 0);
        oldestOfTrack = tracks::oldestCell;
        scratch = memory.scratch((long) CHUNK * layout.bytes());
        boolean keepsGathered = !layout.ownsMemory() && layout.bytes() <= MAX_GATHERED_BYTES && keyCache.slots() > 0;
        gathered = keepsGathered ? memory.scratch((long) keyCache.slots() * layout.bytes()) : 0;
        reservePerPush = 2 * tracks.entryBytes();
        reservePerRecord = (long) tracks.trackBytes() + INDEX_BYTES_PER_KEY + reservePerPush;
        copiesOfOwned = COPIES_OF_OWNED;
    }

    @Override
    public boolean hasDue() {
        return firedBefore() < open;
    }

    @Override
    public long firedBefore() {
        return Math.min(next, panes.firstEnd());
    }

    @Override
    public void endInput(long time) {
        lastEmpty =
                Math.min(lastEmpty, isInRange(time) ? Math.max(newestStarted, window.lastEnd(time)) : newestStarted);
    }

    @Override
    public void fire(int limit) {
        version++;
        long steps = (long) STEPS_PER_RESULT * limit;
        while (steps > 0 && out.to() < limit && hasDue()) {
            long mergesBefore = layout.merges();
            if (panes.firstEnd() <= next) {
                steps -= 1 + seal((int) Math.min(chunkSize, steps));
            } else {
                steps -= 1 + emit(Math.min(chunkSize, limit - out.to()));
            }
            steps -= (layout.merges() - mergesBefore) / STEPS_PER_RESULT;
        }
    }

    @Override
    public long liveKeys() {
        return Math.max(tracks.count(), panes.mostKeys());
    }

    @Override
    public String describe() {
        return describePanes() + ", " + tracks.entryBytes() + " once sealed; " + tracks.trackBytes() + " bytes per key";
    }

    @Override
    void gather(Column keys, long entry, long end, long into) {
        while (panes.oldest() != 0 && Panes.table(panes.oldest()) == 0) {
            seal(chunkSize); // a half-sealed pane cannot be searched
        }
        if (entry == 0 || gathered == 0) {
            gather(keyCache.key(keys, 0, entry), end, into);
            return;
        }
        version += end == gatheredEnd ? 0 : 1;
        gatheredEnd = end;
        long cell = gathered + (long) keyCache.slotOf(entry) * layout.bytes();
        long way = KeyCache.queueWay(entry);
        if (!KeyCache.holds(way, version)) {
            layout.init(cell);
            gather(keyCache.keyOf(entry), end, cell);
            KeyCache.remember(way, version, cell);
        }
        layout.copy(cell, into);
    }

    private void gather(Key wanted, long end, long into) {
        long track = tracks.get(wanted);
        if (track != 0) {
            pushWaiting(track);
            tracks.gather(track, end, into);
        }
    }

    @Override
    public void snapshot(Parts parts) {
        for (long track = tracks.after(0); track != 0; track = tracks.after(track)) {
            pushWaiting(track);
        }
        super.snapshot(parts);
        parts.each(part -> part.putLong(created));
        parts.each(part -> part.putLong(lastEmpty));
        tracks.snapshot(parts);
    }

    @Override
    public void restore(PartReader part) {
        version++;
        super.restore(part);
        created = Math.max(created, part.in().getLong());
        long stored = part.in().version() == 1 ? Long.MAX_VALUE : part.in().getLong();
        lastEmpty = lastEmpty == Long.MAX_VALUE
                ? stored
                : Math.max(lastEmpty, stored == Long.MAX_VALUE ? lastEmpty : stored);
        tracks.restore(part, window.size(), end -> next = Math.min(next, checkedEnd(end)));
    }

    private int seal(int limit) {
        version++;
        long pane = panes.oldest();
        long end = Panes.first(pane);
        panes.dropIndex(pane);
        int count = 0;
        while (count < limit && !Panes.isEmpty(pane)) {
            records[count++] = panes.detach(pane);
        }
        tracks.getAll(records, chunk, count);
        for (int i = 0; i < count; i++) {
            if (chunk[i] == 0) {
                chunk[i] = tracks.create(key.ofStored(records[i]), created++ % tracks.period(), end);
            }
            next = end;
        }
        memory.reserve(-count * (reservePerRecord - reservePerPush));
        exchangeWaiting(count);
        if (Panes.isEmpty(pane)) {
            panes.remove(pane);
        }
        return count;
    }

    private void pushWaiting(long track) {
        if (Tracks.hasWaiting(track)) {
            chunk[0] = track;
            records[0] = 0;
            exchangeWaiting(1);
        }
    }

    /** Leaves each of {@link #records}, or 0, waiting at its track in {@link #chunk}, and pushes those that waited before. */
    private void exchangeWaiting(int count) {
        int waited = 0;
        for (int i = 0; i < count; i++) {
            long record = Tracks.exchangeWaiting(chunk[i], records[i]);
            pushing[waited] = chunk[i];
            records[waited] = record;
            waited += (int) ((record | -record) >>> 63);
        }
        push(waited);
    }

    private void push(int count) {
        long sum = Memory.touch(records, 0, 0, count);
        for (int i = 0; i < count; i++) {
            sum += tracks.touchTail(pushing[i]);
        }
        touched = sum;
        touchBags(count, pushing, records, cellOfRecord, true);
        for (int i = 0; i < count; i++) {
            moved[i] = tracks.push(pushing[i], Panes.cell(records[i]), Panes.lastOfDetached(records[i]));
        }
        merges.flush();
        for (int i = 0; i < count; i++) {
            if (moved[i]) {
                panes.freeMoved(records[i]);
            } else {
                panes.free(records[i]);
            }
        }
        memory.reserve((long) -count * reservePerPush);
    }

    private int emit(int limit) {
        long end = next;
        int count = 0;
        for (long track = tracks.after(emitted); track != 0 && count < limit; track = tracks.after(track)) {
            if (Tracks.nextEnd(track) <= end) {
                chunk[count++] = track;
            } else if (count == 0) {
                emitted = track; // it fired this window before the snapshot that it came from
            } else {
                break;
            }
        }
        Arrays.fill(records, 0, count, 0);
        exchangeWaiting(count);
        appendResults(count, end, emptyFor < 0 || hasPassed(end));
        slide(count, end + window.slide());
        if (tracks.after(emitted) == 0) {
            emitted = 0;
            next = tracks.count() == 0 ? Long.MAX_VALUE : end + window.slide();
        }
        return count;
    }

    /** Returns false for a window that starts after the end of the input, or lies in an hour that the wall clock skipped. */
    private boolean hasPassed(long end) {
        return end <= lastEmpty && wall.firstInstantFrom(window.startOf(end)) < wall.firstInstantFrom(end);
    }

    private void appendResults(int count, long end, boolean withEmpty) {
        int shown = 0;
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += tracks.touchHead(chunk[i]);
            pushing[shown] = chunk[i];
            shown += withEmpty || !Tracks.isEmpty(chunk[i]) ? 1 : 0;
        }
        touched = sum;
        long start = window.startOf(end);
        int firstRow = out.to();
        for (int i = 0; i < shown; i++) {
            tracks.merged(pushing[i], scratch(i));
            out.append(key.ofStored(pushing[i]), start, end, scratch(i));
        }
        merges.flush();
        out.complete();
        for (int i = 0; i < shown; i++) {
            layout.releaseFolded(scratch(i));
            if (emptyFor >= 0 && Tracks.isEmpty(pushing[i])) {
                out.carry(firstRow + i, Tracks.carried(pushing[i]));
            }
        }
    }

    private void slide(int count, long nextEnd) {
        long turn = Math.floorMod(Math.floorDiv(nextEnd, window.slide()), tracks.period());
        long nextStart = window.startOf(nextEnd);
        touchBags(count, chunk, chunk, oldestOfTrack, false);
        for (int i = 0; i < count; i++) {
            long track = chunk[i];
            tracks.slide(track, nextEnd, Tracks.phase(track) == turn);
            if (Tracks.isEmpty(track) && !firesEmpty(track, nextStart)) {
                tracks.remove(emitted, track);
            } else {
                emitted = track;
            }
        }
        merges.flush();
    }

    private void touchBags(int count, long[] ofTracks, long[] owners, LongUnaryOperator cellOf, boolean entering) {
        if (layout.hasBags()) {
            for (int i = 0; i < count; i++) {
                totals[i] = Tracks.total(ofTracks[i]);
                cells[i] = cellOf.applyAsLong(owners[i]);
            }
            tracks.bags().touch(totals, cells, count, entering);
        }
    }

    private boolean firesEmpty(long track, long start) {
        return emptyFor >= 0
                && isInRange(start)
                && start + window.size() <= lastEmpty
                && Ticks.between(layout.latestTime(Tracks.carried(track)), wall.firstInstantFrom(start)) <= emptyFor;
    }

    private long scratch(int index) {
        return scratch + (long) index * layout.bytes();
    }
}
