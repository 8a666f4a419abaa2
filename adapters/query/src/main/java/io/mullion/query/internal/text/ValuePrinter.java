package io.mullion.query.internal.text;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.ZoneOffsets;
import io.mullion.query.type.Cells;
import io.mullion.query.type.DataType;
import io.mullion.query.type.TypeKind;
import io.mullion.query.type.internal.Dates;
import io.mullion.query.type.internal.Powers;
import io.mullion.query.type.internal.WideInteger;
import java.time.ZoneId;
import java.util.Objects;

/**
 * Writes cells of one type as text. Only multisets and intervals allocate, and the JDK does for
 * some doubles of extreme size. For one thread.
 */
public final class ValuePrinter {
    private static final int MIN_PLAIN_EXPONENT = -6;

    private final DataType type;
    private final Style style;
    private final ZoneOffsets zone;
    private final StringBuilder floating = new StringBuilder(32);
    private final WideInteger wide = new WideInteger();
    private final byte[] digits = new byte[DataType.MAX_DECIMAL_PRECISION + 2];

    /** The forms differ in how they write times, booleans and very small decimals. */
    public enum Style {
        /** As in a printed row: {@code 2024-03-04T09:30}, and an instant in UTC with Z. */
        ROW,
        /** As {@code CAST(x AS STRING)}: {@code 2024-03-04 09:30:00.000} on the zone's wall clock. */
        CAST,
        /** As in Flink's files: {@code 2024-03-04 09:30:00.5}, and an instant in UTC with Z. */
        SQL,
        /** As {@link #SQL}, with {@code T} for the space. */
        ISO
    }

    private ValuePrinter(DataType type, ZoneId zone, Style style) {
        this.type = type;
        this.style = style;
        this.zone = new ZoneOffsets(zone);
    }

    /** A printer of values of a type. The zone matters only to {@link Style#CAST}. */
    public static ValuePrinter of(DataType type, ZoneId zone, Style style) {
        return new ValuePrinter(type, zone, style);
    }

    /** Appends a cell. NULL is {@code null}, or {@code NULL} in {@link Style#CAST}. */
    public void print(Column column, int row, TextBuffer out) {
        if (column.isNull(row)) {
            out.append(style == Style.CAST ? "NULL" : "null");
            return;
        }
        switch (type.kind()) {
            case BOOLEAN -> printBoolean(column.getLong(row) != 0, out);
            case TINYINT, SMALLINT, INT, BIGINT -> out.append(column.getLong(row));
            case DECIMAL -> printDecimal(column, row, out);
            case FLOAT, DOUBLE -> printFloating(column.getDouble(row), out);
            case CHAR, VARCHAR -> out.append(column.bytes(), column.offset(row), column.length(row));
            case DATE -> printDate(column.getLong(row), out);
            case TIME -> printTime(column.getLong(row), out);
            case TIMESTAMP, TIMESTAMP_LTZ -> printTimestamp(column.getLong(row), out);
            default -> out.append(Objects.toString(Cells.get(type, column, row)));
        }
    }

    private void printBoolean(boolean value, TextBuffer out) {
        if (style == Style.CAST) {
            out.append(value ? "TRUE" : "FALSE");
        } else {
            out.append(value ? "true" : "false");
        }
    }

    private void printFloating(double value, TextBuffer out) {
        floating.setLength(0);
        out.append(type.kind() == TypeKind.FLOAT ? floating.append((float) value) : floating.append(value));
    }

    private void printDecimal(Column column, int row, TextBuffer out) {
        long low = column.getLong(row);
        long high = column.type() == ValueType.DECIMAL ? column.highs()[row] : low >> 63;
        if (high < 0) {
            out.append('-');
        }
        int count = collectDigits(high, low);
        int first = digits.length - count;
        int scale = type.scale();
        int exponent = count - 1 - scale;
        if (style == Style.ROW && exponent < MIN_PLAIN_EXPONENT) {
            out.append(digits, first, 1).append(count > 1 ? "." : "");
            out.append(digits, first + 1, count - 1).append('E').append(exponent);
        } else if (exponent < 0) {
            out.append("0.");
            for (int zeros = -exponent - 1; zeros > 0; zeros--) {
                out.append('0');
            }
            out.append(digits, first, count);
        } else {
            out.append(digits, first, count - scale).append(scale > 0 ? "." : "");
            out.append(digits, digits.length - scale, scale);
        }
    }

    /** Fills {@link #digits} from its end, and returns how many there are. */
    private int collectDigits(long high, long low) {
        int at = digits.length;
        long rest = low;
        if (high != low >> 63) {
            wide.set(high, low);
            while (!wide.fits(Powers.MAX_LONG)) {
                digits[--at] = (byte) ('0' + wide.divide(10));
            }
            rest = wide.low();
        }
        do {
            digits[--at] = (byte) ('0' + Math.abs(rest % 10));
            rest /= 10;
        } while (rest != 0);
        return digits.length - at;
    }

    private void printTimestamp(long ticks, TextBuffer out) {
        long perSecond = type.ticksPerSecond();
        long perDay = perSecond * Dates.SECONDS_PER_DAY;
        boolean instant = type.kind() == TypeKind.TIMESTAMP_LTZ;
        long wall = instant && style == Style.CAST ? zone.toWall(ticks, perSecond) : ticks;
        printDate(Math.floorDiv(wall, perDay), out);
        out.append(style == Style.ROW || style == Style.ISO ? 'T' : ' ');
        printTime(Math.floorMod(wall, perDay), out);
        if (instant && style != Style.CAST) {
            out.append('Z');
        }
    }

    private static void printDate(long epochDay, TextBuffer out) {
        long month = Dates.monthIndex(epochDay);
        long year = Math.floorDiv(month, 12);
        out.append(year > 9999 ? "+" : "").appendPadded(year, 4);
        out.append('-').appendPadded(Math.floorMod(month, 12) + 1, 2);
        out.append('-').appendPadded(epochDay - Dates.firstDayOf(month) + 1, 2);
    }

    private void printTime(long tickOfDay, TextBuffer out) {
        long perSecond = type.ticksPerSecond();
        long second = tickOfDay / perSecond;
        long nano = tickOfDay % perSecond * (Dates.NANOS_PER_SECOND / perSecond);
        out.appendPadded(second / 3600, 2).append(':').appendPadded(second / 60 % 60, 2);
        boolean brief = style == Style.ROW && type.kind() != TypeKind.TIMESTAMP_LTZ;
        if (brief && second % 60 == 0 && nano == 0) {
            return;
        }
        out.append(':').appendPadded(second % 60, 2);
        int places = fractionDigits(nano);
        if (places > 0) {
            out.append('.').appendPadded(nano / Powers.ten(9 - places), places);
        }
    }

    private int fractionDigits(long nano) {
        if (style == Style.CAST) {
            return type.precision();
        }
        int step = style == Style.ROW ? 3 : 1;
        int places = 0;
        while (nano % Powers.ten(9 - places) != 0) {
            places += step;
        }
        return places;
    }
}
