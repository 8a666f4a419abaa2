package io.mullion.query.connector;

import io.mullion.kernel.snapshot.SnapshotException;
import io.mullion.kernel.snapshot.SnapshotReader;

/** Reads the text, such as {@code file sink 2}, with which a connector starts its saved position. */
public final class SavedVersion {
    private SavedVersion() {}

    /**
     * Returns the position's version, from 1 to {@code newest}.
     *
     * @throws SnapshotException if the position is another connector's, or of a newer version
     */
    public static int read(SnapshotReader in, String name, int newest) {
        String found = in.getText();
        for (int version = 1; version <= newest; version++) {
            if (found.equals(name + " " + version)) {
                return version;
            }
        }
        String cure = found.startsWith(name + " ")
                ? "use a newer release"
                : "give the job the connector that it had, or a new state folder";
        throw new SnapshotException(
                SnapshotException.Reason.INCOMPATIBLE,
                "the snapshot holds the position of a [" + found + "], and this is a [" + name + " " + newest + "]: "
                        + cure);
    }
}
