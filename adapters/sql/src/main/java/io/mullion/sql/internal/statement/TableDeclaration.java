package io.mullion.sql.internal.statement;

import io.mullion.query.internal.expr.ColumnRef;
import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.plan.Catalog;
import io.mullion.query.internal.plan.Plan;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.query.internal.plan.TableDefinition.Column;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.Schema;
import io.mullion.query.type.TypeKind;
import io.mullion.sql.internal.query.OptionLists;
import io.mullion.sql.internal.scalar.Scalars;
import io.mullion.sql.internal.scalar.Scope;
import io.mullion.sql.internal.scalar.TypeNames;
import io.mullion.sql.internal.syntax.Place;
import io.mullion.sql.internal.syntax.SqlParser.CommentContext;
import io.mullion.sql.internal.syntax.SqlParser.ComputedColumnContext;
import io.mullion.sql.internal.syntax.SqlParser.CreateTableContext;
import io.mullion.sql.internal.syntax.SqlParser.OptionContext;
import io.mullion.sql.internal.syntax.SqlParser.PrimaryKeyContext;
import io.mullion.sql.internal.syntax.SqlParser.StoredColumnContext;
import io.mullion.sql.internal.syntax.SqlParser.TableElementContext;
import io.mullion.sql.internal.syntax.SqlParser.WatermarkContext;
import io.mullion.sql.internal.syntax.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns {@code CREATE TABLE} into a table's definition. */
final class TableDeclaration {
    private static final int MAX_COLUMNS = 2_000;
    private static final int MILLISECOND_DIGITS = 3;

    private final CreateTableContext node;
    private final Catalog catalog;
    private final Inheritance like;
    private final List<String> primaryKey = new ArrayList<>();
    private final @Nullable WatermarkClause watermark;

    TableDeclaration(CreateTableContext node, Catalog catalog) {
        this.node = node;
        this.catalog = catalog;
        like = new Inheritance(node.like(), catalog);
        List<WatermarkContext> watermarks = elements(WatermarkContext.class);
        if (watermarks.size() > 1) {
            throw Place.of(watermarks.get(1)).error("A table has only one watermark", null);
        } else if (node.tableElement().size() + like.base().columns().size() > MAX_COLUMNS) {
            throw Place.of(node.name()).error("The table has more than " + MAX_COLUMNS + " columns", null);
        }
        watermark = watermarks.isEmpty() ? null : new WatermarkClause(watermarks.get(0));
        elements(PrimaryKeyContext.class).forEach(key -> primaryKey.addAll(Words.names(key.columnList())));
    }

    /** The table, which takes the columns that it does not declare from its query, if it has one. */
    TableDefinition define(@Nullable Plan query) {
        List<String> declared = node.tableElement().stream()
                .filter(element -> element instanceof StoredColumnContext || element instanceof ComputedColumnContext)
                .map(element -> Words.text(element.getStart()))
                .toList();
        List<Column> inherited = like.columns(declared);
        List<Column> selected = query == null
                ? List.of()
                : query.schema().fields().stream()
                        .filter(field -> !declared.contains(field.name()))
                        .map(field -> Column.physical(field.name(), field.type()))
                        .toList();
        Schema physical = physicalSchema(inherited, selected);
        if (physical.size() == 0) {
            throw Place.of(node.name())
                    .error("The table has no stored columns", "List them in parentheses after its name.");
        }
        TableDefinition.Builder table =
                TableDefinition.builder(Words.objectName(node.name().identifier()));
        inherited.forEach(column -> table.column(moveTo(physical, column)));
        Scalars scalars = new Scalars(catalog, new Scope(physical, ""));
        for (TableElementContext element : node.tableElement()) {
            if (element instanceof StoredColumnContext column) {
                Place.of(column.identifier()).run(() -> table.column(stored(column)));
            } else if (element instanceof ComputedColumnContext column) {
                Place.of(column.identifier()).run(() -> table.column(computed(column, scalars)));
            }
        }
        selected.forEach(table::column);
        addWatermark(table);
        checkPrimaryKey(physical);
        List<OptionContext> options =
                node.optionList() == null ? List.of() : node.optionList().option();
        return table.options(OptionLists.over(like.options(options), options, Place.of(node.name())))
                .build();
    }

    private Schema physicalSchema(List<Column> inherited, List<Column> selected) {
        List<Column> own =
                elements(StoredColumnContext.class).stream().map(this::stored).toList();
        return Schema.of(Stream.of(inherited, own, selected)
                .flatMap(List::stream)
                .filter(column -> column.computed() == null)
                .map(column -> new Schema.Field(column.name(), column.type()))
                .toList());
    }

    /** An inherited computed column finds what it reads by name, since columns may have been left out. */
    private static Column moveTo(Schema physical, Column column) {
        Expr expr = column.computed();
        if (expr == null) {
            return column;
        }
        Expr moved = expr.replaceColumns(read -> {
            ColumnRef found = Expr.column(physical, physical.require(read.name()));
            if (!found.type().equals(read.type())) {
                throw new QueryException("'" + column.name() + "' needs '" + read.name() + "' to stay " + read.type());
            }
            return found;
        });
        return Column.computed(column.name(), moved).withComment(column.comment());
    }

    private Column stored(StoredColumnContext column) {
        String name = Words.text(column.identifier());
        DataType type = ticking(name, TypeNames.resolve(column.dataType()));
        if (column.columnKey() != null || primaryKey.contains(name)) {
            type = type.notNull();
        }
        String key = column.STRING() == null ? name : Words.text(column.STRING().getSymbol());
        return commented(
                column.METADATA() == null
                        ? Column.physical(name, type)
                        : Column.metadata(name, type, key, column.VIRTUAL() != null),
                column.comment());
    }

    private Column computed(ComputedColumnContext column, Scalars scalars) {
        String name = Words.text(column.identifier());
        Expr value = scalars.resolve(column.expression());
        DataType type = ticking(name, value.type());
        return commented(
                Column.computed(
                        name,
                        type.equals(value.type())
                                ? value
                                : catalog.expressions().cast(value, type)),
                column.comment());
    }

    private static Column commented(Column column, @Nullable CommentContext comment) {
        return comment == null ? column : column.withComment(Words.text(comment.getStop()));
    }

    /** Blink's TIMESTAMP has no precision, and its event time counts milliseconds. */
    private DataType ticking(String column, DataType type) {
        if (watermark == null
                || !watermark.inMilliseconds()
                || !watermark.column().equals(column)
                || !type.kind().isTimestamp()
                || type.precision() <= MILLISECOND_DIGITS) {
            return type;
        }
        DataType coarser = type.kind() == TypeKind.TIMESTAMP
                ? DataType.timestamp(MILLISECOND_DIGITS)
                : DataType.timestampLtz(MILLISECOND_DIGITS);
        return coarser.withNullable(type.isNullable());
    }

    private void addWatermark(TableDefinition.Builder table) {
        WatermarkClause own = watermark;
        like.timeColumn(own != null).ifPresent(column -> table.watermarkOf(like.base(), catalog.expressions()));
        if (own != null) {
            own.addTo(table, catalog);
        }
    }

    private void checkPrimaryKey(Schema physical) {
        for (PrimaryKeyContext key : elements(PrimaryKeyContext.class)) {
            key.columnList().identifier().forEach(name -> Place.of(name).run(() -> physical.require(Words.text(name))));
        }
    }

    private <T extends TableElementContext> List<T> elements(Class<T> kind) {
        return node.getRuleContexts(kind);
    }
}
