package io.mullion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A job with three sinks has stopped at a bad row, with rows in each that a restart cuts or passes over. */
class RefusedRestartTest {
    private static final String SCRIPT = """
            CREATE TABLE t (n INT) WITH ('connector' = 'filesystem', 'path' = 'HOME/in.csv');
            CREATE TABLE a (n INT) WITH ('connector' = 'filesystem', 'path' = 'HOME/a.csv');
            CREATE TABLE q (n INT) WITH ('connector' = 'chronicle', 'path' = 'HOME/queue');
            CREATE TABLE z (n INT) WITH ('connector' = 'filesystem', 'path' = 'HOME/z.csv');
            INSERT INTO a SELECT n FROM t;
            INSERT INTO q SELECT n FROM t;
            INSERT INTO z SELECT n FROM t;
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"in.csv", "a.csv", "queue", "z.csv"})
    void anotherPathForAnyTableChangesNothing(String name) throws IOException {
        Path home = stoppedAtABadRow();
        Files.writeString(home.resolve("other.csv"), "7\n8\n9\n10\n");
        Map<Path, String> before = files(home);

        Outcome outcome = run(home, SCRIPT.replace("/" + name, name.equals("queue") ? "/other" : "/other.csv"));

        assertThat(outcome.failure(1)).contains(home.resolve(name).toString(), "other", "new state folder");
        assertThat(files(home)).isEqualTo(before).containsEntry(home.resolve("a.csv"), "1\n2\n");
    }

    @Test
    void theMendedJobResumesAfterItsFolderHasMoved() throws IOException {
        Path home = Files.move(stoppedAtABadRow(), folder.resolve("moved"));

        assertThat(run(home, SCRIPT).lines()).isEmpty();

        assertThat(home.resolve("a.csv")).hasContent("1\n2\n3\n");
        assertThat(home.resolve("z.csv")).hasContent("1\n2\n3\n");
        String dump = "CREATE TABLE q (n INT) WITH ('connector' = 'chronicle', 'path' = '" + home.resolve("queue")
                + "', 'scan.bounded.mode' = 'latest-offset'); SELECT n FROM q";
        assertThat(Outcome.of("run", "-e", dump).lines()).containsExactly("n", "1", "2", "3");
    }

    private Path stoppedAtABadRow() throws IOException {
        Path home = Files.createDirectory(folder.resolve("job"));
        Files.writeString(home.resolve("in.csv"), "1\n2\nx\n");
        assertThat(run(home, SCRIPT).failure(4)).contains("line 3");
        Files.writeString(home.resolve("in.csv"), "1\n2\n3\n");
        return home;
    }

    private static Outcome run(Path home, String script) {
        return Outcome.of("run", "--state", home.resolve("state"), "-e", script.replace("HOME", home.toString()));
    }

    /** Every file and folder, with the text of those that are CSV. */
    private static Map<Path, String> files(Path home) throws IOException {
        Map<Path, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.toList()) {
                texts.put(file, file.toString().endsWith(".csv") ? Files.readString(file) : "");
            }
        }
        return texts;
    }
}
