package io.mullion.kafka;

import io.mullion.query.type.DataException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The thread that owns a source's consumer, and makes every call that can block. It hands records to the job through a
 * short queue, and stops fetching while that is full. An interrupt ends it.
 */
final class Fetcher implements Runnable {
    private static final int QUEUED_CHUNKS = 16;
    private static final Duration POLL_TIMEOUT = Duration.ofMillis(100);
    private static final long FULL_PAUSE_NS = 200_000;

    private final Cluster cluster;
    private final Assignment assignment;
    private final @Nullable List<Partition> restored;
    private final Queue<Chunk> chunks = new OneToOneConcurrentArrayQueue<>(QUEUED_CHUNKS);
    private final BrokerWatch watch;
    private final GroupOffsets group;
    private final Map<TopicPartition, Long> handedOver = new HashMap<>();
    private volatile @Nullable List<Partition> published;
    private volatile @Nullable RuntimeException failure;

    Fetcher(Cluster cluster, Assignment assignment, @Nullable List<Partition> restored) {
        this.cluster = cluster;
        this.assignment = assignment;
        this.restored = restored;
        watch = new BrokerWatch(cluster, assignment);
        group = new GroupOffsets(cluster);
    }

    @Nullable
    Chunk poll() {
        return chunks.poll();
    }

    /** Returns the partitions, which include those of every chunk polled so far, or null until they are known. */
    @Nullable
    List<Partition> partitions() {
        return published;
    }

    /** Returns what has ended the thread. The chunks before it are still in the queue. */
    @Nullable
    RuntimeException failure() {
        return failure;
    }

    boolean isReachable() {
        return watch.isReachable();
    }

    void commit(Map<TopicPartition, OffsetAndMetadata> offsets) {
        group.offer(offsets);
    }

    @Override
    public void run() {
        KafkaConsumer<byte[], byte[]> consumer = null;
        Admin admin = null;
        try {
            consumer = cluster.newConsumer();
            admin = cluster.newAdmin();
            open(consumer, admin);
            while (!Thread.currentThread().isInterrupted()) {
                fetch(consumer);
                group.send(consumer);
                watch.check(consumer, admin);
                publish();
            }
        } catch (OffsetOutOfRangeException e) {
            failure = positionGone(e);
        } catch (RuntimeException | Error e) {
            failure = cluster.explain(e);
        } finally {
            close(consumer, admin);
        }
    }

    private void open(KafkaConsumer<byte[], byte[]> consumer, Admin admin) {
        try {
            assignment.open(consumer, admin, restored);
            watch.start(admin);
        } catch (TimeoutException e) {
            throw cluster.unreachable();
        }
        publish();
    }

    private void publish() {
        List<Partition> known = published;
        if (known == null || known.size() < assignment.partitions().size()) {
            assignment
                    .partitions()
                    .forEach(partition -> handedOver.computeIfAbsent(partition.id, id -> partition.next));
            published = assignment.partitions();
        }
    }

    private void fetch(KafkaConsumer<byte[], byte[]> consumer) {
        List<Partition> partitions = assignment.partitions();
        if (partitions.isEmpty()) {
            LockSupport.parkNanos(POLL_TIMEOUT.toNanos());
            return;
        }
        ConsumerRecords<byte[], byte[]> fetched = consumer.poll(POLL_TIMEOUT);
        for (int index = 0; index < partitions.size(); index++) {
            Partition partition = partitions.get(index);
            long next = nextOffset(fetched, partition.id);
            if (next > Objects.requireNonNull(handedOver.get(partition.id))) {
                partition.end = Math.max(
                        partition.end, next + consumer.currentLag(partition.id).orElse(0));
                handedOver.put(partition.id, next);
                if (next >= partition.stop) {
                    consumer.pause(List.of(partition.id));
                }
                handOver(new Chunk(index, fetched.records(partition.id), next), consumer);
            }
        }
    }

    /** Returns 0 if the poll did not move. An interceptor written before Kafka 4 passes on records but no offsets. */
    private static long nextOffset(ConsumerRecords<byte[], byte[]> fetched, TopicPartition id) {
        OffsetAndMetadata reached = fetched.nextOffsets().get(id);
        if (reached != null) {
            return reached.offset();
        }
        List<ConsumerRecord<byte[], byte[]>> records = fetched.records(id);
        return records.isEmpty() ? 0 : records.get(records.size() - 1).offset() + 1;
    }

    private void handOver(Chunk chunk, KafkaConsumer<?, ?> consumer) {
        while (!chunks.offer(chunk) && !Thread.currentThread().isInterrupted()) {
            group.send(consumer);
            LockSupport.parkNanos(FULL_PAUSE_NS);
        }
    }

    private void close(@Nullable KafkaConsumer<?, ?> consumer, @Nullable Admin admin) {
        boolean stopped = Thread.interrupted();
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
        if (consumer == null) {
            return;
        }
        try (AutoCloseable closer = () -> consumer.close(CloseOptions.timeout(Duration.ZERO))) {
            if (stopped && watch.isReachable()) {
                group.finish(consumer);
            }
        } catch (Exception e) {
            if (stopped) {
                cluster.warn("Cannot close the consumer: " + cluster.describe(e));
            }
        }
    }

    private DataException positionGone(OffsetOutOfRangeException e) {
        Map.Entry<TopicPartition, Long> gone =
                e.offsetOutOfRangePartitions().entrySet().iterator().next();
        return Partition.positionGone(gone.getKey(), gone.getValue());
    }
}
