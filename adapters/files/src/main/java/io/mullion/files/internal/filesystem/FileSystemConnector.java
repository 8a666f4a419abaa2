package io.mullion.files.internal.filesystem;

import io.mullion.files.internal.format.Payload;
import io.mullion.files.internal.format.TextFormat;
import io.mullion.files.internal.input.Location;
import io.mullion.files.internal.output.Destination;
import io.mullion.files.internal.output.LineSink;
import io.mullion.files.internal.output.Presentation;
import io.mullion.files.internal.output.RowEncoder;
import io.mullion.query.connector.Connector;
import io.mullion.query.connector.Options;
import io.mullion.query.connector.Sink;
import io.mullion.query.connector.Source;
import io.mullion.query.connector.TableContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** {@code 'connector' = 'filesystem'}. */
public class FileSystemConnector implements Connector {
    /** The last five tune a Flink cluster, and mean nothing on one thread that shows rows as it writes them. */
    private static final List<String> KEYS = List.of(
            "path",
            "format",
            FileQueue.MONITOR_INTERVAL,
            FileQueue.PATTERN,
            "sink.rolling-policy.file-size",
            "sink.rolling-policy.rollover-interval",
            "sink.rolling-policy.inactivity-interval",
            "sink.rolling-policy.check-interval",
            "sink.parallelism",
            "source.report-statistics",
            "auto-compaction");

    private static final List<TextFormat> ANY_FORMAT = List.of(TextFormat.values());

    /**
     * Reads a table from a file whatever its connector, with its format's options. Metadata that files lack, such as
     * a Kafka record's timestamp, is read from the file like any other column if the job needs it.
     */
    public static Source replay(TableContext table, Path path) {
        Options options = table.options();
        Optional<TextFormat> named = TextFormat.ofFile(path.toString());
        List<TextFormat> formats = TextFormat.named(options.get("format", options.get("value.format", "")))
                .filter(declared -> named.orElse(declared) == declared)
                .map(List::of)
                .orElse(ANY_FORMAT);
        Map<String, String> kept = new LinkedHashMap<>();
        options.asMap().forEach((key, value) -> {
            String plain = key.replaceFirst("^value\\.", "");
            if (formats.stream().anyMatch(format -> format.optionKeys().contains(plain))) {
                kept.put(plain, value);
            }
        });
        Payload payload = new Payload(
                table,
                Options.of(kept),
                column -> table.metadataKey(column) == null
                        || (table.needs(column) && !FileMetadata.provides(table, column)));
        return new FileSource(table, Location.of(path), payload, formats);
    }

    @Override
    public String name() {
        return "filesystem";
    }

    @Override
    public final Set<String> metadataKeys() {
        return FileMetadata.KEYS;
    }

    @Override
    public final Source source(TableContext table) {
        List<TextFormat> formats = checkOptions(table.options());
        return new FileSource(table, Location.of(path(table)), new Payload(table), formats);
    }

    @Override
    public final Sink sink(TableContext table) {
        List<TextFormat> formats = checkOptions(table.options());
        FileMetadata.checkNoneIsWritten(table);
        Path path = path(table);
        TextFormat format =
                TextFormat.ofFile(path.toString()).filter(formats::contains).orElse(formats.get(0));
        if (path.toString().equals("-") || path.equals(Path.of("/dev/stdout"))) {
            RowEncoder encoder =
                    format.encoder(table.schema(), table.options(), Presentation.standardOutput(table.zone()), true);
            return new LineSink(encoder, new Destination(table.output(), "standard output"), false);
        }
        RowEncoder encoder = format.encoder(table.schema(), table.options(), Presentation.stored(table.zone()), true);
        return new FileSink(new OutputPlan(table, path, format), encoder, table::warn);
    }

    /** Returns the formats that the files may be in. */
    private static List<TextFormat> checkOptions(Options options) {
        List<TextFormat> formats = options.has("format")
                ? TextFormat.named(options.getChoice("format", "csv", "csv", "json")).stream()
                        .toList()
                : ANY_FORMAT;
        List<String> keys = new ArrayList<>(KEYS);
        formats.forEach(format -> keys.addAll(format.optionKeys()));
        options.allowOnly(keys);
        return formats;
    }

    private static Path path(TableContext table) {
        String path = table.options().require("path");
        if (path.isBlank() || path.matches("(?!file:)[a-zA-Z][a-zA-Z0-9+.-]+://.*")) {
            throw table.options().badValue("path", "a local file or folder, or '-'");
        }
        return path.equals("-") ? Path.of(path) : table.resolve(path);
    }

    /** Blink's {@code type = 'file'}. */
    public static final class Blink extends FileSystemConnector {
        @Override
        public String name() {
            return "file";
        }
    }
}
