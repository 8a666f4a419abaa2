package io.mullion.bench.engine;

import io.mullion.bench.flink.FlinkEngine;
import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Query;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import java.util.Arrays;
import java.util.Locale;

/** The engines that can be measured. On the command line their names are in lower case, with hyphens. */
public enum Contender {
    MULLION,
    /** The kernel, given text as strings. */
    MULLION_STRINGS,
    /** The kernel, with 128 MiB of its memory touched beforehand, as the heap of every engine is. */
    MULLION_PRETOUCHED,
    /** The kernel, offered each event alone. Symbols are strings. */
    MULLION_SINGLE,
    /** The same, with symbols as the bytes of a message. */
    MULLION_SINGLE_BYTES,
    /** The same, with prepared keys. */
    MULLION_SINGLE_PREPARED,
    /** As {@link #MULLION_SINGLE}, after ten other queries have run in the JVM. */
    MULLION_SINGLE_MIXED,
    /** SQL, given a row and a drain at a time. */
    MULLION_FEED,
    /** The same, with prepared keys. */
    MULLION_FEED_PREPARED,
    /** As {@link #MULLION_FEED}, after ten other queries have run in the JVM. */
    MULLION_FEED_MIXED,
    MULLION_SQL,
    /** SQL, after ten other queries have run in the JVM. */
    MULLION_SQL_MIXED,
    /** A {@code HashMap} of mutable bars, written by hand. */
    MAP,
    JET,
    LIMIT,
    FLINK,
    /** The same Flink job, with Mullion as its window operator. */
    FLINK_OPERATOR;

    public static Contender named(String name) {
        return Arrays.stream(values())
                .filter(contender -> contender.toString().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "no engine is named '" + name + "'; there are " + Arrays.toString(values())));
    }

    public Engine start(Workload workload, Tape tape, Tally tally) throws Exception {
        if (!runs(workload)) {
            throw new IllegalArgumentException(this + " cannot run " + workload.name());
        }
        if (isMixed()) {
            OtherQueries.run();
        }
        return switch (this) {
            case MULLION -> new KernelEngine(workload, tape, tally);
            case MULLION_PRETOUCHED -> new KernelEngine(workload, tape, tally, kernel -> kernel.pretouch(128L << 20));
            case MULLION_STRINGS -> new KernelEngine(workload, tape, tally).fromStrings();
            case MULLION_SINGLE, MULLION_SINGLE_MIXED ->
                workload.query() == Query.STATS
                        ? new KernelEngine(workload, tape, tally).oneAtATime()
                        : new TickEngine(workload, tape, tally, KeyForm.STRING);
            case MULLION_SINGLE_BYTES -> new TickEngine(workload, tape, tally, KeyForm.BYTES);
            case MULLION_SINGLE_PREPARED -> new TickEngine(workload, tape, tally, KeyForm.PREPARED);
            case MULLION_FEED, MULLION_FEED_MIXED -> new FeedEngine(workload, tape, tally, KeyForm.STRING);
            case MULLION_FEED_PREPARED -> new FeedEngine(workload, tape, tally, KeyForm.PREPARED);
            case MULLION_SQL, MULLION_SQL_MIXED -> new SqlEngine(workload, tape, tally);
            case MAP ->
                workload.query() == Query.TICK
                        ? new MapEngine(workload, tape, tally)
                        : new RollingMapEngine(workload, tape, tally);
            case JET -> new JetEngine(workload, tape, tally);
            case LIMIT -> new LimitEngine(workload, tape, tally);
            case FLINK -> FlinkEngine.sql(workload, tape, tally);
            case FLINK_OPERATOR -> FlinkEngine.mullion(workload, tape, tally);
        };
    }

    /** Jet drops an event that is late for its first window, and Flink's watermarks make lateness a matter of timing. */
    public boolean runs(Workload workload) {
        boolean onTime = workload.lateShare() == 0;
        boolean ticks = workload.query() == Query.TICK || workload.query() == Query.ROLLING;
        return switch (this) {
            case MULLION, MULLION_PRETOUCHED, MULLION_SQL, MULLION_SQL_MIXED -> !ticks;
            case MULLION_SINGLE, MULLION_SINGLE_MIXED -> ticks || workload.query() == Query.STATS;
            case MULLION_SINGLE_BYTES, MULLION_SINGLE_PREPARED, MAP -> ticks;
            case MULLION_FEED, MULLION_FEED_PREPARED, MULLION_FEED_MIXED -> workload.query() == Query.TICK;
            case MULLION_STRINGS -> workload.query() == Query.BARS;
            case JET -> onTime && !ticks;
            case LIMIT -> onTime && workload.query() == Query.STATS && !workload.isSession();
            case FLINK, FLINK_OPERATOR -> onTime && workload.query() == Query.STATS;
        };
    }

    /** Whether other queries run in the JVM first. */
    public boolean isMixed() {
        return name().endsWith("_MIXED");
    }

    /** Whether the work is done on threads other than the caller's. */
    public boolean isWholeJob() {
        return name().startsWith("FLINK");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
