package io.mullion.cli;

import io.mullion.query.Job;
import io.mullion.query.Summary;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a run did with its rows, and what would have kept those that it set aside. */
final class ClosingSummary {
    private final Summary totals;
    private final boolean finished;
    private final @Nullable Summary restored;
    private final @Nullable Path state;
    private final Duration elapsed;

    /** {@code restored} has the totals of the earlier runs, if the job resumed from the folder {@code state}. */
    ClosingSummary(Job job, @Nullable Summary restored, @Nullable Path state, Duration elapsed) {
        totals = job.summary();
        finished = job.isFinished();
        this.restored = restored;
        this.state = state;
        this.elapsed = elapsed;
    }

    /** Whether the run must be told of even under {@code --quiet}. */
    boolean needsAttention() {
        return hadFinished()
                || totals.lateRows()
                                + totals.partlyLateRows()
                                + totals.rowsAhead()
                                + totals.skippedRows()
                                + totals.badFields()
                        > 0;
    }

    private boolean hadFinished() {
        return finished
                && restored != null
                && restored.rowsIn() == totals.rowsIn()
                && restored.rowsOut() == totals.rowsOut();
    }

    List<String> lines(boolean suggestTrace) {
        List<String> lines = new ArrayList<>();
        lines.add(Amounts.rows(totals.rowsIn()) + " in, " + Amounts.count(totals.rowsOut()) + " out, "
                + Amounts.count(totals.lateRows()) + " late, " + Amounts.count(totals.skippedRows()) + " skipped, in "
                + Amounts.duration(elapsed));
        if (hadFinished()) {
            lines.add("This run read nothing: the job in " + state
                    + " has finished. Remove that folder to start afresh.");
        } else if (restored != null) {
            lines.add("Resumed from a snapshot after " + Amounts.rows(restored.rowsIn())
                    + ", which these totals include.");
        }
        if (totals.lateRows() > 0) {
            lines.add((totals.lateRows() == 1 ? "The late row was " : "The late rows were up to ")
                    + Amounts.duration(totals.worstLateness()) + " behind the watermark.");
        }
        if (totals.partlyLateRows() > 0) {
            lines.add("Partly late, and missing from the windows that had already fired: "
                    + Amounts.rows(totals.partlyLateRows()) + ".");
        }
        if (totals.lateRows() + totals.partlyLateRows() > 0) {
            boolean one = totals.lateRows() + totals.partlyLateRows() == 1;
            lines.add("A watermark delay of " + Amounts.seconds(totals.delayNeeded()) + " would have kept "
                    + (one ? "it." : "them."));
            totals.jump().ifPresent(row -> lines.add("The likely cause: " + row + "."));
        }
        if (totals.rowsAhead() > 0) {
            lines.add("Set aside as too far ahead: " + Amounts.rows(totals.rowsAhead()) + ".");
        }
        if (totals.badFields() > 0) {
            lines.add("Values that could not be read, and became NULL: " + Amounts.count(totals.badFields()) + ".");
        }
        if (suggestTrace && totals.lateRows() + totals.rowsAhead() > 0) {
            lines.add("To see which, add: --trace trace.html");
        }
        if (!finished) {
            lines.add(
                    state == null
                            ? "Stopped. Open windows did not fire; --state DIR would have kept them."
                            : "Stopped. Open windows are saved in " + state + ", and the same command resumes.");
        }
        return lines;
    }
}
