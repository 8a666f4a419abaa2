package io.mullion.query.internal.run;

import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.flow.Projection;
import io.mullion.query.internal.flow.Siding;
import io.mullion.query.internal.flow.Surroundings;
import io.mullion.query.internal.plan.Insert;
import io.mullion.query.internal.plan.TimeSort;
import io.mullion.query.internal.plan.WindowAggregate;
import io.mullion.query.internal.plan.WindowAssign;
import io.mullion.query.internal.plan.WindowSpec;
import io.mullion.query.internal.plan.WindowTopN;
import io.mullion.query.internal.trace.JobObserver;
import io.mullion.query.internal.trace.WindowObserver;
import io.mullion.query.internal.window.Aggregation;
import io.mullion.query.internal.window.AssignOperator;
import io.mullion.query.internal.window.KernelStep;
import io.mullion.query.internal.window.OrderOperator;
import io.mullion.query.internal.window.Ranking;
import io.mullion.query.internal.window.ResultTap;
import io.mullion.query.internal.window.WindowOperator;
import io.mullion.query.type.QueryException;
import io.mullion.query.type.TimeAttribute;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Adds the steps that window rows. */
final class Windows {
    private final Graph graph;
    private final Destinations destinations;
    private final @Nullable JobObserver observer;

    Windows(Graph graph, Destinations destinations, @Nullable JobObserver observer) {
        this.graph = graph;
        this.destinations = destinations;
        this.observer = observer;
    }

    Node aggregate(WindowAggregate plan, Node input, Insert insert) {
        Aggregation aggregation = Aggregation.of(plan, insert.settings(), graph.clock());
        KernelStep step = aggregation.step();
        List<String> keyNames = plan.schema().names().subList(0, plan.keys().size());
        WindowObserver watcher = observer == null
                ? null
                : observer.onWindow(step.label(), step.kernelWindow(), step.ticksPerSecond(), keyNames);
        Node kernel = kernel(step, input, insert, watcher);
        Node results = graph.finish(kernel, plan.schema(), aggregation.columns());
        if (watcher == null) {
            return results;
        }
        results.needAll();
        return graph.add(plan.schema(), List.of(results))
                .relaying()
                .wiredBy((next, job) -> List.of(new ResultTap(plan, watcher, next)));
    }

    Node topN(WindowTopN plan, Node input, Insert insert) {
        return ranked(Ranking.of(plan, insert.settings()), input, insert);
    }

    Node sort(TimeSort plan, Node input, Insert insert) {
        Node ticks = ranked(Ranking.of(plan, insert.settings()), input, insert);
        Node node = graph.add(plan.schema(), List.of(ticks)).sorting();
        Function<Surroundings, Siding> siding = destinations.siding(node, insert, canBeLate(input));
        return node.reading(any -> Projection.all(ticks.schema().size())).wiredBy((next, job) -> {
            OrderOperator operator = new OrderOperator(
                    plan, ticks.schema(), node.watermarkDelay(), job.tally(), siding.apply(job), next);
            return List.of(graph.run(operator).input());
        });
    }

    Node assign(WindowAssign plan, Node input, Insert insert) {
        if (plan.window().kind() == WindowSpec.Kind.SESSION) {
            return ranked(Ranking.of(plan, insert.settings()), input, insert);
        }
        if (input.schema().field(plan.window().timeColumn()).time() == TimeAttribute.PROCTIME) {
            graph.noteClockIsRead();
        }
        return graph.add(plan.schema(), List.of(withTime(input, plan.window(), insert)))
                .reading(needed -> {
                    BitSet read = needed.get(0, plan.startColumn());
                    read.set(plan.window().timeColumn());
                    return read;
                })
                .wiredBy((next, job) -> List.of(
                        graph.run(new AssignOperator(plan, insert.settings().zone(), job, next))
                                .input()));
    }

    private Node ranked(Ranking ranking, Node input, Insert insert) {
        Node kernel = kernel(ranking.step(), input, insert, null);
        kernel.needAll();
        return graph.add(ranking.schema(), List.of(kernel))
                .reading(any -> kernel.needed())
                .wiredBy((next, job) -> List.of(
                        graph.run(ranking.unpacker(job.pace().rows(), next)).input()));
    }

    private Node kernel(KernelStep step, Node input, Insert insert, @Nullable WindowObserver watcher) {
        boolean eventTime = step.readsColumn() && !insert.settings().isBatch();
        boolean sessions = eventTime && step.window().kind() == WindowSpec.Kind.SESSION;
        step.trailEachKeyBy(input.keyDelay());
        graph.needOrderOf(input);
        if (sessions || input.isAfterSort()) {
            graph.needWatermarksOf(input);
        }
        if (step.readsClock()) {
            graph.noteClockIsRead();
        }
        Node intake = graph.project(
                withTime(input, step.window(), insert), step.intakeSchema(), insert.inZone(step.intake()));
        Node whole = input.whole();
        Node node = graph.add(step.resultSchema(), List.of(intake)).windowing();
        boolean canBeLate = eventTime && step.window().kind() != WindowSpec.Kind.TICK && canBeLate(input);
        Function<Surroundings, Siding> siding = destinations.siding(whole, insert, canBeLate);
        if (watcher != null) {
            node.observers().add(watcher);
            whole.needAll();
        }
        return node.reading(any -> Projection.all(intake.schema().size())).wiredBy((next, job) -> {
            try {
                WindowOperator operator = graph.run(
                        new WindowOperator(step, whole.schema(), node.needed(), job, siding.apply(job), next));
                operator.setWatermarkDelay(step.hasWatermarkPerKey() ? input.keyDelay() : node.watermarkDelay());
                operator.observe(watcher);
                return List.of(operator.input());
            } catch (QueryException e) {
                throw insert.locate(e);
            }
        });
    }

    /** A window's own results are never behind its watermark. */
    private static boolean canBeLate(Node input) {
        return !input.isAfterWindow() || input.isMerged() || input.isAfterSort();
    }

    /** In a stream, a row with no time has been stopped at its source. Batch mode skips it here. */
    private Node withTime(Node input, WindowSpec window, Insert insert) {
        Expr time = Expr.column(input.schema(), window.timeColumn());
        if (!insert.settings().isBatch() || !time.type().isNullable()) {
            return input;
        }
        return graph.skipUnless(input, insert.expressions().call("IS NOT NULL", time));
    }
}
