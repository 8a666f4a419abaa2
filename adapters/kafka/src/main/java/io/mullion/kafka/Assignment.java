package io.mullion.kafka;

import io.mullion.query.connector.Options;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The partitions that a source reads, kept in step with the brokers. For the fetcher's thread. */
final class Assignment {
    private final Cluster cluster;
    private final Topics topics;
    private final Boundary start;
    private final Boundary stop;
    private List<Partition> partitions = List.of();

    /** Checks the options, and asks the brokers nothing. */
    Assignment(Cluster cluster, Options options) {
        this.cluster = cluster;
        topics = Topics.of(options);
        start = Boundary.start(options);
        stop = Boundary.stop(options);
    }

    Topics topics() {
        return topics;
    }

    boolean isBounded() {
        return !stop.isUnbounded();
    }

    /** Returns how often to look for new partitions, or zero for never. */
    Duration discoveryInterval() {
        return isBounded() ? Duration.ZERO : topics.discoveryInterval();
    }

    /** Returns an immutable list, of which every later one is an extension. */
    List<Partition> partitions() {
        return partitions;
    }

    /** Finds the partitions, and puts the consumer at their starts or at their restored positions. */
    void open(KafkaConsumer<?, ?> consumer, Admin admin, @Nullable List<Partition> restored) {
        Map<String, TopicDescription> found = topics.describe(admin, cluster.timeout());
        for (String name : topics.names()) {
            if (!found.containsKey(name)) {
                throw cluster.error("The topic '" + name + "' does not exist");
            }
        }
        if (found.isEmpty() && restored == null) {
            String problem = "No topic matches '" + topics.pattern() + "'";
            if (discoveryInterval().isZero()) {
                throw cluster.error(problem);
            }
            cluster.warn(problem + " yet");
        }
        if (restored == null) {
            add(consumer, found, true);
        } else {
            resume(consumer, found, restored);
        }
    }

    /** Returns whether all topics are still there. Throws if one was made anew, or is missing and {@code required}. */
    boolean findTopics(Admin admin, Duration timeout, boolean required) {
        Set<String> names =
                partitions.stream().map(partition -> partition.id.topic()).collect(Collectors.toSet());
        Map<String, TopicDescription> found = Topics.describe(admin, names, timeout);
        partitions.stream()
                .filter(partition -> required || found.containsKey(partition.id.topic()))
                .forEach(partition -> checkExists(partition, found));
        return found.size() == names.size();
    }

    /** Takes on new partitions and topics, from their first records. */
    void discover(KafkaConsumer<?, ?> consumer, Admin admin, Duration timeout) {
        add(consumer, topics.describe(admin, timeout), false);
    }

    private void resume(KafkaConsumer<?, ?> consumer, Map<String, TopicDescription> found, List<Partition> restored) {
        restored.forEach(partition -> checkExists(partition, found));
        boolean wasBounded = restored.stream().anyMatch(partition -> partition.stop != Boundary.NONE);
        assign(consumer, restored);
        if (isBounded() && wasBounded) {
            return;
        }
        add(consumer, found, false);
        Map<TopicPartition, Long> stops = stop.resolve(consumer, consumer.assignment(), cluster);
        partitions.forEach(partition -> partition.stop = Objects.requireNonNull(stops.get(partition.id)));
    }

    private void add(KafkaConsumer<?, ?> consumer, Map<String, TopicDescription> found, boolean first) {
        Map<TopicPartition, String> topicIds = new LinkedHashMap<>();
        for (TopicDescription topic : found.values()) {
            for (int number = 0; number < topic.partitions().size(); number++) {
                topicIds.put(
                        new TopicPartition(topic.name(), number),
                        topic.topicId().toString());
            }
        }
        Set<TopicPartition> added = topicIds.keySet();
        added.removeAll(consumer.assignment());
        if (added.isEmpty()) {
            return;
        }
        Map<TopicPartition, Long> starts =
                first ? start.resolve(consumer, added, cluster) : consumer.beginningOffsets(added);
        Map<TopicPartition, Long> stops = first ? stop.resolve(consumer, added, cluster) : Map.of();
        assign(
                consumer,
                added.stream()
                        .map(id -> new Partition(
                                id,
                                Objects.requireNonNull(topicIds.get(id)),
                                Objects.requireNonNull(starts.get(id)),
                                stops.getOrDefault(id, Boundary.NONE)))
                        .toList());
    }

    /** The job has had no record of these partitions yet, so their positions are safe to read. */
    private void assign(KafkaConsumer<?, ?> consumer, List<Partition> added) {
        partitions = Stream.concat(partitions.stream(), added.stream()).toList();
        consumer.assign(partitions.stream().map(partition -> partition.id).toList());
        added.forEach(partition -> consumer.seek(partition.id, partition.next));
    }

    private void checkExists(Partition partition, Map<String, TopicDescription> found) {
        String name = partition.id.topic();
        TopicDescription topic = found.get(name);
        if (topic == null) {
            throw cluster.error("The topic '" + name + "' no longer exists, or is no longer one of the table's");
        }
        if (!topic.topicId().toString().equals(partition.topicId)) {
            throw cluster.error("The topic '" + name + "' was deleted and created again, so the job's position in it"
                    + " is gone. Remove the state folder to start afresh");
        }
    }
}
