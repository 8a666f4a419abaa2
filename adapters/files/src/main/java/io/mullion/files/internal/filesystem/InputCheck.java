package io.mullion.files.internal.filesystem;

import io.mullion.files.internal.filesystem.FinishedFiles.Match;
import io.mullion.files.internal.input.Location;
import io.mullion.kernel.snapshot.SnapshotException;
import io.mullion.query.connector.SavedPath;
import io.mullion.query.connector.TableContext;
import java.io.IOException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/** Decides at a restart whether a source's path holds the input of its snapshot. {@link OpenFile} checks its own file. */
final class InputCheck {
    private final TableContext table;
    private final Location root;
    private final FinishedFiles finished;
    private @Nullable Location changed;
    private @Nullable Location added;
    private boolean recognised;

    /**
     * Compares the files that are there with those that were finished.
     *
     * @param inPlace whether the path is known to be the snapshot's
     */
    InputCheck(TableContext table, Location root, FileQueue queue, FinishedFiles finished, boolean inPlace)
            throws IOException {
        this.table = table;
        this.root = root;
        this.finished = finished;
        for (Location file : queue.present()) {
            String name = queue.key(file);
            Match match = finished.compare(name, file, inPlace);
            recognised |= match == Match.SAME;
            if (changed == null && match == Match.CHANGED) {
                changed = file;
            }
            if (added == null && (file.isPipe() || (!finished.contains(name) && Files.exists(file.path())))) {
                added = file;
            }
        }
    }

    /** The end of the input has fired every window, so rows that have come since could not count. */
    void checkNothingIsNew() {
        if (changed != null) {
            throw otherInput(changed.name() + " has changed since");
        }
        if (added != null) {
            throw otherInput(added.name() + (added.isPipe() ? " may hold other rows now" : " was no part of it"));
        }
    }

    /** Refuses another path, unless it has a file that the job finished, or the input may have moved there. */
    void checkMovedFrom(SavedPath saved, boolean ended) {
        if (recognised
                || (saved.mayHaveMovedTo(root.path())
                        && finished.names().stream().noneMatch(saved::holds))) {
            return;
        }
        if (!ended || Files.exists(root.path())) {
            throw saved.refusal("read", root.path());
        }
        table.warn("There is nothing at " + root.name() + ". The job has already read " + saved + " to its end");
    }

    void warnOfChange() {
        if (changed != null) {
            table.warn(changed.name() + " has changed since the job read it, and is not read again");
        }
    }

    private SnapshotException otherInput(String difference) {
        return new SnapshotException(
                SnapshotException.Reason.INCOMPATIBLE,
                "the job has already read the input of '" + table.name() + "' to its end, and " + difference
                        + ": give the job a new state folder to read it");
    }
}
