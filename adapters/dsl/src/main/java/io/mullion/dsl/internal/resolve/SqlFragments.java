package io.mullion.dsl.internal.resolve;

import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.plan.Catalog;
import io.mullion.query.internal.plan.Project;
import io.mullion.query.internal.plan.Scan;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.query.type.DataType;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.Schema;
import java.util.function.Supplier;

/** Reads the pieces of SQL that the API takes as text, each by setting it in the smallest statement that holds it. */
final class SqlFragments {
    private static final String TABLE = "input row";
    private static final String TIMED_TABLE = "timed row";

    private final Scope scope;

    SqlFragments(Scope scope) {
        this.scope = scope;
    }

    Expr expression(String text, Schema input) {
        TableDefinition.Builder table = TableDefinition.builder(TABLE);
        input.fields().forEach(field -> table.column(field.name(), field.type()));
        Catalog catalog = scope.catalog();
        catalog.createTable(table.build());
        try {
            return within(text, () -> {
                if (scope.sql().query("SELECT (" + text + "\n) FROM " + quoted(TABLE), catalog) instanceof Project only
                        && only.input() instanceof Scan
                        && only.items().size() == 1) {
                    return only.items().get(0).expr();
                }
                throw new QueryException("Expected one scalar expression");
            });
        } finally {
            catalog.drop(TABLE);
        }
    }

    DataType type(String text) {
        return within(text, () -> declare("c " + text).schema().type(0));
    }

    /** Returns a table with these columns, and a watermark such as {@code ts - INTERVAL '2' SECOND}. */
    TableDefinition withWatermark(Schema columns, String column, String text) {
        TableDefinition.Builder base = TableDefinition.builder(TABLE);
        columns.fields().forEach(field -> base.column(field.name(), field.type()));
        Catalog catalog = scope.catalog();
        catalog.createTable(base.build());
        try {
            return within(text, () -> {
                String declaration = "CREATE TABLE " + quoted(TIMED_TABLE) + " (WATERMARK FOR " + quoted(column)
                        + " AS " + text + "\n) LIKE " + quoted(TABLE);
                scope.sql().script(declaration, catalog, ignored -> {});
                TableDefinition timed = catalog.table(TIMED_TABLE);
                catalog.drop(TIMED_TABLE);
                return timed;
            });
        } finally {
            catalog.drop(TABLE);
        }
    }

    private TableDefinition declare(String columns) {
        Catalog scratch = new Catalog();
        scope.sql().script("CREATE TABLE t (" + columns + "\n)", scratch, ignored -> {});
        return scratch.table("t");
    }

    private static String quoted(String name) {
        return "`" + name.replace("`", "``") + "`";
    }

    /** A line and column would be those of a statement that the user never saw. */
    private static <T> T within(String text, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (QueryException e) {
            throw new QueryException("In \"" + text + "\": " + e.problem(), e.hint());
        }
    }
}
