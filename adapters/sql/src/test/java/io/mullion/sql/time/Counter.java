package io.mullion.sql.time;

import java.util.ArrayList;
import java.util.List;

/** One way of running a {@link Setup} on a simulated clock. Each step ends with all its results delivered. */
abstract class Counter implements AutoCloseable {
    final Setup setup;
    long now;
    /** How long the handler of the next result takes. */
    long nextHandlerTakes;

    private final List<Count> results = new ArrayList<>();

    Counter(Setup setup) {
        this.setup = setup;
    }

    record Count(long key, long start, long end, long count) {}

    record SetAside(long late, long partlyLate, long ahead) {}

    abstract void event(int partition, long key, long time);

    abstract void heartbeat(long watermark);

    abstract void poll();

    /** Takes a snapshot, and goes on from it after a time. */
    abstract void restart(long downTime);

    abstract void end();

    abstract SetAside setAside();

    @Override
    public abstract void close();

    final void events(long... times) {
        for (long time : times) {
            event(0, 1, time);
        }
    }

    final void waitUntil(long time) {
        now = Math.max(now, time);
        poll();
    }

    /** Returns the results since the last call. */
    final List<Count> results() {
        List<Count> fresh = List.copyOf(results);
        results.clear();
        return fresh;
    }

    final boolean deliver(long key, long start, long end, long count) {
        now += nextHandlerTakes;
        nextHandlerTakes = 0;
        return results.add(new Count(key, start, end, count));
    }
}
