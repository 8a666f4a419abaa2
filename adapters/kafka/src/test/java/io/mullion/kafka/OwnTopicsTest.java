package io.mullion.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.snapshot.SnapshotException;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** A restart refuses topics that are not its snapshot's, before the job starts. */
class OwnTopicsTest {
    private final Broker broker = Broker.shared();

    @Test
    void aFinishedJobRefusesAnotherTopicOrOneMore() throws Exception {
        String read = topic("1");
        String other = topic("2");
        byte[] snapshot = finished(select(read));
        for (String topics : List.of(other, read + ";" + other)) {
            assertThatThrownBy(() -> new Run(select(topics), snapshot))
                    .isInstanceOf(SnapshotException.class)
                    .hasMessageContainingAll("the job read " + read, "now names " + topics, "new state folder");
        }
        assertThatThrownBy(() -> new Run(pattern(read + "|" + other), snapshot)).hasMessageContaining("now names");
        assertThat(Run.toEnd(pattern(read), snapshot)).isEmpty();
    }

    @Test
    void aJobWithNoEndMayGainATopic() throws Exception {
        String read = topic("1");
        String unbounded = select(read).replace("'latest-offset'", "'unbounded'");
        try (Run first = new Run(unbounded)) {
            first.untilRows(1);
            String both = unbounded.replace("'" + read + "'", "'" + read + ";" + topic("2") + "'");
            try (Run second = new Run(both, first.snapshot())) {
                assertThat(second.untilRows(1)).containsExactly("+I[2]");
            }
        }
    }

    @Test
    void aSinkRefusesAnotherTopic() throws Exception {
        String written = broker.newTopic(1);
        String other = broker.newTopic(1);
        byte[] snapshot = finished(insert(written));
        assertThatThrownBy(() -> new Run(insert(other), snapshot))
                .isInstanceOf(SnapshotException.class)
                .hasMessageContainingAll("wrote to " + written, other, "new state folder");
        Run.toEnd(insert(written), snapshot);
        assertThat(broker.values(written)).containsExactly("1");
    }

    @Test
    void aTopicThatWasMadeAnewIsAnotherTopic() throws Exception {
        String topic = broker.newTopic(1);
        byte[] ofSink = finished(insert(topic));
        byte[] ofSource = finished(select(topic));
        broker.admin().deleteTopics(List.of(topic)).all().get();
        broker.create(topic, 1);
        assertThatThrownBy(() -> new Run(insert(topic), ofSink)).hasMessageContaining("created again");
        assertThatThrownBy(() -> new Run(select(topic), ofSource)).hasMessageContaining("created again");
    }

    @Test
    void aPositionThatRetentionDeletedIsRefusedAtTheRestore() throws Exception {
        String topic = topic("1");
        byte[] snapshot;
        try (Run run = new Run(select(topic))) {
            snapshot = run.snapshot();
        }
        broker.admin()
                .deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(1)))
                .all()
                .get();
        assertThatThrownBy(() -> new Run(select(topic), snapshot)).hasMessageContaining("partition 0, offset 0");
    }

    private String topic(String value) throws Exception {
        String topic = broker.newTopic(1);
        broker.send(topic, 0, value);
        return topic;
    }

    private static byte[] finished(String script) {
        try (Run run = new Run(script)) {
            run.until(run.job::isFinished);
            return run.snapshot();
        }
    }

    private String select(String topics) {
        return "CREATE TABLE t (n INT) WITH (" + broker.options(topics) + ", 'format' = 'csv',"
                + " 'scan.startup.mode' = 'earliest-offset', 'scan.bounded.mode' = 'latest-offset'); SELECT n FROM t;";
    }

    private String pattern(String pattern) {
        return select(pattern).replace("'topic'", "'topic-pattern'");
    }

    private String insert(String topic) {
        return "CREATE TABLE t (n INT) WITH (" + broker.options(topic) + ", 'format' = 'csv'); INSERT INTO t SELECT 1;";
    }
}
