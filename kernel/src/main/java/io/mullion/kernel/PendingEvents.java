package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.internal.window.Windows;

/**
 * Events that were offered one at a time and accepted, but are not yet in their cells. Alone, each would wait for its own
 * cache misses. They are taken as a batch of the kernel's own instead, so that their misses overlap.
 *
 * <p>No result waits for this. While nothing is due, the kernel <em>opens</em> a range of times within which an event cannot
 * be late or refused, and cannot make anything due. Any other event, and any call that looks at the windows, first closes
 * the range and takes the events. Where that keeps happening after only a few, as with a read after each event, the range
 * stays closed for a while.
 */
final class PendingEvents {
    private static final int CAPACITY = StagedEvents.CAPACITY;
    /** Fewer events than this do not repay the copying. */
    private static final int WORTH_KEEPING = 8;
    /** For how many events the range stays closed once that has happened twice in a row. */
    private static final int PAUSE = 256;
    /** Far more than one event takes besides its cell: a pane, a record, a key and a segment of the index. */
    private static final long ROOM_PER_EVENT = Memory.PAGE_SIZE;
    /** In characters or bytes. A longer key is not kept, but checked against the budget at once. */
    private static final int MAX_KEY_LENGTH = 1024;
    /** With this much room, keys are taken to fit. Reading a key's length would bring its cache miss back. */
    private static final long ROOM_FOR_ANY_KEYS = 256L << 20;

    private final Definition definition;
    private final Memory memory;
    private final Windows windows;
    private final Watermarks watermarks;
    private final EventBatch batch;
    private final Column keys;
    private final Column[] fields;
    private final boolean ownWatermarks;
    private final long roomNeeded;

    /** Where the events are, while the range is open. */
    private StagedEvents staged;
    /** The capacity while the range is open, and else 0. */
    private int limit;

    private long firstTime;
    private long lastTime;
    private int paused = WORTH_KEEPING;
    private boolean wasShort;
    private boolean checksKeys;

    PendingEvents(Definition definition, Memory memory, CellLayout layout, Windows windows, Watermarks watermarks) {
        this.definition = definition;
        this.memory = memory;
        this.windows = windows;
        this.watermarks = watermarks;
        batch = new EventBatch(definition, CAPACITY, false);
        staged = batch.staging;
        keys = new Column(definition.keyColumnType(), CAPACITY);
        fields = definition.fields().stream()
                .map(field -> new Column(field.type(), CAPACITY))
                .toArray(Column[]::new);
        ownWatermarks = definition.timeSource() == Definition.TimeSource.EVENTS;
        // The range is in instants, and a zone's windows are not.
        roomNeeded = definition.windowRules().wall().isShifted()
                ? Long.MAX_VALUE
                : CAPACITY
                        * (ROOM_PER_EVENT
                                + 4L * layout.bytes()
                                + windows.reservePerEvent()
                                + MAX_KEY_LENGTH * 3 * windows.copiesOfOwned());
    }

    int size() {
        return isOpen() ? staged.row() : 0;
    }

    boolean isOpen() {
        return limit != 0;
    }

    /** Returns the watermark that will hold once the events are taken. */
    long watermark() {
        long highest =
                ownWatermarks && isOpen() ? watermarks.highestOf(staged.times(), 0, staged.row()) : Long.MIN_VALUE;
        return Math.max(watermarks.watermark(), Ticks.minus(highest, definition.streamDelay()));
    }

    /** Opens the range for a batch that is empty, unless it is paused. Nothing may be due, and no event may be held. */
    @SuppressWarnings("ReferenceEquality") // only the kernel that made a batch may keep its rows
    void open(EventBatch emptied) {
        if (paused > 0) {
            paused--;
        } else if (emptied.definition() == definition
                && emptied.size() == 0
                && emptied.staging.isEnabled()
                && memory.room() >= roomNeeded) {
            staged = emptied.staging;
            staged.rewind();
            checksKeys = memory.room() < ROOM_FOR_ANY_KEYS;
            firstTime = windows.quietFrom();
            lastTime = windows.latestTime();
            if (ownWatermarks) {
                lastTime =
                        Math.min(lastTime, Ticks.plus(Ticks.minus(windows.nextChange(), 1), definition.streamDelay()));
            }
            if (definition.maxJump() != Definition.OFF) {
                lastTime = Math.min(lastTime, Ticks.plus(watermarks.eventTime(), definition.maxJump()));
            }
            limit = firstTime <= lastTime ? CAPACITY : 0;
        }
    }

    /** Keeps a batch's only event and empties the batch, if the event is within the range and there is a place for it. */
    boolean keep(EventBatch offered) {
        StagedEvents rows = offered.staging;
        if (rows != staged || rows.row() >= limit || !rows.holdsEvent()) {
            return false;
        }
        long time = rows.time();
        if (time < firstTime || time > lastTime || (checksKeys && rows.keyLength() > MAX_KEY_LENGTH)) {
            return false;
        }
        rows.keep();
        return true;
    }

    /** Closes the range, and gives the events to the kernel's intake. */
    void flush(Intake intake) {
        int count = staged.row();
        limit = 0;
        boolean isShort = count < WORTH_KEEPING;
        paused = isShort && wasShort ? PAUSE : 0;
        wasShort = isShort;
        if (count == 0 || intake.takeKept(staged)) {
            return;
        }
        staged.copyKept(keys, fields);
        int code = intake.offerBeyondBudget(batch.wrap(count, keys, staged.times(), null, fields));
        if (code != Kernel.ACCEPTED) {
            throw new IllegalStateException("an event that was accepted is now refused with " + code);
        }
        batch.clear();
        keys.clear();
        for (Column field : fields) {
            field.clear();
        }
    }
}
