package io.mullion.query.internal.window;

import io.mullion.kernel.Kernel;
import io.mullion.kernel.Output;
import io.mullion.kernel.Result;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.query.OpenWindow;
import io.mullion.query.internal.expr.Evaluator;
import io.mullion.query.internal.expr.Expr;
import io.mullion.query.internal.plan.Filter;
import io.mullion.query.internal.plan.Insert;
import io.mullion.query.internal.plan.Plan;
import io.mullion.query.internal.plan.Project;
import io.mullion.query.internal.plan.SessionClock;
import io.mullion.query.internal.plan.WindowAggregate;
import io.mullion.query.internal.plan.WindowSpec;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.RowView;
import io.mullion.query.type.RowWriter;
import io.mullion.query.type.Schema;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;

/** Turns a kernel's running result for one key into a row of the query that it serves. */
public final class RunningRows implements OpenWindow {
    private final Kernel kernel;
    private final Bounds bounds;
    private final RowBatch key;
    private final RowWriter keyWriter;
    private final Evaluator kernelKey;
    private final UnsafeBuffer keyBytes = new UnsafeBuffer();
    private final Output[] outputs;
    private final RowBatch results;
    private final Stage[] stages;
    private final RowView view;

    private RunningRows(WindowOperator operator, List<Stage> stages) {
        KernelStep step = operator.step();
        Schema schema = step.resultSchema();
        int keyCount = step.keys().size();
        kernel = operator.kernel();
        bounds = new Bounds(step);
        key = new RowBatch(Schema.of(schema.fields().subList(0, keyCount)), 1);
        keyWriter = new RowWriter(key);
        kernelKey = step.keyOfLeadingColumns(1);
        outputs = step.kernelOutputs().toArray(Output[]::new);
        results = new RowBatch(schema, 1);
        this.stages = stages.toArray(Stage[]::new);
        view = new RowView(stages.get(stages.size() - 1).rows);
    }

    /** Reads the last window of a query, which one of these operators runs. */
    public static RunningRows of(Insert query, List<WindowOperator> operators, SessionClock clock) {
        List<Stage> stages = new ArrayList<>();
        Plan plan = query.query();
        for (;
                plan instanceof Project || plan instanceof Filter;
                plan = plan.inputs().get(0)) {
            if (plan instanceof Project project) {
                stages.add(0, new Stage(plan.schema(), query.inZone(project.exprs())));
            }
        }
        if (!(plan instanceof WindowAggregate window) || window.window().kind() == WindowSpec.Kind.EXISTING) {
            throw new IllegalArgumentException(
                    "Only a window aggregate has a running value, but the query ends in: " + plan.describe());
        }
        stages.add(
                0,
                new Stage(
                        window.schema(),
                        Aggregation.of(window, query.settings(), clock).columns()));
        return new RunningRows(
                operators.stream()
                        .filter(operator -> operator.step().isFor(window, query.settings()))
                        .findFirst()
                        .orElseThrow(),
                stages);
    }

    @Override
    public @Nullable RowView read(CharSequence text) {
        loneKey().setString(0, text);
        return read();
    }

    @Override
    public @Nullable RowView read(long number) {
        loneKey().setLong(0, number);
        return read();
    }

    @Override
    public @Nullable RowView read() {
        if (key.isEmpty()) {
            keyWriter.endRow();
        }
        Result running = readKernel(kernelKey.evaluate(key));
        if (running == null) {
            return null;
        }
        RowBatch rows = show(running);
        for (Stage stage : stages) {
            rows = stage.compute(rows);
        }
        return view.wrap(rows, 0);
    }

    @Override
    public RowWriter key() {
        key.clear();
        return keyWriter.wrap(key);
    }

    private RowWriter loneKey() {
        if (key.schema().size() != 1) {
            throw new IllegalArgumentException(
                    "The query groups by " + key.schema() + ", not by one column: use key() and read()");
        }
        return key();
    }

    private @Nullable Result readKernel(Column packed) {
        if (key.schema().size() == 0 || packed.isNull(0)) {
            return kernel.read();
        } else if (packed.type() == ValueType.LONG) {
            return kernel.read(packed.getLong(0));
        }
        keyBytes.wrap(packed.bytes());
        return kernel.read(keyBytes, packed.offset(0), packed.length(0));
    }

    private RowBatch show(Result running) {
        int keyCount = key.schema().size();
        int start = keyCount + outputs.length;
        results.clear();
        for (int i = 0; i < keyCount; i++) {
            results.borrow(i, key.column(i));
        }
        for (Output output : outputs) {
            running.copyTo(output, results.column(keyCount + output.index()), 0);
        }
        results.column(start).setLong(0, bounds.toWall(running.start()));
        results.column(start + 1).setLong(0, bounds.toWall(running.end()));
        results.column(start + 2).setLong(0, bounds.timeOf(running.end()));
        results.setSize(1);
        return results;
    }

    private static final class Stage {
        private final Operands columns;
        private final RowBatch rows;

        Stage(Schema schema, List<Expr> exprs) {
            columns = new Operands(exprs, 1);
            rows = new RowBatch(schema, 1);
            rows.setSize(1);
        }

        RowBatch compute(RowBatch input) {
            Column[] values = columns.evaluate(input, null);
            for (int i = 0; i < values.length; i++) {
                rows.borrow(i, values[i]);
            }
            return rows;
        }
    }
}
