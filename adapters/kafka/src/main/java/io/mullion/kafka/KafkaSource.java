package io.mullion.kafka;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.SavedVersion;
import io.mullion.query.connector.Source;
import io.mullion.query.connector.TableContext;
import io.mullion.query.type.DataException;
import io.mullion.query.type.RowBatch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Topics as the source of a table. Decodes what a {@link Fetcher} has fetched, and keeps the positions. */
final class KafkaSource implements Source {
    private static final String SAVED_AS = "kafka source";
    private static final int VERSION = 2;
    private static final long START_PAUSE_NS = 1_000_000;

    private final Cluster cluster;
    private final Assignment assignment;
    private final RecordDecoder decoder;

    private @Nullable Fetcher fetcher;
    private @Nullable Thread thread;
    private List<Partition> partitions = List.of();
    private boolean restored;
    private @Nullable Chunk chunk;
    private int nextRecord;
    private boolean midRecord;
    private int polledPartition;
    private long[] offsets = new long[RowBatch.DEFAULT_CAPACITY];
    private long badRows;
    private long earlierBadFields;
    private final Map<TopicPartition, OffsetAndMetadata> snapshotOffsets = new HashMap<>();

    KafkaSource(TableContext table, RecordDecoder decoder) {
        this.decoder = decoder;
        cluster = new Cluster(table);
        assignment = new Assignment(cluster, table.options());
    }

    @Override
    public void open() {
        fetcher = new Fetcher(cluster, assignment, restored ? partitions : null);
        thread = cluster.start("source", fetcher);
    }

    @Override
    public int poll(RowBatch batch) {
        Chunk current = chunk == null ? takeChunk() : chunk;
        if (current == null) {
            return hasEnded() ? END : 0;
        }
        if (offsets.length < batch.capacity()) {
            offsets = new long[batch.capacity()];
        }
        polledPartition = current.partition();
        Partition partition = partitions.get(polledPartition);
        List<ConsumerRecord<byte[], byte[]>> records = current.records();
        for (; nextRecord < records.size() && records.get(nextRecord).offset() < partition.stop; nextRecord++) {
            if (batch.isFull() || !take(records.get(nextRecord), partition, batch)) {
                return batch.size();
            }
        }
        partition.next = Math.max(partition.next, Math.min(current.next(), partition.stop));
        chunk = null;
        return batch.isEmpty() ? SKIPPED : batch.size();
    }

    @Override
    public boolean isBounded() {
        return assignment.isBounded();
    }

    @Override
    public int partitions() {
        return partitions.size();
    }

    @Override
    public int partition() {
        return polledPartition;
    }

    @Override
    public boolean hasEnded(int partition) {
        return isBounded() && partitions.get(partition).hasEnded();
    }

    @Override
    public boolean hasBacklog(int index) {
        Partition partition = partitions.get(index);
        return partition.next < partition.end || (fetcher != null && !fetcher.isReachable());
    }

    @Override
    public String place(int row) {
        return Partition.place(partitions.get(polledPartition).id, offsets[row]);
    }

    @Override
    public boolean skipsBadRows() {
        return decoder.skipsBadRows();
    }

    @Override
    public long badRows() {
        return badRows;
    }

    @Override
    public long badFields() {
        return earlierBadFields + decoder.badFields();
    }

    /** A job's first snapshot waits for the start offsets: "latest" would mean something else after a restart. */
    @Override
    public void snapshot(SnapshotWriter out) {
        while (!restored && !learnPartitions()) {
            throwIfFailed(fetcher().failure());
            LockSupport.parkNanos(START_PAUSE_NS);
        }
        out.putText(SAVED_AS + " " + VERSION);
        out.putText(assignment.topics().patternText());
        out.putLong(partitions.size());
        for (Partition partition : partitions) {
            partition.write(out);
            snapshotOffsets.put(partition.id, new OffsetAndMetadata(partition.next));
        }
        out.putLong(badRows);
        out.putLong(badFields());
    }

    @Override
    public void restore(SnapshotReader in) {
        String pattern = SavedVersion.read(in, SAVED_AS, VERSION) == 1 ? null : in.getText();
        partitions = Stream.generate(() -> Partition.read(in))
                .limit(in.getCount(Integer.MAX_VALUE))
                .toList();
        badRows = in.getLong();
        earlierBadFields = in.getLong();
        restored = true;
        new TopicCheck(cluster, assignment.topics()).checkRead(partitions, pattern, isBounded());
    }

    @Override
    public void onSnapshotStored() {
        if (fetcher != null && cluster.hasGroup()) {
            fetcher.commit(Map.copyOf(snapshotOffsets));
        }
    }

    @Override
    public void close() {
        cluster.stop(thread);
        thread = null;
    }

    private Fetcher fetcher() {
        return Objects.requireNonNull(fetcher, "the source is not open");
    }

    private @Nullable Chunk takeChunk() {
        // Read first, so that an empty queue after it proves that no chunk came before the failure.
        RuntimeException failure = fetcher().failure();
        chunk = fetcher().poll();
        nextRecord = 0;
        learnPartitions();
        if (chunk == null && !hasEnded()) {
            throwIfFailed(failure);
        }
        return chunk;
    }

    private boolean learnPartitions() {
        List<Partition> known = fetcher().partitions();
        if (known != null) {
            partitions = known;
        }
        return known != null;
    }

    private boolean hasEnded() {
        return isBounded() && !partitions.isEmpty() && partitions.stream().allMatch(Partition::hasEnded);
    }

    /** Appends a record's rows, and returns false if some of it is left for the next poll. */
    private boolean take(ConsumerRecord<byte[], byte[]> record, Partition partition, RowBatch batch) {
        int first = batch.size();
        try {
            if (!midRecord && partition.rowsTaken > 0 && record.offset() == partition.next) {
                decoder.skip(record, partition.rowsTaken);
            }
            midRecord = !decoder.decode(record, batch);
        } catch (DataException e) {
            midRecord = false;
            if (!decoder.skipsFault()) {
                if (first > 0) {
                    return false;
                }
                throw e.at(Partition.place(partition.id, record.offset()));
            }
            if (badRows++ == 0) {
                cluster.warn(
                        "First record skipped: " + Partition.place(partition.id, record.offset()) + ": " + e.problem());
            }
        }
        Arrays.fill(offsets, first, batch.size(), record.offset());
        partition.rowsTaken = midRecord ? partition.rowsTaken + batch.size() - first : 0;
        partition.next = midRecord ? record.offset() : record.offset() + 1;
        return !midRecord;
    }

    private static void throwIfFailed(@Nullable RuntimeException failure) {
        if (failure != null) {
            throw failure;
        }
    }
}
