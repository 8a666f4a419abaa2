package io.mullion.dsl.internal.resolve;

import io.mullion.dsl.internal.term.Term;
import io.mullion.query.internal.expr.Expressions;
import io.mullion.query.internal.expr.Literal;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.Schema;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table's columns and watermark, as they were declared. */
public record Declarations(List<Column> columns, @Nullable Watermark watermark) {
    /** One column. */
    public sealed interface Column {}

    /** A column that the source fills. */
    public record Plain(String name, Term type) implements Column {}

    /** A column that the source fills with something that it knows about a row. */
    public record Metadata(String name, Term type, String key) implements Column {}

    /** A column that is computed from those that the source fills. */
    public record Computed(String name, Term value) implements Column {}

    /** The event-time column, and its watermark as an expression of it. */
    public record Watermark(String column, Term value) {}

    /** Adds the columns and the watermark to a table, which reads a stream or else a connector. */
    public void declare(TableDefinition.Builder table, @Nullable StreamFields stream, Scope scope) {
        if (stream != null && columns.stream().noneMatch(Plain.class::isInstance)) {
            stream.addAll();
        }
        Schema filled = table.build().physicalSchema();
        for (Column column : columns) {
            if (column instanceof Plain plain) {
                filled = filled.with(plain.name, type(plain.type, scope));
            } else if (column instanceof Metadata metadata) {
                filled = filled.with(metadata.name, type(metadata.type, scope));
            }
        }
        for (Column column : columns) {
            if (column instanceof Computed computed) {
                Resolver resolver = new Resolver(scope, filled);
                table.column(TableDefinition.Column.computed(computed.name, resolver.resolve(computed.value)));
            } else if (column instanceof Metadata metadata) {
                add(metadata, type(metadata.type, scope), table, stream);
            } else if (column instanceof Plain plain && stream != null) {
                stream.add(plain.name, type(plain.type, scope));
            } else if (column instanceof Plain plain) {
                table.column(plain.name, type(plain.type, scope));
            }
        }
        if (watermark != null) {
            addWatermark(table, watermark.column, watermark.value, stream, scope);
        }
    }

    private static void add(
            Metadata metadata, DataType type, TableDefinition.Builder table, @Nullable StreamFields stream) {
        if (stream == null) {
            table.column(TableDefinition.Column.metadata(metadata.name, type, metadata.key, false));
        } else if (metadata.key.equals("rowtime") && type.kind().isTimestamp()) {
            stream.addTimestamp(metadata.name, type);
        } else {
            throw new QueryException(
                    "A stream's only metadata is the timestamp 'rowtime', not '" + metadata.key + "' of type " + type);
        }
    }

    private static DataType type(Term type, Scope scope) {
        return type instanceof Term.Sql sql ? new SqlFragments(scope).type(sql.text()) : TypeNames.of(type);
    }

    private static void addWatermark(
            TableDefinition.Builder table, String column, Term value, @Nullable StreamFields stream, Scope scope) {
        Schema all = table.watermark(column, Duration.ZERO).build().schema();
        Expressions expressions = scope.catalog().expressions();
        Duration delay = delay(value, column, all, stream, scope);
        if (delay != null && !delay.isNegative()) {
            table.watermark(column, delay);
        } else if (value instanceof Term.Sql sql) {
            table.watermarkOf(new SqlFragments(scope).withWatermark(all, column, sql.text()), expressions);
        } else {
            table.watermark(column, new Resolver(scope, all).resolve(value), expressions);
        }
    }

    /** Returns the constant by which a watermark trails its column, or null if it is not written so. */
    private static @Nullable Duration delay(
            Term value, String column, Schema all, @Nullable StreamFields stream, Scope scope) {
        if (value.toString().matches("(?i)\\s*source_?watermark\\s*\\(\\s*\\)\\s*")) {
            if (stream == null) {
                throw new QueryException("Only a stream has a watermark of its own");
            }
            return stream.requireDelay();
        } else if (value instanceof Term.Sql sql) {
            TableDefinition timed = new SqlFragments(scope).withWatermark(all, column, sql.text());
            return timed.watermarkExpression().isPresent() ? null : timed.watermarkDelay();
        } else if (value instanceof Term.Name name && name.name().equals(column)) {
            return Duration.ZERO;
        } else if (value.calls("minus")
                && value.arguments().size() == 2
                && new Resolver(scope, all).resolve(value.arguments().get(1)) instanceof Literal literal
                && literal.value() instanceof Duration interval) {
            Duration inner = delay(value.arguments().get(0), column, all, stream, scope);
            return inner == null ? null : inner.plus(interval);
        }
        return null;
    }
}
