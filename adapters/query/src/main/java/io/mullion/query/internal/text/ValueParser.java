package io.mullion.query.internal.text;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.ZoneOffsets;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.TypeKind;
import io.mullion.query.type.internal.Dates;
import io.mullion.query.type.internal.NumberScanner;
import io.mullion.query.type.internal.TimeScanner;
import io.mullion.query.type.internal.Utf8;
import java.time.ZoneId;

/**
 * Reads values of one type from UTF-8 text into cells, without allocating. For one thread.
 *
 * <p>Space around anything but text is ignored. A boolean is {@code true}, {@code t}, {@code yes},
 * {@code y}, {@code 1} or their opposites, in any case. A decimal is rounded half up. A date starts
 * with its year: {@code 2024-03-04} or {@code 2024/3/4}. A timestamp adds {@code T} or a space, a
 * time with optional seconds and fraction, and optionally {@code Z} or an offset.
 */
public final class ValueParser {
    private static final String[] TRUTHS = {"true", "t", "yes", "y", "1"};
    private static final String[] FALSEHOODS = {"false", "f", "no", "n", "0"};

    private final DataType type;
    private final long ticksPerSecond;
    private final long maxSecond;
    private final int nanosPerTick;
    private final ZoneOffsets zone;
    private final NumberScanner number = new NumberScanner();
    private final TimeScanner time = new TimeScanner();
    private boolean outOfRange;

    private ValueParser(DataType type, ZoneId zoneId) {
        this.type = type;
        ticksPerSecond = type.ticksPerSecond();
        maxSecond = Long.MAX_VALUE / ticksPerSecond - 1;
        nanosPerTick = (int) (Dates.NANOS_PER_SECOND / ticksPerSecond);
        zone = new ZoneOffsets(zoneId);
    }

    /**
     * A parser of values of a type.
     *
     * @param zone where a {@code TIMESTAMP_LTZ} with no offset is read, and where a {@code TIMESTAMP}
     *     with an offset is moved to
     * @throws QueryException if the type has no text form to read
     */
    public static ValueParser of(DataType type, ZoneId zone) {
        TypeKind kind = type.kind();
        if (kind == TypeKind.MULTISET || kind == TypeKind.NULL || kind.isInterval()) {
            throw new QueryException("A value of type " + type.nullable() + " cannot be read from text");
        }
        return new ValueParser(type, zone);
    }

    /** Fills a cell and returns true, or returns false, after which {@link #problem()} says why. */
    public boolean parse(byte[] text, int offset, int length, Column out, int row) {
        if (type.kind().isText()) {
            out.setBytes(row, text, offset, length);
            return true;
        }
        int from = offset;
        int to = offset + length;
        while (from < to && (text[from] & 0xFF) <= ' ') {
            from++;
        }
        while (from < to && (text[to - 1] & 0xFF) <= ' ') {
            to--;
        }
        outOfRange = false;
        return switch (type.kind()) {
            case BOOLEAN -> parseBoolean(text, from, to, out, row);
            case DECIMAL -> number.scan(text, from, to) && setDecimal(out, row);
            case FLOAT, DOUBLE -> parseFloating(text, from, to, out, row);
            case DATE -> time.scanTimestamp(text, from, to) && setDate(out, row);
            case TIME -> time.scanTime(text, from, to) && setTime(out, row);
            case TIMESTAMP, TIMESTAMP_LTZ -> time.scanTimestamp(text, from, to) && setTimestamp(out, row);
            default -> number.scan(text, from, to) && setInteger(out, row);
        };
    }

    /** Why the last text was refused, to follow that text: "is not a valid INT". */
    public String problem() {
        if (outOfRange) {
            String range = type.kind().isTimestamp() ? ", which holds the years 1678 to 2261" : "";
            return "is out of range for " + type.nullable() + range;
        }
        String example =
                switch (type.kind()) {
                    case DATE -> ", such as 2024-03-04";
                    case TIME -> ", such as 09:30:00";
                    case TIMESTAMP, TIMESTAMP_LTZ -> ", such as 2024-03-04 09:30:00.123";
                    default -> "";
                };
        return "is not a valid " + type.nullable() + example;
    }

    private static boolean parseBoolean(byte[] text, int from, int to, Column out, int row) {
        for (int i = 0; i < TRUTHS.length; i++) {
            boolean truth = Utf8.equalsIgnoreCase(text, from, to, TRUTHS[i]);
            if (truth || Utf8.equalsIgnoreCase(text, from, to, FALSEHOODS[i])) {
                out.setLong(row, truth ? 1 : 0);
                return true;
            }
        }
        return false;
    }

    private boolean setInteger(Column out, int row) {
        if (number.hasPoint() || number.hasExponent()) {
            return false;
        }
        outOfRange = !number.toLong() || type.kind().wrap(number.low()) != number.low();
        out.setLong(row, number.low());
        return !outOfRange;
    }

    private boolean setDecimal(Column out, int row) {
        outOfRange = !number.toDecimal(type.precision(), type.scale());
        if (out.type() == ValueType.DECIMAL) {
            out.setDecimal(row, number.high(), number.low());
        } else {
            out.setLong(row, number.low());
        }
        return !outOfRange;
    }

    private boolean parseFloating(byte[] text, int from, int to, Column out, int row) {
        if (number.scan(text, from, to)) {
            out.setDouble(row, type.kind() == TypeKind.FLOAT ? number.toFloat() : number.toDouble());
            return true;
        }
        boolean negative = from < to && text[from] == '-';
        int word = negative || (from < to && text[from] == '+') ? from + 1 : from;
        if (Utf8.equalsIgnoreCase(text, word, to, "Infinity") || Utf8.equalsIgnoreCase(text, word, to, "Inf")) {
            out.setDouble(row, negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
            return true;
        }
        out.setDouble(row, Double.NaN);
        return Utf8.equalsIgnoreCase(text, word, to, "NaN");
    }

    /** A spreadsheet often writes midnight after a date. Any other time would be lost. */
    private boolean setDate(Column out, int row) {
        out.setLong(row, time.epochDay());
        return time.secondOfDay() == 0 && time.nano() == 0;
    }

    private boolean setTime(Column out, int row) {
        out.setLong(row, time.secondOfDay() * ticksPerSecond + time.nano() / nanosPerTick);
        return true;
    }

    private boolean setTimestamp(Column out, int row) {
        long second = time.wallSecond() - time.offsetSeconds();
        boolean instant = type.kind() == TypeKind.TIMESTAMP_LTZ;
        if (time.hasOffset() != instant) {
            second = instant ? zone.toInstant(second, 1) : zone.toWall(second, 1);
        }
        outOfRange = Math.abs(second) > maxSecond;
        out.setLong(row, second * ticksPerSecond + time.nano() / nanosPerTick);
        return !outOfRange;
    }
}
