package io.mullion.files.internal.filesystem;

import io.mullion.files.internal.format.TextFormat;
import io.mullion.query.connector.Options;
import io.mullion.query.connector.TableContext;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.Stream;

/** Names a sink's files. A path with a data file's extension is that file; any other is a folder of parts. */
final class OutputPlan {
    private static final String PART_PREFIX = "part-";
    private static final long DEFAULT_PART_BYTES = 128 << 20;
    private static final Duration DEFAULT_PART_AGE = Duration.ofMinutes(30);

    private final TableContext table;
    private final Path path;
    private final String extension;
    private final boolean single;
    private final long partBytes;
    private final long partMs;
    private long begunNs;

    OutputPlan(TableContext table, Path path, TextFormat format) {
        Options options = table.options();
        this.table = table;
        this.path = path;
        extension = "." + format.id();
        String name = path.toString().toLowerCase(Locale.ROOT);
        boolean likeFile = TextFormat.ofFile(name).isPresent() || name.endsWith(".txt") || name.endsWith(".gz");
        single =
                likeFile && !Files.isDirectory(path) && !options.require("path").endsWith("/");
        partBytes = options.getBytes("sink.rolling-policy.file-size", DEFAULT_PART_BYTES);
        partMs = options.getDuration("sink.rolling-policy.rollover-interval", DEFAULT_PART_AGE)
                .toMillis();
        InputGuard.check(table, path);
        if (!single && Files.isRegularFile(path)) {
            throw options.error(
                    "path",
                    "Cannot make the folder " + path + ": a file has that name",
                    "To write one file, end its name in .csv, .json, .jsonl or .gz.");
        }
    }

    Path path() {
        return path;
    }

    /** Makes the folders, and returns the number of a new, empty part that comes after all others. */
    long claim() throws IOException {
        makeFolders();
        long number = single ? 0 : lastPart() + 1;
        while (!single && !tryCreate(part(number))) {
            number++;
        }
        return number;
    }

    void makeFolders() throws IOException {
        Path folder = single ? path.toAbsolutePath().getParent() : path;
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    Path file(long number) {
        return single ? path : part(number);
    }

    /** Where a sink keeps its {@link WriteReceipt}. Several jobs may write to one folder, so there each has its own. */
    Path receipt(long id) throws IOException {
        return beside((single ? "" : "." + Long.toHexString(id)) + ".mullion");
    }

    /** A hidden name beside the output, and never inside a folder of parts, whose readers may take every file. */
    Path beside(String suffix) throws IOException {
        Path whole =
                Files.exists(path) ? path.toRealPath() : path.toAbsolutePath().normalize();
        return whole.resolveSibling("." + whole.getFileName() + suffix);
    }

    /** The file of a part, whose age counts from now. */
    Path begin(long number) {
        begunNs = table.clock().nanoTime();
        return file(number);
    }

    boolean isDueToRoll(long length) {
        return !single
                && length > 0
                && (length >= partBytes || (table.clock().nanoTime() - begunNs) / 1_000_000 >= partMs);
    }

    private Path part(long number) {
        return path.resolve(PART_PREFIX + number + extension);
    }

    private long lastPart() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .filter(name -> name.matches(PART_PREFIX + "\\d{1,18}\\..*"))
                    .mapToLong(name -> Long.parseLong(name, PART_PREFIX.length(), name.indexOf('.'), 10))
                    .max()
                    .orElse(-1);
        }
    }

    private static boolean tryCreate(Path file) throws IOException {
        try {
            Files.createFile(file);
            return true;
        } catch (FileAlreadyExistsException e) {
            return false;
        }
    }
}
