package io.mullion.query.internal.plan;

import io.mullion.query.connector.Options;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.Source;
import io.mullion.query.connector.TableContext;
import io.mullion.query.internal.expr.ColumnRef;
import io.mullion.query.internal.expr.CurrentWatermark;
import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.expr.Expressions;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.Schema;
import io.mullion.query.type.TimeAttribute;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A declared table: its columns, its watermark, and where its rows live. Immutable. */
public final class TableDefinition {
    private final String name;
    private final List<Column> columns;
    private final int timeColumn;
    private final Duration watermarkDelay;
    private final @Nullable Expr watermarkExpression;
    private final Options options;
    private final @Nullable Function<TableContext, Source> source;
    private final @Nullable Function<TableContext, Sink> sink;
    private final Schema schema;

    private TableDefinition(Builder builder) {
        name = builder.name;
        columns = List.copyOf(builder.columns);
        timeColumn = builder.timeColumn;
        watermarkDelay = builder.watermarkDelay;
        watermarkExpression = builder.watermarkExpression;
        options = builder.options;
        source = builder.source;
        sink = builder.sink;
        schema = schemaOf(column -> true);
    }

    public static Builder builder(String name) {
        return new Builder(name);
    }

    /** A builder that starts as a copy of this table, under the same name or another. */
    public Builder copyAs(String newName) {
        Builder copy = new Builder(newName);
        copy.columns.addAll(columns);
        copy.timeColumn = timeColumn;
        copy.watermarkDelay = watermarkDelay;
        copy.watermarkExpression = watermarkExpression;
        copy.options = options;
        copy.source = source;
        copy.sink = sink;
        return copy;
    }

    public String name() {
        return name;
    }

    public List<Column> columns() {
        return columns;
    }

    /** Every column, in the order declared. */
    public Schema schema() {
        return schema;
    }

    /** The columns that a source fills, and that computed columns read. */
    public Schema physicalSchema() {
        return schemaOf(column -> column.computed() == null);
    }

    /** The columns that an insert fills. */
    public Schema sinkSchema() {
        return schemaOf(column -> column.computed() == null && !column.isVirtual());
    }

    /** The keys of the {@code METADATA} columns, by column name. */
    public Map<String, String> metadataKeys() {
        Map<String, String> keys = new HashMap<>();
        for (Column column : columns) {
            if (column.metadataKey() != null) {
                keys.put(column.name(), column.metadataKey());
            }
        }
        return keys;
    }

    /** The index of the event-time column, or -1. */
    public int timeColumn() {
        return timeColumn;
    }

    public Duration watermarkDelay() {
        return watermarkDelay;
    }

    /** The watermark as an expression over {@link #schema()}, unless it is the event time less a constant. */
    public Optional<Expr> watermarkExpression() {
        return Optional.ofNullable(watermarkExpression);
    }

    public Options options() {
        return options;
    }

    /** What makes this table's source in place of a connector, if anything does. */
    public Optional<Function<TableContext, Source>> source() {
        return Optional.ofNullable(source);
    }

    /** What makes this table's sink in place of a connector, if anything does. */
    public Optional<Function<TableContext, Sink>> sink() {
        return Optional.ofNullable(sink);
    }

    private Schema schemaOf(Predicate<Column> wanted) {
        List<Schema.Field> fields = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            TimeAttribute time = i == timeColumn ? TimeAttribute.ROWTIME : TimeAttribute.NONE;
            if (wanted.test(column)) {
                fields.add(new Schema.Field(
                        column.name(), column.type(), column.isProctime() ? TimeAttribute.PROCTIME : time));
            }
        }
        return Schema.of(fields);
    }

    /** The name, the columns and the watermark, but not the options. */
    @Override
    public String toString() {
        List<String> parts =
                new ArrayList<>(columns.stream().map(Column::toString).toList());
        if (watermarkExpression != null) {
            parts.add("watermark for " + schema.name(timeColumn) + " as " + watermarkExpression);
        } else if (timeColumn >= 0) {
            parts.add("watermark " + schema.name(timeColumn) + " - " + Lengths.describe(watermarkDelay));
        }
        return name + " (" + String.join(", ", parts) + ")";
    }

    /**
     * One declared column.
     *
     * @param name its name
     * @param type its type
     * @param computed its expression over the physical schema, or null if the source fills it
     * @param metadataKey the key of a {@code METADATA} column, or null
     * @param isVirtual whether it is metadata that is read but not written
     * @param comment its comment, or null
     */
    public record Column(
            String name,
            DataType type,
            @Nullable Expr computed,
            @Nullable String metadataKey,
            boolean isVirtual,
            @Nullable String comment) {
        public static Column physical(String name, DataType type) {
            return new Column(name, type, null, null, false, null);
        }

        public static Column computed(String name, Expr expr) {
            return new Column(name, expr.type(), expr, null, false, null);
        }

        public static Column metadata(String name, DataType type, String key, boolean virtual) {
            return new Column(name, type, null, key, virtual, null);
        }

        public Column withComment(@Nullable String text) {
            return new Column(name, type, computed, metadataKey, isVirtual, text);
        }

        boolean isProctime() {
            return computed != null && SessionClock.isProctime(computed);
        }

        @Override
        public String toString() {
            return name + (computed == null ? " " + type : " AS " + computed);
        }
    }

    /** Collects a table's parts. Each method refuses what is wrong with its own part. */
    public static final class Builder {
        private final String name;
        private final List<Column> columns = new ArrayList<>();
        private int timeColumn = -1;
        private Duration watermarkDelay = Duration.ZERO;
        private @Nullable Expr watermarkExpression;
        private Options options = Options.NONE;
        private @Nullable Function<TableContext, Source> source;
        private @Nullable Function<TableContext, Sink> sink;

        private Builder(String name) {
            this.name = name;
        }

        /** Adds a physical column. */
        public Builder column(String columnName, DataType type) {
            return column(Column.physical(columnName, type));
        }

        /** Adds a column. A computed one reads the table's non-computed columns, counted in order. */
        public Builder column(Column column) {
            if (columns.stream().anyMatch(other -> other.name().equals(column.name()))) {
                throw new QueryException("The column '" + column.name() + "' is declared twice");
            }
            columns.add(column);
            return this;
        }

        /** Makes a column that has been added the event time. */
        public Builder watermark(String columnName, Duration delay) {
            int index = build().schema().require(columnName);
            Column column = columns.get(index);
            if (timeColumn >= 0 && timeColumn != index) {
                throw new QueryException("A table has only one watermark");
            } else if (column.isProctime()) {
                throw new QueryException("'" + columnName + "' is processing time, which has no watermark");
            } else if (!column.type().kind().isTimestamp()) {
                throw new QueryException(
                        "A watermark needs a timestamp, but '" + columnName + "' is " + column.type(),
                        "Compute one, as with TO_TIMESTAMP_LTZ(millis, 3) or TO_TIMESTAMP(text).");
            } else if (delay.isNegative()) {
                throw new QueryException("A watermark cannot run ahead of its column");
            }
            Lengths.toTicks(delay, column.type().ticksPerSecond());
            timeColumn = index;
            watermarkDelay = delay;
            watermarkExpression = null;
            return this;
        }

        /** The same, with a watermark that is the highest value so far of an expression over the columns that have been added. */
        public Builder watermark(String columnName, Expr expression, Expressions expressions) {
            watermark(columnName, Duration.ZERO);
            DataType time = columns.get(timeColumn).type();
            if (!expression.type().kind().isTimestamp()) {
                throw new QueryException(
                        "A watermark must be a timestamp, but " + expression + " is " + expression.type());
            } else if (CurrentWatermark.isIn(expression)) {
                throw new QueryException("A watermark cannot be computed from " + CurrentWatermark.NAME);
            }
            watermarkExpression = expressions.cast(expression, time.withNullable(true));
            return this;
        }

        /** Takes the watermark of another table, and finds the columns that it reads by name. */
        public Builder watermarkOf(TableDefinition other, Expressions expressions) {
            String columnName = other.schema.name(other.timeColumn);
            if (other.watermarkExpression == null) {
                return watermark(columnName, other.watermarkDelay);
            }
            Schema own = build().schema();
            Expr moved = other.watermarkExpression.replaceColumns(read -> {
                ColumnRef found = Expr.column(own, own.require(read.name()));
                if (!found.type().withNullable(true).equals(read.type().withNullable(true))) {
                    throw new QueryException("The watermark needs '" + read.name() + "' to stay " + read.type());
                }
                return found;
            });
            return watermark(columnName, moved, expressions);
        }

        public Builder options(Options options) {
            this.options = options;
            return this;
        }

        /** Reads the table from this source, whatever its options say. */
        public Builder source(Function<TableContext, Source> factory) {
            source = factory;
            return this;
        }

        /** Writes the table to this sink, whatever its options say. */
        public Builder sink(Function<TableContext, Sink> factory) {
            sink = factory;
            return this;
        }

        public TableDefinition build() {
            return new TableDefinition(this);
        }
    }
}
