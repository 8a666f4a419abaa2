package io.mullion.bench.engine;

import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Sql;
import io.mullion.bench.workload.Symbols;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.query.Feed;
import io.mullion.query.Job;
import io.mullion.query.type.RowWriter;
import io.mullion.sql.SqlSession;

/** SQL as a service drives it: one trade through a {@link Feed}, then a drain, with a callback that reads every bar. */
final class FeedEngine implements Engine {
    private final Tape tape;
    private final Symbols symbols;
    private final KeyForm form;
    private final PreparedKey[] prepared;
    private final Job job;
    private final Feed feed;

    FeedEngine(Workload workload, Tape tape, Tally tally, KeyForm form) {
        this.tape = tape;
        this.form = form;
        symbols = new Symbols(workload);
        prepared = symbols.prepare();
        job = SqlSession.create()
                .prepare("CREATE TABLE events (" + Sql.columns(workload) + "); " + Sql.select(workload))
                .feed("events")
                .onResult(bar -> tally.addTick(
                        Symbols.hash(bar.bytes(0), bar.offset(0), bar.length(0)),
                        bar.getLong(1),
                        bar.getDouble(2),
                        bar.getDouble(3),
                        bar.getDouble(4),
                        bar.getDouble(5),
                        bar.getLong(6)))
                .build();
        feed = job.feed("events");
    }

    @Override
    public void offer(int from, int to, long shift) {
        for (int i = from; i < to; i++) {
            startRow(tape.keys[i])
                    .setLong(1, tape.times[i] + shift)
                    .setDouble(2, tape.price(i))
                    .setLong(3, tape.quantities[i])
                    .endRow();
            job.drain();
        }
    }

    @Override
    public boolean poll() {
        return false;
    }

    @Override
    public void close() {
        job.close();
    }

    private RowWriter startRow(long symbol) {
        return form == KeyForm.PREPARED
                ? feed.row().setKey(0, prepared[(int) symbol])
                : feed.row().setString(0, symbols.name(symbol));
    }
}
