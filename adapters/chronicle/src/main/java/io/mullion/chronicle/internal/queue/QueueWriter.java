package io.mullion.chronicle.internal.queue;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.SavedPath;
import io.mullion.query.connector.SavedVersion;
import io.mullion.query.type.DataException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycle;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.wire.DocumentContext;
import net.openhft.chronicle.wire.Wire;
import net.openhft.chronicle.wire.WireOut;
import net.openhft.chronicle.wire.WireType;
import org.agrona.CloseHelper;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Appends each result to a queue once, however often the job is killed. For one thread at a time.
 *
 * <p>A snapshot marks the last message written. After a restore the job repeats the results that followed it, and each
 * is looked for, in order, among the messages past the mark that the sink's {@link WriterLedger} calls its own. One
 * that is found is not written again. Comparing their bytes too means that a job which does not repeat itself never
 * loses a result.
 */
public final class QueueWriter implements AutoCloseable {
    private static final String SAVED_AS = "chronicle sink";
    private static final int VERSION = 2;
    private static final long NO_ID = 0;
    private static final int COMPARISONS_PER_CALL = 256;

    private final QueueFolder folder;
    private final RollCycle rollCycle;
    private final Consumer<String> warnings;
    private final UnsyncedFiles unsynced;
    private final Bytes<byte[]> draft = Bytes.allocateElasticOnHeap(512);
    private final Wire wire = WireType.BINARY_LIGHT.apply(draft);
    private final UnsafeBuffer draftView = new UnsafeBuffer(0, 0);

    private @Nullable OpenQueue open;
    private boolean restored;
    private Bookmark marked = Bookmark.NONE;
    private long position = MessageCursor.NO_INDEX;
    /** After a restore, the messages past the mark, until the job has come to the end of them. */
    private @Nullable MessageCursor repeats;

    private long id = NO_ID;
    /** Null until the first snapshot, since a job that takes none is never restored. */
    private @Nullable WriterLedger ledger;
    /** No ledger covers the messages up to this index, so any of them may be the sink's own. */
    private long unrecordedUpTo = MessageCursor.NO_INDEX;

    private long ownPassedOver;
    private long unrecordedPassedOver;

    private record OpenQueue(SingleChronicleQueue queue, ExcerptAppender appender) {}

    /** Touches no file. The roll cycle applies only if the queue has to be created. */
    public QueueWriter(QueueFolder folder, RollCycle rollCycle, Consumer<String> warnings) {
        this.folder = folder;
        this.rollCycle = rollCycle;
        this.warnings = warnings;
        unsynced = new UnsyncedFiles(folder);
        draft.singleThreadedCheckDisabled(true);
    }

    public void open() {
        if (!marked.isNone() && folder.cycleFiles().isEmpty()) {
            throw resultsGone();
        }
        CrashDebris.removeHalfMadeFiles(folder);
        OpenQueue opened = attach();
        if (!restored) {
            position = opened.queue.lastIndex();
            return;
        }
        repeats = new MessageCursor(opened.queue);
        if (!seekMark(opened.queue, repeats)) {
            throw resultsGone();
        }
        if (ledger == null) {
            unrecordedUpTo = opened.queue.lastIndex();
        } else {
            forgetUnwritten(opened.queue, ledger);
        }
    }

    /** Starts a message, which {@link #offer()} ends. */
    public WireOut draft() {
        // What an encoder skips must read the same each time that the result is encoded.
        Arrays.fill(draftBytes(), 0, (int) draft.writePosition(), (byte) 0);
        wire.clear();
        return wire;
    }

    /** Delivers the draft. Returns false if the search for it is not over, and it must be offered again. */
    public boolean offer() {
        OpenQueue opened = Objects.requireNonNull(open, "the queue is not open");
        long length = draft.readRemaining();
        if (length == 0) {
            return true;
        }
        if (length > opened.queue.overlapSize()) {
            throw folder.error(
                    "A result takes " + length + " bytes, and a message holds " + opened.queue.overlapSize());
        }
        if (repeats != null) {
            if (findDraft(repeats)) {
                return true;
            }
            if (repeats != null) {
                return false;
            }
        }
        try {
            if (ledger == null) {
                opened.appender.writeBytes(draft);
            } else {
                appendAndRecord(opened.appender, ledger);
            }
        } catch (Exception e) { // Chronicle throws checked exceptions that it does not declare.
            throw folder.failure("append to the queue", e);
        }
        position = opened.appender.lastIndexAppended();
        unsynced.add(Objects.requireNonNull(opened.appender.currentFile()));
        return true;
    }

    /** Makes every message durable, and then marks the last. */
    public void snapshot(SnapshotWriter out) {
        unsynced.sync();
        if (open != null && marked.index() != position) {
            marked = Bookmark.at(position, open.queue);
        }
        if (open != null) {
            keepLedger(open.queue);
        }
        out.putText(SAVED_AS + " " + VERSION);
        SavedPath.of(folder.path()).write(out);
        marked.write(out);
        out.putLong(id);
        out.putLong(unrecordedUpTo);
    }

    /** Reads the position, and refuses a queue that is not the snapshot's before any sink of the job is opened. */
    public void restore(SnapshotReader in) {
        int version = SavedVersion.read(in, SAVED_AS, VERSION);
        SavedPath saved = version == 1 ? null : SavedPath.read(in);
        marked = Bookmark.read(in, version);
        position = marked.index();
        restored = true;
        if (saved != null) {
            id = in.getLong();
            unrecordedUpTo = in.getLong();
        }
        WriterLedger stored = new WriterLedger(folder, id);
        ledger = stored.exists() ? stored : null;
        if (saved != null
                && ledger == null
                && !(id == NO_ID ? saved.mayHaveMovedTo(folder.path()) : saved.isAt(folder.path()))) {
            throw saved.refusal("wrote", folder.path());
        }
        if (!marked.isNone() && !folder.holds(this::seekMark)) {
            throw resultsGone();
        }
    }

    @Override
    public void close() {
        OpenQueue opened = open;
        open = null;
        if (opened != null) {
            CloseHelper.closeAll(repeats, ledger, opened.queue);
        }
    }

    private OpenQueue attach() {
        SingleChronicleQueue queue = folder.openToWrite(rollCycle);
        try {
            CrashDebris.releaseInheritedLock(queue);
            ExcerptAppender appender = queue.createAppender();
            appender.singleThreadedCheckDisabled(true);
            open = new OpenQueue(queue, appender);
            return open;
        } catch (Exception e) { // Chronicle throws checked exceptions that it does not declare.
            queue.close();
            throw folder.failure("write to the queue", e);
        }
    }

    /** Moves a new cursor to the mark. Returns false if the queue is not the one that the mark was made in. */
    private boolean seekMark(SingleChronicleQueue queue, MessageCursor cursor) {
        if (marked.isNone() || marked.find(cursor)) {
            return true;
        }
        // If retention has deleted the marked message's file, all that is left came after it. A queue that was made
        // anew looks the same, but has lost the ledger.
        cursor.toStart();
        return marked.index() < queue.firstIndex() && (id == NO_ID || ledger != null);
    }

    /** A message that was begun at a kill, or lost with the power, leaves its index to the next writer. */
    private static void forgetUnwritten(SingleChronicleQueue queue, WriterLedger own) {
        long last = queue.lastIndex();
        if (last == MessageCursor.NO_INDEX) {
            return;
        }
        for (long index = last + 1; own.get(index) != WriterLedger.FOREIGN; index++) {
            own.set(index, WriterLedger.FOREIGN);
        }
    }

    /** The index is known only under the write lock, and is recorded before any reader can see the message. */
    private void appendAndRecord(ExcerptAppender appender, WriterLedger own) {
        long index;
        DocumentContext document = appender.writingDocument();
        try {
            index = document.index();
            Objects.requireNonNull(document.wire()).bytes().write(draftBytes(), 0, (int) draft.readRemaining());
            own.set(index, WriterLedger.BEGUN);
        } catch (RuntimeException | Error e) {
            document.rollbackOnClose();
            throw e;
        } finally {
            document.close();
        }
        own.set(index, WriterLedger.WRITTEN);
    }

    private void keepLedger(SingleChronicleQueue queue) {
        if (ledger == null) {
            // A new id, so that no older snapshot takes this ledger for one that covers its messages.
            long newId = new SecureRandom().nextLong() | 1;
            WriterLedger started = new WriterLedger(folder, newId);
            started.create();
            unsynced.syncNames();
            id = newId;
            ledger = started;
        }
        ledger.sync();
        if (ledger.isDueToPrune() && position != MessageCursor.NO_INDEX) {
            ledger.prune(Math.min(position, queue.firstIndex()));
        }
    }

    private boolean findDraft(MessageCursor written) {
        draftView.wrap(draftBytes(), 0, (int) draft.readRemaining());
        for (int i = 0; i < COMPARISONS_PER_CALL; i++) {
            if (!written.next()) {
                stopRepeating();
                return false;
            }
            boolean recorded = written.index() > unrecordedUpTo;
            int entry = recorded && ledger != null ? ledger.get(written.index()) : WriterLedger.FOREIGN;
            if ((!recorded || entry != WriterLedger.FOREIGN) && draftView.compareTo(written.message()) == 0) {
                position = written.index();
                unsynced.add(written.file());
                return true;
            }
            unrecordedPassedOver += recorded ? 0 : 1;
            ownPassedOver += entry == WriterLedger.WRITTEN ? 1 : 0;
        }
        return false;
    }

    private void stopRepeating() {
        CloseHelper.close(repeats);
        repeats = null;
        if (ownPassedOver > 0) {
            warnings.accept("The queue " + folder + " holds " + ownPassedOver + " messages past the snapshot that the"
                    + " job wrote and did not repeat. Its results depend on timing, and some may now appear twice");
        }
        if (unrecordedPassedOver > 0) {
            warnings.accept("The queue " + folder + " holds " + unrecordedPassedOver + " messages past the snapshot"
                    + " that the job did not repeat, and no ledger says who wrote them. Unless another writer did,"
                    + " results depend on timing, and some may now appear twice");
        }
    }

    private byte[] draftBytes() {
        return Objects.requireNonNull(draft.underlyingObject());
    }

    private DataException resultsGone() {
        return folder.error("The snapshot counts results up to index 0x" + Long.toHexString(position)
                + " as delivered, and the queue no longer has that message. Give the job the queue that it wrote,"
                + " with its files, or a new state folder to start afresh");
    }
}
