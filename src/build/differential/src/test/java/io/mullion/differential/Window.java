package io.mullion.differential;

import java.util.List;

/**
 * A window, in either spelling.
 *
 * @param step the slide, step or gap, or a tumbling window's size; like the others, in milliseconds
 */
record Window(Shape shape, boolean tableFunction, long step, long size, long offset) {
    enum Shape {
        TUMBLE,
        HOP,
        CUMULATE,
        SESSION
    }

    static Window any(Dice dice, Timeline timeline, boolean batch, boolean preferTableFunction) {
        Shape shape = dice.pick(Shape.values());
        // In batch mode Flink refuses sessions, and GROUP BY windows over instants. Its GROUP BY HOP loses rows there.
        // Across a change of the clocks it measures a gap on the wall clock, where Mullion takes elapsed time.
        while (shape == Shape.CUMULATE && !preferTableFunction
                || shape == Shape.SESSION && (batch || timeline.crossesAChangeOfClocks())) {
            shape = dice.pick(Shape.values());
        }
        boolean tableFunction = preferTableFunction || batch && (timeline.instants() || shape == Shape.HOP);
        long step = dice.between(1, shape == Shape.TUMBLE ? 8 : 4);
        // Flink's table functions need a size that is a multiple of the step, and a TUMBLE's offset below its size.
        long size = tableFunction ? step * dice.between(1, 4) : dice.between(1, 9);
        long offset = tableFunction && shape != Shape.SESSION && dice.percent(35) ? dice.between(-5, 5) : 0;
        long unit = timeline.unit();
        return new Window(
                shape,
                tableFunction,
                step * unit,
                size * unit,
                (shape == Shape.TUMBLE ? offset % step : offset) * unit);
    }

    /** Whether Flink, aggregating a stream in this window, can drop rows that are on time. */
    boolean losesRowsInFlink(Timeline timeline) {
        return tableFunction && shape != Shape.SESSION && !timeline.flinkFlushesAtEachEnd(step, offset);
    }

    /** What follows FROM. Only a session's table function takes the keys. */
    String from(String table, List<String> keys) {
        if (!tableFunction) {
            return table;
        }
        String partition =
                shape == Shape.SESSION && !keys.isEmpty() ? " PARTITION BY (" + String.join(", ", keys) + ")" : "";
        return "TABLE(%s(TABLE %s%s, DESCRIPTOR(ts), %s))".formatted(shape, table, partition, lengths());
    }

    String groupBy(boolean withTime) {
        return tableFunction ? "window_start, window_end" + (withTime ? ", window_time" : "") : call("");
    }

    String start() {
        return tableFunction ? "window_start" : call("_START");
    }

    String end() {
        return tableFunction ? "window_end" : call("_END");
    }

    String time() {
        return tableFunction ? "window_time" : call("_ROWTIME");
    }

    private String call(String suffix) {
        return shape + suffix + "(ts, " + lengths() + ")";
    }

    private String lengths() {
        return Timeline.interval(step)
                + (shape == Shape.HOP || shape == Shape.CUMULATE ? ", " + Timeline.interval(size) : "")
                + (offset == 0 ? "" : ", " + Timeline.interval(offset));
    }
}
