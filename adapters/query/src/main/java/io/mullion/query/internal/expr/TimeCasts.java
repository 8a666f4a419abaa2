package io.mullion.query.internal.expr;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.time.ZoneOffsets;
import io.mullion.query.type.DataType;
import io.mullion.query.type.TypeKind;
import io.mullion.query.type.internal.Dates;
import io.mullion.query.type.internal.Powers;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Casts among dates, times and timestamps, by way of seconds and nanoseconds since 1970. */
final class TimeCasts {
    private TimeCasts() {}

    static Expr resolve(Invocation call, DataType to) {
        DataType from = call.type(0);
        if (from.kind() == to.kind()
                && from.ticksPerSecond() == to.ticksPerSecond()
                && from.precision() <= to.precision()) {
            return call.retype(to);
        }
        boolean fromInstant = from.kind() == TypeKind.TIMESTAMP_LTZ;
        ZoneId zone = fromInstant == (to.kind() == TypeKind.TIMESTAMP_LTZ) ? ZoneOffset.UTC : call.zone();
        long perSecond = from.ticksPerSecond();
        long nanosPerTick = Dates.NANOS_PER_SECOND / perSecond;
        long ticksPerUnit = from.kind() == TypeKind.DATE ? Dates.MILLIS_PER_DAY : 1;
        return Casts.fallible(call, to, () -> {
            ZoneOffsets offsets = new ZoneOffsets(zone);
            return (in, out, row) -> {
                long ticks = in.getLong(row) * ticksPerUnit;
                long second = Math.floorDiv(ticks, perSecond);
                long nano = (ticks - second * perSecond) * nanosPerTick;
                return set(to, out, row, fromInstant ? offsets.toWall(second, 1) : offsets.toInstant(second, 1), nano);
            };
        });
    }

    /** Stores what a date, time or timestamp keeps of a moment, and says whether it is in the type's range. */
    static boolean set(DataType type, Column out, int row, long second, long nano) {
        if (type.kind() == TypeKind.DATE) {
            out.setLong(row, Math.floorDiv(second, Dates.SECONDS_PER_DAY));
            return true;
        }
        long perSecond = type.ticksPerSecond();
        long fraction = (nano - nano % Powers.ten(9 - type.precision())) * perSecond / Dates.NANOS_PER_SECOND;
        long whole = type.kind() == TypeKind.TIME ? Math.floorMod(second, Dates.SECONDS_PER_DAY) : second;
        long ticks = Unscaled.add(Unscaled.multiply(whole, perSecond), fraction);
        out.setLong(row, ticks);
        return ticks != Unscaled.TOO_WIDE;
    }
}
