package io.mullion.query.internal.table;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.time.JumpGuard;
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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row of a table the watermark that it meets, before any filter can remove the row.
 * Rows with no time, and rows too far ahead, stop here.
 */
public final class WatermarkOperator implements Operator, Origin {
    private final TimeRules rules;
    private final Source source;
    private final Surroundings job;
    private final Inbox inbox;
    private final Outlet outlet;
    private final Siding siding;
    private final EventTime time;
    private final JumpLog jumps;
    private final @Nullable HeldRows held;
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
        inbox = new Inbox(table.schema()).lendingTo(next);
        outlet = new Outlet(table.schema(), next);
        outlet.parcel().setOrigin(this);
        time = new EventTime(rules, source, job);
        jumps = new JumpLog(table.name(), rules);
        held = rules.guardsJumps() ? new HeldRows(table.schema(), rules.maxJump()) : null;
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
                && (held == null
                        || held.guard()
                                        .scan(
                                                times.longs(),
                                                0,
                                                1,
                                                time.watermarks().eventTime())
                                == 1);
    }

    /** Moves the watermark past a row that it has {@linkplain #letsThrough let through}. Returns whether that has moved. */
    public boolean passOne(Column times, Origin from) {
        if (time.passQuietly(times.getLong(0))) {
            return false;
        }
        long before = time.watermarks().eventTime();
        long met = outlet.watermark();
        time.passOne(times.longs());
        jumps.note(before, time.watermarks().eventTime(), times.longs(), 1, from);
        outlet.noteSent(time.watermarks().watermark());
        return outlet.watermark() > met;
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
        return (rules.column() < 0 ? "no event time" : "event time") + (held == null ? "" : ", guarded");
    }

    /** Names the row whose jump made later rows late, if one did. */
    public Optional<String> culprit() {
        return jumps.culprit(time.watermarks());
    }

    @Override
    public int doWork() {
        if (!outlet.isReady() || !siding.isReady()) {
            time.holdBack();
            return 0;
        } else if (held != null && judge(held)) {
            return 1;
        } else if (inbox.isPending()) {
            time.hear(partition());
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
        if (held != null && judge(held)) {
            // The silence has only now become long enough to end the vote.
            return 1;
        }
        return outlet.sendProgress(time.watermarks().watermark(), time.isIdle());
    }

    private void observeSource() {
        time.observe(held == null ? 0 : held.guard().size());
    }

    private int partition() {
        return restoredPartition >= 0 ? restoredPartition : source.partition();
    }

    /** Sends on the longest run of rows that need no special treatment, or treats one that does. */
    private int pass() {
        Parcel input = inbox.parcel();
        int from = inbox.position();
        int to = Math.min(input.size(), from + job.pace().rows());
        if (rules.column() >= 0) {
            Column times = input.rows().column(rules.column());
            if (times.isNull(from)) {
                return skipWithoutTime(input, from);
            }
            to = endOfRun(times, from, to);
            if (held != null && to == from) {
                held.hold(input, from, times.getLong(from), partition());
                inbox.advanceTo(from + 1);
                return 1;
            }
        }
        Rows.slice(input.rows(), from, to, outlet.parcel().rows());
        origin = input.origin();
        originOffset = from;
        inbox.advanceTo(to);
        send(partition());
        return to - from;
    }

    private int endOfRun(Column times, int from, int limit) {
        int to = limit;
        boolean paced = job.pace() == Pace.BY_WATERMARK;
        long highest = time.watermarks().eventTime();
        if (paced || times.mayHaveNulls()) {
            to = from + 1;
            while (to < limit && !times.isNull(to) && !(paced && times.getLong(to - 1) > highest)) {
                to++;
            }
        }
        return held == null ? to : held.guard().scan(times.longs(), from, to, highest);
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

    private void send(int partition) {
        Parcel output = outlet.parcel();
        if (rules.column() >= 0) {
            long[] times = output.rows().column(rules.column()).longs();
            long before = time.watermarks().eventTime();
            time.stamp(partition, times, output.size(), output.watermarks());
            jumps.note(before, time.watermarks().eventTime(), times, output.size(), this);
        }
        outlet.sendStamped(time.watermarks().watermark());
    }

    /** Deals with the oldest held row, if its fate is known. */
    private boolean judge(HeldRows rows) {
        JumpGuard.Verdict verdict = rows.guard().verdict(time.watermarks().eventTime(), votes());
        if (verdict == JumpGuard.Verdict.NONE) {
            return false;
        }
        int partition = rows.release(outlet.emptyRows());
        origin = rows;
        originOffset = 0;
        if (verdict == JumpGuard.Verdict.PASS) {
            send(partition);
        } else {
            setAside(outlet.parcel());
        }
        return true;
    }

    private JumpGuard.Input votes() {
        if (inbox.isExhausted()) {
            return JumpGuard.Input.ENDED;
        }
        return !inbox.isPending() && time.isSilent() ? JumpGuard.Input.SILENT : JumpGuard.Input.FLOWING;
    }

    private void setAside(Parcel row) {
        job.tally().add(Tally.Figure.AHEAD, 1);
        siding.add(row.rows(), 0);
        siding.flush();
        row.watermarks()[0] = time.watermarks().watermark();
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
            held.guard().snapshot(out);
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
            held.guard().restore(in);
        }
    }
}
