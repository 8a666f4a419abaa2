package io.mullion.kernel;

import io.mullion.kernel.internal.window.PartReader;
import io.mullion.kernel.internal.window.Parts;
import io.mullion.kernel.internal.window.ResultRows;
import io.mullion.kernel.internal.window.Windows;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order in which a kernel's parts stand in a snapshot. */
record SnapshotFormat(
        Definition definition,
        Intake intake,
        Timekeeper timekeeper,
        KernelStats stats,
        @Nullable GuardedIntake guarded,
        ResultRows results,
        Windows windows) {
    void write(KeyPartitioner partitioner, List<SnapshotWriter> writers) {
        if (writers.size() > 1 && (guarded != null || !results.isEmpty())) {
            throw new IllegalStateException("state cannot be split while results wait to be consumed, or with maxJump");
        }
        Parts parts = new Parts(definition.keyColumnType(), writers, keys -> partitioner.partOf(keys, 0));
        String fingerprint = definition.fingerprint();
        parts.each(out -> {
            out.putText(fingerprint);
            intake.snapshot(out);
            out.putBoolean(timekeeper.isEnding());
        });
        stats.snapshot(parts.first(), true);
        parts.others(out -> stats.snapshot(out, false));
        if (guarded != null) {
            guarded.snapshot(parts);
        }
        results.snapshot(parts);
        windows.snapshot(parts);
    }

    /** Reads what follows the fingerprint. */
    void read(SnapshotReader in) {
        intake.restore(in);
        timekeeper.restore(in.getBoolean());
        stats.restore(in);
        if (guarded != null) {
            guarded.restore(in);
        }
        PartReader part = new PartReader(definition.keyColumnType(), in);
        results.restore(part);
        windows.restore(part);
    }
}
