package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.EventTime;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.internal.window.ResultRows;
import io.mullion.kernel.internal.window.WindowRules;
import io.mullion.kernel.internal.window.Windows;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.kernel.window.Window;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Aggregates keyed events over windows, with all keyed state off-heap and no allocation once warm.
 *
 * <p>Offer events, then poll for results. Each call does a bounded amount of work, unless it says otherwise. The same
 * events in the same order give the same results in the same order, however they are batched or polled.
 *
 * <p>One thread at a time may use a kernel. Close it to free its memory. Misuse throws, and so does any use after
 * {@link #close()}, or after an aggregate or a restore has thrown.
 */
public final class Kernel implements AutoCloseable {
    /** Every event was taken. */
    public static final int ACCEPTED = 0;
    /** Results must be delivered first, or a handler has refused. Poll, then offer the batch again. */
    public static final int BACK_PRESSURED = -1;
    /** The next event needs more memory than the budget has left. Firing frees some; then offer the batch again. */
    public static final int OUT_OF_BUDGET = -2;

    private final Definition definition;
    private final Memory memory;
    private final CellLayout layout;
    private final ResultRows results;
    private final Result result;
    private final Windows windows;
    private final ZoneConverter wall;
    private final PendingEvents pending;
    private final KernelStats stats;
    private final Intake intake;
    private final Timekeeper timekeeper;
    private final Lifecycle life = new Lifecycle();
    private final Offers offers;
    private final DirectReader reader;
    private final SnapshotFormat format;
    private long promised = Long.MIN_VALUE;
    private boolean polling;

    private Kernel(Definition definition, Memory memory) {
        this.definition = definition;
        this.memory = memory;
        layout = new CellLayout(memory, definition.aggregates(), definition.emptyFor() != Definition.OFF);
        results = new ResultRows(layout, definition.keyColumnType(), definition.aggregates());
        result = new Result(
                results.keys(),
                results.starts(),
                results.ends(),
                results.changes(),
                results.columns(),
                definition.outputs());
        WindowRules rules = definition.windowRules();
        wall = rules.wall();
        windows = Windows.of(rules, memory, layout, results);
        EventTime time = definition.newEventTime();
        Watermarks watermarks = time.watermarks();
        pending = new PendingEvents(definition, memory, layout, windows, watermarks);
        stats = new KernelStats(memory, windows, results, watermarks, pending, this::flush);
        intake = new Intake(definition, memory, layout, windows, time, wall, stats);
        GuardedIntake guarded =
                definition.maxJump() == Definition.OFF ? null : new GuardedIntake(definition, intake, time, stats);
        timekeeper = new Timekeeper(definition, intake, guarded, windows, time);
        results.onConsumed(this::endWork);
        offers = new Offers(definition, life, layout, pending, intake, guarded);
        format = new SnapshotFormat(definition, intake, timekeeper, stats, time, layout, results, windows);
        reader = new DirectReader(definition, memory, layout, windows);
    }

    static Kernel of(Definition definition) {
        Memory memory = new Memory(definition.budget());
        try {
            memory.pretouch(definition.pretouch());
            return new Kernel(definition, memory);
        } catch (RuntimeException | Error e) {
            memory.close();
            throw e;
        }
    }

    /** Starts the definition of a kernel. */
    public static KernelBuilder builder(Window window) {
        return new KernelBuilder(window);
    }

    /** Returns a batch for up to {@code capacity} events. Offer as many as have arrived, and never wait to fill one. */
    public EventBatch newBatch(int capacity) {
        // A user's aggregate may throw and a set may not fit, and the offer of that very event must say so.
        return new EventBatch(definition, capacity, layout.isCompiled());
    }

    /**
     * Takes a batch's events in order. If it takes them all, it empties the batch and returns {@link #ACCEPTED}. Otherwise
     * it returns {@link #BACK_PRESSURED} or {@link #OUT_OF_BUDGET}, and the rest stay in the batch, from its position on.
     */
    public int offer(EventBatch batch) {
        return pending.keep(batch) ? ACCEPTED : take(batch);
    }

    /**
     * Offers a batch and delivers all results that fall due, however many that is. A refusal means that a handler has
     * refused, or that the budget is spent with nothing left to fire.
     */
    public int offer(EventBatch batch, ResultHandler handler) {
        return pending.keep(batch) ? ACCEPTED : takeAndDrain(batch, handler);
    }

    /**
     * As {@link #offer(EventBatch, ResultHandler)}, for a caller that can do nothing about a refusal.
     *
     * @throws IllegalStateException if an event is refused. It stays in the batch, and the kernel stays usable
     */
    public void offerOrThrow(EventBatch batch, ResultHandler handler) {
        int code = offer(batch, handler);
        if (code != ACCEPTED) {
            throw refusal(code);
        }
    }

    /**
     * Raises the watermark: a promise that no event at or before this time is to come. A lower value is ignored. Events that
     * {@link KernelBuilder#maxJump} holds came before it, and are not made late by it.
     */
    public void advanceWatermark(long watermark) {
        life.check();
        if (timekeeper.holdsEvents()) {
            offers.enter();
            try {
                timekeeper.heartbeat(watermark);
                life.leave();
            } catch (Throwable e) {
                offers.abort();
                throw e;
            }
            return;
        }
        if (watermark >= windows.nextChange()) {
            flush();
        }
        intake.advance(watermark);
    }

    /** Makes every time window due. Poll or {@link #drain} to get them. No such window takes an event after this. */
    public void endOfInput() {
        offers.enter();
        intake.unsettle();
        try {
            timekeeper.end();
            life.leave();
        } catch (Throwable e) {
            offers.abort();
            throw e;
        }
    }

    /**
     * Ends the input, and delivers the results of every window that is still open.
     *
     * @throws IllegalStateException if a handler refuses. The rest stay due, for {@link #drain}
     */
    public void endOfInput(ResultHandler handler) {
        endOfInput();
        if (!drain(handler)) {
            throw new IllegalStateException("a handler has refused, and results are still due: drain the kernel again");
        }
    }

    /** Returns the watermark, which is {@link Long#MIN_VALUE} at first. */
    public long watermark() {
        return pending.watermark();
    }

    /** Returns the watermark to pass downstream: every on-time result with {@code end - 1} up to it has been delivered. It never falls. */
    public long deliveredWatermark() {
        life.check();
        long undelivered = !intake.isSettled() && windows.hasDue() ? windows.firedBefore() : Long.MAX_VALUE;
        undelivered = results.isEmpty() ? undelivered : Math.min(undelivered, results.ends()[results.from()]);
        long reached = wall.watermarkToWall(watermark());
        reached = undelivered == Long.MAX_VALUE ? reached : Math.min(reached, Ticks.minus(undelivered, 2));
        promised = Math.max(promised, Math.min(watermark(), wall.lastInstantBy(reached)));
        return promised;
    }

    /** Returns whether a poll has work, as of the last reading of the clock. Not all work gives results. */
    public boolean hasDue() {
        life.check();
        if (intake.isSettled()) {
            return false;
        }
        boolean due = !results.isEmpty() || windows.hasDue() || timekeeper.hasWork();
        if (!due && !polling && !timekeeper.mayFindWork()) {
            intake.settle();
        }
        return due;
    }

    /**
     * Delivers up to {@code limit} results, in order of window end, and returns how many the handler took. It may return
     * fewer while {@link #hasDue()} holds, when its share of work went into preparing them.
     */
    public int poll(ResultHandler handler, int limit) {
        int delivered = 0;
        int allowance = checkedLimit(limit);
        do {
            int share = Math.min(allowance, ResultBatch.CAPACITY);
            allowance -= share;
            fire(share);
            int wanted = Math.min(limit - delivered, results.to() - results.from());
            int taken = deliver(handler, wanted);
            delivered += taken;
            allowance = taken < wanted ? 0 : allowance;
        } while (allowance > 0 && hasDue());
        return delivered;
    }

    /** Delivers every result that is due, however many that is. Returns false if the handler refuses one. */
    public boolean drain(ResultHandler handler) {
        boolean moved;
        do {
            long events = stats.events;
            boolean wasDue = windows.hasDue();
            fire(ResultBatch.CAPACITY);
            int wanted = results.to() - results.from();
            if (deliver(handler, wanted) < wanted) {
                return false;
            }
            life.check();
            // Work on held events is stuck only when the late handler refuses one.
            moved = wasDue || wanted > 0 || stats.events > events || windows.hasDue();
        } while (moved && hasDue());
        return !hasDue();
    }

    /**
     * Polls by columns. Returns the results that are waiting to be {@linkplain ResultBatch#consume consumed}, and if there
     * were none, first fires about {@code limit} more. Its columns stay as they are until the next call that fires.
     */
    public ResultBatch fire(int limit) {
        if (polling) {
            throw new IllegalStateException("a result handler may not poll its kernel");
        }
        int share = Math.min(checkedLimit(limit), ResultBatch.CAPACITY);
        if (intake.isSettled()) {
            life.check();
            life.use();
            return results;
        }
        offers.enter();
        try {
            timekeeper.tick(offers.wasRefused() || !results.isEmpty());
            if (results.isEmpty() && windows.hasDue()) {
                results.clear();
                windows.fire(share);
                timekeeper.endWork();
            }
            life.leave();
            return results;
        } catch (Throwable e) {
            offers.abort();
            throw e;
        }
    }

    /**
     * Returns the running result of a kernel with no key, or of the NULL key, or null if it has no events there. That is a
     * key's newest open session, or the open window that ends first among those that hold the kernel's newest event. It
     * costs O(1) amortised merges, plus one for each pane within the watermark delay, plus the size of any set. While windows are due it may first finish sealing one pane.
     */
    public @Nullable Result read() {
        Column key = reader.key(definition.keyType());
        if (definition.keyType() != null) {
            key.setNull(0);
        }
        return readKey();
    }

    /** Returns the running result of a LONG key. See {@link #read()}. */
    public @Nullable Result read(long key) {
        reader.key(ValueType.LONG).setLong(0, key);
        return readKey();
    }

    /** Returns the running result of a BYTES key that is text. See {@link #read()}. */
    public @Nullable Result read(CharSequence key) {
        reader.key(ValueType.BYTES).setText(0, key);
        return readKey();
    }

    /** Returns the running result of a BYTES key that was prepared. See {@link #read()}. */
    public @Nullable Result read(PreparedKey key) {
        reader.key(ValueType.BYTES).setKey(0, key);
        return readKey();
    }

    /** Returns the running result of a BYTES key in a buffer. See {@link #read()}. */
    public @Nullable Result read(DirectBuffer key, int offset, int length) {
        reader.key(ValueType.BYTES).setBytes(0, key, offset, length);
        return readKey();
    }

    /** Returns whether the clock alone can make windows due, so that waiting may free memory. */
    public boolean usesClock() {
        return definition.timeSource() == Definition.TimeSource.CLOCK
                && definition.window().kind() != Window.Kind.ROWS;
    }

    public KernelStats stats() {
        return stats;
    }

    /** Says, for a person, how many panes a window has and how large the state is. The wording may change. */
    public String describe() {
        return windows.describe() + (layout.ownsMemory() ? ", plus text, sets and sketches" : "");
    }

    /** Writes all state, results that are due but undelivered included. It takes time in proportion to that state. */
    public void snapshot(SnapshotWriter out) {
        snapshot((keys, row) -> 0, List.of(out));
    }

    /**
     * Writes all state split by key. Any set of such parts, from kernels of one definition whose keys differ, can be
     * restored into one kernel. No result may be waiting to be consumed, and {@code maxJump} must be applied upstream.
     */
    public void snapshot(KeyPartitioner partitioner, List<SnapshotWriter> writers) {
        life.check();
        if (polling) {
            throw new IllegalStateException("a result handler may not take a snapshot of its kernel");
        }
        flush();
        life.enter();
        try {
            timekeeper.startWork();
            format.write(partitioner, writers);
            timekeeper.endWork();
        } finally {
            life.leave();
        }
    }

    /**
     * Reads a snapshot, or adds one part of one, before any event is offered. The watermark becomes the highest of the
     * parts'. The budget does not limit a restore.
     *
     * @throws io.mullion.kernel.snapshot.SnapshotException if it is of another definition, which leaves the kernel as it was, or is damaged
     */
    public void restore(SnapshotReader in) {
        life.check();
        if (life.isUsed()) {
            throw new IllegalStateException("a kernel can be restored only before it is offered events or polled");
        }
        format.expectOwn(in);
        intake.unsettle();
        life.enter();
        try {
            format.read(in);
            life.leave();
        } catch (Throwable e) {
            life.fail();
            throw e;
        }
    }

    /** Frees the off-heap memory. Open windows do not fire. */
    @Override
    public void close() {
        if (life.isUsable()) {
            flush(); // so that the counts and the watermark stay as they were
        }
        life.close();
        stats.onClose();
        memory.close();
    }

    long merges() {
        return layout.merges();
    }

    long treeSteps() {
        return windows.treeSteps();
    }

    private int take(EventBatch batch) {
        if (!offers.takeUsual(batch)) {
            return offers.takeAny(batch);
        }
        if (!hasDue() && intake.isSettled()) {
            pending.open(batch);
        }
        return ACCEPTED;
    }

    private int takeAndDrain(EventBatch batch, ResultHandler handler) {
        if (!offers.takeUsual(batch)) {
            return takeAnyAndDrain(batch, handler);
        }
        if (!intake.isSettled()) {
            drain(handler);
        }
        if (intake.isSettled()) {
            pending.open(batch);
        }
        return ACCEPTED;
    }

    /** A result handler may have closed the kernel, whose clock is then not to be called. */
    private void endWork() {
        if (life.isUsable()) {
            timekeeper.endWork();
        }
    }

    private void flush() {
        offers.flush();
    }

    private int takeAnyAndDrain(EventBatch batch, ResultHandler handler) {
        while (true) {
            int code = offers.takeAny(batch);
            boolean hadWork = hasDue();
            if (!drain(handler)) {
                return code == OUT_OF_BUDGET ? BACK_PRESSURED : code;
            }
            if (code == ACCEPTED || !hadWork) {
                return code;
            }
        }
    }

    private @Nullable Result readKey() {
        offers.enter();
        try {
            Result running = reader.read();
            life.leave();
            return running;
        } catch (Throwable e) {
            offers.abort();
            throw e;
        }
    }

    private int deliver(ResultHandler handler, int count) {
        int from = results.from();
        int row = from;
        result.upTo(from + count);
        polling = true;
        try {
            while (row < from + count && handler.onResult(result.at(row))) {
                row++;
            }
            return row - from;
        } finally {
            polling = false;
            results.consume(row - from);
        }
    }

    private IllegalStateException refusal(int code) {
        return new IllegalStateException(
                code == OUT_OF_BUDGET
                        ? "an event does not fit the memoryBudget of " + definition.budget() + " bytes, of which "
                                + stats.stateBytes() + " hold open windows: raise it"
                        : "an event cannot be taken until a handler takes what it has refused");
    }

    private static int checkedLimit(int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("the limit must be at least 1, but is " + limit);
        }
        return limit;
    }
}
