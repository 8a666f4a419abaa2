package io.mullion.sql.internal.statement;

import io.mullion.query.internal.plan.Plan;
import io.mullion.query.internal.plan.Scan;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.query.internal.text.DisplayWidth;
import io.mullion.query.type.Schema;
import io.mullion.sql.internal.syntax.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables of text that {@code DESCRIBE} and {@code SHOW} give. */
final class Listings {
    private Listings() {}

    static String names(String heading, List<String> names) {
        return draw(Stream.concat(Stream.of(heading), names.stream().sorted())
                .map(List::of)
                .toList());
    }

    static String columns(Plan plan) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("name", "type", "null", "extras", "watermark", "comment"));
        for (int i = 0; i < plan.schema().size(); i++) {
            Schema.Field field = plan.schema().field(i);
            String type = new Schema.Field(field.name(), field.type().nullable(), field.time()).describeType();
            List<String> row =
                    new ArrayList<>(List.of(field.name(), type, field.type().isNullable() ? "TRUE" : "FALSE"));
            row.addAll(
                    plan instanceof Scan scan
                            ? declared(scan.table(), i)
                            : List.of(field.hidden() ? "HIDDEN" : "", "", ""));
            rows.add(row);
        }
        return draw(rows);
    }

    private static List<String> declared(TableDefinition table, int index) {
        TableDefinition.Column column = table.columns().get(index);
        String extras = column.computed() == null ? "" : "AS " + column.computed();
        if (column.metadataKey() != null) {
            extras = "METADATA FROM '" + column.metadataKey() + "'" + (column.isVirtual() ? " VIRTUAL" : "");
        }
        Duration delay = table.watermarkDelay();
        BigDecimal seconds = BigDecimal.valueOf(delay.getSeconds()).add(BigDecimal.valueOf(delay.getNano(), 9));
        String watermark = table.watermarkExpression()
                .map(Object::toString)
                .orElse(column.name() + " - INTERVAL '"
                        + seconds.stripTrailingZeros().toPlainString() + "' SECOND");
        return List.of(
                extras, index == table.timeColumn() ? watermark : "", Objects.requireNonNullElse(column.comment(), ""));
    }

    /** Draws rows of cells, of which the first row is the heading. */
    private static String draw(List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], DisplayWidth.of(Words.printable(row.get(i)))));
        }
        String rule = Arrays.stream(widths)
                .mapToObj(width -> "-".repeat(width + 2))
                .collect(Collectors.joining("+", "+", "+"));
        List<String> lines = new ArrayList<>();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder("|");
            for (int i = 0; i < widths.length; i++) {
                String cell = Words.printable(row.get(i));
                line.append(' ')
                        .append(cell)
                        .append(" ".repeat(widths[i] - DisplayWidth.of(cell)))
                        .append(" |");
            }
            lines.add(line.toString());
        }
        lines.add(1, rule);
        return rule + "\n" + String.join("\n", lines) + "\n" + rule;
    }
}
