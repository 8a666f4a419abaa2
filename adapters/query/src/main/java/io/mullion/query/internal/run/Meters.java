package io.mullion.query.internal.run;

import io.mullion.kernel.loop.Counter;
import io.mullion.kernel.loop.Counters;
import io.mullion.query.Summary;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.flow.Tally;
import io.mullion.query.internal.flow.Tally.Figure;
import io.mullion.query.internal.table.SourceOperator;
import io.mullion.query.internal.table.WatermarkOperator;
import io.mullion.query.internal.window.WindowOperator;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** Reads a job's figures from its steps. Reporting to counters allocates nothing. */
final class Meters {
    private final Tally tally;
    private final SourceOperator[] sources;
    private final WatermarkOperator[] watermarks;
    private final WindowOperator[] windows;

    Meters(
            Tally tally,
            List<SourceOperator> sources,
            List<WatermarkOperator> watermarks,
            List<WindowOperator> windows) {
        this.tally = tally;
        this.sources = sources.toArray(SourceOperator[]::new);
        this.watermarks = watermarks.toArray(WatermarkOperator[]::new);
        this.windows = windows.toArray(WindowOperator[]::new);
    }

    void report(Counters counters, boolean hasState) {
        counters.set(Counter.EVENTS, tally.get(Figure.ROWS_IN));
        counters.set(Counter.RESULTS, tally.get(Figure.ROWS_OUT));
        counters.set(Counter.LATE_EVENTS, tally.get(Figure.LATE));
        counters.set(Counter.EVENTS_AHEAD, tally.get(Figure.AHEAD));
        counters.set(Counter.BAD_EVENTS, skippedRows());
        counters.set(Counter.BACK_PRESSURE, tally.get(Figure.REFUSALS));
        counters.set(Counter.WATERMARK_MS, watermarkMs());
        long keys = 0;
        long bytes = 0;
        for (int i = 0; i < windows.length && hasState; i++) {
            keys += windows[i].kernel().stats().liveKeys();
            bytes += windows[i].kernel().stats().stateBytes();
        }
        counters.set(Counter.LIVE_KEYS, keys);
        counters.set(Counter.STATE_BYTES, bytes);
    }

    private long watermarkMs() {
        long lowest = Parcel.NO_WATERMARK;
        for (WatermarkOperator source : watermarks) {
            long own = source.watermarkMs();
            if (own != Parcel.NO_WATERMARK) {
                lowest = lowest == Parcel.NO_WATERMARK ? own : Math.min(lowest, own);
            }
        }
        return lowest;
    }

    private long skippedRows() {
        long skipped = tally.get(Figure.SKIPPED);
        for (SourceOperator source : sources) {
            skipped += source.source().badRows();
        }
        return skipped;
    }

    double progress() {
        return Stream.of(sources)
                .mapToDouble(SourceOperator::progress)
                .average()
                .orElse(1);
    }

    Summary summary() {
        return new Totals(
                tally.get(Figure.ROWS_IN),
                tally.get(Figure.ROWS_OUT),
                tally.get(Figure.LATE),
                Stream.of(windows)
                        .mapToLong(window -> window.kernel().stats().partlyLateEvents())
                        .sum(),
                tally.get(Figure.AHEAD),
                skippedRows(),
                Stream.of(sources)
                        .mapToLong(source -> source.source().badFields())
                        .sum(),
                Duration.ofNanos(tally.get(Figure.WORST_LATENESS_NS)),
                Stream.of(windows)
                        .map(WindowOperator::delayForPartlyLateRows)
                        .reduce(
                                Duration.ofNanos(tally.get(Figure.DELAY_NEEDED_NS)),
                                BinaryOperator.maxBy(Comparator.naturalOrder())),
                Stream.of(watermarks)
                        .flatMap(source -> source.culprit().stream())
                        .findFirst(),
                Optional.of(watermarkMs())
                        .filter(millis -> millis != Parcel.NO_WATERMARK)
                        .map(Instant::ofEpochMilli));
    }

    private record Totals(
            long rowsIn,
            long rowsOut,
            long lateRows,
            long partlyLateRows,
            long rowsAhead,
            long skippedRows,
            long badFields,
            Duration worstLateness,
            Duration delayNeeded,
            Optional<String> jump,
            Optional<Instant> watermark)
            implements Summary {}
}
