package io.mullion.kernel;

import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.time.EventTime;
import io.mullion.kernel.internal.window.PartReader;
import io.mullion.kernel.internal.window.Parts;
import io.mullion.kernel.internal.window.ResultRows;
import io.mullion.kernel.internal.window.Windows;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.Window;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** The order in which a kernel's parts stand in a snapshot. */
record SnapshotFormat(
        Definition definition,
        Intake intake,
        Timekeeper timekeeper,
        KernelStats stats,
        EventTime time,
        CellLayout layout,
        ResultRows results,
        Windows windows) {
    void write(KeyPartitioner partitioner, List<SnapshotWriter> writers) {
        if (writers.size() > 1 && (isGuarded() || !results.isEmpty())) {
            throw new IllegalStateException("state cannot be split while results wait to be consumed, or with maxJump");
        }
        Parts parts = new Parts(definition.keyColumnType(), writers, keys -> partitioner.partOf(keys, 0));
        String fingerprint = definition.fingerprint();
        parts.each(out -> {
            out.putText(fingerprint);
            out.putText(zoneText());
            intake.snapshot(out);
            out.putBoolean(timekeeper.isEnding());
        });
        stats.snapshot(parts.first(), true);
        parts.others(out -> stats.snapshot(out, false));
        if (isGuarded()) {
            time.held().snapshot(parts.first());
            parts.others(out -> out.putLong(0));
        }
        results.snapshot(parts);
        windows.snapshot(parts);
    }

    /** Reads what says whose snapshot it is, and changes nothing. */
    void expectOwn(SnapshotReader in) {
        in.expectFingerprint(definition.fingerprint());
        if (in.version() > 1) {
            in.expectFingerprint(zoneText());
        }
    }

    /** Reads the rest. */
    void read(SnapshotReader in) {
        LongUnaryOperator toInstant = intake.restore(in);
        timekeeper.restore(in.getBoolean());
        stats.restore(in);
        if (isGuarded()) {
            time.restoreHeld(in);
        }
        PartReader part = new PartReader(
                definition.keyColumnType(),
                in,
                definition.window().kind() == Window.Kind.SESSION ? toInstant : LongUnaryOperator.identity());
        layout.convertRestoredTimes(toInstant);
        results.restore(part);
        windows.restore(part);
    }

    private boolean isGuarded() {
        return definition.maxJump() != Definition.OFF;
    }

    private String zoneText() {
        return "in zone " + definition.zone().getId();
    }
}
