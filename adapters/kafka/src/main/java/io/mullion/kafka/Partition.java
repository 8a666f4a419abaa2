package io.mullion.kafka;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.type.DataException;
import org.apache.kafka.common.TopicPartition;

/** One partition of a source. The fetcher makes it and sets its {@link #end}; the position is then the job's alone. */
final class Partition {
    final TopicPartition id;
    /** Tells the topic from a later one of the same name. */
    final String topicId;

    /** The offset at which a bounded scan stops, or {@link Boundary#NONE}. */
    volatile long stop;

    /** The broker's end offset when it was last heard. Until then there may be any backlog. */
    volatile long end = Long.MAX_VALUE;

    /** The offset of the next record. */
    long next;

    /** How many rows of that record have been taken, if it holds several. */
    int rowsTaken;

    Partition(TopicPartition id, String topicId, long next, long stop) {
        this.id = id;
        this.topicId = topicId;
        this.next = next;
        this.stop = stop;
    }

    static Partition read(SnapshotReader in) {
        TopicPartition id = new TopicPartition(in.getText(), in.getCount(Integer.MAX_VALUE));
        Partition partition = new Partition(id, in.getText(), in.getLong(0, Long.MAX_VALUE), in.getLong());
        partition.rowsTaken = in.getCount(Integer.MAX_VALUE);
        return partition;
    }

    void write(SnapshotWriter out) {
        out.putText(id.topic());
        out.putLong(id.partition());
        out.putText(topicId);
        out.putLong(next);
        out.putLong(stop);
        out.putLong(rowsTaken);
    }

    boolean hasEnded() {
        return next >= stop;
    }

    static DataException positionGone(TopicPartition id, long offset) {
        return new DataException("The broker does not have this offset: its records were deleted, or it lies past the"
                        + " end. To go on without them, remove the state folder and set 'scan.startup.mode'")
                .at(place(id, offset));
    }

    static String place(TopicPartition id, long offset) {
        return "topic " + id.topic() + ", partition " + id.partition() + ", offset " + offset;
    }
}
