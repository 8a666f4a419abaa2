package io.mullion.kafka;

import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The thread that owns a sink's producer, whose {@code send} can block. An interrupt ends it. */
final class Sender implements Runnable {
    private static final long IDLE_PAUSE_NS = 100_000_000;
    private static final int MAX_BURST = 1024;

    private final Cluster cluster;
    private final Topics topics;
    private final String topic;
    private final String partitioner;
    private final Queue<Delivery> queue;
    private final AtomicReference<@Nullable RuntimeException> failure = new AtomicReference<>();
    private volatile boolean connected;
    private volatile String topicId = TopicCheck.NO_ID;
    private long sent;

    Sender(Cluster cluster, Topics topics, String partitioner, int capacity) {
        this.cluster = cluster;
        this.topics = topics;
        this.partitioner = partitioner;
        topic = topics.names().get(0);
        queue = new OneToOneConcurrentArrayQueue<>(capacity);
    }

    /** The caller keeps to the capacity, and unparks the thread afterwards. */
    void add(Delivery delivery) {
        queue.add(delivery);
    }

    /** Whether the brokers have answered, and have the topic. */
    boolean isConnected() {
        return connected;
    }

    /** Returns what tells the topic from others of its name, or {@link TopicCheck#NO_ID} until that is known. */
    String topicId() {
        return topicId;
    }

    @Nullable
    RuntimeException failure() {
        return failure.get();
    }

    @Override
    public void run() {
        KafkaProducer<byte[], byte[]> producer = null;
        try {
            producer = cluster.newProducer();
            connect(producer);
            while (!Thread.currentThread().isInterrupted() && failure.get() == null) {
                if (queue.isEmpty()) {
                    LockSupport.parkNanos(IDLE_PAUSE_NS);
                } else {
                    sendBurst(producer);
                }
            }
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, cluster.explain(e));
        } finally {
            close(producer);
        }
    }

    /** The producer times out alike whether the brokers or the topic are missing, so an admin client tells them apart. */
    private void connect(KafkaProducer<?, ?> producer) {
        learnTopicId();
        try {
            producer.partitionsFor(topic);
        } catch (TimeoutException e) {
            throw cluster.error("The topic '" + topic + "' does not exist, and the brokers did not create it");
        }
        if (topicId.equals(TopicCheck.NO_ID)) {
            learnTopicId(); // the brokers have just created it
        }
        connected = true;
    }

    private void learnTopicId() {
        Admin admin = cluster.newAdmin();
        try {
            TopicDescription found = topics.describe(admin, cluster.timeout()).get(topic);
            topicId = found == null ? TopicCheck.NO_ID : found.topicId().toString();
        } catch (TimeoutException e) {
            throw cluster.unreachable();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
    private void sendBurst(KafkaProducer<byte[], byte[]> producer) {
        int partitions;
        try {
            // After a quiet spell the producer has forgotten the topic. In an outage, send would then fail the record.
            partitions = producer.partitionsFor(topic).size();
        } catch (TimeoutException e) {
            return;
        }
        for (int i = 0; i < MAX_BURST && !queue.isEmpty(); i++) {
            Delivery delivery = queue.remove();
            producer.send(delivery.toRecord(topic, pick(partitions)), (metadata, fault) -> {
                if (fault == null) {
                    delivery.acknowledge();
                } else {
                    failure.compareAndSet(
                            null,
                            cluster.error("Cannot write to the topic '" + topic + "': " + cluster.describe(fault)));
                }
            });
        }
    }

    private @Nullable Integer pick(int partitions) {
        return switch (partitioner) {
            case "fixed" -> 0;
            case "round-robin" -> (int) (sent++ % partitions);
            default -> null;
        };
    }

    private void close(@Nullable KafkaProducer<?, ?> producer) {
        Thread.interrupted();
        try {
            if (producer != null) {
                producer.close(Duration.ZERO);
            }
        } catch (KafkaException e) {
            failure.compareAndSet(null, cluster.explain(e));
        }
    }
}
