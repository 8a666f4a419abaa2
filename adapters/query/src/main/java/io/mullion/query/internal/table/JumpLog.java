package io.mullion.query.internal.table;

import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Jump;
import io.mullion.query.internal.flow.Origin;
import io.mullion.query.internal.flow.WallClocks;
import io.mullion.query.internal.plan.Lengths;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Optional;

/**
 * Remembers where the rows that jumped furthest ahead came from, so that a summary can name the one
 * that made others late. Only a jump of twice the last one noted is looked up, so few ever are.
 */
final class JumpLog {
    private static final int KEPT = 4;

    private final String table;
    private final ZoneConverter clock;
    private final long[] times = new long[KEPT];
    private final StringBuilder[] places = new StringBuilder[KEPT];
    private int noted;
    private long threshold;
    private long lateTime;
    private long lateWatermark = Long.MIN_VALUE;

    JumpLog(String table, TimeRules rules) {
        this.table = table;
        clock = WallClocks.of(rules.type(), rules.zone());
        threshold = Math.max(0, rules.delay());
        Arrays.setAll(places, i -> new StringBuilder(128));
    }

    /** Looks through rows that moved event time from {@code before} to {@code after}. */
    void note(long before, long after, long[] rowTimes, int count, Origin origin) {
        if (Ticks.between(before, after) <= threshold) {
            return;
        }
        long high = before == Long.MIN_VALUE ? rowTimes[0] : before;
        for (int row = 0; row < count; row++) {
            long jump = Ticks.between(high, rowTimes[row]);
            if (jump > threshold) {
                threshold = Ticks.plus(jump, jump);
                times[noted % KEPT] = rowTimes[row];
                places[noted % KEPT].setLength(0);
                origin.describe(row, places[noted++ % KEPT]);
            }
            high = Math.max(high, rowTimes[row]);
        }
    }

    void onLate(long time, long watermark) {
        if (Ticks.between(time, watermark) > Ticks.between(lateTime, lateWatermark)) {
            lateTime = time;
            lateWatermark = watermark;
        }
    }

    /** Names the row whose jump made the latest of the late rows late, if one did. */
    Optional<String> culprit(Watermarks watermarks) {
        Jump jump = lateWatermark == Long.MIN_VALUE ? null : watermarks.culprit(lateTime, lateWatermark);
        if (jump == null) {
            return Optional.empty();
        }
        String place = "row " + jump.event() + " of " + table;
        for (int i = 0; i < KEPT; i++) {
            if (times[i] == jump.to() && !places[i].isEmpty()) {
                place = places[i].toString();
            }
        }
        return Optional.of(place + " moved event time from " + show(jump.from()) + " to " + show(jump.to()));
    }

    private String show(long time) {
        return LocalDateTime.ofInstant(toInstant(clock.toWall(time)), ZoneOffset.UTC)
                .toString()
                .replace('T', ' ');
    }

    private Instant toInstant(long ticks) {
        return Instant.EPOCH.plus(Lengths.toDuration(ticks, clock.ticksPerSecond()));
    }

    void snapshot(SnapshotWriter out) {
        out.putLong(lateTime);
        out.putLong(lateWatermark);
    }

    void restore(SnapshotReader in) {
        lateTime = in.getLong();
        lateWatermark = in.getLong();
    }
}
