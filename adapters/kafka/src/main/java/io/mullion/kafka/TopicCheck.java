package io.mullion.kafka;

import io.mullion.kernel.snapshot.SnapshotException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Decides at a restart whether a table's topics are those of its snapshot. It waits for the brokers on the job's
 * thread, so that a refusal comes before any sink is opened.
 */
final class TopicCheck {
    /** Stands for the id of a topic that the brokers had not yet given. */
    static final String NO_ID = "";

    private final Cluster cluster;
    private final Topics topics;

    TopicCheck(Cluster cluster, Topics topics) {
        this.cluster = cluster;
        this.topics = topics;
    }

    /**
     * Checks a source. One that has no end may gain topics, which it reads from their start.
     *
     * @param pattern the snapshot's {@link Topics#patternText}, or null if it has none recorded
     */
    void checkRead(List<Partition> saved, @Nullable String pattern, boolean bounded) {
        Set<String> names =
                saved.stream().map(partition -> partition.id.topic()).collect(Collectors.toCollection(TreeSet::new));
        boolean fixed = bounded && saved.stream().anyMatch(partition -> partition.stop != Boundary.NONE);
        if (!names.stream().allMatch(this::isWanted) || (fixed && !names.containsAll(topics.names()))) {
            throw otherTopics("read " + String.join(";", names));
        }
        if (saved.isEmpty()) {
            return;
        }
        boolean finished = fixed && saved.stream().allMatch(Partition::hasEnded);
        boolean answered = ask(admin -> {
            boolean repatterned =
                    fixed && topics.pattern() != null && pattern != null && !pattern.equals(topics.patternText());
            Map<String, TopicDescription> found = repatterned
                    ? topics.describe(admin, cluster.timeout())
                    : Topics.describe(admin, names, cluster.timeout());
            if (!names.containsAll(found.keySet())) {
                throw otherTopics("read " + String.join(";", names));
            }
            saved.forEach(partition -> checkSame(partition.id.topic(), partition.topicId, found, finished));
            checkOffsets(
                    admin,
                    saved.stream().filter(partition -> !partition.hasEnded()).toList());
        });
        if (!answered && !finished) {
            throw cluster.unreachable();
        }
        if (!answered) {
            cluster.warn("No broker answered, so it is not known whether these are the topics that the job has read");
        }
    }

    /** Checks a sink. */
    void checkWritten(String name, String topicId) {
        if (!isWanted(name)) {
            throw otherTopics("wrote to " + name);
        }
        if (!topicId.equals(NO_ID)
                && !ask(admin -> checkSame(name, topicId, topics.describe(admin, cluster.timeout()), false))) {
            throw cluster.unreachable();
        }
    }

    private boolean isWanted(String name) {
        Pattern pattern = topics.pattern();
        return pattern == null
                ? topics.names().contains(name)
                : pattern.matcher(name).matches();
    }

    /** The input of a job that has finished may be deleted. */
    private void checkSame(String name, String topicId, Map<String, TopicDescription> found, boolean mayBeGone) {
        TopicDescription topic = found.get(name);
        if (topic == null && !mayBeGone) {
            throw refusal("the topic '" + name + "' no longer exists, or these are other brokers", "brokers");
        }
        if (topic != null && !topic.topicId().toString().equals(topicId)) {
            throw refusal(
                    "the topic '" + name + "' was deleted and created again, or these are other brokers", "brokers");
        }
    }

    private void checkOffsets(Admin admin, List<Partition> unread) {
        Map<TopicPartition, OffsetSpec> wanted =
                unread.stream().collect(Collectors.toMap(partition -> partition.id, any -> OffsetSpec.earliest()));
        ListOffsetsOptions options =
                new ListOffsetsOptions().timeoutMs((int) cluster.timeout().toMillis());
        Map<TopicPartition, ListOffsetsResultInfo> firsts =
                Topics.await(admin.listOffsets(wanted, options).all());
        for (Partition partition : unread) {
            ListOffsetsResultInfo first = firsts.get(partition.id);
            if (first != null && first.offset() > partition.next) {
                throw Partition.positionGone(partition.id, partition.next);
            }
        }
    }

    /** Returns false if no broker answered in time. */
    private boolean ask(Consumer<Admin> questions) {
        Admin admin = null;
        try {
            admin = cluster.newAdmin();
            questions.accept(admin);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (KafkaException e) {
            throw cluster.explain(e);
        } finally {
            if (admin != null) {
                admin.close(Duration.ZERO);
            }
        }
    }

    private SnapshotException otherTopics(String past) {
        String now = topics.pattern() == null ? String.join(";", topics.names()) : topics.patternText();
        return refusal("the job " + past + ", and the table now names " + now, "topics");
    }

    private SnapshotException refusal(String problem, String former) {
        return new SnapshotException(
                SnapshotException.Reason.INCOMPATIBLE,
                cluster + ": " + problem + ". Nothing was changed. Give the job its old " + former
                        + ", or a new state folder to start afresh");
    }
}
