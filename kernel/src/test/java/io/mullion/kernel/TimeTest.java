package io.mullion.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Jump;
import io.mullion.kernel.window.Window;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@ExtendWith(LeakCheck.class)
class TimeTest {
    @Test
    void theDeliveredWatermarkNeverFalls() {
        try (Sums sums = new Sums(Kernel.builder(Window.session(2_000)).watermarkDelay(0))) {
            sums.take(0, 1_000);
            assertThat(sums.kernel.deliveredWatermark()).isEqualTo(1_000);
            sums.kernel.advanceWatermark(5_000);
            assertThat(sums.kernel.deliveredWatermark()).isBetween(1_000L, 2_998L);
        }
    }

    @Test
    void withNoDelaySetAnOrderedStreamLosesNoEventOfAWindowsLastTick() {
        try (Sums sums = new Sums(Window.tumbling(10))) {
            LongStream.range(0, 300).forEach(i -> sums.take(i / 10));
            assertThat(sums.end()).containsExactly("0..10=100", "10..20=100", "20..30=100");
        }
    }

    @Test
    void aSilentKeysStateGoesOnceItIsTheLargestLagBehind() {
        try (Sums sums = new Sums(Kernel.builder(Window.hopping(20, 10)).watermarkPerKey(100))) {
            LongStream.range(2, 1_000).forEach(key -> sums.offer(key, 5));
            assertThat(sums.take(100).drain()).isEmpty();
            assertThat(sums.take(125).drain()).hasSize(2 * 998 + 2);
            assertThat(sums.kernel.stats().liveKeys()).isEqualTo(1);
        }
    }

    @Test
    void aSessionClosesInTheMiddleOfABatchThatOnlyExtendsOthers() {
        try (Sums sums = new Sums(Kernel.builder(Window.session(10)).watermarkDelay(0))) {
            sums.offer(1, 0);
            sums.offer(2, 1);
            sums.kernel.offer(sums.batch.add(2, 9).add(1, 10));
            assertThat(sums.end()).containsExactly("0..10=1", "1..19=2", "10..20=1");
        }
    }

    @Test
    void aSessionStaysClosedWhenABatchBringsAnOlderWatermark() {
        try (Sums sums = new Sums(Kernel.builder(Window.session(10)).externalWatermarks())) {
            sums.offer(0, 0);
            sums.kernel.advanceWatermark(9);
            Column zeros = new Column(ValueType.LONG, 1);
            sums.kernel.offer(sums.batch.wrap(1, zeros, new long[] {5}, new long[] {0}, new Column[] {zeros}));
            assertThat(sums.end()).containsExactly("0..10=1", "5..15=1");
        }
    }

    private final List<String> setAside = new ArrayList<>();
    private long now;

    private KernelBuilder builder(Window window) {
        return Kernel.builder(window)
                .clock(() -> now)
                .onLate((events, row, reason, watermark) -> setAside.add(reason + " " + events.time(row)));
    }

    @Test
    void aWindowFiresWhenTheWatermarkReachesItsLastTick() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)).watermarkDelay(3))) {
            assertThat(sums.take(0, 11).drain()).isEmpty();
            assertThat(sums.take(9, 12).drain()).containsExactly("0..10=2");
            assertThat(sums.kernel.watermark()).isEqualTo(9);
            assertThat(sums.take(9).end()).containsExactly("10..20=2");
            assertThat(setAside).containsExactly("LATE 9");
        }
    }

    @Test
    void theStatsSayHowLateAndWhatDelayWouldHaveKeptEverything() {
        long[] times = {0, 25, 3, 14, 40, 29};
        try (Sums sums = new Sums(builder(Window.tumbling(10)).watermarkDelay(2))) {
            KernelStats stats = sums.take(times).kernel.stats();
            assertThat(stats.lateEvents()).isEqualTo(3);
            assertThat(stats.worstLateness()).isEqualTo(20);
            assertThat(stats.extraDelayNeeded()).isEqualTo(15);
        }
        for (int extra : new int[] {14, 15}) {
            try (Sums sums = new Sums(builder(Window.tumbling(10)).watermarkDelay(2 + extra))) {
                assertThat(sums.take(times).kernel.stats().lateEvents()).isEqualTo(15 - extra);
            }
        }
    }

    @Test
    void processingTimeWindowsFireWhenTheClockPassesTheirEndWithNoInput() {
        try (Sums sums = new Sums(builder(Window.tumbling(60_000)).processingTime())) {
            for (int i = 0; i < 13; i++) {
                now = 20_300 + 5_000 * i;
                sums.take(-1);
            }
            assertThat(sums.drain()).containsExactly("0..60000=8");
            now = 119_999;
            assertThat(sums.drain()).isEmpty();
            now = 120_000;
            assertThat(sums.drain()).containsExactly("60000..120000=5");
            now = 5;
            assertThat(sums.take(-1).end()).as("a clock that steps back").containsExactly("120000..180000=1");
        }
    }

    @Test
    void afterASilenceEventTimeFollowsTheClock() {
        now = 1_000_000;
        try (Sums sums = new Sums(builder(Window.tumbling(60)).watermarkDelay(2).followClockAfter(10))) {
            sums.take(30, 55);
            now += 9;
            assertThat(sums.drain()).as("not silent for long enough").isEmpty();
            now += 1;
            assertThat(sums.drain()).containsExactly("0..60=2");
            assertThat(sums.kernel.watermark()).isEqualTo(63);
            sums.take(70);
            now += 50;
            assertThat(sums.drain()).isEmpty();
            now += 1;
            assertThat(sums.drain()).containsExactly("60..120=1");
        }
    }

    @Test
    void oneBadClockIsSetAsideAndTheWatermarkStays() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)).maxJump(100))) {
            sums.take(1, 2, 3, 4, 9_000, 5, 9_001, 6, 7, 12, 13);
            assertThat(setAside).containsExactly("AHEAD 9000", "AHEAD 9001");
            assertThat(sums.kernel.watermark()).isEqualTo(12);
            assertThat(sums.end()).containsExactly("0..10=7", "10..20=2");
            assertThat(sums.kernel.stats().eventsAhead()).isEqualTo(2);
            assertThat(sums.kernel.stats().events()).isEqualTo(11);
        }
    }

    @Test
    void aRealJumpGetsThroughWholeEvenWithABadClockInItOrFirst() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)).maxJump(100))) {
            sums.take(77_777, 1, 2, 3, 4, 5_000, 99_999, 5_001, 5_002, 5_003, 5_004, 8_000, 8_001);
            assertThat(sums.end()).containsExactly("0..10=4", "5000..5010=5", "8000..8010=2");
            assertThat(setAside).containsExactly("AHEAD 77777", "AHEAD 99999");
        }
    }

    @Test
    void heldEventsAreTakenUnderTheLargestBudget() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)).maxJump(100).memoryBudget(Long.MAX_VALUE))) {
            sums.take(1, 2, 3, 4, 5_000, 5_001, 5_002, 5_003, 5_004);
            assertThat(sums.end()).containsExactly("0..10=4", "5000..5010=5");
        }
    }

    @Test
    void heldEventsSurviveASnapshotAndAreJudgedAfterASilence() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Sums sums = new Sums(builder(Window.tumbling(10)).maxJump(100).followClockAfter(50))) {
            SnapshotWriter out = new SnapshotWriter(bytes);
            sums.take(1, 2, 3, 4, 5_000, 5_001).kernel.snapshot(out);
            out.finish();
        }
        try (Sums sums = new Sums(builder(Window.tumbling(10)).maxJump(100).followClockAfter(50))) {
            sums.kernel.restore(new SnapshotReader(new ByteArrayInputStream(bytes.toByteArray())));
            assertThat(sums.drain()).isEmpty();
            now += 50;
            assertThat(sums.drain()).containsExactly("0..10=4");
            now += 50;
            assertThat(sums.drain()).containsExactly("5000..5010=2");
        }
    }

    @Test
    void aSourceThatIsHeldBackIsNotSilent() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)).followClockAfter(20))) {
            sums.offer(1, 0);
            sums.offer(1, 11);
            for (; now < 100; now++) {
                sums.kernel.poll(result -> false, 1);
            }
            assertThat(sums.take(12).end()).containsExactly("0..10=1", "10..20=2");
        }
        try (Sums sums =
                new Sums(builder(Window.tumbling(10)).followClockAfter(20).memoryBudget(1 << 20))) {
            for (int key = 0; sums.offer(key, 0) == Kernel.ACCEPTED; key++) {
                assertThat(key).isLessThan(1 << 20);
            }
            for (; now < 200; now++) {
                assertThat(sums.drain()).isEmpty();
            }
        }
    }

    @Test
    void aSparseStreamThatResumesFarAheadLosesNothing() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)).maxJump(100).followClockAfter(5))) {
            sums.take(1, 2, 3, 4);
            for (long time = 9_000; time < 9_090; time += 30) {
                sums.take(time);
                for (int i = 0; i < 30; i++) {
                    now++;
                    sums.kernel.drain(sums::keep);
                }
            }
            assertThat(sums.drain()).containsExactly("0..10=4", "9000..9010=1", "9030..9040=1", "9060..9070=1");
            assertThat(setAside).isEmpty();
        }
    }

    @Test
    void theClockDoesNotMakeLateTheEventsThatWaitBehindASuspect() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)).maxJump(100).followClockAfter(5))) {
            sums.take(1, 2, 3, 4, 9_000, 5, 9_001);
            for (; now < 50; now++) {
                sums.kernel.drain(sums::keep);
            }
            assertThat(sums.take(6, 7, 8).end()).containsExactly("0..10=8");
        }
    }

    @Test
    void heldEventsAreTakenAsSoonAsResultsStopHoldingThemBack() {
        try (Sums sums =
                new Sums(builder(Window.tumbling(10)).allowedLateness(5).maxJump(100))) {
            assertThat(sums.take(1, 2, 3, 4, 1_000, 1_001, 1_002, 1_030).drain())
                    .containsExactly("0..10=4", "1000..1010=3");
            assertThat(sums.take(5_000, 5_001).end()).containsExactly("1030..1040=1", "5000..5010=2");
        }
    }

    @Test
    void raisingTheLatenessAcrossARestartReopensNoForgottenWindow() {
        for (Window window : List.of(Window.tumbling(10), Window.session(7))) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (Sums sums = new Sums(builder(window).allowedLateness(5))) {
                SnapshotWriter out = new SnapshotWriter(bytes);
                sums.take(1, 2, 3, 50).kernel.snapshot(out);
                out.finish();
            }
            try (Sums sums = new Sums(builder(window).allowedLateness(100))) {
                sums.kernel.restore(new SnapshotReader(new ByteArrayInputStream(bytes.toByteArray())));
                assertThat(sums.take(4).drain()).isEmpty();
                assertThat(sums.kernel.stats().lateEvents()).isEqualTo(1);
            }
        }
    }

    @Test
    void anEventOutOfRangeLeavesTheWatermarkAlone() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)))) {
            sums.kernel.offer(sums.batch.add(1, 1).add(1, Long.MAX_VALUE).add(1, 2));
            assertThat(sums.end()).containsExactly("0..10=2");
            assertThat(setAside).containsExactly("OUT_OF_RANGE " + Long.MAX_VALUE);
        }
    }

    @Test
    void withoutABoundTheStatsPointAtTheEventWhoseJumpMadeOthersLate() {
        try (Sums sums = new Sums(builder(Window.tumbling(10)).watermarkDelay(2))) {
            sums.take(1, 2, 500_000, 500_001, 509_000, 500_002, 499_990);
            assertThat(sums.kernel.stats().culprit()).isEqualTo(new Jump(5, 500_001, 509_000));
        }
        try (Sums sums = new Sums(builder(Window.tumbling(10)).watermarkDelay(2))) {
            sums.take(LongStream.range(0, 100).map(i -> 5 * i).toArray()).take(6);
            assertThat(sums.kernel.stats().lateEvents()).isEqualTo(1);
            assertThat(sums.kernel.stats().culprit())
                    .as("that one was just old")
                    .isNull();
        }
    }

    @Test
    void earlyResultsComeAtTheIntervalForWindowsThatChanged() {
        try (Sums sums = new Sums(builder(Window.tumbling(100)).earlyResults(10))) {
            assertThat(sums.take(1, 2).drain()).isEmpty();
            now += 10;
            assertThat(sums.drain()).containsExactly("0..100=2");
            now += 10;
            assertThat(sums.drain()).as("nothing changed").isEmpty();
            assertThat(sums.take(3).drain()).isEmpty();
            now += 10;
            assertThat(sums.drain()).containsExactly("-U 0..100=2", "+U 0..100=3");
            assertThat(sums.take(4).end()).containsExactly("-U 0..100=3", "+U 0..100=4");
        }
    }

    @Test
    void aCorrectionThatChangesNoValueGivesNoRows() {
        KernelBuilder builder = Kernel.builder(Window.tumbling(10)).allowedLateness(100);
        Field price = builder.field("price", ValueType.LONG);
        Output high = builder.aggregate(Aggregates.max(price));
        List<String> rows = new ArrayList<>();
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(8);
            batch.add(1).set(price, 5).add(20).add(2).set(price, 4).add(3).set(price, 6);
            kernel.offer(batch, result -> rows.add(result.change().symbol() + result.getLong(high)));
        }
        assertThat(rows).containsExactly("+I5", "-U5", "+U6");
    }

    @Test
    void aNullKeysIdleUpdateLeavesNoMarkOnTheNextResult() {
        KernelBuilder builder = Kernel.builder(Window.tumbling(100))
                .key(ValueType.LONG)
                .earlyResults(1)
                .clock(() -> now++);
        builder.aggregate(Aggregates.max(builder.field("price", ValueType.LONG)));
        List<String> keys = new ArrayList<>();
        ResultHandler keep = result -> keys.add(result.isKeyNull() ? "null" : "" + result.key());
        try (Kernel kernel = builder.build()) {
            EventBatch batch = kernel.newBatch(2);
            kernel.offer(batch.add(1), keep);
            kernel.drain(keep);
            kernel.offer(batch.add(2).add(7, 2), keep);
            kernel.drain(keep);
        }
        assertThat(keys).containsExactly("null", "7");
    }

    static List<Window> windows() {
        return List.of(
                Window.tumbling(1),
                Window.tumbling(7).withOffset(Long.MIN_VALUE),
                Window.hopping(10, 3),
                Window.hopping(3, 10),
                Window.cumulating(12, 3),
                Window.session(5),
                Window.tumbling(1L << 60),
                Window.session(1L << 60));
    }

    @ParameterizedTest
    @MethodSource("windows")
    void timesNearTheEndsOfLongNeitherWrapNorHang(Window window) {
        long margin = 4 * Math.max(window.size(), window.slide());
        for (long lateness : new long[] {0, Long.MAX_VALUE}) {
            try (Sums sums = new Sums(builder(window).watermarkDelay(3).allowedLateness(lateness))) {
                List<long[]> bounds = new ArrayList<>();
                ResultHandler keep = result -> bounds.add(new long[] {result.start(), result.end()});
                for (long edge : new long[] {
                    Long.MIN_VALUE, Long.MIN_VALUE + margin - 10, Long.MAX_VALUE - margin - 9, Long.MAX_VALUE - 19
                }) {
                    LongStream.range(0, 20).forEach(i -> sums.kernel.offer(sums.batch.add(1, edge + i), keep));
                }
                sums.kernel.endOfInput();
                sums.kernel.drain(keep);
                assertThat(bounds).allMatch(b -> b[0] < b[1] && b[1] - b[0] <= window.size() + 20);
                assertThat(bounds).anyMatch(b -> b[0] < 0).anyMatch(b -> b[1] > 0);
                assertThat(sums.kernel.stats().eventsOutOfRange()).isGreaterThanOrEqualTo(8);
                assertThat(sums.kernel.stats().events()).isEqualTo(80);
                assertThat(sums.kernel.stats().stateBytes()).isZero();
            }
        }
    }

    @Test
    void rowCountWindowsFireOnlyWhenFull() {
        Map<Window, List<Long>> sumsOfOneToEleven = Map.of(
                Window.tumblingRows(3), List.of(6L, 15L, 24L),
                Window.slidingRows(5, 3), List.of(15L, 30L, 45L),
                Window.slidingRows(2, 3), List.of(3L, 9L, 15L, 21L));
        sumsOfOneToEleven.forEach((window, expected) -> {
            try (Sums sums = new Sums(window)) {
                List<Long> got = new ArrayList<>();
                LongStream.rangeClosed(1, 11).forEach(i -> sums.batch.add(1, 0).set(sums.value, i));
                sums.kernel.offer(sums.batch);
                sums.kernel.endOfInput();
                sums.kernel.drain(result -> got.add(result.getLong(sums.sum)));
                assertThat(got).isEqualTo(expected);
            }
        });
    }
}
