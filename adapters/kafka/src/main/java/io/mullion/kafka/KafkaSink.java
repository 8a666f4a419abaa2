package io.mullion.kafka;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.Options;
import io.mullion.query.connector.SavedVersion;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.TableContext;
import io.mullion.query.type.RowBatch;
import java.util.ArrayDeque;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A topic as the sink of a table, at least once. Results that no broker has acknowledged yet go into the snapshot, and
 * are sent again after a restore, so an outage never holds a snapshot up.
 */
final class KafkaSink implements Sink {
    static final String GUARANTEE = "sink.delivery-guarantee";
    static final String PARTITIONER = "sink.partitioner";

    private static final String SAVED_AS = "kafka sink";
    private static final int VERSION = 2;
    private static final int MAX_PENDING = 16_384;
    private static final long MAX_PENDING_BYTES = 8 << 20;
    /** Long enough for a healthy broker to answer, so that an orderly stop repeats nothing. */
    private static final long SNAPSHOT_WAIT_NS = 100_000_000;

    private static final long STALL_NS = 5_000_000_000L;
    private static final long PAUSE_NS = 200_000;

    private final Cluster cluster;
    private final RecordEncoder encoder;
    private final Sender sender;
    private final Topics topics;
    private final String topic;
    private final ArrayDeque<Delivery> pending = new ArrayDeque<>();
    private String topicId = TopicCheck.NO_ID;
    private long pendingBytes;
    private long progressNs;
    private boolean stalled;
    private boolean pendingStored;
    private @Nullable Thread thread;

    KafkaSink(TableContext table, RecordEncoder encoder) {
        this.encoder = encoder;
        cluster = new Cluster(table);
        Options options = table.options();
        topics = Topics.of(options);
        if (topics.names().size() != 1) {
            throw options.error(Topics.NAMES, "A table that is written needs exactly one 'topic'");
        }
        if (options.getChoice(GUARANTEE, "at-least-once", "at-least-once", "exactly-once", "none")
                .equals("exactly-once")) {
            throw options.error(
                    GUARANTEE,
                    "A Kafka sink delivers at least once",
                    "Remove the option, or write to a Chronicle Queue, which is exactly once.");
        }
        topic = topics.names().get(0);
        String partitioner = options.getChoice(PARTITIONER, "default", "default", "fixed", "round-robin");
        sender = new Sender(cluster, topics, partitioner, MAX_PENDING);
    }

    @Override
    public void open() {
        progressNs = System.nanoTime();
        thread = cluster.start("sink", sender);
    }

    @Override
    public int write(RowBatch batch, int from, int to) {
        flush();
        int row = from;
        for (; row < to && pending.size() < MAX_PENDING && pendingBytes < MAX_PENDING_BYTES; row++) {
            add(encoder.encode(batch, row));
            pendingStored = false;
        }
        LockSupport.unpark(thread);
        return row - from;
    }

    /** The sender needs no prompting. This is where its failure reaches the job. */
    @Override
    public void flush() {
        RuntimeException failure = sender.failure();
        if (failure != null) {
            throw failure;
        }
        release();
    }

    @Override
    public boolean finish() {
        flush();
        return pending.isEmpty() && sender.isConnected();
    }

    @Override
    public void snapshot(SnapshotWriter out) {
        flush();
        awaitAcknowledgements(stalled ? 0 : SNAPSHOT_WAIT_NS);
        topicId = topicId.equals(TopicCheck.NO_ID) ? sender.topicId() : topicId;
        out.putText(SAVED_AS + " " + VERSION);
        out.putText(topic);
        out.putText(topicId);
        out.putLong(pending.size());
        pending.forEach(delivery -> delivery.write(out));
    }

    @Override
    public void restore(SnapshotReader in) {
        if (SavedVersion.read(in, SAVED_AS, VERSION) > 1) {
            String savedTopic = in.getText();
            topicId = in.getText();
            new TopicCheck(cluster, topics).checkWritten(savedTopic, topicId);
        }
        for (int count = in.getCount(MAX_PENDING); count > 0; count--) {
            add(Delivery.read(in));
        }
        pendingStored = true;
    }

    @Override
    public void onSnapshotStored() {
        pendingStored = true;
    }

    @Override
    public void close() {
        if (thread == null) {
            return;
        }
        awaitAcknowledgements(pendingStored ? 0 : cluster.timeout().toNanos());
        cluster.stop(thread);
        thread = null;
        if (!pending.isEmpty()) {
            cluster.warn(pending.size() + " results may not have reached the topic '" + topic + "'"
                    + (pendingStored ? ". The snapshot holds them, and a restart sends them" : ""));
        }
    }

    private void add(Delivery delivery) {
        pending.add(delivery);
        pendingBytes += delivery.size();
        sender.add(delivery);
    }

    /** Forgets what has been acknowledged, and says so when nothing has been for a while. */
    private void release() {
        boolean progress = pending.isEmpty();
        while (!pending.isEmpty() && pending.element().isAcknowledged()) {
            pendingBytes -= pending.remove().size();
            progress = true;
        }
        long nowNs = System.nanoTime();
        progressNs = progress ? nowNs : progressNs;
        boolean wasStalled = stalled;
        stalled = nowNs - progressNs > STALL_NS;
        if (stalled != wasStalled) {
            cluster.warn(
                    "The topic '" + topic + (stalled ? "' takes no results. Waiting for it" : "' takes results again"));
        }
    }

    private void awaitAcknowledgements(long timeoutNs) {
        long startNs = System.nanoTime();
        release();
        while (!pending.isEmpty() && sender.failure() == null && System.nanoTime() - startNs < timeoutNs) {
            LockSupport.parkNanos(PAUSE_NS);
            release();
        }
    }
}
