package io.mullion.dsl;

import static io.mullion.dsl.Expressions.$;
import static io.mullion.dsl.Expressions.rowInterval;
import static io.mullion.dsl.Fixtures.counting;
import static io.mullion.dsl.Fixtures.rows;
import static io.mullion.dsl.Fixtures.table;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.dsl.Fixtures.Event;
import io.mullion.query.type.QueryException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsTest {
    private final TableEnvironment tables = TableEnvironment.create();
    private final Table eleven = table(tables, counting("a", 11));

    @ParameterizedTest
    @CsvSource({"3, 3, 1-3 4-6 7-9", "5, 3, 1-5 4-8 7-11", "2, 3, 1-2 4-5 7-8 10-11"})
    void aRowCountWindowFiresOnlyWhenItIsFull(long size, long slide, String expected) {
        Table ranges = eleven.window(Slide.over(rowInterval(size))
                        .every(slide + ".rows")
                        .on($("pt"))
                        .as("w"))
                .groupBy("w")
                .select("n.min + '-' + n.max");

        assertThat(rows(tables.toDataStream(ranges, String.class))).containsExactly(expected.split(" "));
    }

    @Test
    void rowsAreCountedByKeyInArrivalOrder() {
        Table events = table(
                tables,
                new Event("a", 9, 1),
                new Event("b", 8, 2),
                new Event("b", 7, 4),
                new Event("a", 1, 8),
                new Event("a", 0, 16));

        assertThat(rows(events.window(Tumble.over("2.rows").on("pt").as("w"))
                        .groupBy("w, id")
                        .select("id, n.sum")))
                .containsExactlyInAnyOrder("+I[b, 6]", "+I[a, 9]");
    }

    @Test
    void rowCountWindowsAgreeWithSlicingEachKeysList() {
        Random random = new Random(4);
        for (int round = 0; round < 20; round++) {
            int size = 1 + random.nextInt(12);
            int slide = 1 + random.nextInt(12);
            Event[] events = new Event[600];
            Arrays.setAll(events, i -> new Event("k" + random.nextInt(5), random.nextInt(99), random.nextInt(9)));
            List<String> expected = new ArrayList<>();
            Stream.of(events)
                    .collect(groupingBy(Event::id, mapping(Event::n, toList())))
                    .forEach((id, all) -> {
                        for (int from = 0; from + size <= all.size(); from += slide) {
                            List<Integer> held = all.subList(from, from + size);
                            expected.add(Row.of(
                                            id,
                                            held.get(0),
                                            Collections.max(held),
                                            Set.copyOf(held).size())
                                    .toString());
                        }
                    });

            assertThat(rows(table(tables, events)
                            .window(Slide.over(size + ".rows")
                                    .every(slide + ".rows")
                                    .on("pt")
                                    .as("w"))
                            .groupBy("w, id")
                            .select("id, n.firstValue, n.max, n.count.distinct")))
                    .as("%d every %d", size, slide)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void aWindowStandsOnTheRowtimeOfAnother() {
        Table sums = eleven.where("n !== 5")
                .window(Tumble.over("2.seconds").on("rt").as("w"))
                .groupBy("w")
                .select("n.sum as s, w.rowtime as r")
                .where("s > 1");

        assertThat(rows(sums.window(Tumble.over("6.seconds").on("r").as("v"))
                        .groupBy("v")
                        .select("s.max, s.count, v.start, v.rowtime")))
                .containsExactly(
                        "+I[5, 2, 1970-01-01T00:00, 1970-01-01T00:00:05.999]",
                        "+I[21, 3, 1970-01-01T00:00:06, 1970-01-01T00:00:11.999]");
    }

    @Test
    void aSchemaHasFlinksNamesAndMarksTheTimeAttributes() {
        Table result = eleven.window(Tumble.over("2.seconds").on("rt").as("w"))
                .groupBy("w, id")
                .select("id.cast(INT), n.sum + 1, n.max, w.end, w.rowtime as r");

        assertThat(eleven.getResolvedSchema().toString()).endsWith(" |-- pt: TIMESTAMP_LTZ(3) *PROCTIME*");
        assertThat(result.getResolvedSchema()).hasToString("""
                root
                 |-- id-INT: INT
                 |-- _c1: INT
                 |-- EXPR$1: INT
                 |-- EXPR$2: TIMESTAMP(3)
                 |-- r: TIMESTAMP(3) *ROWTIME*""");
    }

    @Test
    void aWindowedViewHasAHiddenRowtime() {
        tables.createTemporaryView(
                "sums",
                eleven.window(Tumble.over("2.seconds").on("rt").as("w"))
                        .groupBy("w")
                        .select("n.sum as s"));
        Table sums = tables.from("sums").renameColumns("s as total");

        assertThat(sums.select("*").getResolvedSchema().getColumnNames()).containsExactly("total");
        assertThat(rows(sums.window(Tumble.over("6.seconds").on("rowtime").as("v"))
                        .groupBy("v")
                        .select("total.sum")))
                .containsExactly("+I[15]", "+I[51]");
    }

    @Test
    void aRowCountWindowStandsOnTheProctimeOfAnother() {
        Table pairs = eleven.window(Tumble.over("2.rows").on("pt").as("w"))
                .groupBy("w")
                .select("n.sum as s, w.proctime as p");

        assertThat(rows(pairs.window(Tumble.over("2.rows").on("p").as("v"))
                        .groupBy("v")
                        .select("s.sum")))
                .containsExactly("+I[10]", "+I[26]");
    }

    @Test
    void processingTimeIsTheClockAtArrival() {
        assertThat(countsByClock("14:47:20.3", Tumble.over("1.minute").on("pt").as("w")))
                .containsExactly("+I[8]", "+I[5]");
        assertThat(countsByClock(
                        "16:25:42",
                        Slide.over("1.minute").every("30.seconds").on("pt").as("w")))
                .containsExactly("+I[4]", "+I[10]", "+I[9]", "+I[3]");
        assertThat(countsByClock(
                        "16:25:42", Session.withGap("6.seconds").on("pt").as("w")))
                .containsExactly("+I[13]");
    }

    /** Thirteen rows arrive five seconds apart. */
    private List<String> countsByClock(String start, GroupWindow window) {
        long startMs = Instant.parse("2024-03-04T" + start + "Z").toEpochMilli();
        AtomicLong nowMs = new AtomicLong(startMs);
        tables.getConfig().setClock(() -> TimeUnit.MILLISECONDS.toNanos(nowMs.get()));
        tables.getConfig().setLocalTimeZone(ZoneOffset.UTC);
        Stream<Event> paced = Stream.of(counting("a", 13)).peek(event -> nowMs.set(startMs + (event.n() - 1) * 5000L));
        return rows(table(tables, DataStream.fromStream(paced).returns(Event.class))
                .window(window)
                .groupBy("w")
                .select("count(*)"));
    }

    @Test
    void aDurationMayBeAsFineAsTheTimeAttribute() {
        record Tick(Instant at) {}
        DataStream<Tick> ticks = DataStream.fromIterable(Stream.of(0, 499, 500)
                .map(micros -> new Tick(Instant.EPOCH.plusNanos(micros * 1000L)))
                .toList());

        assertThat(rows(tables.fromDataStream(
                                ticks,
                                Schema.newBuilder().watermark("at", $("at")).build())
                        .window(Tumble.over(Duration.ofNanos(500_000)).on("at").as("w"))
                        .groupBy("w")
                        .select("at.count")))
                .containsExactly("+I[2]", "+I[1]");
    }

    @Test
    void aWatermarkMayBeAnyExpressionOverTheRow() {
        record Tick(Instant at, Instant seen) {}
        List<Tick> ticks = Stream.of(1, 5_000, 2)
                .map(ms -> new Tick(Instant.ofEpochMilli(ms), Instant.EPOCH))
                .toList();

        for (Schema.Builder schema : List.of(
                Schema.newBuilder().watermark("at", $("seen")),
                Schema.newBuilder().watermark("at", "LEAST(`at`, seen)"))) {
            assertThat(rows(tables.fromDataStream(DataStream.fromIterable(ticks), schema.build())
                            .window(Tumble.over(Duration.ofSeconds(1)).on("at").as("w"))
                            .groupBy("w")
                            .select("at.count")))
                    .containsExactly("+I[2]", "+I[1]");
        }
    }

    @Test
    void batchModeWindowsAnyTimestampInAnyOrder() {
        LocalDateTime noon = LocalDateTime.parse("2024-03-04T12:00");
        Table visits = TableEnvironment.create(EnvironmentSettings.inBatchMode())
                .fromValues(
                        DataTypes.ROW(DataTypes.FIELD("at", DataTypes.TIMESTAMP(3))),
                        Row.of(noon.plusHours(5)),
                        Row.of(noon),
                        Row.of(noon.plusMinutes(9)));

        assertThat(rows(visits.window(Session.withGap("10.minutes").on("at").as("w"))
                        .groupBy("w")
                        .select("1.count, w.end")))
                .containsExactly("+I[2, 2024-03-04T12:19]", "+I[1, 2024-03-04T17:10]");
    }

    @Test
    void aKeyMayBeAnExpressionWithOrWithoutAName() {
        WindowGroupedTable grouped =
                eleven.window(Tumble.over("1.week").on("rt").as("w")).groupBy("n % 2 as odd, w, n > 10");

        assertThat(rows(grouped.select("odd, n % 2 * 10, n > 10, n.sum / n.count")))
                .containsExactlyInAnyOrder("+I[1, 10, false, 5]", "+I[0, 0, false, 6]", "+I[1, 10, true, 11]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.second   | 1.second | rt | id    | id          | alias 'w' is missing from groupBy
            10.rows    | 1.second | pt | w     | n.sum       | cannot mix rows with time
            10.seconds | 5.rows   | pt | w     | n.sum       | cannot mix rows with time
            2.rows     | 2.rows   | pt | w     | w.start     | row-count window has no start
            2.rows     | 2.rows   | pt | w     | w.end       | row-count window has no start
            2.rows     | 2.rows   | pt | w     | w.rowtime   | row-count window has no start
            2.rows     | 2.rows   | rt | w     | n.sum       | is not processing time
            0.rows     | 2.rows   | pt | w     | n.sum       | must be positive
            1.5.rows   | 2.rows   | pt | w     | n.sum       | constant integer
            -1.seconds | 1.second | rt | w     | n.sum       | must be positive
            1.month    | 1.month  | rt | w     | n.sum       | months or years are not supported
            10         | 10       | rt | w     | n.sum       | 10.minutes
            1.second   | 1.second | n  | w     | n.sum       | needs a time attribute
            1.second   | 1.second | r  | w     | n.sum       | Unknown column 'r'
            1.second   | 1.second | pt | w     | w.rowtime   | processing time has no rowtime
            1.second   | 1.second | rt | w     | n           | neither grouped nor aggregated
            1.second   | 1.second | rt | w     | n + n.sum   | neither grouped nor aggregated
            1.second   | 1.second | rt | w, id | idd         | Did you mean 'id'
            1.second   | 1.second | rt | w     | w           | is not a value
            1.second   | 1.second | rt | w     | n.sum.max   | cannot be nested
            1.second   | 1.second | rt | w     | n.distinct  | must follow an aggregate
            1.second   | 1.second | rt | w     | n.summ      | Did you mean 'SUM'
            1.second   | 1.second | rt | w, id | id.end      | is no window here
            1.second   | 1.second | rt | w, id | id, id      | Two columns are named 'id'
            """)
    void aWrongQueryIsToldWhatIsWrong(String size, String slide, String time, String keys, String select, String says) {
        assertThatThrownBy(() -> eleven.window(
                                Slide.over(size).every(slide).on(time).as("w"))
                        .groupBy(keys)
                        .select(select))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining(says);
    }

    @Test
    void aSessionHasNoGapInRows() {
        assertThatThrownBy(
                        () -> eleven.window(Session.withGap("2.rows").on("pt").as("w"))
                                .groupBy("w"))
                .hasMessageContaining("gap must be a length of time");
    }
}
