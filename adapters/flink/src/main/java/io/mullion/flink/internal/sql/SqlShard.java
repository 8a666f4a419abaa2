package io.mullion.flink.internal.sql;

import io.mullion.flink.internal.operator.Emitter;
import io.mullion.flink.internal.operator.Shard;
import io.mullion.kernel.Kernel;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.query.internal.flow.Outlet;
import io.mullion.query.internal.flow.Pace;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.Projection;
import io.mullion.query.internal.flow.Receiver;
import io.mullion.query.internal.flow.Siding;
import io.mullion.query.internal.flow.Surroundings;
import io.mullion.query.internal.flow.Tally;
import io.mullion.query.internal.flow.WallClocks;
import io.mullion.query.internal.window.Aggregation;
import io.mullion.query.internal.window.BudgetSpentException;
import io.mullion.query.internal.window.KernelStep;
import io.mullion.query.internal.window.WindowOperator;
import io.mullion.query.type.DataType;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.RowView;
import io.mullion.query.type.Schema;
import java.util.BitSet;
import java.util.List;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** One subtask's share of a SQL query, made of the same steps as an embedded job. */
final class SqlShard<T, R> implements Shard<T> {
    private final Emitter<T, R> out;
    private final ZoneConverter wallClock;
    private final long ticksPerMs;
    private final WindowOperator window;
    private final StreamReader<T> reader;
    private final Outlet entry;

    /** A column after the table's, by which a late row finds its record. */
    private final int placeColumn;

    private List<StreamRecord<T>> offered = List.of();

    SqlShard(SqlQuery<T, R> query, long budget, ResultForm.Reader<R> results, Emitter<T, R> out) {
        this.out = out;
        SplitPlan plan = query.plan();
        Aggregation aggregation = plan.aggregation(budget);
        KernelStep step = aggregation.step();
        wallClock = WallClocks.of(plan.time().type(), plan.settings().zone());
        ticksPerMs = step.ticksPerSecond() / 1_000;
        placeColumn = plan.table().physicalSchema().size();
        Schema whole = plan.table().physicalSchema().with("place", DataType.BIGINT);

        BitSet given = Projection.all(plan.results().size());
        int timeColumn = step.resultSchema().size() - 1;
        Receiver exit =
                Step.wire(plan.stepsFrom(aggregation), given, new Exit(results, step.readsColumn() ? timeColumn : -1));
        given.set(timeColumn);
        window = new WindowOperator(
                step,
                whole,
                given,
                new Surroundings(plan.clock(), Pace.FREE, new Tally(), null),
                new Siding(whole, this::setAside, null),
                exit);

        BitSet read = Projection.all(step.intakeSchema().size());
        Receiver intake = step.readsColumn() ? new TimeCheck(plan.time().name(), window.input()) : window.input();
        entry = new Outlet(whole, Step.wire(plan.stepsTo(step), read, intake));
        reader = query.reader(read);
        entry.parcel().setOrigin((row, text) -> reader.describe(entry.parcel().rows(), row, text));
    }

    @Override
    public boolean offer(List<StreamRecord<T>> records) {
        if (!records.isEmpty()) {
            RowBatch rows = entry.emptyRows();
            long[] places = rows.column(placeColumn).longs();
            for (int i = 0; i < records.size(); i++) {
                reader.append(records.get(i).getValue(), rows);
                places[i] = i;
            }
            offered = records;
            entry.send(entry.watermark());
        }
        work();
        return records.isEmpty() || entry.isReady();
    }

    /** In an hour that the wall clock repeats, results wait for its second pass, and so must the watermark. */
    @Override
    public long advance(long watermark) {
        long ticks = lastTickOf(watermark);
        entry.sendProgress(ticks, false);
        work();
        long covered = wallClock.toInstant(wallClock.watermarkToWall(ticks));
        return covered < ticks ? Math.floorDiv(covered, ticksPerMs) : watermark;
    }

    @Override
    public void end() {
        entry.end();
        work();
    }

    /** A turn that frees room can report no work, so only a second such turn shows that none is left. */
    private void work() {
        int idleTurns = 0;
        while (idleTurns < 2) {
            idleTurns = turn() > 0 ? 0 : idleTurns + 1;
        }
    }

    /** A spent budget only leaves the rows waiting: the operator reports it, since the remedy on a cluster differs. */
    private int turn() {
        try {
            return window.doWork();
        } catch (BudgetSpentException e) {
            if (entry.isReady()) {
                throw e;
            }
            return 0;
        }
    }

    private long lastTickOf(long millis) {
        if (millis >= Long.MAX_VALUE / ticksPerMs) {
            return Long.MAX_VALUE;
        }
        return millis <= Long.MIN_VALUE / ticksPerMs ? Long.MIN_VALUE : (millis + 1) * ticksPerMs - 1;
    }

    private void setAside(RowView row) {
        out.late(offered.get((int) row.getLong(placeColumn)));
    }

    @Override
    public Kernel kernel() {
        return window.kernel();
    }

    @Override
    public int hashOf(Column keys, int row) {
        return KeyHashes.of(keys, row);
    }

    @Override
    public String fingerprint() {
        return window.step().label() + " of " + window.step().intakeSchema() + ", " + window.fingerprint();
    }

    /** Emits results. Their whole rows are the kernel's, which have the window's time even if it is not selected. */
    private final class Exit implements Receiver {
        private final ResultForm.Reader<R> results;
        private final int timeColumn;

        Exit(ResultForm.Reader<R> results, int timeColumn) {
            this.results = results;
            this.timeColumn = timeColumn;
        }

        @Override
        public boolean isReady() {
            return true;
        }

        @Override
        public void accept(Parcel parcel) {
            for (int row = 0; row < parcel.size(); row++) {
                out.result(results.read(parcel.rows(), row), timeOf(parcel, row));
            }
        }

        private long timeOf(Parcel parcel, int row) {
            if (timeColumn < 0) {
                return Emitter.NO_TIME;
            }
            long ticks = parcel.whole().column(timeColumn).getLong(parcel.wholeRow(row));
            return ticksPerMs == 1 ? ticks : Math.floorDiv(ticks, ticksPerMs);
        }

        @Override
        public void end() {}
    }
}
