package io.mullion.query.connector;

import io.mullion.kernel.snapshot.SnapshotException;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * Where a source or a sink was when a snapshot was taken. A job may be moved, so a connector knows its data by what it
 * holds, and goes by the path only where that says nothing. Immutable.
 */
public final class SavedPath {
    /** Text, since a snapshot may come from another operating system. */
    private final String absolute;

    private SavedPath(String absolute) {
        this.absolute = absolute;
    }

    /** Notes a path, which need not exist. A relative one is in the working folder. */
    public static SavedPath of(Path path) {
        return new SavedPath(path.toAbsolutePath().normalize().toString());
    }

    /** Reads what {@link #write} wrote. */
    public static SavedPath read(SnapshotReader in) {
        return new SavedPath(in.getText());
    }

    /** Writes the absolute path as one text. */
    public void write(SnapshotWriter out) {
        out.putText(absolute);
    }

    /** Whether a path leads to the same place, however it is spelled. */
    public boolean isAt(Path path) {
        try {
            return absolute.equals(of(path).absolute) || Files.isSameFile(Path.of(absolute), path);
        } catch (IOException | InvalidPathException e) {
            return false;
        }
    }

    /** Whether a path is the same place, or ends in the same name, as it does when a folder above it has moved. */
    public boolean mayHaveMovedTo(Path path) {
        return isAt(path) || lastName().equals(of(path).lastName());
    }

    /** Whether the old place is a folder that still has a file of this name. */
    public boolean holds(String name) {
        try {
            return Files.exists(Path.of(absolute, name));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    /**
     * The error for a restart that is given other data.
     *
     * @param use what the job did here: {@code read} or {@code wrote}
     */
    public SnapshotException refusal(String use, Path given) {
        return new SnapshotException(
                SnapshotException.Reason.INCOMPATIBLE,
                "the job " + use + " " + absolute + ", and " + given + " does not hold what it " + use
                        + " there. Nothing was changed. Give the job its old path, or a new state folder to start afresh");
    }

    @Override
    public String toString() {
        return absolute;
    }

    private String lastName() {
        return absolute.substring(Math.max(absolute.lastIndexOf('/'), absolute.lastIndexOf('\\')) + 1);
    }
}
