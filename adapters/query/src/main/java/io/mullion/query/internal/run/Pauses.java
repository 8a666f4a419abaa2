package io.mullion.query.internal.run;

import io.mullion.query.internal.table.WatermarkOperator;
import java.util.List;

/** Times a job's work for the tables that watch for silence, since time in a handler is none. Otherwise it reads no clock. */
final class Pauses {
    private final ArrivalClock clock;
    private final WatermarkOperator[] tables;
    private long sinceNs;

    Pauses(ArrivalClock clock, List<WatermarkOperator> all) {
        this.clock = clock;
        tables = all.stream().filter(WatermarkOperator::watchesSilence).toArray(WatermarkOperator[]::new);
    }

    void startCycle() {
        start();
        for (WatermarkOperator table : tables) {
            table.onCycleStart(sinceNs);
        }
    }

    void start() {
        if (tables.length > 0) {
            sinceNs = clock.realNs();
        }
    }

    void end() {
        long startNs = sinceNs;
        start();
        for (WatermarkOperator table : tables) {
            table.onPause(sinceNs - startNs);
        }
    }
}
