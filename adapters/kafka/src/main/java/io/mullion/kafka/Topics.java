package io.mullion.kafka;

import io.mullion.query.connector.Options;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** The topics that a table names, or matches by a pattern. */
record Topics(List<String> names, @Nullable Pattern pattern, Duration discoveryInterval) {
    static final String NAMES = "topic";
    static final String PATTERN = "topic-pattern";
    static final String DISCOVERY_INTERVAL = "scan.topic-partition-discovery.interval";

    private static final Pattern LEGAL_NAME = Pattern.compile("[a-zA-Z0-9._-]{1,249}");

    static Topics of(Options options) {
        Duration interval = options.getDuration(DISCOVERY_INTERVAL, Duration.ofMinutes(5));
        if (!options.has(PATTERN)) {
            List<String> names = Stream.of(options.require(NAMES).split(";", -1))
                    .map(String::strip)
                    .distinct()
                    .toList();
            if (!names.stream().allMatch(LEGAL_NAME.asMatchPredicate())) {
                throw options.badValue(NAMES, "names of letters, digits, '.', '_' and '-', separated by ';'");
            }
            return new Topics(names, null, interval);
        }
        if (options.has(NAMES)) {
            throw options.error(PATTERN, "Set either '" + NAMES + "' or '" + PATTERN + "'");
        }
        try {
            return new Topics(List.of(), Pattern.compile(options.require(PATTERN)), interval);
        } catch (IllegalArgumentException e) {
            throw options.badValue(PATTERN, "a regular expression");
        }
    }

    /** Returns the pattern, or an empty text if the topics are named. */
    String patternText() {
        return pattern == null ? "" : pattern.pattern();
    }

    /** Asks the brokers, and gives those of the topics that exist, by name. Throws {@link TimeoutException} if none answers. */
    Map<String, TopicDescription> describe(Admin admin, Duration timeout) {
        if (pattern == null) {
            return describe(admin, names, timeout);
        }
        ListTopicsOptions options = new ListTopicsOptions().timeoutMs((int) timeout.toMillis());
        Set<String> all = await(admin.listTopics(options).names());
        return describe(admin, all.stream().filter(pattern.asMatchPredicate()).toList(), timeout);
    }

    /** Gives those of the named topics that exist. */
    static Map<String, TopicDescription> describe(Admin admin, Collection<String> wanted, Duration timeout) {
        Map<String, TopicDescription> found = new TreeMap<>();
        admin.describeTopics(wanted, new DescribeTopicsOptions().timeoutMs((int) timeout.toMillis()))
                .topicNameValues()
                .forEach((name, answer) -> {
                    try {
                        found.put(name, await(answer));
                    } catch (UnknownTopicOrPartitionException e) {
                        found.remove(name);
                    }
                });
        return found;
    }

    /** Waits for an admin client's answer, and throws its failure as a consumer would. */
    static <T> T await(Future<T> answer) {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }
}
