package io.mullion.kernel.internal.aggregate;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;

/** An aggregate whose words may point to blocks that it owns. Merging copies from the source and leaves it whole. */
interface Owner extends Aggregate {
    /** A user's aggregate has called one of these, whose memory nothing would then count, save or free. */
    final class DelegatedException extends IllegalArgumentException {
        DelegatedException(Owner owner) {
            super("an aggregate of your own may not delegate to " + owner.name() + owner.inputs()
                    + ", whose state is more than its words: add that to the kernel as an aggregate itself");
        }
    }

    /** Returns false if, with these inputs, it has plain words after all. */
    default boolean owns() {
        return true;
    }

    /** Frees what the words at an address point to. */
    void release(Workspace workspace, long state);

    void write(Workspace workspace, long state, SnapshotWriter out);

    /** Reads into words that are in their initial state. */
    void read(Workspace workspace, long state, SnapshotReader in);
}
