package io.mullion.query.internal.run;

import io.mullion.query.connector.Source;
import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.flow.Siding;
import io.mullion.query.internal.flow.Surroundings;
import io.mullion.query.internal.flow.Tally;
import io.mullion.query.internal.plan.Insert;
import io.mullion.query.internal.plan.TableDefinition;
import io.mullion.query.internal.plan.Values;
import io.mullion.query.internal.table.SourceOperator;
import io.mullion.query.internal.table.TimeRules;
import io.mullion.query.internal.table.ValuesSource;
import io.mullion.query.internal.table.WatermarkOperator;
import io.mullion.query.internal.trace.Arrival;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.Schema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** Adds the steps that read tables, one pass for all the queries that agree on a table's time. */
final class Scans {
    private final Graph graph;
    private final Destinations destinations;
    private final Map<Pass, Node> passes = new HashMap<>();
    private final Map<Node, Function<Connections, Source>> unconnected = new LinkedHashMap<>();
    private final Map<Node, Source> sources = new HashMap<>();

    Scans(Graph graph, Destinations destinations) {
        this.graph = graph;
        this.destinations = destinations;
    }

    Node scan(TableDefinition table, Insert insert) {
        TimeRules rules = TimeRules.of(table, insert.settings());
        Pass pass = new Pass(table, rules, insert.lateTable().filter(late -> rules.guardsJumps()));
        return passes.computeIfAbsent(pass, first -> stamp(read(table, insert), pass, insert));
    }

    Node values(Values values, Insert insert) {
        Node node = polled("VALUES", values.schema(), !values.isPadding());
        sources.put(
                node,
                new ValuesSource(values.rows().stream().map(insert::inZone).toList()));
        return node;
    }

    private Node read(TableDefinition table, Insert insert) {
        Node node = polled(table.name(), table.physicalSchema(), true);
        unconnected.put(node, connections -> {
            try {
                return connections.source(table, node.needed(), insert.settings());
            } catch (QueryException e) {
                throw insert.locate(e);
            }
        });
        return node;
    }

    private Node polled(String name, Schema schema, boolean counted) {
        Node node = graph.add(schema, List.of());
        return node.wiredBy((next, job) -> {
            graph.run(new SourceOperator(name, schema, sourceOf(node), counted ? job.tally() : new Tally(), next));
            return List.of();
        });
    }

    private Node stamp(Node physical, Pass pass, Insert insert) {
        Node node = graph.add(
                pass.table.schema(), List.of(withWatermark(compute(physical, pass.table, insert), pass, insert)));
        Function<Surroundings, Siding> siding = destinations.siding(node, insert, pass.rules.guardsJumps());
        return node.trailingBy(pass.rules.delay(), pass.rules.keyDelay())
                .reading(needed -> withColumn(
                        withColumn(needed, pass.rules.column()),
                        pass.rules.isComputed() ? pass.table.schema().size() : -1))
                .wiredBy((next, job) -> {
                    WatermarkOperator operator = new WatermarkOperator(
                            pass.table, pass.rules, sourceOf(physical), job, siding.apply(job), next);
                    Tracing.removals(node, Arrival.Outcome.AHEAD, pass.rules.zone())
                            .ifPresent(operator::onRemoved);
                    return List.of(graph.run(operator).input());
                });
    }

    private Node compute(Node physical, TableDefinition table, Insert insert) {
        if (table.schema().equals(physical.schema())) {
            return physical;
        }
        List<Expr> columns = new ArrayList<>();
        for (TableDefinition.Column column : table.columns()) {
            Expr computed = column.computed();
            Schema schema = physical.schema();
            columns.add(computed != null ? computed : Expr.column(schema, schema.indexOf(column.name())));
        }
        return graph.project(physical, table.schema(), insert.inZone(columns));
    }

    private Node withWatermark(Node rows, Pass pass, Insert insert) {
        if (!pass.rules.isComputed()) {
            return rows;
        }
        List<Expr> columns = new ArrayList<>();
        for (int i = 0; i < rows.schema().size(); i++) {
            columns.add(Expr.column(rows.schema(), i));
        }
        columns.add(pass.table.watermarkExpression().orElseThrow());
        return graph.project(rows, pass.rules.inputOf(pass.table), insert.inZone(columns));
    }

    private static BitSet withColumn(BitSet columns, int column) {
        BitSet more = (BitSet) columns.clone();
        if (column >= 0) {
            more.set(column);
        }
        return more;
    }

    /** Makes the sources, once it is known which columns are needed. */
    void connect(Connections connections) {
        unconnected.forEach((node, maker) -> sources.put(node, maker.apply(connections)));
    }

    Source sourceOf(Node node) {
        return Objects.requireNonNull(sources.get(node));
    }

    private record Pass(TableDefinition table, TimeRules rules, Optional<TableDefinition> lateTable) {}
}
