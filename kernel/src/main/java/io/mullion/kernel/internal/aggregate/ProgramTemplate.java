package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.column.Column;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import org.agrona.UnsafeApi;

/**
 * The class of which each {@link CellProgram} has a copy. The original is never initialised. The steps are written out
 * one by one because the JIT does not take an array's elements for constants.
 */
final class ProgramTemplate extends CellProgram {
    private static final Source SOURCE = source();
    private static final int CELL_BYTES = SOURCE.cellBytes();
    private static final Step STEP_0 = SOURCE.step(0);
    private static final Step STEP_1 = SOURCE.step(1);
    private static final Step STEP_2 = SOURCE.step(2);
    private static final Step STEP_3 = SOURCE.step(3);
    private static final Step STEP_4 = SOURCE.step(4);
    private static final Step STEP_5 = SOURCE.step(5);
    private static final Step STEP_6 = SOURCE.step(6);
    private static final Step STEP_7 = SOURCE.step(7);

    @Override
    public void add(long cell, Column[] fields, int row, long time, long arrival) {
        STEP_0.add(cell, fields, row, time, arrival);
        STEP_1.add(cell, fields, row, time, arrival);
        STEP_2.add(cell, fields, row, time, arrival);
        STEP_3.add(cell, fields, row, time, arrival);
        STEP_4.add(cell, fields, row, time, arrival);
        STEP_5.add(cell, fields, row, time, arrival);
        STEP_6.add(cell, fields, row, time, arrival);
        STEP_7.add(cell, fields, row, time, arrival);
    }

    @Override
    public void addWords(long cell, long[] words, int start, long time, long arrival) {
        STEP_0.addWords(cell, words, start, time, arrival);
        STEP_1.addWords(cell, words, start, time, arrival);
        STEP_2.addWords(cell, words, start, time, arrival);
        STEP_3.addWords(cell, words, start, time, arrival);
        STEP_4.addWords(cell, words, start, time, arrival);
        STEP_5.addWords(cell, words, start, time, arrival);
        STEP_6.addWords(cell, words, start, time, arrival);
        STEP_7.addWords(cell, words, start, time, arrival);
    }

    @Override
    public void merge(long into, long from) {
        STEP_0.merge(into, from);
        STEP_1.merge(into, from);
        STEP_2.merge(into, from);
        STEP_3.merge(into, from);
        STEP_4.merge(into, from);
        STEP_5.merge(into, from);
        STEP_6.merge(into, from);
        STEP_7.merge(into, from);
    }

    @Override
    public void result(long cell, Column[] out, int row) {
        STEP_0.result(cell, out, row);
        STEP_1.result(cell, out, row);
        STEP_2.result(cell, out, row);
        STEP_3.result(cell, out, row);
        STEP_4.result(cell, out, row);
        STEP_5.result(cell, out, row);
        STEP_6.result(cell, out, row);
        STEP_7.result(cell, out, row);
    }

    @Override
    void addAll(long[] cells, Column[] fields, long[] times, long arrival, int from, int to) {
        for (int row = from; row < to; row++) {
            add(cells[row], fields, row, times[row], arrival + row);
        }
    }

    @Override
    void addAllWords(long[] cells, long[] words, int start, int stride, long[] times, long arrival, int count) {
        for (int row = 0; row < count; row++) {
            addWords(cells[row], words, start + row * stride, times[row], arrival + row);
        }
    }

    @Override
    void mergeAll(long[] into, long[] from, int count) {
        for (int i = 0; i < count; i++) {
            merge(into[i], from[i]);
        }
    }

    @Override
    void results(long[] cells, Column[] out, int from, int to) {
        for (int row = from; row < to; row++) {
            result(cells[row], out, row);
        }
    }

    @Override
    void copy(long from, long to) {
        for (int at = 0; at < CELL_BYTES; at += Long.BYTES) {
            UnsafeApi.putLong(to + at, UnsafeApi.getLong(from + at));
        }
    }

    private static Source source() {
        try {
            return MethodHandles.classData(MethodHandles.lookup(), ConstantDescs.DEFAULT_NAME, Source.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("a class cannot read its own class data", e);
        }
    }
}
