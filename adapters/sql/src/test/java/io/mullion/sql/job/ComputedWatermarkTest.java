package io.mullion.sql.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComputedWatermarkTest {
    private static final String ONLY_CLOCK = "CASE WHEN sym = 'CLOCK' THEN ts END";
    private static final String COUNT = "SELECT COUNT(*) FROM trades GROUP BY TUMBLE(ts, INTERVAL '1' MINUTE);";

    private static String table(String watermark) {
        return Desk.TRADES.replace("ts - INTERVAL '2' SECOND", watermark);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ts + INTERVAL '5' SECOND                      | 55
            FLOOR(ts TO HOUR)                             | 3600
            TIMESTAMPADD(SECOND, -CAST(price AS INT), ts) | 161
            ts - INTERVAL '1' MONTH                       | 2678460
            CAST(ts AS TIMESTAMP(6))                      | 60
            """)
    void theWindowFiresWithTheFirstRowWhoseValueReachesItsEnd(String watermark, int second) {
        try (Desk desk = new Desk(table(watermark) + COUNT)) {
            assertThat(desk.trade("ACME", 1).results()).isEmpty();
            assertThat(desk.trade("ACME", second - 1).results()).isEmpty();
            assertThat(desk.trade("ACME", second).results()).isNotEmpty();
        }
    }

    @Test
    void nullMovesNothingAndALateRowStaysWhole() {
        List<String> late = new ArrayList<>();
        try (Desk desk = new Desk(table(ONLY_CLOCK) + COUNT, job -> job.onLate(row -> late.add(row.toString())))) {
            assertThat(desk.trade("ACME", 10, 500, 20).results()).isEmpty();
            assertThat(desk.trade("CLOCK", 60).trade("ACME", 30).results()).containsExactly("+I[2]");
            assertThat(late).singleElement().asString().matches("\\+I\\[ACME, 101.25, 1970-01-01T00:00:30, [^,]+]");
        }
    }

    @Test
    void theJumpBoundJudgesTheComputedValueAcrossARestart() {
        String script =
                table("CASE WHEN sym <> 'FREE' THEN ts END") + "SET 'mullion.watermark.max-jump' = '1 h';" + COUNT;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Desk desk = new Desk(script)) {
            desk.trade("ACME", 1, 2, 3, 4)
                    .trade("FREE", 50_000)
                    .trade("ACME", 90_000, 5)
                    .results();
            desk.trade("ACME", 6);
            SnapshotWriter out = new SnapshotWriter(bytes);
            desk.job.snapshot(out);
            out.finish();
        }
        try (Desk desk = new Desk(script)) {
            desk.job.restore(new SnapshotReader(new ByteArrayInputStream(bytes.toByteArray())));
            assertThat(desk.trade("ACME", 7).finish()).containsExactly("+I[7]", "+I[1]");
            assertThat(desk.job.summary().rowsAhead()).isEqualTo(1);
        }
    }

    @Test
    void aTableLikeAnotherTakesItsExpression() {
        String script =
                table(ONLY_CLOCK).replace("TABLE trades", "TABLE base") + "CREATE TABLE trades LIKE base;" + COUNT;
        try (Desk desk = new Desk(script)) {
            assertThat(desk.trade("ACME", 10, 500).results()).isEmpty();
            assertThat(desk.trade("CLOCK", 60).results()).containsExactly("+I[1]");
        }
    }
}
