package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Key;
import io.mullion.kernel.internal.state.KeyCache;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.window.Window;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Tumbling, hopping and cumulating windows, each known by its end. This is the way in, which they share: an event updates
 * one cell of one pane, however many windows overlap. Subclasses are the ways out.
 */
abstract class AlignedWindows extends Windows {
    final Panes panes;
    final PaneCache cache = new PaneCache();
    /** The end of the first window that is not due. */
    long open;
    /** The end of the first window that still takes events. Before {@link #open} only with allowed lateness. */
    long earliest;
    /** What firing a pane's record may allocate, and so is kept back from the budget while the record waits. */
    long reservePerRecord;
    /** How many times the bytes of text, sets and sketches firing may take again. They are kept back too. */
    long copiesOfOwned;

    /** The end of the first window that holds the newest event. */
    private long newest = Long.MIN_VALUE;
    /** The end of the last window that starts by the highest time of any event. */
    long newestStarted = Long.MIN_VALUE;
    /** The rows that the first pass left unresolved, and how far the second has come through them. */
    private final int[] missed = new int[Arrivals.CHUNK + 1];

    private int missedCount;
    private int nextMissed;
    /** The times of the pane in which the first pass looked. */
    private long guessedFrom;

    private long guessedTo;
    private boolean guessedByIndex;

    AlignedWindows(Window window, Memory memory, CellLayout layout, ResultRows out, long lateness, int extraBytes) {
        super(window, memory, layout, out, lateness);
        panes = new Panes(memory, layout, tree, extraBytes);
        advance(Long.MIN_VALUE);
    }

    @Override
    public int accept(Arrivals events, int from, int to) {
        stop = Stop.NONE;
        int row = from;
        while (row < to && stop == Stop.NONE) {
            if (row < events.guessed) {
                row = resolveMissed(events, row, Math.min(to, events.guessed));
                continue;
            }
            advance(events.watermarks[row]);
            if (cache.pane == 0 || to - row < Arrivals.WORTH_GUESSING) {
                row += resolve(events, row) ? 1 : 0;
            } else {
                events.guessed = endOfStretch(events, row, to);
                resolveHits(events, row, events.guessed);
            }
        }
        long before = memory.allocated();
        layout.add(events.cells, events, from, row);
        onCellsGrown(memory.allocated() - before, row - from);
        return row;
    }

    @Override
    public final void onCellsGrown(long bytes, int events) {
        if (layout.ownsMemory() && copiesOfOwned > 0 && events > 0) {
            panes.reserve(panes.newest(), (bytes + (long) events * layout.bagBytesPerEvent()) * copiesOfOwned);
        }
    }

    @Override
    public long cellOf(Column keys, int row, long time, long arrival) {
        long record = cache.select(time) ? recordIn(cache.pane, keys, row) : 0;
        return record == 0 ? 0 : Panes.cell(record);
    }

    @Override
    public long cachedCellOf(Object owner, long time) {
        long record = cache.select(time) ? keyCache.recall(owner, Panes.version(cache.pane)) : 0;
        return record == 0 ? 0 : Panes.cell(record);
    }

    @Override
    public final boolean cellsOf(@Nullable Object[] owners, long[] times, long[] cells, int count) {
        if (!cache.select(median(times[0], times[count >>> 1], times[count - 1])) || Panes.isLarge(cache.pane)) {
            return false;
        }
        keyCache.recallAll(owners, Panes.version(cache.pane), cells, 0, count);
        int misses = listUnrecalled(times, cells, 0, count);
        long sum = 0;
        for (int i = 0; i < misses; i++) {
            sum += panes.touch(cache.pane, keyCache.likelyCode(missed[i]));
        }
        for (int i = 0; i < misses; i++) {
            int row = missed[i];
            long entry = keyCache.entry(Objects.requireNonNull(owners[row]));
            boolean hasPane = cache.select(times[row]) || select(times[row], true);
            assert hasPane : "no window takes an event that was promised one";
            cells[row] = Panes.cell(recordIn(cache.pane, entry));
        }
        touched = sum + Memory.touchEnds(cells, layout.bytes(), count);
        return true;
    }

    /** An earlier event misses a window, and must be counted. So must one in a gap, and gaps lie everywhere. */
    @Override
    public long quietFrom() {
        return window.size() < window.slide()
                ? Long.MAX_VALUE
                : Math.max(earliestTime(), Math.max(open - window.slide(), window.startOf(open)));
    }

    @Override
    public final long reservePerEvent() {
        return reservePerRecord;
    }

    @Override
    public final long copiesOfOwned() {
        return copiesOfOwned;
    }

    @Override
    public final void advance(long watermark) {
        if (watermark >= nextChange) {
            open = open(watermark);
            earliest = open(horizon(watermark));
            nextChange = Math.max(watermark, Math.min(open - 1, Ticks.plus(earliest - 1, lateness)));
            cache.clear();
        }
    }

    @Override
    public final boolean read(Column keys, RunningResult into) {
        long end = Math.max(open, newest);
        long entry = keyCache.entry(keys, 0);
        gather(keys, entry, end, into.cell);
        for (long pane = panes.oldest(); pane != 0 && Panes.first(pane) <= end; pane = Panes.later(pane)) {
            long record = Panes.last(pane) >= end ? find(pane, keys, entry) : 0;
            if (record != 0) {
                layout.merge(into.cell, Panes.cell(record));
            }
        }
        return into.showMerged(window.startOf(end), end);
    }

    /** Merges into a cell what has left the panes for an open window and the key in row 0, given its entry in the cache. */
    abstract void gather(Column keys, long entry, long end, long into);

    @Override
    public void snapshot(Parts parts) {
        parts.each(part -> part.putLong(Math.max(open, newest)));
        parts.each(part -> part.putLong(newestStarted));
        panes.snapshot(parts);
    }

    @Override
    public void restore(PartReader part) {
        newest = Math.max(newest, checkedEnd(part.in().getLong()));
        long started = part.in().version() == 1
                ? window.lastEnd(newest - window.slide())
                : part.in().getLong();
        newestStarted = Math.max(newestStarted, started);
        panes.restore(part, this, this::reserveFor);
    }

    final String describePanes() {
        long perSlide = window.size() > window.slide() && window.size() % window.slide() != 0 ? 2 : 1;
        long perWindow =
                window.size() <= window.slide() ? 1 : perSlide * (window.size() / window.slide()) + perSlide - 1;
        return perWindow + (perWindow == 1 ? " pane" : " panes") + " per window; " + panes.recordBytes()
                + " bytes per key and pane with events";
    }

    /** Returns the first row after {@code from} that meets a newly due window, or {@code to}. */
    private int endOfStretch(Arrivals events, int from, int to) {
        if (events.watermarks[to - 1] < nextChange) {
            return to;
        }
        int row = from + 1;
        while (row < to && events.watermarks[row] < nextChange) {
            row++;
        }
        return row;
    }

    /**
     * The first pass, which changes no state. It resolves the events of one pane whose records can be guessed, and lists
     * the others. The pane is that of the median of three times, so that a stray event does not choose it.
     */
    private void resolveHits(Arrivals events, int from, int to) {
        long[] times = events.windowTimes;
        cache.select(median(times[from], times[(from + to) >>> 1], times[to - 1]));
        guessedFrom = cache.from;
        guessedTo = cache.to;
        guessedByIndex = events.keys.deferred(from) == null || Panes.isLarge(cache.pane);
        missedCount = guessedByIndex ? guessByIndex(events, from, to) : guessByKeyCache(events, from, to);
        nextMissed = 0;
    }

    private int guessByIndex(Arrivals events, int from, int to) {
        events.encode(keyCache, from, to);
        long[] times = events.windowTimes;
        long[] codes = events.codes;
        long[] tails = events.tails;
        long[] cells = events.cells;
        panes.guess(cache.pane, events, from, to);
        if (Panes.isLarge(cache.pane)) {
            touched = Memory.touch(cells, 0, from, to);
        }
        long[] wanted = events.scratch;
        long firstTime = guessedFrom;
        long lastTime = guessedTo - 1;
        for (int row = from; row < to; row++) {
            wanted[row] = Key.spoiledIfNegative(tails[row], distanceInside(firstTime, times[row], lastTime));
        }
        int count = 0;
        for (int row = from; row < to; row++) {
            long record = cells[row];
            long wrong = Key.difference(record, codes[row], wanted[row]);
            cells[row] = Panes.cell(record);
            missed[count] = row;
            count += (int) ((wrong | -wrong) >>> 63);
        }
        return count;
    }

    private int guessByKeyCache(Arrivals events, int from, int to) {
        keyCache.recallAll(events.owners(from, to), Panes.version(cache.pane), events.cells, from, to);
        return listUnrecalled(events.windowTimes, events.cells, from, to);
    }

    /** Turns records into their cells, and lists the rows that have none or are not of the selected pane. */
    private int listUnrecalled(long[] times, long[] cells, int from, int to) {
        long firstTime = cache.from;
        long lastTime = cache.to - 1;
        int count = 0;
        for (int row = from; row < to; row++) {
            long record = cells[row];
            cells[row] = Panes.cell(record);
            missed[count] = row;
            count += (int) (((record - 1) | distanceInside(firstTime, times[row], lastTime)) >>> 63);
        }
        return count;
    }

    /** Is negative outside the bounds: the differences add up to a pane's length, so even if one overflows, one is. */
    private static long distanceInside(long firstTime, long time, long lastTime) {
        return (time - firstTime) | (lastTime - time);
    }

    /** The second pass: full lookups, and new keys in order of arrival. Returns {@code to}, or a row that it cannot take. */
    private int resolveMissed(Arrivals events, int from, int to) {
        for (; nextMissed < missedCount && missed[nextMissed] < to; nextMissed++) {
            int row = missed[nextMissed];
            if (row >= from && !isGuessedMedium(events, row) && !resolve(events, row)) {
                return row;
            }
        }
        return to;
    }

    /** The first pass cannot tell that it has guessed the record of a medium key. */
    private boolean isGuessedMedium(Arrivals events, int row) {
        long time = events.windowTimes[row];
        return guessedByIndex
                && events.tails[row] < 0
                && time >= guessedFrom
                && time < guessedTo
                && events.keys.deferred(row) == null
                && Key.isMediumAt(Panes.recordOf(events.cells[row]), events.keys, row);
    }

    private boolean resolve(Arrivals events, int row) {
        long time = events.windowTimes[row];
        long record = cache.select(time) ? recordIn(cache.pane, events.keys, row) : 0;
        if (record == 0) {
            record = recordInUncachedPane(keyCache.key(events.keys, row), time);
            if (record != 0 && time < earliest - window.slide() && window.firstEnd(time) < earliest) {
                partlyLate.onPartlyLate(row);
            }
        }
        events.cells[row] = Panes.cell(record);
        return record != 0;
    }

    /** Returns a key's record in a pane, which is created if need be, or 0 if there is no room for that. */
    private long recordIn(long pane, Column keys, int row) {
        long entry = keyCache.entry(keys, row);
        return entry == 0 ? recordIn(pane, key.of(keys, row)) : recordIn(pane, entry);
    }

    private long recordIn(long pane, long entry) {
        long version = Panes.version(pane);
        long way = KeyCache.paneWay(entry, version);
        return KeyCache.holds(way, version) ? KeyCache.record(way) : lookUp(pane, keyCache.keyOf(entry), way);
    }

    private long lookUp(long pane, Key rowKey, long way) {
        long record = recordIn(pane, rowKey);
        if (record != 0) {
            KeyCache.remember(way, Panes.version(pane), record);
        }
        return record;
    }

    private long recordIn(long pane, Key rowKey) {
        long record = panes.get(pane, rowKey);
        return record != 0 || !hasRoomForRecord(rowKey) ? record : create(pane, rowKey);
    }

    private boolean hasRoomForRecord(Key rowKey) {
        return memory.room() >= rowKey.spilledLength() * (1 + copiesOfOwned) + reservePerRecord;
    }

    /** Keeps back from the budget what firing a new record may allocate. */
    void reserveFor(long pane, long record) {
        memory.reserve(reservePerRecord);
    }

    private long create(long pane, Key rowKey) {
        long record = panes.create(pane, rowKey);
        reserveFor(pane, record);
        return record;
    }

    /** Returns the record in a pane of the key in row 0, or 0. */
    private long find(long pane, Column keys, long entry) {
        long way = KeyCache.paneWay(entry, Panes.version(pane));
        return entry != 0 && KeyCache.holds(way, Panes.version(pane))
                ? KeyCache.record(way)
                : panes.get(pane, keyCache.key(keys, 0, entry));
    }

    /** Returns 0 if no window takes the event or there is no room, and says which. */
    private long recordInUncachedPane(Key rowKey, long time) {
        // Asked once, so that no event is refused after its pane has been made.
        boolean hasRoom = hasRoomForRecord(rowKey);
        if (!cache.select(time) && !select(time, hasRoom)) {
            return 0;
        }
        long record = panes.get(cache.pane, rowKey);
        if (record == 0 && !hasRoom) {
            stop = Stop.OUT_OF_BUDGET;
            return 0;
        }
        return record != 0 ? record : create(cache.pane, rowKey);
    }

    private static long median(long a, long b, long c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }

    /** Finds or creates the pane of a time, or says why there is none. */
    private boolean select(long time, boolean hasRoom) {
        if (!isInRange(time)) {
            stop = Stop.OUT_OF_RANGE;
            return false;
        }
        long first = window.firstEnd(time);
        long last = window.lastEnd(time);
        newestStarted = Math.max(newestStarted, last);
        if (last < first || last < earliest) {
            stop = last < first ? Stop.IN_GAP : Stop.LATE;
            return false;
        }
        long pane = panes.find(Math.max(first, earliest), last);
        if (pane == 0) {
            if (!hasRoom) {
                stop = Stop.OUT_OF_BUDGET;
                return false;
            }
            pane = panes.pane(Math.max(first, earliest), last);
        }
        long from = Math.max(Math.max(first - window.slide(), window.startOf(last)), earliestTime());
        long to = Math.min(Math.min(first, window.startOf(last + window.slide())), latestTime() + 1);
        if (first < earliest) {
            cache.selectOnce(pane); // so that each event that misses a window comes this way, and is counted
        } else {
            cache.put(from, to, pane);
        }
        newest = Math.max(newest, first);
        return true;
    }
}
