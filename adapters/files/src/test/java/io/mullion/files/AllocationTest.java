package io.mullion.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import com.sun.management.ThreadMXBean;
import io.mullion.files.internal.format.ResultWriter;
import io.mullion.files.internal.format.ResultWriter.Format;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.Source;
import io.mullion.query.type.RowBatch;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AllocationTest {
    private static final int ROUNDS = 12;
    private static final int ROWS = 10_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "東京,101.25,300,2024-03-04 09:30:00.123",
                "\"A;B\";\"1.101,25\";;14.03.2024 09:30",
                "{\"sym\":\"\\u6771\",\"more\":[{}],\"price\":101.25,\"qty\":300,\"ts\":\"2024-03-04T09:30:00Z\"}"
            })
    void readingAndWritingAllocateNothingPerRow(String line) {
        Table table = new Table(Table.TRADES)
                .at(Table.save(folder.resolve("input"), (line + "\n").repeat((ROUNDS + 1) * ROWS)));
        RowBatch batch = new RowBatch(table.schema);
        Sink[] sinks = Stream.of(Format.CSV, Format.JSON, Format.PRINT)
                .map(format -> ResultWriter.of(format).sink(table.context(), OutputStream.nullOutputStream()))
                .toArray(Sink[]::new);
        try (Source source = table.source()) {
            source.open();
            long allocated = Long.MAX_VALUE;
            // The JIT resolves constants now and then, so one clean round is the proof.
            for (int round = 0; round < ROUNDS && allocated > 0; round++) {
                long before = THREADS.getCurrentThreadAllocatedBytes();
                copy(source, batch, sinks, ROWS);
                allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(allocated).isZero();
        }
    }

    private static void copy(Source source, RowBatch batch, Sink[] sinks, int rows) {
        for (int copied = 0; copied < rows; copied += batch.size()) {
            batch.clear();
            if (source.poll(batch) == Source.END) {
                fail("The file ended early");
            }
            for (Sink sink : sinks) {
                sink.write(batch, 0, batch.size());
            }
        }
    }
}
