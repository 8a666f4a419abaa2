package io.mullion.query.internal.expr;

import static io.mullion.query.internal.expr.Parameter.TEMPORAL;
import static io.mullion.query.internal.expr.Parameter.TEXT;

import io.mullion.kernel.internal.time.ZoneOffsets;
import io.mullion.query.type.DataException;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.TypeKind;
import io.mullion.query.type.internal.Dates;
import java.time.ZoneId;

/**
 * {@code FLOOR(time TO unit)} and {@code CEIL(time TO unit)}. As in Flink, a week starts on Sunday, a century starts in
 * its year 1, a week or longer does not see the time of day, and an instant is rounded on the wall clock with the offset that it has itself.
 */
final class TimeRounding {
    /** 1970-01-04 is a Sunday. */
    private static final int FIRST_SUNDAY = 3;

    private final CalendarUnit unit;
    private final boolean up;
    private final long perDay;
    private final long step;

    private TimeRounding(CalendarUnit unit, boolean up, long perSecond) {
        this.unit = unit;
        this.up = up;
        perDay = CalendarUnit.DAY.ticks(perSecond);
        step = Math.max(1, unit.ticks(perSecond));
    }

    static Expr resolve(Invocation call, boolean up) {
        DataType type = call.takes(TEMPORAL, TEXT).type(0);
        CalendarUnit unit = CalendarUnit.lengthAt(call, 1);
        if (type.kind() == TypeKind.TIME && !unit.isBelow(CalendarUnit.DAY)) {
            throw new QueryException("A time of day cannot be rounded to a " + unit);
        }
        long perSecond = type.ticksPerSecond();
        TimeRounding rounding = new TimeRounding(unit, up, perSecond);
        ZoneId zone = call.zoneOf(type);
        return call.perRowWith(type, () -> {
            ZoneOffsets offsets = new ZoneOffsets(zone);
            return (in, out, row) -> {
                long value = in[0].getLong(row);
                out.setLong(
                        row,
                        switch (type.kind()) {
                            case DATE -> rounding.round(value * Dates.MILLIS_PER_DAY) / Dates.MILLIS_PER_DAY;
                            case TIME -> rounding.round(value) % Dates.MILLIS_PER_DAY;
                            case TIMESTAMP -> rounding.round(value);
                            default -> {
                                long wall = offsets.toWall(value, perSecond);
                                yield value + rounding.round(wall) - wall;
                            }
                        });
            };
        });
    }

    private long round(long ticks) {
        long rounded;
        if (unit.isBelow(CalendarUnit.WEEK)) {
            rounded = toMultiple(ticks, step);
        } else {
            rounded = Unscaled.multiply(roundDay(Math.floorDiv(ticks, perDay)), perDay);
        }
        if (rounded == Unscaled.TOO_WIDE) {
            throw new DataException("The result is out of its type's range");
        }
        return rounded;
    }

    private long roundDay(long day) {
        if (unit == CalendarUnit.WEEK) {
            return toMultiple(day - FIRST_SUNDAY, 7) + FIRST_SUNDAY;
        }
        long month = Dates.monthIndex(day);
        month -= Math.floorMod(month - (unit.isBelow(CalendarUnit.CENTURY) ? 0 : 12), unit.months());
        return Dates.firstDayOf(up && Dates.firstDayOf(month) != day ? month + unit.months() : month);
    }

    private long toMultiple(long value, long size) {
        long past = Math.floorMod(value, size);
        return Unscaled.add(value, up && past != 0 ? size - past : -past);
    }
}
