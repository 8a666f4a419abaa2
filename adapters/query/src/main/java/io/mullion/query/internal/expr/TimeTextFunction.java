package io.mullion.query.internal.expr;

import static io.mullion.query.internal.expr.Parameter.INTEGER;
import static io.mullion.query.internal.expr.Parameter.NUMBER;
import static io.mullion.query.internal.expr.Parameter.TEMPORAL;
import static io.mullion.query.internal.expr.Parameter.TEXT;

import io.mullion.kernel.internal.time.ZoneOffsets;
import io.mullion.query.type.DataException;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.internal.Dates;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The functions that convert between times, text and counts since 1970. */
enum TimeTextFunction implements BuiltIn {
    DATE_FORMAT,
    FROM_UNIXTIME,
    UNIX_TIMESTAMP,
    TO_DATE,
    TO_TIMESTAMP,
    TO_TIMESTAMP_LTZ,
    CONVERT_TZ;

    private static final String DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";
    private static final DataType MILLIS = DataType.timestamp(3);
    private static final long FIRST_SECOND = Dates.epochDay(0, 1, 1) * Dates.SECONDS_PER_DAY;
    private static final long END_SECOND = Dates.epochDay(10_000, 1, 1) * Dates.SECONDS_PER_DAY;

    @Override
    public Expr resolve(Invocation call) {

        return switch (this) {
            case DATE_FORMAT -> dateFormat(call);
            case FROM_UNIXTIME ->
                inZone(
                        call.takes(1, INTEGER, TEXT),
                        DataType.STRING,
                        call.zone(),
                        (format, in, out, row) -> format.print(in[0].getLong(row), out, row));
            case UNIX_TIMESTAMP ->
                call.count() == 0
                        ? currentSecond(call)
                        : inZone(
                                call.takes(1, TEXT, TEXT),
                                DataType.BIGINT,
                                call.zone(),
                                (format, in, out, row) -> out.setLong(row, format.parse(in[0], row)));
            case TO_DATE -> toDate(call.takes(1, TEXT, TEXT).orNull());
            case TO_TIMESTAMP ->
                call.count() == 1 && call.kind(0).isInteger()
                        ? wallClockFromMillis(call)
                        : toTimestamp(call.takes(1, TEXT, TEXT).orNull());
            case TO_TIMESTAMP_LTZ ->
                call.count() > 0 && call.kind(0).isText()
                        ? instantFromText(call.takes(1, TEXT, TEXT, TEXT))
                        : instantFromCount(
                                call.takes(1, NUMBER, INTEGER).byDefault(1, 3).orNull());
            case CONVERT_TZ -> convertZone(call.takes(TEXT, TEXT, TEXT).orNull());
        };
    }

    private static Expr inZone(Invocation call, DataType type, ZoneId zone, PerText.Body<EpochFormat> body) {
        return PerText.compile(
                call.byDefault(1, DEFAULT_PATTERN), type, 1, (pattern, none) -> new EpochFormat(pattern, zone), body);
    }

    private static Expr dateFormat(Invocation call) {
        if (call.count() == 2 && call.kind(0).isText()) {
            call.arguments().set(0, call.factory().tryCast(call.argument(0), MILLIS));
        }
        long perSecond = CalendarFunction.toWallClock(call.takes(TEMPORAL, TEXT), 0);
        return PerText.compile(
                call,
                DataType.STRING,
                1,
                (pattern, none) -> new WallClockFormat(pattern),
                (format, in, out, row) -> format.print(in[0].getLong(row), perSecond, out, row));
    }

    private static Expr currentSecond(Invocation call) {
        Clock clock = call.factory().clock();
        return call.nonDeterministic()
                .perBatch(
                        DataType.BIGINT,
                        (in, out, size) -> Arrays.fill(out.longs(), 0, size, Math.floorDiv(clock.millis(), 1_000)));
    }

    private static Expr toDate(Invocation call) {
        if (call.count() == 1) {
            return call.factory().tryCast(call.argument(0), DataType.DATE);
        }
        return inZone(call, DataType.DATE, ZoneOffset.UTC, (format, in, out, row) -> {
            long second = format.parse(in[0], row);
            out.setLong(row, Math.floorDiv(second, Dates.SECONDS_PER_DAY));
            if (second < FIRST_SECOND || second >= END_SECOND) {
                out.setNull(row);
            }
        });
    }

    private static Expr toTimestamp(Invocation call) {
        if (call.count() == 1 || DEFAULT_PATTERN.equals(call.constant(1))) {
            return call.factory().tryCast(call.argument(0), MILLIS);
        }
        return PerText.compile(
                call,
                MILLIS,
                1,
                (pattern, none) -> new WallClockFormat(pattern),
                (format, in, out, row) -> format.parse(in[0], out, row));
    }

    /** Blink's form, which Flink lacks. */
    private static Expr wallClockFromMillis(Invocation call) {
        return call.factory().cast(call.factory().call(TO_TIMESTAMP_LTZ.name(), call.argument(0)), MILLIS);
    }

    /** The text is read in the zone that is named, or else in UTC. */
    private static Expr instantFromText(Invocation call) {
        Expr wall = call.factory().call(TO_TIMESTAMP.name(), call.arguments().subList(0, Math.min(2, call.count())));
        Invocation located = new Invocation(
                call.factory(),
                call.name(),
                List.of(wall, call.byDefault(1, "").byDefault(2, "UTC").argument(2)));
        return PerText.compile(
                located,
                DataType.timestampLtz(3),
                1,
                (name, none) -> new ZoneOffsets(zoneNamed(name)),
                (offsets, in, out, row) -> out.setLong(row, offsets.toInstant(in[0].getLong(row), 1_000)));
    }

    /** A count of seconds, or of their thousandths, millionths or billionths. Outside the years 0 to 9999 it is NULL. */
    private static Expr instantFromCount(Invocation call) {
        long digits = call.constant(1) instanceof Number constant ? constant.longValue() : -1;
        if (digits < 0 || digits > 9 || digits % 3 != 0) {
            throw new QueryException(
                    "The precision of TO_TIMESTAMP_LTZ must be the constant 0, 3, 6 or 9, not " + call.argument(1),
                    "It says whether the number counts seconds, milliseconds, microseconds or nanoseconds.");
        }
        DataType type = DataType.timestampLtz((int) Math.max(3, digits));
        long factor = digits == 0 ? 1_000 : 1;
        long first = digits == 9 ? -Long.MAX_VALUE : FIRST_SECOND * type.ticksPerSecond();
        long last = digits == 9 ? Long.MAX_VALUE : END_SECOND * type.ticksPerSecond() - 1;
        Expressions x = call.factory();
        boolean floating = call.kind(0).isFloating();
        if (floating) {
            call.arguments().set(0, x.call("*", x.convert(call.argument(0), DataType.DOUBLE), Literals.of(factor)));
        }
        long scale = floating ? 1 : factor;
        return call.convert(0, DataType.BIGINT).perBatch(type, (in, out, size) -> {
            long[] counts = in[0].longs();
            long[] ticks = out.longs();
            long low = first / scale;
            long high = last / scale;
            for (int row = 0; row < size; row++) {
                ticks[row] = counts[row] * scale;
                if (counts[row] < low || counts[row] > high) {
                    out.setNull(row);
                }
            }
        });
    }

    private static Expr convertZone(Invocation call) {
        PerText.Compiler<EpochFormat[]> formats = (from, to) -> new EpochFormat[] {
            new EpochFormat(DEFAULT_PATTERN, zoneNamed(from)),
            new EpochFormat(DEFAULT_PATTERN, zoneNamed(Objects.requireNonNull(to)))
        };
        return PerText.compile(call, DataType.STRING, 1, formats, (zones, in, out, row) -> {
            long second = zones[0].parse(in[0], row);
            if (second == EpochFormat.UNREADABLE) {
                out.setNull(row);
            } else {
                zones[1].print(second, out, row);
            }
        });
    }

    private static ZoneId zoneNamed(String name) {
        try {
            return ZoneId.of(name, ZoneId.SHORT_IDS);
        } catch (DateTimeException e) {
            throw new DataException("Unknown time zone '" + Strict.abridge(name) + "'", e);
        }
    }
}
