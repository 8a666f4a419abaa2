package io.mullion.query.internal.expr;

import io.mullion.kernel.internal.time.ZoneOffsets;
import io.mullion.query.internal.text.TextBuffer;
import io.mullion.query.internal.text.ValueParser;
import io.mullion.query.internal.text.ValuePrinter;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.TypeKind;
import io.mullion.query.type.internal.NumberScanner;
import io.mullion.query.type.internal.TimeScanner;
import io.mullion.query.type.internal.Utf8;
import java.time.ZoneId;

/** Casts to and from text. */
final class TextCasts {
    private TextCasts() {}

    /** The text is cut to the type's length, and a {@code CHAR} is padded with spaces. */
    static Expr toText(Invocation call, DataType to) {
        DataType from = call.type(0);
        boolean padded = to.kind() == TypeKind.CHAR;
        if (from.kind().isText() && !padded && from.precision() <= to.precision()) {
            return call.retype(to);
        } else if (padded && to.precision() > TextFunction.MAX_MADE_LENGTH) {
            throw new QueryException(
                    "Cannot pad text to more than " + TextFunction.MAX_MADE_LENGTH + " characters", "Cast to STRING.");
        }
        ZoneId zone = call.zoneOf(from);
        return call.buildTextWith(to, () -> {
            ValuePrinter printer = ValuePrinter.of(from, zone, ValuePrinter.Style.CAST);
            return (in, row, out) -> {
                if (from.kind().isInterval()) {
                    IntervalText.print(from.kind(), in[0].getLong(row), out);
                } else {
                    printer.print(in[0], row, out);
                }
                fit(out, to.precision(), padded);
                return true;
            };
        });
    }

    private static void fit(TextBuffer text, int length, boolean padded) {
        if (text.length() > length) {
            text.truncate(Utf8.skip(text.bytes(), 0, text.length(), length));
        }
        for (int missing = padded ? length - Utf8.count(text.bytes(), 0, text.length()) : 0; missing > 0; missing--) {
            text.append(' ');
        }
    }

    static Expr fromText(Invocation call, DataType to) {
        ZoneId zone = call.zoneOf(to);
        return Casts.fallible(call, to, () -> switch (to.kind()) {
            case TINYINT, SMALLINT, INT, BIGINT -> toInteger(to.kind());
            case DATE -> toDate();
            case TIME, TIMESTAMP, TIMESTAMP_LTZ -> toTime(to, zone);
            default -> {
                ValueParser parser = ValueParser.of(to, zone);
                yield (in, out, row) -> parser.parse(in.bytes(), in.offset(row), in.length(row), out, row);
            }
        });
    }

    /** A fraction is cut off. */
    private static Casts.Attempt toInteger(TypeKind kind) {
        NumberScanner number = new NumberScanner();
        Slice text = new Slice();
        return (in, out, row) -> {
            text.of(in, row).trimSpace();
            if (!number.scan(text.bytes, text.from, text.to) || number.hasExponent() || !number.toLong()) {
                return false;
            }
            out.setLong(row, number.low());
            return kind.wrap(number.low()) == number.low();
        };
    }

    /** Whatever follows a space is ignored, and a missing month or day is the first. */
    static Casts.Attempt toDate() {
        TimeScanner time = new TimeScanner();
        Slice text = new Slice();
        TextBuffer date = new TextBuffer();
        return (in, out, row) -> {
            text.of(in, row).trimSpace();
            date.clear();
            int dashes = 0;
            for (int at = text.from; at < text.to && text.bytes[at] != ' '; at++) {
                date.appendByte(text.bytes[at]);
                dashes += text.bytes[at] == '-' ? 1 : 0;
            }
            date.append(dashes == 0 ? "-1-1" : dashes == 1 ? "-1" : "");
            boolean valid = time.scanTimestamp(date.bytes(), 0, date.length()) && time.isSqlForm();
            out.setLong(row, time.epochDay());
            return valid;
        };
    }

    /** Reads only SQL's own form, as Flink does, and cuts the fraction to the type's precision. */
    static Casts.Attempt toTime(DataType to, ZoneId zone) {
        TimeScanner time = new TimeScanner();
        ZoneOffsets offsets = new ZoneOffsets(zone);
        Slice text = new Slice();
        return (in, out, row) -> {
            text.of(in, row).trimSpace();
            boolean valid = to.kind() == TypeKind.TIME
                    ? time.scanTime(text.bytes, text.from, text.to)
                    : time.scanTimestamp(text.bytes, text.from, text.to) && time.isSqlForm();
            return valid && TimeCasts.set(to, out, row, offsets.toInstant(time.wallSecond(), 1), time.nano());
        };
    }
}
