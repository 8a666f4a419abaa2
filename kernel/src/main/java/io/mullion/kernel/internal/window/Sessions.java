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
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Window;
import org.agrona.BitUtil;

/**
 * Session windows: the way in, which final and revised results share.
 *
 * <p>The index points at a key's newest session, so the usual event, which extends that one, touches nothing else. The
 * key's older sessions hang from it in an interval tree. A session that has closed but is not yet delivered may still be
 * linked in either place. No event changes it: one that meets it unlinks it.
 *
 * <pre>
 *  | key (16) | serial (8) | tree of the older sessions (8) | tree node: start, end (40) | cell | a subclass's fields |
 * </pre>
 */
abstract class Sessions extends Windows {
    /** The arrival of the event that opened it, which orders the sessions that end together. */
    static final int SERIAL = Key.BYTES;

    private static final int OLDER = SERIAL + Long.BYTES;
    private static final int NODE = OLDER + Long.BYTES;
    static final int END = NODE + IntervalTree.HIGH;

    private static final int CELL = NODE + IntervalTree.NODE_BYTES;

    /** Stands in place of the tree in a session that is itself in one. */
    private static final long NOT_NEWEST = -1;

    final KeyTable newest;
    /** Where a subclass's fields start. */
    final int extra;

    final int sessionBytes;
    /** Sessions that end by this time are due. */
    long due = Long.MIN_VALUE;
    /** Sessions that end by this time take no more events. Before {@link #due} only with allowed lateness. */
    long closed = Long.MIN_VALUE;

    /** The first row whose event has a cell but has not been added to it. */
    private int unadded;

    Sessions(Window window, Memory memory, CellLayout layout, ResultRows out, long lateness, int extraBytes) {
        super(window, memory, layout, out, lateness);
        newest = new KeyTable(memory);
        extra = CELL + layout.bytes();
        // Whole cache lines, if that wastes little: a session is visited at random, and each line is a miss.
        int lines = BitUtil.align(extra + extraBytes, BitUtil.CACHE_LINE_LENGTH);
        sessionBytes = lines - (extra + extraBytes) <= lines / 4 ? lines : extra + extraBytes;
    }

    static long start(long session) {
        return IntervalTree.low(session + NODE);
    }

    static long end(long session) {
        return getLong(session + END);
    }

    static long cell(long session) {
        return session + CELL;
    }

    static long sessionOf(long cell) {
        return cell - CELL;
    }

    /** Called when a session has been created. */
    abstract void onOpened(long session);

    /** Called when a session's cell has been merged into another's, and it is unlinked. */
    abstract void onAbsorbed(long into, long session);

    @Override
    public int accept(Arrivals events, int from, int to) {
        stop = Stop.NONE;
        if (from >= events.guessed && to - from >= Arrivals.WORTH_GUESSING) {
            guess(events, from, to);
        }
        unadded = from;
        int row = from;
        for (; row < to; row++) {
            long session = events.cells[row];
            if (row >= events.guessed || !extend(session, events, row)) {
                session = sessionFor(events, row);
                if (session == 0) {
                    break;
                }
            }
            events.cells[row] = cell(session);
        }
        layout.add(events.cells, events, unadded, row);
        return row;
    }

    /** The usual event extends its key's newest session, or opens one after it. */
    @Override
    public long cellOf(Column keys, int row, long time, long arrival) {
        if (!isInRange(time)) {
            return 0;
        }
        Key rowKey = keyCache.key(keys, row);
        long session = forward(rowKey, newest.get(rowKey), time, arrival);
        return session == 0 ? 0 : cell(session);
    }

    @Override
    public final void advance(long watermark) {
        due = Math.max(due, Ticks.plus(watermark, 1));
        closed = lateness == 0 ? due : Math.max(closed, Ticks.plus(horizon(watermark), 1));
        nextChange = due;
    }

    @Override
    public final long liveKeys() {
        return newest.size();
    }

    @Override
    public final String describe() {
        return "an interval tree of open sessions per key; " + sessionBytes + " bytes per session";
    }

    /** Returns the newest session of the key in row 0 if it is not due, or else 0. */
    final long current(Column keys) {
        long session = newest.get(keyCache.key(keys, 0));
        return session != 0 && end(session) > due ? session : 0;
    }

    /** Takes a closed session out of the index or its key's tree, if it is still there. */
    final void unlink(long session) {
        if (isNewest(session)) {
            newest.remove(session);
            return;
        }
        long owner = newest.get(key.ofStored(session));
        if (owner != 0) {
            removeOlder(owner, session);
        }
    }

    /** Frees a session whose cell has been released or absorbed. */
    final void free(long session) {
        Key.freeRecord(memory, session, sessionBytes);
    }

    /** Writes what every session has, and returns the stream for the rest. */
    final SnapshotWriter write(Parts parts, long session) {
        SnapshotWriter part = parts.open(key.ofStored(session));
        part.putLong(start(session));
        part.putLong(end(session) - start(session));
        part.putLong(getLong(session + SERIAL));
        layout.write(cell(session), part, true);
        return part;
    }

    /** Reads what {@link #write} wrote. */
    final long readSession(PartReader part) {
        SnapshotReader in = part.in();
        long stored = in.getLong();
        long start = part.bound(stored);
        long end = part.bound(stored + in.getLong());
        PartReader.require(
                start < end && isInRange(start) && isInRange(end - window.size()), "a session has no extent");
        long session = create(part.key(), start, end, in.getLong(0, Long.MAX_VALUE));
        layout.read(cell(session), in, true);
        if (end > closed) {
            linkRestored(part.key(), session);
        }
        return session;
    }

    /** Takes the usual event: one whose key's newest session was guessed, is open, and holds its time. */
    private boolean extend(long guess, Arrivals events, int row) {
        if (Key.difference(guess, events.codes[row], events.tails[row]) != 0) {
            return false;
        }
        long time = events.windowTimes[row];
        long end = end(guess);
        boolean isOpen = end > closed && end - 1 > events.watermarks[row];
        if (!isOpen || !isNewest(guess) || time < start(guess) || time > Math.min(end, latestTime())) {
            return false;
        }
        putLong(guess + END, Math.max(end, time + window.size()));
        return true;
    }

    private long sessionFor(Arrivals events, int row) {
        advance(events.watermarks[row]);
        long time = events.windowTimes[row];
        if (!isInRange(time)) {
            stop = Stop.OUT_OF_RANGE;
            return 0;
        }
        Key rowKey = keyCache.key(events.keys, row);
        long head = newest.get(rowKey);
        return head != 0 && end(head) > closed && time < start(head)
                ? mergeBackward(events, row, rowKey, head)
                : forward(rowKey, head, time, events.arrival(row));
    }

    /** Extends a key's newest session or opens a newer one. Returns 0 if it can do neither. */
    private long forward(Key rowKey, long head, long time, long arrival) {
        if (head == 0 || end(head) <= closed || time > end(head)) {
            long session = open(rowKey, time, arrival);
            if (session != 0) {
                makeNewest(session, head);
            }
            return session;
        }
        if (time < start(head)) {
            return 0;
        }
        putLong(head + END, Math.max(end(head), time + window.size()));
        return head;
    }

    /** Handles an event before its key's newest session. It can touch at most two open ones, since each lasts a gap. */
    private long mergeBackward(Arrivals events, int row, Key rowKey, long head) {
        long start = events.windowTimes[row];
        long end = start + window.size();
        long target = end >= start(head) ? head : 0;
        for (long older = overlap(head, start, end); older != 0; older = overlap(head, start, end)) {
            removeOlder(head, older);
            if (end(older) <= closed) {
                continue;
            }
            if (target == 0) {
                target = older;
                continue;
            }
            layout.add(events.cells, events, unadded, row);
            unadded = row;
            layout.absorb(cell(target), cell(older));
            IntervalTree.setBounds(target + NODE, start(older), end(target));
            onAbsorbed(target, older);
        }
        target = target != 0 ? target : open(rowKey, start, events.arrival(row));
        if (target != 0) {
            IntervalTree.setBounds(target + NODE, Math.min(start, start(target)), Math.max(end, end(target)));
            if (target != head) {
                addOlder(head, target);
            }
        }
        return target;
    }

    private long open(Key rowKey, long time, long arrival) {
        if (time + window.size() <= closed) {
            stop = Stop.LATE;
            return 0;
        }
        if (!hasRoomFor(rowKey)) {
            return 0;
        }
        long session = create(rowKey, time, time + window.size(), arrival);
        onOpened(session);
        return session;
    }

    private long create(Key newKey, long start, long end, long serial) {
        long session = newKey.newRecord(memory, sessionBytes);
        IntervalTree.setBounds(session + NODE, start, end);
        putLong(session + OLDER, 0);
        putLong(session + SERIAL, serial);
        layout.init(cell(session));
        return session;
    }

    private void makeNewest(long session, long previous) {
        if (previous == 0) {
            newest.insert(session);
            return;
        }
        newest.replace(previous, session);
        // If the newest has closed, so have the older ones, and their tree can be left behind.
        if (end(previous) > closed) {
            putLong(session + OLDER, getLong(previous + OLDER));
            addOlder(session, previous);
        }
    }

    private void linkRestored(Key restoredKey, long session) {
        long head = newest.get(restoredKey);
        if (head == 0 || start(session) > end(head)) {
            makeNewest(session, head);
            return;
        }
        boolean apart = end(session) < start(head) && overlap(head, start(session), end(session)) == 0;
        PartReader.require(apart, "two open sessions of one key overlap");
        addOlder(head, session);
    }

    /** Returns the last of the older sessions that overlap or touch an interval, or 0. */
    private long overlap(long head, long start, long end) {
        long node = tree.floor(getLong(head + OLDER), end, Long.MAX_VALUE);
        return node != 0 && IntervalTree.high(node) >= start ? node - NODE : 0;
    }

    private static boolean isNewest(long session) {
        return getLong(session + OLDER) != NOT_NEWEST;
    }

    private void addOlder(long head, long session) {
        putLong(session + OLDER, NOT_NEWEST);
        putLong(head + OLDER, tree.insert(getLong(head + OLDER), session + NODE));
    }

    private void removeOlder(long head, long session) {
        putLong(head + OLDER, tree.remove(getLong(head + OLDER), session + NODE));
    }

    private void guess(Arrivals events, int from, int to) {
        events.encode(keyCache, from, to);
        newest.guess(events.codes, events.cells, events.scratch, from, to);
        if (newest.isLarge()) {
            touched = Memory.touch(events.cells, 0, from, to) + Memory.touch(events.cells, END, from, to);
        }
        events.guessed = to;
    }
}
