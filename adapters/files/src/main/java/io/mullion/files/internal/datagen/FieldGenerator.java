package io.mullion.files.internal.datagen;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.ZoneOffsets;
import io.mullion.query.connector.Options;
import io.mullion.query.internal.text.TextBuffer;
import io.mullion.query.internal.text.ValueParser;
import io.mullion.query.type.DataType;
import io.mullion.query.type.Schema;
import io.mullion.query.type.TimeAttribute;
import io.mullion.query.type.TypeKind;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.Set;

/** Generates one column, as its {@code fields.NAME.*} options say. */
final class FieldGenerator {
    private static final int DEFAULT_LENGTH = 100;
    private static final int MAX_LENGTH = 1 << 20;
    private static final long MS_PER_DAY = 86_400_000;
    private static final BigDecimal LARGEST_LONG = BigDecimal.valueOf(Long.MAX_VALUE);

    private final DataType type;
    private final Options options;
    private final ZoneId zone;
    private final String prefix;
    private final Set<String> keys = new LinkedHashSet<>();
    private final double nullRate;
    private final Values values;
    private long rows = Long.MAX_VALUE;

    private interface Values {
        void generate(long index, long nowNs, Dice dice, Column out, int row);
    }

    FieldGenerator(Schema.Field field, Options options, ZoneId zone) {
        this.type = field.type();
        this.options = options;
        this.zone = zone;
        prefix = "fields." + field.name() + ".";
        boolean sequence =
                options.getChoice(key("kind"), "random", "random", "sequence").equals("sequence");
        values = sequence ? sequence() : random();
        nullRate = sequence ? 0 : number("null-rate", BigDecimal.ZERO).doubleValue();
        boolean nullable = type.isNullable() && field.time() == TimeAttribute.NONE;
        if (nullRate < 0 || nullRate > (nullable ? 1 : 0)) {
            throw options.badValue(key("null-rate"), nullable ? "from 0 to 1" : "0, as the column cannot be NULL");
        }
    }

    /** The options that make sense for this column. */
    Set<String> optionKeys() {
        return keys;
    }

    /** How many values there are. */
    long rows() {
        return rows;
    }

    /** Sets a cell to the value of the table's row {@code index}. */
    void generate(long index, long nowNs, Dice dice, Column out, int row) {
        if (nullRate > 0 && dice.nextDouble() < nullRate) {
            out.setNull(row);
        } else {
            values.generate(index, nowNs, dice, out, row);
        }
    }

    private Values sequence() {
        TypeKind kind = type.kind();
        if (!kind.isNumeric() && !kind.isText()) {
            throw options.error(key("kind"), "A sequence gives numbers or text, not " + type);
        }
        options.require(key("start"));
        options.require(key("end"));
        long largest = kind.isExact() ? largestExact().longValue() : Long.MAX_VALUE;
        long start = options.getLong(key("start"), 0, kind.isInteger() ? -largest - 1 : -largest, largest);
        long end = options.getLong(key("end"), 0, start, largest);
        rows = end - start + 1 > 0 ? end - start + 1 : Long.MAX_VALUE - 1;
        ValueParser parser = ValueParser.of(type, zone);
        TextBuffer text = new TextBuffer();
        return (index, nowNs, dice, out, row) -> {
            text.clear().append(start + index);
            parser.parse(text.bytes(), 0, text.length(), out, row);
        };
    }

    private Values random() {
        return switch (type.kind()) {
            case BOOLEAN -> (index, nowNs, dice, out, row) -> out.setLong(row, dice.between(0, 1));
            case TINYINT, SMALLINT, INT, BIGINT, DECIMAL -> exact();
            case FLOAT, DOUBLE -> floating();
            case CHAR, VARCHAR -> text();
            case DATE, TIME, TIMESTAMP, TIMESTAMP_LTZ -> time();
            default -> throw options.error(options.connectorKey(), "The 'datagen' connector cannot generate " + type);
        };
    }

    /** A wide decimal stays within the digits that a long holds. */
    private Values exact() {
        BigDecimal unscaledLimit = largestExact().movePointRight(type.scale()).min(LARGEST_LONG);
        BigDecimal high = unscaledLimit.movePointLeft(type.scale());
        BigDecimal low = type.kind().isInteger() ? high.negate().subtract(BigDecimal.ONE) : high.negate();
        BigDecimal min = bounded("min", type.kind().isInteger() ? low : BigDecimal.ZERO, low, high);
        long from = unscaled(min);
        long to = unscaled(bounded("max", high, min, high));
        return (index, nowNs, dice, out, row) -> {
            long value = dice.between(from, to);
            if (out.type() == ValueType.DECIMAL) {
                out.setDecimal(row, value >> 63, value);
            } else {
                out.setLong(row, value);
            }
        };
    }

    private Values floating() {
        boolean single = type.kind() == TypeKind.FLOAT;
        BigDecimal limit = BigDecimal.valueOf(single ? Float.MAX_VALUE : Double.MAX_VALUE);
        BigDecimal min = bounded("min", BigDecimal.ZERO, limit.negate(), limit);
        double from = min.doubleValue();
        double to = bounded("max", limit, min, limit).doubleValue();
        return (index, nowNs, dice, out, row) -> {
            double share = dice.nextDouble();
            double value = Math.max(from, Math.min(to, from * (1 - share) + to * share));
            out.setDouble(row, single ? (float) value : value);
        };
    }

    private Values text() {
        int longest = Math.min(type.precision(), MAX_LENGTH);
        int fallback = type.precision() == Integer.MAX_VALUE ? DEFAULT_LENGTH : longest;
        int length = (int) options.getLong(key("length"), fallback, 0, longest);
        int shortest = options.getBoolean(key("var-len"), false) ? Math.min(1, length) : length;
        return (index, nowNs, dice, out, row) -> {
            int size = (int) dice.between(shortest, length);
            int offset = out.reserve(row, size);
            for (int i = 0; i < size; i++) {
                out.bytes()[offset + i] = (byte) Character.forDigit((int) dice.nextLong() & 0xF, 16);
            }
        };
    }

    /** The clock's time, to the millisecond, less a random part of {@code max-past}. */
    private Values time() {
        TypeKind kind = type.kind();
        long maxPastMs = kind.isTimestamp()
                ? options.getDuration(key("max-past"), Duration.ZERO).toMillis()
                : 0;
        ZoneOffsets offsets = new ZoneOffsets(zone);
        long ticksPerMs = type.ticksPerSecond() / 1_000;
        return (index, nowNs, dice, out, row) -> {
            long instant = Math.floorDiv(nowNs, 1_000_000) - dice.between(0, maxPastMs);
            long ms = kind == TypeKind.TIMESTAMP_LTZ ? instant : offsets.toWall(instant, 1_000);
            if (kind.isTimestamp()) {
                out.setLong(row, ms * ticksPerMs);
            } else {
                out.setLong(row, kind == TypeKind.DATE ? Math.floorDiv(ms, MS_PER_DAY) : Math.floorMod(ms, MS_PER_DAY));
            }
        };
    }

    private BigDecimal largestExact() {
        return switch (type.kind()) {
            case TINYINT -> BigDecimal.valueOf(Byte.MAX_VALUE);
            case SMALLINT -> BigDecimal.valueOf(Short.MAX_VALUE);
            case INT -> BigDecimal.valueOf(Integer.MAX_VALUE);
            case BIGINT -> LARGEST_LONG;
            default ->
                BigDecimal.TEN
                        .pow(type.precision())
                        .subtract(BigDecimal.ONE)
                        .movePointLeft(type.scale())
                        .min(LARGEST_LONG);
        };
    }

    private long unscaled(BigDecimal value) {
        return value.setScale(type.scale(), RoundingMode.HALF_UP)
                .unscaledValue()
                .longValue();
    }

    private BigDecimal bounded(String name, BigDecimal fallback, BigDecimal min, BigDecimal max) {
        BigDecimal value = number(name, fallback);
        if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
            throw options.badValue(key(name), "from " + min + " to " + max);
        }
        return value;
    }

    private BigDecimal number(String name, BigDecimal fallback) {
        String text = options.get(key(name), "").strip();
        if (options.has(key(name))
                && !text.matches("[-+]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][-+]?\\d{1,3})?")) {
            throw options.badValue(key(name), "a number");
        }
        return text.isEmpty() ? fallback : new BigDecimal(text);
    }

    private String key(String name) {
        keys.add(prefix + name);
        return prefix + name;
    }
}
