package io.mullion.sql.internal.statement;

import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.expr.Literal;
import io.mullion.query.internal.plan.Catalog;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.sql.internal.scalar.Calls;
import io.mullion.sql.internal.scalar.Intervals;
import io.mullion.sql.internal.scalar.Scalars;
import io.mullion.sql.internal.scalar.Scope;
import io.mullion.sql.internal.syntax.Place;
import io.mullion.sql.internal.syntax.SqlParser.CallContext;
import io.mullion.sql.internal.syntax.SqlParser.ColumnContext;
import io.mullion.sql.internal.syntax.SqlParser.ExpressionContext;
import io.mullion.sql.internal.syntax.SqlParser.ParenthesesContext;
import io.mullion.sql.internal.syntax.SqlParser.ProductContext;
import io.mullion.sql.internal.syntax.SqlParser.SumContext;
import io.mullion.sql.internal.syntax.SqlParser.WatermarkContext;
import io.mullion.sql.internal.syntax.Words;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** A table's event time: its column less a constant delay, or any other expression over the row. */
final class WatermarkClause {
    private static final Map<String, ChronoUnit> UNITS = Map.of(
            "MILLISECOND", ChronoUnit.MILLIS,
            "SECOND", ChronoUnit.SECONDS,
            "MINUTE", ChronoUnit.MINUTES,
            "HOUR", ChronoUnit.HOURS,
            "DAY", ChronoUnit.DAYS);

    private final WatermarkContext node;
    private final @Nullable CallContext call;

    WatermarkClause(WatermarkContext node) {
        this.node = node;
        call = Words.sole(node.expression(), CallContext.class).orElse(null);
    }

    String column() {
        return Words.text(node.column);
    }

    /** Whether it is Blink's {@code withOffset}, whose time ticks in milliseconds. */
    boolean inMilliseconds() {
        return call != null
                && Calls.name(call).equals("WITHOFFSET")
                && call.expression().size() == 2;
    }

    /** Adds the watermark to a table that has all its columns. */
    void addTo(TableDefinition.Builder table, Catalog catalog) {
        Place place = Place.of(node);
        place.run(() -> table.watermark(column(), Duration.ZERO));
        Scalars scalars = new Scalars(catalog, new Scope(table.build().schema(), ""));
        Optional<Duration> delay = call == null ? subtracted(node.expression(), scalars) : delayOf(call, scalars);
        if (delay.isPresent() && (inMilliseconds() || !delay.get().isNegative())) {
            place.run(() -> table.watermark(column(), delay.get()));
        } else {
            Expr value = scalars.resolve(node.expression());
            Place.of(node.expression()).run(() -> table.watermark(column(), value, catalog.expressions()));
        }
    }

    /** Reads {@code TIMESTAMPADD(unit, -n, ts)} or {@code withOffset(ts, millis)}. */
    private Optional<Duration> delayOf(CallContext function, Scalars scalars) {
        List<ExpressionContext> arguments = function.expression();
        if (Calls.name(function).equals("SOURCE_WATERMARK")) {
            throw Place.of(function)
                    .unsupported("SOURCE_WATERMARK()", "Write " + node.column.getText() + " - INTERVAL '5' SECOND.");
        } else if (inMilliseconds()) {
            if (!isColumn(arguments.get(0))) {
                throw Place.of(arguments.get(0)).error("Expected the column " + node.column.getText(), null);
            }
            return Optional.of(Duration.ofMillis(count(arguments.get(1), scalars)
                    .orElseThrow(
                            () -> Place.of(arguments.get(1)).error("Expected a whole number that fits an INT", null))));
        } else if (!Calls.name(function).equals("TIMESTAMPADD")
                || arguments.size() != 3
                || !isColumn(arguments.get(2))) {
            return Optional.empty();
        }
        ChronoUnit unit =
                UNITS.get(arguments.get(0).getText().toUpperCase(Locale.ROOT).replace("SQL_TSI_", ""));
        return unit == null
                ? Optional.empty()
                : count(arguments.get(1), scalars).map(count -> Duration.of(-(long) count, unit));
    }

    /** Reads {@code ts - interval}. */
    private Optional<Duration> subtracted(ExpressionContext expression, Scalars scalars) {
        SumContext sum = Words.sole(expression, SumContext.class).orElse(null);
        if (sum == null) {
            return Optional.empty();
        } else if (sum.operators.isEmpty()
                && Words.members(expression).size() == 1
                && Words.sole(sum, ParenthesesContext.class).isPresent()) {
            return subtracted(Words.members(expression).get(0), scalars);
        }
        List<ProductContext> terms = sum.product();
        if (!isColumn(terms.get(0)) || !terms.stream().skip(1).allMatch(term -> Intervals.isFixed(term, scalars))) {
            return Optional.empty();
        }
        Duration delay = Duration.ZERO;
        for (int i = 1; i < terms.size(); i++) {
            Duration term = Intervals.fixed(terms.get(i), scalars, "watermark delays");
            if (term.abs().toDays() > Integer.MAX_VALUE) {
                throw Place.of(terms.get(i)).error("The delay is too long", null);
            }
            delay = sum.operators.get(i - 1).getText().equals("-") ? delay.plus(term) : delay.minus(term);
        }
        return Optional.of(delay);
    }

    private static Optional<Integer> count(ExpressionContext expression, Scalars scalars) {
        return scalars.resolve(expression) instanceof Literal literal && literal.value() instanceof Integer count
                ? Optional.of(count)
                : Optional.empty();
    }

    private boolean isColumn(ParserRuleContext expression) {
        return Words.sole(expression, ColumnContext.class)
                .filter(name -> Words.text(name).equals(column()))
                .isPresent();
    }
}
