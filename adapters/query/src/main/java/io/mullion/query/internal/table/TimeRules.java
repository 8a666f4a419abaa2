package io.mullion.query.internal.table;

import io.mullion.kernel.internal.time.EventTime;
import io.mullion.query.internal.plan.Lengths;
import io.mullion.query.internal.plan.Settings;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.Schema;
import java.time.Duration;
import java.time.ZoneId;

/**
 * How a table's event time moves. Queries whose rules are equal share one pass over it. Lengths are
 * in the column's ticks, and 0 turns a feature off.
 *
 * @param column the event-time column, or -1 if there is none or the job runs in batch mode
 * @param type the type of that column
 * @param zone the session's zone
 * @param isComputed whether an expression gives the watermark, in one more column of the rows
 * @param delay how far the watermark trails
 * @param keyDelay how far each key's own watermark trails, or -1 if keys have none
 * @param idleTimeout the silence after which a partition no longer holds the watermark back
 * @param followClockAfter the silence after which event time follows the clock
 * @param maxJump how far ahead a row may be unquestioned
 */
public record TimeRules(
        int column,
        DataType type,
        ZoneId zone,
        boolean isComputed,
        long delay,
        long keyDelay,
        long idleTimeout,
        long followClockAfter,
        long maxJump) {
    /** The rules that a table and the settings give. */
    public static TimeRules of(TableDefinition table, Settings settings) {
        int column = settings.isBatch() ? -1 : table.timeColumn();
        if (column < 0) {
            return new TimeRules(column, DataType.timestamp(3), settings.zone(), false, 0, -1, 0, 0, 0);
        }
        DataType type = table.schema().type(column);
        Duration idleTimeout =
                table.options().getDuration("scan.watermark.idle-timeout", settings.duration(Settings.IDLE_TIMEOUT));
        long delay = ticks(table.watermarkDelay(), type);
        long maxLag = ticks(settings.duration(Settings.PER_KEY_MAX_LAG), type);
        boolean isComputed = table.watermarkExpression().isPresent();
        if (maxLag > 0 && isComputed) {
            throw new QueryException(
                    "A watermark for each key needs a constant delay, but that of '" + table.name() + "' is computed",
                    "Write its column less an interval, or RESET '" + Settings.PER_KEY_MAX_LAG + "'.");
        } else if (maxLag > 0 && maxLag < delay) {
            throw new QueryException("'" + Settings.PER_KEY_MAX_LAG + "' is below the watermark delay of '"
                    + table.name() + "', which is " + Lengths.describe(table.watermarkDelay()));
        }
        return new TimeRules(
                column,
                type,
                settings.zone(),
                isComputed,
                Math.max(delay, maxLag),
                maxLag > 0 ? delay : -1,
                ticks(idleTimeout, type),
                ticks(settings.duration(Settings.FOLLOW_CLOCK_AFTER), type),
                ticks(settings.duration(Settings.MAX_JUMP), type));
    }

    /** Whether rows can be set aside for being too far ahead. */
    public boolean guardsJumps() {
        return maxJump > 0;
    }

    /** The columns that a {@link WatermarkOperator} takes: the table's, and then any computed watermark. */
    public Schema inputOf(TableDefinition table) {
        return isComputed ? table.schema().with("watermark", type.withNullable(true)) : table.schema();
    }

    EventTime.Rules forKernel() {
        return new EventTime.Rules(delay, orOff(idleTimeout), orOff(followClockAfter), orOff(maxJump));
    }

    private static long orOff(long length) {
        return length > 0 ? length : EventTime.OFF;
    }

    private static long ticks(Duration length, DataType type) {
        return Lengths.toTicks(length, type.ticksPerSecond());
    }
}
