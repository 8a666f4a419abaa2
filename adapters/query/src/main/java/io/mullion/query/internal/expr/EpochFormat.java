package io.mullion.query.internal.expr;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.time.ZoneOffsets;
import io.mullion.query.internal.text.TextBuffer;
import io.mullion.query.type.internal.Dates;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.ZoneId;
import java.util.Date;
import java.util.Locale;
import java.util.TimeZone;

/**
 * A pattern of {@link SimpleDateFormat} in a zone, which Flink uses for counts of seconds since 1970. It is lenient: it
 * ignores what follows the pattern, and reads a repeated hour as the later one. For one thread.
 */
@SuppressWarnings("JavaUtilDate")
final class EpochFormat {
    /** What {@link #parse} gives for text that does not fit. */
    static final long UNREADABLE = Long.MIN_VALUE;

    private final NumericPattern numeric;
    private final SimpleDateFormat general;
    private final ZoneOffsets offsets;
    private final TextBuffer text = new TextBuffer();

    EpochFormat(String pattern, ZoneId zone) {
        numeric = new NumericPattern(pattern, true);
        offsets = new ZoneOffsets(zone);
        try {
            general = new SimpleDateFormat(pattern, Locale.US);
        } catch (IllegalArgumentException e) {
            throw WallClockFormat.badPattern(pattern, e);
        }
        general.setTimeZone(TimeZone.getTimeZone(zone.normalized()));
    }

    void print(long epochSecond, Column out, int row) {
        if (numeric.print(offsets.toWall(epochSecond, 1), 0, text.clear())) {
            out.setBytes(row, text.bytes(), 0, text.length());
        } else {
            out.setText(row, general.format(new Date(epochSecond * 1_000)));
        }
    }

    /** The seconds since 1970, or {@link #UNREADABLE}. */
    long parse(Column in, int row) {
        if (numeric.parse(in, row)) {
            long wall = numeric.second();
            int offset = offsets.offsetAt(wall - Dates.SECONDS_PER_DAY);
            if (offset == offsets.offsetAt(wall + Dates.SECONDS_PER_DAY)) {
                return wall - offset;
            }
        }
        Date parsed = general.parse(in.getText(row), new ParsePosition(0));
        return parsed == null ? UNREADABLE : Math.floorDiv(parsed.getTime(), 1_000);
    }
}
