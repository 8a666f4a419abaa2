package io.mullion.sql.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.mullion.query.Feed;
import io.mullion.query.Job;
import io.mullion.query.OpenWindow;
import io.mullion.query.Summary;
import io.mullion.query.connector.Source;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.RowView;
import io.mullion.query.type.RowWriter;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs each script of the manual's page on live streams against the symptom that it cures. */
class LiveStreamsTest {
    private static final String FIRST_MINUTE = "[ACME, 1970-01-01T00:00, ";
    private static final String SPARSE = Desk.TRADES
            + "SET 'mullion.watermark.max-jump' = '1 h'; SET 'mullion.watermark.follow-clock-after' = '5 s';"
            + Desk.COUNTS;
    private static String page;

    @BeforeAll
    static void readPage() throws IOException {
        page = Files.readString(Path.of("../../docs/live-streams.md"));
    }

    private static String block(String heading, String language) {
        int section = page.indexOf("# " + heading + "\n");
        assertThat(section).as(heading).isNotNegative();
        int start = page.indexOf("```" + language + "\n", section) + language.length() + 4;
        return page.substring(start, page.indexOf("```", start));
    }

    private static String script(String heading) {
        return block("Live streams", "sql") + block(heading, "sql");
    }

    private static List<String> shown(String heading) {
        return block(heading, "text").lines().toList();
    }

    @Test
    void lateRowsAreCountedAndReachTheirTableWhole() {
        List<String> table = new ArrayList<>();
        List<String> handled = new ArrayList<>();
        try (Desk desk = new Desk(
                script("Rows are missing"),
                job -> job.onRow("late_trades", row -> table.add(row.toString()))
                        .onLate(row -> handled.add(row.toString())))) {
            desk.trade("ACME", 10, 70).trade("BOLT", "7.50", 50);

            assertThat(desk.results()).containsExactly("+I" + FIRST_MINUTE + "1]");
            assertThat(table)
                    .containsExactly("+I[BOLT, 7.50, 1970-01-01T00:00:50]")
                    .isEqualTo(handled);
            Summary summary = desk.job.summary();
            assertThat(List.of(summary.rowsIn(), summary.rowsOut(), summary.lateRows()))
                    .containsExactly(3L, 1L, 1L);
            assertThat(summary.worstLateness()).isEqualTo(Duration.ofSeconds(18));
            // The watermark had to stay below 59.999 s when the highest time was 70 s.
            assertThat(summary.delayNeeded()).isEqualTo(Duration.ofMillis(10_002));
        }
    }

    @Test
    void allowedLatenessCorrectsAFiredWindowUntilItRunsOut() {
        String heading = "Late rows should still count";
        try (Desk desk = new Desk(script(heading))) {
            assertThat(desk.trade("ACME", 10)
                            .trade("BOLT", 70)
                            .trade("ACME", 50)
                            .results())
                    .isEqualTo(shown(heading));
            assertThat(desk.trade("BOLT", 125).trade("ACME", 51).results()).noneMatch(row -> row.contains("ACME"));
            assertThat(desk.job.summary().lateRows()).isEqualTo(1);
        }
    }

    @Test
    void aBadClockIsSetAsideButAWeekendGetsThrough() {
        List<String> aside = new ArrayList<>();
        try (Desk desk = new Desk(
                script("Everything after one row is late"), job -> job.onLate(row -> aside.add(row.getString(0))))) {
            desk.trade("ACME", 1, 2, 3, 4).trade("BAD", 31_536_000).trade("ACME", 5, 6, 7);
            desk.trade("ACME", 172_800, 172_801, 172_802, 172_803);

            assertThat(desk.finish()).containsExactly("+I" + FIRST_MINUTE + "7]", "+I[ACME, 1970-01-03T00:00, 4]");
            assertThat(aside).containsExactly("BAD");
            assertThat(desk.job.summary().rowsAhead()).isEqualTo(1);
            assertThat(desk.job.summary().lateRows()).isZero();
        }
    }

    @Test
    void aSparseStreamThatResumesFarAheadLosesNothing() {
        try (Desk desk = new Desk(SPARSE)) {
            assertThat(desk.trade("ACME", 1, 2, 3, 30, 172_800).resultsAt(0)).isEmpty();
            assertThat(desk.resultsAt(31_990)).isEmpty();
            assertThat(desk.resultsAt(32_000)).containsExactly("+I[ACME, 4]");

            assertThat(desk.trade("BOLT", 172_900).resultsAt(100_000)).isEmpty();
            assertThat(desk.resultsAt(105_000)).containsExactly("+I[ACME, 1]");
            assertThat(desk.resultsAt(200_000)).containsExactly("+I[BOLT, 1]");
            assertThat(desk.job.summary().rowsAhead()).isZero();
            assertThat(desk.job.summary().lateRows()).isZero();
        }
    }

    @Test
    void aRowThatWaitsAlonePassesWhenTheClockComesNear() {
        try (Desk desk = new Desk(SPARSE)) {
            desk.trade("ACME", 1, 2, 3, 4).trade("BOLT", 7_200).resultsAt(0);

            assertThat(desk.resultsAt(3_600_000)).containsExactly("+I[ACME, 4]");
            assertThat(desk.resultsAt(3_662_000)).containsExactly("+I[BOLT, 1]");
        }
    }

    @Test
    void aTiedVoteMakesNoRowLateAndTheNextRowDecidesIt() {
        try (Desk desk = new Desk(SPARSE)) {
            desk.trade("ACME", 1, 2, 3, 4).trade("BAD", 172_800, 172_801).trade("ACME", 5);
            desk.resultsAt(0);

            assertThat(desk.resultsAt(600_000)).isEmpty();
            desk.trade("ACME", 6).resultsAt(600_000);
            desk.resultsAt(605_000);
            assertThat(desk.resultsAt(700_000)).containsExactly("+I[ACME, 6]");
            assertThat(desk.job.summary().rowsAhead()).isEqualTo(2);
        }
    }

    @Test
    void withoutABoundTheSummaryNamesTheRowThatJumped() {
        try (Desk desk = new Desk(Desk.TRADES + Desk.COUNTS)) {
            desk.trade("ACME", 1, 2, 31_536_000, 3, 4).results();

            assertThat(desk.job.summary().lateRows()).isEqualTo(2);
            assertThat(desk.job.summary().jump())
                    .contains("row 3 of trades moved event time from 1970-01-01 00:00:02 to 1971-01-01 00:00");
        }
    }

    @Test
    void theLastWindowFiresOnceTheClockHasCoveredIt() {
        try (Desk desk = new Desk(script("My last window never fires"))) {
            assertThat(desk.trade("ACME", 30).resultsAt(500_000)).isEmpty();
            assertThat(desk.resultsAt(531_990)).isEmpty();
            assertThat(desk.resultsAt(532_000)).containsExactly("+I" + FIRST_MINUTE + "1]");
        }
    }

    @Test
    void aSilentPartitionHoldsResultsOnlyUntilItIsIdle() {
        AtomicLong nowMs = new AtomicLong();
        List<String> rows = new ArrayList<>();
        try (Job job = Desk.plan(script("One quiet partition stops all results"))
                .source("trades", table -> new OneBusyPartitionOfTwo())
                .clock(() -> nowMs.get() * 1_000_000)
                .onResult(row -> rows.add(row.toString()))
                .build()) {
            job.drain();
            nowMs.set(29_999);
            job.drain();
            assertThat(rows).isEmpty();
            nowMs.set(30_000);
            job.drain();
            assertThat(rows).containsExactly("+I" + FIRST_MINUTE + "1]");
        }
    }

    @Test
    void earlyResultsShowOnlyWindowsThatChanged() {
        try (Desk desk = new Desk(script("I cannot wait for the window to end"))) {
            assertThat(desk.trade("ACME", 1).resultsAt(0)).isEmpty();
            assertThat(desk.resultsAt(1_000)).containsExactly("+I" + FIRST_MINUTE + "1]");
            assertThat(desk.resultsAt(2_000)).isEmpty();
            assertThat(desk.trade("ACME", 2).resultsAt(3_000))
                    .containsExactly("-U" + FIRST_MINUTE + "1]", "+U" + FIRST_MINUTE + "2]");
        }
    }

    @Test
    void anOpenWindowCanBeReadAfterEachTick() {
        String query = """
                SELECT sym, TUMBLE_END(ts, INTERVAL '1' MINUTE), AVG(price)
                FROM trades GROUP BY sym, TUMBLE(ts, INTERVAL '1' MINUTE) HAVING COUNT(*) > 5""";
        try (Job job = Desk.plan(Desk.TRADES + query).feed("trades").build()) {
            Feed trades = job.feed("trades");
            OpenWindow bars = job.openWindow(0);

            trades.row()
                    .setString(0, "ACME")
                    .setLong(1, 101_25)
                    .setLong(2, 5_000)
                    .endRow();
            job.drain();
            RowView bar = bars.read("ACME");

            assertThat(bar).hasToString("+I[ACME, 1970-01-01T00:01, 101.250000]");
            assertThat(bars.read("BOLT")).isNull();
            trades.row()
                    .setString(0, "ACME")
                    .setLong(1, 100_00)
                    .setLong(2, 6_000)
                    .endRow();
            job.drain();
            assertThat(bars.read("ACME")).hasToString("+I[ACME, 1970-01-01T00:01, 100.625000]");
        }
    }

    @Test
    void emptyBarsCarryTheClose() {
        String heading = "My bars have gaps";
        try (Desk desk = new Desk(script(heading))) {
            assertThat(desk.trade("ACME", 10, 125).results()).isEqualTo(shown(heading));
        }
    }

    @Test
    void sketchesAreCloseToTheExactAnswers() {
        List<List<Object>> rows = new ArrayList<>();
        try (Desk desk = new Desk(
                script("Percentiles and distinct counts take too much memory"),
                job -> job.onResult(row -> rows.add(row.values())))) {
            for (int i = 1; i <= 10_000; i++) {
                desk.trade("S" + i % 2_000, BigDecimal.valueOf(i, 2).toString(), 1);
            }
            desk.finish();
        }
        assertThat(rows).hasSize(1);
        assertThat((Double) rows.get(0).get(1)).isCloseTo(50, withinPercentage(1.02));
        assertThat((Double) rows.get(0).get(2)).isCloseTo(99, withinPercentage(1.02));
        assertThat((Long) rows.get(0).get(3)).isCloseTo(2_000, withinPercentage(6));
    }

    @Test
    void aSpentBudgetStopsTheJobAndALargerOneLetsItThrough() {
        String script = script("The job stops at its memory budget");
        assertThatThrownBy(() -> countManySymbols(script.replace("8 gb", "2 mb")))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("of trades", "memory budget", "mullion.memory.budget");
        assertThat(countManySymbols(script)).isEqualTo(100_000);
    }

    @Test
    void aRowThatFiresEveryOpenWindowIsTakenAtTheBudget() {
        String script = script("The job stops at its memory budget").replace("8 gb", "2 mb");
        long fitting;
        try (Desk desk = new Desk(script)) {
            assertThatThrownBy(() -> IntStream.range(0, 100_000)
                            .forEach(i -> desk.trade("S" + i, 1).results()))
                    .hasMessageContaining("memory budget");
            fitting = desk.job.summary().rowsIn() - 1;
        }
        try (Desk desk = new Desk(script)) {
            LongStream.range(0, fitting).forEach(i -> desk.trade("S" + i, 1).results());
            assertThat(desk.trade("ACME", 600).results()).hasSize((int) fitting);
            assertThat(desk.finish()).containsExactly("+I[ACME, 1970-01-01T00:10, 1]");
        }
    }

    @Test
    void eachSymbolKeepsItsOwnTime() {
        try (Desk desk = new Desk(script("One feed or device runs behind the others"))) {
            assertThat(desk.trade("ACME", 50, 70).trade("BOLT", 55).results())
                    .containsExactly("+I" + FIRST_MINUTE + "1]");
            assertThat(desk.trade("ACME", 359).results()).containsExactly("+I[ACME, 1970-01-01T00:01, 1]");
            assertThat(desk.trade("ACME", 360).results()).containsExactly("+I[BOLT, 1970-01-01T00:00, 1]");
        }
    }

    @Test
    void aWatermarkForEachKeyIsRefusedWithWhatItCannotDo() {
        String script = script("One feed or device runs behind the others");
        assertThatThrownBy(() -> new Desk(script.replace("'5 min'", "'1 s'")))
                .hasMessageContaining("below the watermark delay");
        assertThatThrownBy(() -> new Desk(script.replace("ts - INTERVAL '2' SECOND", "FLOOR(ts TO MINUTE)")))
                .hasMessageContaining("needs a constant delay");
        assertThatThrownBy(() -> new Desk("SET 'table.exec.emit.allow-lateness' = '1 s';" + script))
                .hasMessageContainingAll("per-key.max-lag", "allow-lateness");
    }

    @Test
    void aCascadeOverKeysWithTheirOwnWatermarksLosesNothing() {
        try (Desk desk = new Desk(Desk.TRADES + """
                SET 'mullion.watermark.per-key.max-lag' = '5 min';
                SELECT SUM(n) FROM (
                  SELECT TUMBLE_ROWTIME(ts, INTERVAL '1' MINUTE) AS rt, COUNT(*) AS n
                  FROM trades GROUP BY sym, TUMBLE(ts, INTERVAL '1' MINUTE))
                GROUP BY TUMBLE(rt, INTERVAL '1' MINUTE)""")) {
            assertThat(desk.trade("ACME", 10, 130).trade("BOLT", 20, 30).results())
                    .isEmpty();
            assertThat(desk.trade("ACME", 360).results()).containsExactly("+I[3]");
        }
    }

    private static int countManySymbols(String script) {
        try (Desk desk = new Desk(script)) {
            for (int i = 0; i < 100_000; i++) {
                desk.trade("S" + i, 1);
            }
            return desk.finish().size();
        }
    }

    private static final class OneBusyPartitionOfTwo implements Source {
        private boolean sent;

        @Override
        public int poll(RowBatch batch) {
            RowWriter writer = new RowWriter(batch);
            for (long time = 10_000; time <= 70_000 && !sent; time += 60_000) {
                writer.setString(0, "ACME").setLong(2, time).endRow();
            }
            sent = true;
            return batch.size();
        }

        @Override
        public int partitions() {
            return 2;
        }
    }
}
