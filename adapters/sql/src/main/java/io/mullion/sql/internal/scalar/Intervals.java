package io.mullion.sql.internal.scalar;

import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.expr.Expressions;
import io.mullion.query.internal.expr.Literal;
import io.mullion.query.internal.expr.Literals;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.TypeKind;
import io.mullion.sql.internal.syntax.Place;
import io.mullion.sql.internal.syntax.SqlParser.IntervalContext;
import io.mullion.sql.internal.syntax.SqlParser.ParenthesesContext;
import io.mullion.sql.internal.syntax.SqlParser.SumContext;
import io.mullion.sql.internal.syntax.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;

/** Reads interval literals, and the fixed lengths of time that windows and watermarks take. */
public final class Intervals {
    private static final Pattern AMOUNT_AND_UNIT = Pattern.compile("\\s*+(\\S++)\\s++([a-zA-Z]++)\\s*+");
    private static final Pattern SHORT_DECIMAL = Pattern.compile("[+-]?\\d{1,9}(\\.\\d{1,9})?");
    private static final Map<String, Integer> NANOSECOND_DIGITS =
            Map.of("SECOND", 9, "MILLISECOND", 6, "MICROSECOND", 3, "NANOSECOND", 0);

    private Intervals() {}

    /** The literal without the sign that may precede its text. */
    static Expr literal(IntervalContext node) {
        Written written = Written.of(node);
        return Literals.interval(
                written.amount, written.unit, node.last == null ? null : Words.upper(node.last.getStart()));
    }

    /** {@code (a - b) SECOND}. As in Flink, the unit only chooses between milliseconds and months. */
    static Expr between(ParenthesesContext node, Scalars scalars, Expressions x) {
        String unit = Words.upper(node.UNIT().getSymbol());
        List<Expr> times = Words.sole(node.expression(0), SumContext.class)
                .map(sum -> subtracted(sum, scalars))
                .filter(operands -> !operands.isEmpty()
                        && operands.stream().allMatch(time -> time.type().kind().isTemporal()))
                .orElseThrow(() -> new QueryException(
                        unit + " after parentheses needs one time less another inside them",
                        "To name a column " + node.UNIT().getText() + ", put AS before the name."));
        Expr later = inMillis(times.get(0), x);
        Expr earlier = inMillis(times.get(1), x);
        if (unit.matches("YEAR|QUARTER|MONTH")) {
            Expr months = x.call("TIMESTAMPDIFF", Literals.text("MONTH"), earlier, later);
            return x.call("*", months, Literals.interval("1", "MONTH", null));
        }
        // A difference in milliseconds would be an INT, and wrap after 24 days.
        Expr micros = x.call("TIMESTAMPDIFF", Literals.text("MICROSECOND"), earlier, later);
        return x.call("*", x.call("/", micros, Literals.of(1_000)), Literals.of(Duration.ofMillis(1)));
    }

    /** The two sides of a sum's last operator, or nothing unless that is a minus. */
    private static List<Expr> subtracted(SumContext sum, Scalars scalars) {
        int last = sum.operators.size();
        return last > 0 && sum.operators.get(last - 1).getText().equals("-")
                ? List.of(
                        scalars.chain(sum.product().subList(0, last), sum.operators),
                        scalars.resolve(sum.product(last)))
                : List.of();
    }

    private static Expr inMillis(Expr time, Expressions x) {
        return time.type().precision() > 3 ? x.cast(time, time.type().withPrecision(3)) : time;
    }

    /**
     * The value of a constant interval expression. A lone literal keeps its nanoseconds, which an
     * {@code INTERVAL} value, counting milliseconds, would lose.
     *
     * @param user what needs the length, in the plural, such as "windows"
     */
    public static Duration fixed(ParserRuleContext expression, Scalars scalars, String user) {
        Optional<Duration> exact = Words.sole(expression, IntervalContext.class).flatMap(Intervals::exact);
        if (exact.isPresent()) {
            return exact.get();
        }
        Expr value = scalars.resolve(expression);
        if (value instanceof Literal literal && literal.value() instanceof Duration duration) {
            return duration;
        } else if (value.type().kind() == TypeKind.INTERVAL_YEAR_MONTH) {
            throw Place.of(expression)
                    .unsupported(
                            "month and year " + user, "Months differ in length. Use days, as in INTERVAL '30' DAY.");
        }
        throw Place.of(expression)
                .error(
                        "Expected a constant interval, but this is "
                                + value.type().nullable(),
                        "Write it as INTERVAL '10' SECOND.");
    }

    /** Whether {@link #fixed} can read an expression. */
    public static boolean isFixed(ParserRuleContext expression, Scalars scalars) {
        return Words.sole(expression, IntervalContext.class)
                        .flatMap(Intervals::exact)
                        .isPresent()
                || (scalars.resolve(expression) instanceof Literal literal && literal.value() instanceof Duration);
    }

    private static Optional<Duration> exact(IntervalContext node) {
        Written written = Written.of(node);
        Integer digits = NANOSECOND_DIGITS.get(written.unit.replaceFirst("S$", ""));
        if (digits == null
                || node.last != null
                || !SHORT_DECIMAL.matcher(written.amount).matches()) {
            return Optional.empty();
        }
        BigDecimal nanos = new BigDecimal(written.amount).movePointRight(digits).stripTrailingZeros();
        if (nanos.scale() > 0) {
            throw Place.of(node).error("An interval cannot be finer than a nanosecond", null);
        }
        boolean negated = node.sign != null && node.sign.getText().equals("-");
        return Optional.of(Duration.ofNanos(negated ? -nanos.longValue() : nanos.longValue()));
    }

    /** The amount and the first unit, which may both be inside the quotes. */
    private record Written(String amount, String unit) {
        static Written of(IntervalContext node) {
            String text = Words.text(node.amount);
            if (node.first != null) {
                return new Written(text.strip(), Words.upper(node.first.getStart()));
            }
            Matcher both = AMOUNT_AND_UNIT.matcher(text);
            if (!both.matches()) {
                throw Place.of(node).error("The interval has no unit", "Write it as INTERVAL '10' SECOND.");
            }
            return new Written(both.group(1), both.group(2).toUpperCase(Locale.ROOT));
        }
    }
}
