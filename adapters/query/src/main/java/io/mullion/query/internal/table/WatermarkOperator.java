package io.mullion.query.internal.table;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.time.EventTime;
import io.mullion.kernel.internal.time.JumpGuard;
import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.Source;
import io.mullion.query.internal.flow.Inbox;
import io.mullion.query.internal.flow.Operator;
import io.mullion.query.internal.flow.Origin;
import io.mullion.query.internal.flow.Outlet;
import io.mullion.query.internal.flow.Pace;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.Receiver;
import io.mullion.query.internal.flow.RelayChain;
import io.mullion.query.internal.flow.RemovalListener;
import io.mullion.query.internal.flow.Rows;
import io.mullion.query.internal.flow.Siding;
import io.mullion.query.internal.flow.Surroundings;
import io.mullion.query.internal.flow.Tally;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.query.type.DataException;
import io.mullion.query.type.RowBatch;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row of a table the watermark that it meets, before any filter can remove the row.
 * Rows with no time, and rows too far ahead, stop here. The kernel's {@link EventTime} decides all of it: this tells it what the
 * source says, and moves the rows.
 */
public final class WatermarkOperator implements Operator, Origin {
    // Ordinary cycles are shorter. If they were excused, a table could never fall silent beside a busy one.
    private static final long SHORTEST_FEED_PAUSE_NS = 1_000_000;
    private static final long SHORTEST_PAUSE_NS = 100_000_000;

    private final TimeRules rules;
    private final Source source;
    private final Surroundings job;
    private final Inbox inbox;
    private final Outlet outlet;
    private final Siding siding;
    private final EventTime time;
    private final Watermarks watermarks;
    private final JumpLog jumps;
    private final @Nullable HeldRows held;
    private final BitSet endedPartitions = new BitSet();
    /** For rows whose times are not in a column: one that was held, or those with a computed watermark. */
    private final long[] ownTimes = new long[Parcel.CAPACITY];
    /** When the duty cycle began, and so a time by which the source has been asked for its rows. */
    private long cycleStart;

    private @Nullable RemovalListener listener;
    private int restoredPartition = -1;
    private Origin origin = Origin.UNKNOWN;
    private int originOffset;

    public WatermarkOperator(
            TableDefinition table, TimeRules rules, Source source, Surroundings job, Siding siding, Receiver next) {
        this.rules = rules;
        this.source = source;
        this.job = job;
        this.siding = siding;
        inbox = new Inbox(rules.inputOf(table)).lendingTo(next);
        outlet = new Outlet(table.schema(), next);
        outlet.parcel().setOrigin(this);
        long ticksPerSecond = rules.type().ticksPerSecond();
        time = new EventTime(rules.forKernel(), HeldRows.typesOf(table.schema()), () -> job.now(ticksPerSecond));
        watermarks = time.watermarks();
        jumps = new JumpLog(table.name(), rules);
        held = rules.guardsJumps() ? new HeldRows(table.schema(), time) : null;
    }

    public Receiver input() {
        return inbox;
    }

    public RelayChain relays() {
        return outlet.relays();
    }

    /** Returns the event times of some rows of its input, or null if the table has none. */
    public @Nullable Column timesOf(Parcel rows) {
        return rules.column() < 0 ? null : rows.rows().column(rules.column());
    }

    /** The watermark that the next row meets. */
    public long watermark() {
        return outlet.watermark();
    }

    /** Returns false if the time in row 0 needs a turn of this operator. */
    public boolean letsThrough(Column times) {
        return !(times.mayHaveNulls() && times.isNull(0))
                && !outlet.isIdle()
                && !rules.isComputed()
                && time.scan(times.longs(), 0, 1) == 1;
    }

    /** Moves the watermark past a row that it has {@linkplain #letsThrough let through}. Returns whether that has moved. */
    public boolean passOne(Column times, Origin from) {
        if (!time.watchesSilence() && watermarks.commitIfOld(times.getLong(0))) {
            return false;
        }
        long before = watermarks.eventTime();
        long met = outlet.watermark();
        watermarks.commit(times.longs(), 0);
        if (time.watchesSilence()) {
            time.tick(job.now(rules.type().ticksPerSecond()));
        }
        jumps.note(before, watermarks.eventTime(), times.longs(), 1, from);
        outlet.noteSent(watermarks.watermark());
        return outlet.watermark() > met;
    }

    /** Makes rows after a time, which no window can hold, leave the watermark alone. */
    public void ignoreAfter(long latestTime) {
        watermarks.ignoreAfter(latestTime);
    }

    /** Whether the table's silences move its watermark, so that it must hear of cycles and pauses. */
    public boolean watchesSilence() {
        return time.watchesSilence();
    }

    public void onCycleStart(long nowNs) {
        cycleStart = Math.floorDiv(nowNs, tickNs());
    }

    /**
     * Hears that the job has worked for a time without asking for rows. The caller who feeds a table was kept waiting. Any other
     * source is about to be asked, which settles whether it was silent, unless it needs a moment to fetch after so long.
     */
    public void onPause(long pauseNs) {
        if (pauseNs >= (source instanceof FeedSource ? SHORTEST_FEED_PAUSE_NS : SHORTEST_PAUSE_NS)) {
            time.excuse(pauseNs / tickNs());
        }
    }

    private long tickNs() {
        return 1_000_000_000 / rules.type().ticksPerSecond();
    }

    /** Names who hears of the rows that are too far ahead. */
    public void onRemoved(RemovalListener removed) {
        listener = removed;
    }

    /** The watermark in milliseconds, or {@link Parcel#NO_WATERMARK}. */
    public long watermarkMs() {
        long ticks = outlet.watermark();
        long ticksPerMs = rules.type().ticksPerSecond() / 1_000;
        return ticks == Parcel.NO_WATERMARK ? ticks : Math.floorDiv(ticks, ticksPerMs);
    }

    @Override
    public String fingerprint() {
        return (rules.column() < 0 ? "no event time" : "event time")
                + (rules.isComputed() ? ", computed" : "")
                + (held == null ? "" : ", guarded");
    }

    /** Names the row whose jump made later rows late, if one did. */
    public Optional<String> culprit() {
        return jumps.culprit(watermarks);
    }

    @Override
    public int doWork() {
        if (!outlet.isReady() || !siding.isReady()) {
            time.holdBack(cycleStart);
            return 0;
        } else if (inbox.isExhausted()) {
            time.endInput();
        }
        if (inbox.isPending()) {
            watermarks
                    .partitions(Math.max(partition() + 1, source.partitions()))
                    .keepAwake(partition());
        }
        if (judge()) {
            return 1;
        } else if (inbox.isPending()) {
            int work = pass();
            if (!inbox.isPending()) {
                restoredPartition = -1;
                observeSource();
            }
            return work;
        } else if (inbox.isExhausted()) {
            siding.end();
            return outlet.end();
        }
        observeSource();
        // A heartbeat, or the silence, may only now have ended the vote.
        return judge() ? 1 : outlet.sendProgress(watermarks.watermark(), time.isIdle());
    }

    /** Applies what the source says of itself, and the clock. */
    private void observeSource() {
        int partitions = source.partitions();
        watermarks.partitions(partitions);
        for (int i = 0; i < partitions && partitions > 1 && time.held().size() == 0; i++) {
            if (!endedPartitions.get(i) && source.hasEnded(i)) {
                endedPartitions.set(i);
                watermarks.release(i);
            }
        }
        if (rules.column() >= 0) {
            time.heartbeat(source.watermark());
        }
        if (time.watchesSilence()) {
            for (int i = 0; i < Math.max(1, partitions); i++) {
                if (partitions == 0 || source.hasBacklog(i)) {
                    watermarks.keepAwake(i);
                }
            }
            time.tick(cycleStart);
        }
    }

    private int partition() {
        return restoredPartition >= 0 ? restoredPartition : source.partition();
    }

    /** Sends on the longest run of rows that need no special treatment, or treats one that does. */
    private int pass() {
        Parcel input = inbox.parcel();
        int from = inbox.position();
        int to = Math.min(input.size(), from + job.pace().rows());
        long[] times = ownTimes;
        if (rules.column() >= 0) {
            Column column = input.rows().column(rules.column());
            if (column.isNull(from)) {
                return skipWithoutTime(input, from);
            }
            times = rules.isComputed() ? computedWatermarks(input, from, to) : column.longs();
            to = endOfRun(column, times, from, to);
            if (held != null && to == from) {
                held.hold(input, from, times[from], partition());
                inbox.advanceTo(from + 1);
                return 1;
            }
        }
        RowBatch output = outlet.parcel().rows();
        Rows.slice(input.rows(), from, to, output);
        origin = input.origin();
        originOffset = from;
        inbox.advanceTo(to);
        if (rules.isComputed()) {
            System.arraycopy(times, from, times, 0, to - from);
        }
        send(
                partition(),
                rules.isComputed() || rules.column() < 0
                        ? times
                        : output.column(rules.column()).longs());
        return to - from;
    }

    /** To the rules of time, a row's computed watermark stands for its time. NULL moves nothing. */
    private long[] computedWatermarks(Parcel input, int from, int to) {
        Column values = input.rows().column(input.rows().schema().size() - 1);
        for (int row = from; row < to; row++) {
            ownTimes[row] = values.isNull(row) ? Parcel.NO_WATERMARK : values.getLong(row);
        }
        return ownTimes;
    }

    private int endOfRun(Column column, long[] times, int from, int limit) {
        int to = limit;
        boolean paced = job.pace() == Pace.BY_WATERMARK;
        if (paced || column.mayHaveNulls()) {
            long highest = watermarks.eventTime();
            to = from + 1;
            while (to < limit && !column.isNull(to) && !(paced && times[to - 1] > highest)) {
                to++;
            }
        }
        return time.scan(times, from, to);
    }

    private int skipWithoutTime(Parcel input, int row) {
        if (!source.skipsBadRows()) {
            String name = input.rows().schema().name(rules.column());
            throw input.locate(
                    new DataException("The event time '" + name + "' is missing or cannot be read").atBatchRow(row));
        }
        job.tally().add(Tally.Figure.SKIPPED, 1);
        inbox.advanceTo(row + 1);
        return 1;
    }

    private void send(int partition, long[] times) {
        Parcel output = outlet.parcel();
        if (rules.column() >= 0) {
            long before = watermarks.eventTime();
            watermarks.partitions(partition + 1).stamp(partition, times, 0, output.size(), output.watermarks());
            jumps.note(before, watermarks.eventTime(), times, output.size(), this);
        }
        outlet.sendStamped(watermarks.watermark());
    }

    /** Deals with the oldest held row, if its fate is known. */
    private boolean judge() {
        JumpGuard.Verdict verdict = time.verdict();
        if (held == null || verdict == JumpGuard.Verdict.NONE) {
            return false;
        }
        ownTimes[0] = time.held().times()[0];
        int partition = held.release(outlet.emptyRows());
        origin = held;
        originOffset = 0;
        if (verdict == JumpGuard.Verdict.PASS) {
            send(partition, ownTimes);
        } else {
            setAside(outlet.parcel());
        }
        return true;
    }

    private void setAside(Parcel row) {
        job.tally().add(Tally.Figure.AHEAD, 1);
        siding.add(row.rows(), 0);
        siding.flush();
        row.watermarks()[0] = watermarks.watermark();
        if (listener != null) {
            listener.onRemoved(row, 0);
        }
    }

    @Override
    public void describe(int row, StringBuilder text) {
        origin.describe(originOffset + row, text);
    }

    @Override
    public void onLate(long rowTime, long watermark) {
        jumps.onLate(rowTime, watermark);
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        inbox.snapshot(out);
        out.putLong(inbox.isPending() ? partition() : -1);
        outlet.snapshot(out);
        time.snapshot(out);
        jumps.snapshot(out);
        if (held != null) {
            time.held().snapshot(out);
        }
    }

    @Override
    public void restore(SnapshotReader in) {
        inbox.restore(in);
        restoredPartition = (int) in.getLong(-1, Integer.MAX_VALUE - 1);
        outlet.restore(in);
        time.restore(in);
        jumps.restore(in);
        if (held != null) {
            time.restoreHeld(in);
        }
    }
}
