package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.column.Column;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The steps of one cell layout, as one piece of machine code with no loop over them and no virtual call.
 *
 * <p>Each program is an instance of its own copy of {@link ProgramTemplate}, a hidden class whose steps are constants. No
 * bytecode is generated: the JIT inlines the steps and folds their offsets. And since each copy is compiled alone, the
 * queries of one JVM do not slow each other. Kernels with equal steps share a program, which has no state.
 */
abstract class CellProgram implements Step {
    /** How many steps one copy of the template holds. In a longer program, the last two are programs themselves. */
    static final int STEPS = 8;

    private static final int PROGRAMS_KEPT = 256;
    private static final Map<Source, CellProgram> RECENT = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * What a copy of the template is made from.
     *
     * @param cellBytes the length of a cell
     */
    record Source(List<Step> steps, int cellBytes) {
        Step step(int index) {
            return index < steps.size() ? steps.get(index) : Step.NONE;
        }
    }

    /** Returns the program of some steps. It takes a lock and may define a class, so call it only to build a kernel. */
    static synchronized CellProgram of(List<Step> steps, int cellBytes) {
        Source source = new Source(List.copyOf(steps), cellBytes);
        CellProgram program = RECENT.get(source);
        if (program == null) {
            program = define(steps, cellBytes);
            RECENT.put(source, program);
            if (RECENT.size() > PROGRAMS_KEPT) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
        }
        return program;
    }

    /** Adds the event of each row to that row's cell. Row 0 would have been the kernel's {@code arrival}th event. */
    abstract void addAll(long[] cells, Column[] fields, long[] times, long arrival, int from, int to);

    /** Adds rows of words, the first of which starts at {@code words[start]} and is the kernel's {@code arrival}th event. */
    abstract void addAllWords(long[] cells, long[] words, int start, int stride, long[] times, long arrival, int count);

    /** Merges pair by pair and in order. */
    abstract void mergeAll(long[] into, long[] from, int count);

    abstract void results(long[] cells, Column[] out, int from, int to);

    abstract void copy(long from, long to);

    private static CellProgram define(List<Step> steps, int cellBytes) {
        List<Step> own = steps;
        if (steps.size() > STEPS) {
            // The rest is split in two, so that the depth of calls grows slowly with the number of steps.
            int middle = Math.min(steps.size(), Math.max(2 * STEPS - 2, (STEPS - 2 + steps.size()) / 2));
            own = new ArrayList<>(steps.subList(0, STEPS - 2));
            own.add(define(steps.subList(STEPS - 2, middle), cellBytes));
            if (middle < steps.size()) {
                own.add(define(steps.subList(middle, steps.size()), cellBytes));
            }
        }
        String file = ProgramTemplate.class.getSimpleName() + ".class";
        try (InputStream template = ProgramTemplate.class.getResourceAsStream(file)) {
            if (template == null) {
                throw new IOException("the class loader does not give out class files");
            }
            return MethodHandles.lookup()
                    .defineHiddenClassWithClassData(template.readAllBytes(), new Source(own, cellBytes), true)
                    .lookupClass()
                    .asSubclass(CellProgram.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (IOException | ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read the class file of " + ProgramTemplate.class.getName(), e);
        }
    }
}
