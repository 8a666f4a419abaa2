package io.mullion.flink.internal.sql;

import io.mullion.query.internal.expr.CurrentWatermark;
import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.plan.Insert;
import io.mullion.query.internal.plan.Limit;
import io.mullion.query.internal.plan.Plan;
import io.mullion.query.internal.plan.Scan;
import io.mullion.query.internal.plan.Settings;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.query.internal.plan.TimeSort;
import io.mullion.query.internal.plan.WindowAggregate;
import io.mullion.query.internal.plan.WindowAssign;
import io.mullion.query.internal.plan.WindowSpec;
import io.mullion.query.internal.plan.WindowTopN;
import io.mullion.query.type.QueryException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What cannot run as one operator that Flink splits by key, and why. */
final class Refusals {
    private static final String STRATEGY = "Set it in the stream's WatermarkStrategy.";
    private static final Map<String, String> LEFT_TO_FLINK = Map.of(
            Settings.IDLE_TIMEOUT,
            STRATEGY,
            Settings.FOLLOW_CLOCK_AFTER,
            STRATEGY,
            Settings.MAX_JUMP,
            STRATEGY,
            Settings.PER_KEY_MAX_LAG,
            "A Flink stream has one watermark for all keys.",
            Settings.LATE_TABLE,
            "Use lateRowsTo, which sends them to a side output.",
            Settings.CHECKPOINT_INTERVAL,
            "Set it in the job's configuration.");

    private Refusals() {}

    static Insert onlySelect(List<Insert> statements) {
        if (statements.size() != 1) {
            throw new QueryException(
                    "An operator runs one SELECT, but the script has " + statements.size() + " queries",
                    "Declare the stream with CREATE TABLE, and end with one SELECT over it.");
        }
        Insert only = statements.get(0);
        if (!only.isSelect()) {
            throw only.locate(new QueryException(
                    "An operator gives a stream, and cannot INSERT", "Keep the SELECT, and add a Flink sink."));
        }
        return only;
    }

    static void checkSettings(Settings settings) {
        LEFT_TO_FLINK.forEach((key, hint) -> {
            if (settings.options().has(key)) {
                throw new QueryException("'" + key + "' is left to Flink", hint);
            }
        });
        if (settings.isBatch()) {
            throw new QueryException(
                    "'" + Settings.RUNTIME_MODE + "' is left to Flink", "Set it in the job's configuration.");
        }
    }

    static WindowAggregate keyedWindow(Plan plan) {
        if (!(plan instanceof WindowAggregate window)) {
            throw plan.inputs().isEmpty()
                    ? new QueryException("The query has no window aggregate, so it has no key to be split by")
                    : notOneKernel(plan);
        }
        if (window.window().kind() == WindowSpec.Kind.EXISTING) {
            throw unsplittable(
                    "it groups rows that an earlier step has already windowed",
                    "Aggregate the window function directly, a session by just the keys of its PARTITION BY."
                            + " Group the results again in a second operator.");
        } else if (window.keys().isEmpty()) {
            throw unsplittable(
                    "it groups by the window alone, so every result needs the rows of all subtasks",
                    "Add a key to GROUP BY, and total the results in a window of Flink's own.");
        }
        return window;
    }

    static TableDefinition streamTable(Plan plan) {
        if (!(plan instanceof Scan scan)) {
            throw notOneKernel(plan);
        }
        TableDefinition table = scan.table();
        if (!table.options().asMap().isEmpty()) {
            throw new QueryException(
                    "The rows of '" + table.name() + "' come from the stream, so it takes no options",
                    "Remove its WITH clause.");
        } else if (!table.watermarkDelay().isZero()
                || table.watermarkExpression().isPresent()) {
            throw new QueryException(
                    "The watermarks of '" + table.name() + "' are the stream's, so it cannot state a delay",
                    "Write WATERMARK FOR %1$s AS %1$s, and give the delay to the stream's WatermarkStrategy."
                            .formatted(table.schema().name(table.timeColumn())));
        }
        return table;
    }

    static void checkKeys(List<Expr> keys) {
        for (Expr key : keys) {
            if (!isDeterministic(key)) {
                throw unsplittable(
                        "its key " + key + " can change between the shuffle and the window",
                        "Compute it in the stream, before the operator.");
            }
        }
    }

    static void checkReadsNoWatermark(Stream<Expr> exprs) {
        if (exprs.anyMatch(CurrentWatermark::isIn)) {
            throw new QueryException(
                    CurrentWatermark.NAME + " is left to Flink",
                    "Read the watermark in a ProcessFunction before the operator, or use lateRowsTo.");
        }
    }

    private static boolean isDeterministic(Expr expr) {
        return expr.isDeterministic() && expr.arguments().stream().allMatch(Refusals::isDeterministic);
    }

    private static QueryException notOneKernel(Plan plan) {
        if (plan instanceof WindowAggregate) {
            return unsplittable(
                    "it has a window over the results of another, and each needs a shuffle by its own key",
                    "Give each window an operator. Select window_time in the first, as the time of the second.");
        } else if (plan instanceof WindowTopN) {
            return unsplittable(
                    "ROW_NUMBER ranks the rows of a window, which needs a shuffle by its own partition",
                    "Aggregate here, and rank the results in Flink.");
        } else if (plan instanceof TimeSort || plan instanceof Limit) {
            return unsplittable(
                    "ORDER BY and LIMIT need the rows of all subtasks", "Aggregate here, and do the rest in Flink.");
        } else if (plan instanceof WindowAssign) {
            return unsplittable(
                    "it assigns rows to windows without aggregating them by a key",
                    "Add GROUP BY with a key, window_start and window_end.");
        }
        return unsplittable(
                "it reads a UNION or VALUES, and an operator reads one stream",
                "Join the streams with DataStream.union first.");
    }

    private static QueryException unsplittable(String reason, String hint) {
        return new QueryException("The query cannot be split by one key: " + reason, hint);
    }
}
