package io.mullion.chronicle.internal.queue;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.SavedPath;
import io.mullion.query.connector.SavedVersion;
import io.mullion.query.type.DataException;
import java.io.File;
import java.nio.file.Files;
import java.util.Objects;
import java.util.function.Consumer;
import net.openhft.chronicle.queue.RollCycle;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.wire.WireIn;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Tails a queue from a place that survives in snapshots. A message stays in hand until it is consumed, so a caller that
 * has no room for it, or fails on it, loses nothing. For one thread at a time.
 */
public final class QueueReader implements AutoCloseable {
    /** Starts with the oldest message that the queue still has. */
    public static final long START = -1;

    /** Starts with the first message written after {@link #open()}. */
    public static final long END = -2;

    private static final String SAVED_AS = "chronicle source";
    private static final int VERSION = 2;
    private static final long NO_INDEX = MessageCursor.NO_INDEX;
    private static final long UNBOUNDED = Long.MAX_VALUE;
    private static final long LOOK_INTERVAL_NS = 10_000_000;

    private final QueueFolder folder;
    private final long start;
    private final boolean bounded;
    private final Consumer<String> warnings;

    private @Nullable OpenQueue open;
    private @Nullable Bookmark restored;
    private Bookmark marked = Bookmark.NONE;
    /** The message that was consumed last or, until {@link #passed}, the one to read first. */
    private long position = NO_INDEX;

    private boolean passed = true;
    private long lastIndex = UNBOUNDED;
    private boolean inHand;
    private boolean caughtUp;
    private long nextCycleIndex = Long.MIN_VALUE;
    private @Nullable File cycleFile;
    private @Nullable DataException lost;
    private boolean waiting;
    private long nextLookNs;

    private record OpenQueue(SingleChronicleQueue queue, MessageCursor cursor) {}

    /**
     * Touches no file.
     *
     * @param start {@link #START}, {@link #END} or the index of the first message
     * @param bounded whether to stop at what is the queue's end when the job first starts
     */
    public QueueReader(QueueFolder folder, long start, boolean bounded, Consumer<String> warnings) {
        this.folder = folder;
        this.start = start;
        this.bounded = bounded;
        this.warnings = warnings;
    }

    /** Fixes where reading starts and stops. A queue that is not there yet is waited for, unless that makes no sense. */
    public void open() {
        if (isFinished()) {
            return;
        }
        if (folder.isReadable()) {
            OpenQueue opened = attach();
            if (restored == null) {
                seekStart(opened);
            } else if (!restored.isNone()) {
                seekRestored(restored, opened.cursor);
            }
            if (bounded && lastIndex == UNBOUNDED) {
                lastIndex = opened.queue.lastIndex();
            }
        } else {
            openEmpty();
        }
    }

    /** Returns whether a message is in hand, taking the next if need be. */
    public boolean peek() {
        if (inHand) {
            return true;
        }
        if (lost != null) {
            throw lost;
        }
        OpenQueue opened = open;
        if (opened == null || isFinished()) {
            lookForQueue();
            return false;
        }
        caughtUp = !opened.cursor.next();
        if (caughtUp) {
            checkNotCutShort();
            return false;
        }
        if (opened.cursor.index() >= nextCycleIndex) {
            enterCycle(opened);
        }
        inHand = true;
        return true;
    }

    /** Returns the message in hand, in place. */
    public DirectBuffer message() {
        return cursor().message();
    }

    /** Returns the message in hand as Chronicle reads it. */
    public WireIn wire() {
        return cursor().wire();
    }

    /** Returns the index of the message in hand. */
    public long index() {
        return cursor().index();
    }

    /** Moves the position past the message in hand. */
    public void consume() {
        position = index();
        passed = true;
        inHand = false;
    }

    public boolean isBounded() {
        return bounded;
    }

    public boolean isFinished() {
        return passed && position >= lastIndex;
    }

    /** Returns whether the last look at the queue found a message, so that more may be waiting. */
    public boolean hasBacklog() {
        return open != null && !caughtUp;
    }

    public void snapshot(SnapshotWriter out) {
        if (open != null && marked.index() != position) {
            marked = Bookmark.at(position, open.queue);
        }
        out.putText(SAVED_AS + " " + VERSION);
        SavedPath.of(folder.path()).write(out);
        marked.write(out);
        out.putBoolean(passed);
        out.putLong(lastIndex);
    }

    /** Reads the position, and refuses a queue that is not the snapshot's. */
    public void restore(SnapshotReader in) {
        int version = SavedVersion.read(in, SAVED_AS, VERSION);
        SavedPath saved = version == 1 ? null : SavedPath.read(in);
        marked = Bookmark.read(in, version);
        restored = marked;
        position = marked.index();
        passed = in.getBoolean();
        long storedLastIndex = in.getLong();
        lastIndex = bounded ? storedLastIndex : UNBOUNDED;
        if (saved != null && !saved.isAt(folder.path())) {
            checkMovedFrom(saved);
        } else if (isFinished() && !marked.isNone() && folder.holds((queue, cursor) -> isAnother(cursor))) {
            // A job that has not finished finds this out when it opens the queue.
            throw positionGone();
        }
    }

    @Override
    public void close() {
        OpenQueue opened = open;
        open = null;
        inHand = false;
        waiting = false;
        if (opened != null) {
            opened.cursor.close();
            opened.queue.close();
        }
    }

    /** A queue that had no message can be known only by its name. */
    private void checkMovedFrom(SavedPath saved) {
        boolean same = marked.isNone()
                ? saved.mayHaveMovedTo(folder.path()) && !(isFinished() && folder.holds((queue, all) -> all.next()))
                : folder.holds((queue, cursor) -> marked.find(cursor));
        if (!same) {
            throw saved.refusal("read", folder.path());
        }
    }

    /** Whether the queue has messages, and not the marked one. A finished job's input may be archived as a whole. */
    private boolean isAnother(MessageCursor fromStart) {
        return fromStart.next() && !marked.find(fromStart);
    }

    private MessageCursor cursor() {
        return Objects.requireNonNull(open, "the queue is not open").cursor;
    }

    private OpenQueue attach() {
        SingleChronicleQueue queue = folder.openToRead();
        try {
            open = new OpenQueue(queue, new MessageCursor(queue));
            return open;
        } catch (Exception e) { // Chronicle throws checked exceptions that it does not declare.
            queue.close();
            throw folder.failure("read the queue", e);
        }
    }

    private void openEmpty() {
        if (position != NO_INDEX) {
            throw positionGone();
        }
        if (restored == null && start >= 0) {
            throw noSuchStart();
        }
        if (!bounded) {
            warnings.accept("Waiting for the first message of the queue " + folder);
            waiting = true;
            nextLookNs = System.nanoTime();
        } else if (Files.exists(folder.metadata())) {
            lastIndex = NO_INDEX;
        } else {
            throw folder.error("There is no Chronicle queue here");
        }
    }

    private void lookForQueue() {
        if (waiting && System.nanoTime() - nextLookNs >= 0) {
            nextLookNs = System.nanoTime() + LOOK_INTERVAL_NS;
            if (folder.isReadable()) {
                waiting = false;
                attach();
            }
        }
    }

    private void seekStart(OpenQueue opened) {
        MessageCursor cursor = opened.cursor;
        if (start == START) {
            if (cursor.next()) {
                landOn(cursor, false);
            }
        } else if (start == END) {
            long last = opened.queue.lastIndex();
            if (last != NO_INDEX) {
                seekPast(cursor, last);
            }
        } else if (cursor.moveTo(start)) {
            landOn(cursor, false);
        } else {
            // The index that the next message will get is as good a start as any.
            seekPast(cursor, start - 1);
        }
    }

    private void seekPast(MessageCursor cursor, long index) {
        if (!cursor.moveTo(index)) {
            throw noSuchStart();
        }
        landOn(cursor, true);
    }

    private void seekRestored(Bookmark bookmark, MessageCursor cursor) {
        if (!bookmark.find(cursor)) {
            throw positionGone();
        }
        landOn(cursor, passed);
    }

    private void landOn(MessageCursor cursor, boolean after) {
        position = cursor.index();
        passed = after;
        inHand = !after;
        enterCycle(Objects.requireNonNull(open));
    }

    /**
     * Cycles in which nothing was written have no file, and a tailer passes over deleted ones just as quietly. Retention
     * deletes the oldest first, so a gap is innocent as long as the file before it still exists.
     */
    private void enterCycle(OpenQueue opened) {
        RollCycle rollCycle = opened.queue.rollCycle();
        long index = opened.cursor.index();
        int cycle = rollCycle.toCycle(index);
        boolean gap = cycleFile != null && cycle > rollCycle.toCycle(nextCycleIndex) && !cycleFile.exists();
        if (gap || index > lastIndex) {
            lost = folder.error("Files were deleted before they had been read: the message after index 0x"
                    + Long.toHexString(position) + " is now 0x" + Long.toHexString(index));
            throw lost;
        }
        cycleFile = opened.cursor.file();
        nextCycleIndex = rollCycle.toIndex(cycle + 1, 0);
    }

    private void checkNotCutShort() {
        if (lastIndex != UNBOUNDED) {
            throw folder.error("The queue ends at index 0x" + Long.toHexString(position) + ", but reached 0x"
                    + Long.toHexString(lastIndex) + " when the job first started");
        }
    }

    private DataException noSuchStart() {
        return folder.error("The queue has no message at the start index 0x" + Long.toHexString(start));
    }

    private DataException positionGone() {
        return folder.error("The snapshot continues from index 0x" + Long.toHexString(position)
                + ", and the queue no longer has that message. Give the job the queue that it read, with its files,"
                + " or a new state folder to start afresh");
    }
}
