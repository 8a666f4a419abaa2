package io.mullion.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.query.connector.Options;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.Source;
import io.mullion.query.connector.TableContext;
import io.mullion.query.type.DataType;
import io.mullion.query.type.RowBatch;
import io.mullion.query.type.Schema;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Positions that released code wrote still resume. Mend the code and never the fixture. */
class StoredKafkaPositionsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/io/mullion/kafka/stored");
    private static final Schema SCHEMA = Schema.of(new Schema.Field("n", DataType.INT));

    private final Broker broker = Broker.shared();

    /** The source had read 1 and 2 of the records "1", "2\n3" and "4", and was to stop after them. */
    @Test
    void aSourceResumesInItsOwnTopicOnly() throws Exception {
        String topic = broker.create("stored-in", 1);
        broker.send(topic, 0, "1", "2\n3", "4", "5");
        List<Long> numbers = new ArrayList<>();
        try (Source stranger = new KafkaConnector().source(table(topic));
                Source source = new KafkaConnector().source(table(topic))) {
            assertThatThrownBy(() -> stranger.restore(fixture("v1-source"))).hasMessageContaining("other brokers");
            source.restore(withIdOf(topic, fixture("v1-source")));
            source.open();
            RowBatch batch = new RowBatch(SCHEMA, 1);
            for (int polled = 0; polled != Source.END; polled = source.poll(batch)) {
                if (polled > 0) {
                    numbers.add(batch.column(0).getLong(0));
                }
                batch.clear();
            }
        }
        assertThat(numbers).containsExactly(3L, 4L);
    }

    /** No broker had acknowledged the sink's two results. */
    @Test
    void aSinkSendsWhatItHadPending() throws Exception {
        String topic = broker.create("stored-out", 1);
        try (Sink sink = new KafkaConnector().sink(table(topic))) {
            sink.restore(fixture("v1-sink"));
            sink.open();
            while (!sink.finish()) {
                Thread.sleep(1);
            }
        }
        assertThat(broker.values(topic)).containsExactly("1", "2");
    }

    /** A broker gives each topic a random id, so that one field is replaced. */
    private SnapshotReader withIdOf(String topic, SnapshotReader in) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        SnapshotWriter out = new SnapshotWriter(bytes);
        out.putText(in.getText());
        out.putLong(in.getLong());
        out.putText(in.getText());
        out.putLong(in.getLong());
        assertThat(in.getText()).isNotEmpty();
        out.putText(Topics.await(broker.admin().describeTopics(List.of(topic)).allTopicNames())
                .get(topic)
                .topicId()
                .toString());
        LongStream.generate(in::getLong).limit(5).forEach(out::putLong);
        in.finish();
        out.finish();
        return new SnapshotReader(new ByteArrayInputStream(bytes.toByteArray()));
    }

    private TableContext table(String topic) {
        Options options = Options.of(Map.of(
                "topic", topic,
                "properties.bootstrap.servers", broker.address(),
                "format", "csv",
                "scan.startup.mode", "earliest-offset",
                "scan.bounded.mode", "latest-offset"));
        return TableContext.builder("t", SCHEMA).options(options).build();
    }

    private static SnapshotReader fixture(String name) throws IOException {
        return new SnapshotReader(new ByteArrayInputStream(Files.readAllBytes(FIXTURES.resolve(name + ".mullion"))));
    }
}
