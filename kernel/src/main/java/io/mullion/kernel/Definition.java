package io.mullion.kernel;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.EventTime;
import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.kernel.internal.window.WindowRules;
import io.mullion.kernel.window.Window;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a builder concluded. Durations are in ticks, and {@link #OFF} where a feature is off. */
record Definition(
        Window window,
        @Nullable ValueType keyType,
        List<Field> fields,
        List<Aggregate> aggregates,
        List<Output> outputs,
        TimeSource timeSource,
        long delay,
        LongSupplier clock,
        long budget,
        long pretouch,
        LateHandler lateHandler,
        long lateness,
        long earlyInterval,
        long emptyFor,
        long silence,
        long maxJump,
        int partitions,
        long idleTimeout,
        long maxLag,
        ZoneId zone,
        long ticksPerSecond) {
    static final long OFF = EventTime.OFF;

    enum TimeSource {
        EVENTS,
        EXTERNAL,
        CLOCK
    }

    ValueType keyColumnType() {
        return keyType == null ? ValueType.LONG : keyType;
    }

    boolean isRevised() {
        return lateness > 0 || earlyInterval != OFF;
    }

    /** Returns how far the stream's watermark trails. With one for each key, that is the largest lag. */
    long streamDelay() {
        return maxLag != OFF && timeSource == TimeSource.EVENTS ? maxLag : delay;
    }

    EventTime newEventTime() {
        return new EventTime(new EventTime.Rules(streamDelay(), idleTimeout, silence, maxJump), heldColumns(), clock);
    }

    /** The columns of an event that is held: the fields, the key, and with several partitions its own. */
    List<ValueType> heldColumns() {
        List<ValueType> types = new ArrayList<>();
        fields.forEach(field -> types.add(field.type()));
        types.add(keyColumnType());
        if (partitions > 1) {
            types.add(ValueType.LONG);
        }
        return types;
    }

    ZoneConverter newZone() {
        return new ZoneConverter(zone, ticksPerSecond);
    }

    WindowRules windowRules() {
        boolean aligned = window.kind() == Window.Kind.HOPPING || window.kind() == Window.Kind.CUMULATING;
        return new WindowRules(
                window,
                lateness,
                earlyInterval != OFF,
                emptyFor,
                maxLag == OFF ? OFF : delay,
                aligned ? newZone() : ZoneConverter.none());
    }

    /** Names all that gives state its meaning. The delay, the budget and the like may change across a restart. */
    String fingerprint() {
        return window + " by " + (keyType == null ? "nothing" : keyType)
                + " of " + fields.stream().map(field -> field.type().name()).collect(Collectors.joining(",", "(", ")"))
                + ": " + aggregates.stream().map(Definition::fingerprint).collect(Collectors.joining(", "))
                + (isRevised() ? "; revised" : "")
                + (emptyFor != OFF ? "; empty windows" : "")
                + (maxJump != OFF ? "; guarded" : "")
                + (partitions > 1 ? "; " + partitions + " partitions" : "")
                + (maxLag != OFF ? "; a watermark for each key" : "");
    }

    void checkColumns(
            int count,
            int capacity,
            @Nullable Column keys,
            long[] times,
            long @Nullable [] watermarks,
            Column[] columns) {
        if (count < 0
                || count > Math.min(capacity, times.length)
                || (watermarks != null && count > watermarks.length)) {
            throw new IllegalArgumentException(count + " rows do not fit their arrays, or a batch of " + capacity);
        }
        if (watermarks != null && timeSource != TimeSource.EXTERNAL) {
            throw new IllegalArgumentException(
                    "this kernel makes its own watermarks: build it with externalWatermarks()");
        }
        if (columns.length != fields.size()) {
            throw new IllegalArgumentException(
                    "the fields are " + fields + ", but " + columns.length + " columns came");
        }
        if (keyType != null) {
            checkColumn("the key", keyType, keys, count);
        }
        for (int i = 0; i < columns.length; i++) {
            checkColumn(fields.get(i).name(), fields.get(i).type(), columns[i], count);
        }
    }

    private static void checkColumn(String name, ValueType type, @Nullable Column column, int count) {
        if (column == null || column.type() != type || column.capacity() < count) {
            String found = column == null ? "none" : column.capacity() + " of " + column.type();
            throw new IllegalArgumentException(
                    name + " needs a column of " + count + " rows of " + type + ", but has " + found);
        }
    }

    private static String fingerprint(Aggregate aggregate) {
        return aggregate.name()
                + aggregate.inputs().stream()
                        .map(field -> "#" + field.index())
                        .collect(Collectors.joining(",", "(", ")"))
                + "/" + aggregate.words();
    }
}
