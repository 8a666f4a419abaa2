package io.mullion.bench.workload;

import java.util.List;

/**
 * A stream of events and the query over it. Times are milliseconds.
 *
 * @param size the window's size, or a session's gap
 * @param slide the distance between windows, or 0 for sessions
 * @param rate events per second of event time
 * @param lateShare the share of events that come after their first window has fired
 * @param longSymbols whether trades have the 21-character symbols of options
 */
public record Workload(
        String name, Query query, int keys, long size, long slide, int rate, double lateShare, boolean longSymbols) {
    /** The most by which an event that is not late trails an earlier one. */
    public static final int DISORDER = 100;

    /** A little over the disorder: engines differ on an event that touches a session just as it closes. */
    public static final int WATERMARK_DELAY = DISORDER + 10;

    private static final List<Workload> ALL = List.of(
            new Workload("tumble", Query.STATS, 1_000, 1_000, 1_000, 100_000, 0),
            new Workload("tumble-1m", Query.STATS, 1_000_000, 10_000, 10_000, 500_000, 0),
            new Workload("hop", Query.STATS, 10_000, 60_000, 1_000, 100_000, 0),
            new Workload("session", Query.STATS, 100_000, 1_000, 0, 100_000, 0),
            new Workload("bars", Query.BARS, 5_000, 1_000, 1_000, 100_000, 0),
            new Workload("tick", Query.TICK, 5_000, 1_000, 1_000, 100_000, 0),
            new Workload("tick-long", Query.TICK, 5_000, 1_000, 1_000, 100_000, 0, true),
            new Workload("tick-rolling", Query.ROLLING, 5_000, 60_000, 1_000, 100_000, 0),
            new Workload("hop-10", Query.STATS, 10_000, 10_000, 1_000, 100_000, 0),
            new Workload("hop-100", Query.STATS, 10_000, 100_000, 1_000, 100_000, 0),
            new Workload("hop-1000", Query.STATS, 10_000, 1_000_000, 1_000, 100_000, 0),
            new Workload("hop-distinct", Query.DISTINCT, 10_000, 60_000, 1_000, 100_000, 0),
            new Workload("hop-late", Query.STATS, 10_000, 60_000, 1_000, 100_000, 0.05));

    public Workload(String name, Query query, int keys, long size, long slide, int rate, double lateShare) {
        this(name, query, keys, size, slide, rate, lateShare, false);
    }

    public static Workload named(String name) {
        return ALL.stream()
                .filter(workload -> workload.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no workload is named '" + name + "'; there are "
                        + ALL.stream().map(Workload::name).toList()));
    }

    public boolean isSession() {
        return slide == 0;
    }

    public boolean isTumbling() {
        return slide == size;
    }

    /** The events of one timed step. A step is a whole number of slides, so all steps hold the same firings. */
    public int eventsPerStep() {
        return rate * (Tape.STEP / 1_000);
    }
}
