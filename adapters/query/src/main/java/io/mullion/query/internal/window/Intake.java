package io.mullion.query.internal.window;

import io.mullion.kernel.EventBatch;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.query.internal.expr.Evaluator;
import io.mullion.query.internal.flow.Parcel;
import io.mullion.query.internal.plan.WindowSpec;
import io.mullion.query.type.RowBatch;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Shows a parcel to a kernel as events, in place wherever no conversion is needed. */
final class Intake {
    private final ZoneConverter wallClock;
    private final Evaluator key;
    private final int keyCount;
    private final Column[] fields;
    private final boolean readsColumn;
    private final boolean readsWatermarks;
    private final boolean readsEnds;
    private final boolean catchesUp;
    private final boolean countsRows;
    private final long[] ownTimes = new long[Parcel.CAPACITY];
    private final long[] ownWatermarks = new long[Parcel.CAPACITY];
    private final Field[] declared;
    private final UnsafeBuffer keyBytes = new UnsafeBuffer();
    /** Whether the kernel reads every column as it comes, and every field is a LONG or a DOUBLE. */
    private final boolean inPlace;

    private @Nullable Column keys;
    private long[] times = ownTimes;
    private long[] watermarks = ownWatermarks;

    Intake(KernelStep step, ZoneConverter wallClock) {
        this.wallClock = wallClock;
        keyCount = step.keys().size();
        key = step.keyOfLeadingColumns(Parcel.CAPACITY);
        fields = new Column[step.fieldCount()];
        readsColumn = step.readsColumn();
        readsWatermarks = step.readsWatermarks();
        countsRows = step.countsRows();
        readsEnds = step.window().kind() == WindowSpec.Kind.EXISTING;
        catchesUp = step.window().kind() == WindowSpec.Kind.TICK;
        declared = step.kernelFields().toArray(Field[]::new);
        inPlace = Stream.of(declared)
                        .allMatch(field -> field.type() == ValueType.LONG || field.type() == ValueType.DOUBLE)
                && !(catchesUp
                        || readsEnds
                        || wallClock.isShifted()
                        || (keyCount > 0 && KernelStep.isPacked(step.keys())));
        Arrays.fill(ownWatermarks, Parcel.NO_WATERMARK);
    }

    void load(Parcel parcel, EventBatch events) {
        RowBatch rows = parcel.rows();
        for (int i = 0; i < fields.length; i++) {
            fields[i] = rows.column(keyCount + i);
        }
        if (readsColumn) {
            times = timesOf(parcel);
            watermarks = readsWatermarks ? parcel.watermarks() : ownWatermarks;
            if (catchesUp) {
                catchUp(rows.size());
            } else if (readsEnds || wallClock.isShifted()) {
                convert(rows.size());
            }
        }
        keys = key.evaluate(rows);
        events.wrap(rows.size(), keys, times, countsRows ? null : watermarks, fields);
    }

    /** Loads the one row of the parcel that was loaded last, whose cells have changed and whose columns have not. */
    void reload(Parcel parcel, EventBatch events) {
        if (!inPlace) {
            load(parcel, events);
            return;
        }
        // The kernel is quickest with an event that is added rather than wrapped. It has the row's watermark already.
        addKey(events, Objects.requireNonNull(keys), times[0]);
        for (int i = 0; i < fields.length; i++) {
            Column value = fields[i];
            if (value.mayHaveNulls() && value.isNull(0)) {
                continue;
            }
            if (value.type() == ValueType.LONG) {
                events.set(declared[i], value.getLong(0));
            } else {
                events.set(declared[i], value.getDouble(0));
            }
        }
    }

    private void addKey(EventBatch events, Column key, long time) {
        Object deferred = key.deferred(0);
        if (deferred instanceof String text) {
            events.add(text, time);
        } else if (deferred instanceof PreparedKey prepared) {
            events.add(prepared, time);
        } else if (keyCount == 0 || key.isNull(0)) {
            events.add(time);
        } else if (key.type() == ValueType.LONG) {
            events.add(key.getLong(0), time);
        } else {
            keyBytes.wrap(key.bytes());
            events.add(keyBytes, key.offset(0), key.length(0), time);
        }
    }

    private void catchUp(int size) {
        for (int row = 0; row < size; row++) {
            ownTimes[row] = Math.max(times[row], Ticks.plus(watermarks[row], 1));
        }
        times = ownTimes;
    }

    private void convert(int size) {
        for (int row = 0; row < size; row++) {
            ownTimes[row] = readsEnds ? times[row] - 1 : wallClock.toWall(times[row]);
            ownWatermarks[row] = wallClock.watermarkToWall(watermarks[row]);
        }
        times = ownTimes;
        watermarks = ownWatermarks;
    }

    /** Gives the first rows one processing time, also if they have been loaded already. */
    void stamp(long now, int size) {
        Arrays.fill(ownTimes, 0, size, wallClock.toWall(now));
        Arrays.fill(ownWatermarks, 0, size, wallClock.watermarkToWall(now - 1));
    }

    /** The rows' times as they came, before any conversion. */
    long[] timesOf(Parcel parcel) {
        return readsColumn ? parcel.rows().column(keyCount + fields.length).longs() : ownTimes;
    }

    long time(int row) {
        return times[row];
    }

    long watermark(int row) {
        return watermarks[row];
    }
}
