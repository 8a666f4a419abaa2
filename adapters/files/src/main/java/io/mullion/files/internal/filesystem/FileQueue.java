package io.mullion.files.internal.filesystem;

import io.mullion.files.internal.input.Location;
import io.mullion.query.connector.Options;
import io.mullion.query.connector.TableContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** The files of a source: which wait to be read, and in what order. */
final class FileQueue {
    static final String MONITOR_INTERVAL = "source.monitor-interval";
    static final String PATTERN = "source.path.regex-pattern";

    private final TableContext table;
    private final Location root;
    private final Pattern pattern;
    private final long intervalNs;
    private final FinishedFiles finished;
    private final Queue<Location> waiting = new ArrayDeque<>();
    private long listedNs;
    private long totalBytes;
    private long finishedBytes;

    FileQueue(TableContext table, Location root, FinishedFiles finished) {
        this.table = table;
        this.root = root;
        this.finished = finished;
        Options options = table.options();
        Duration interval = options.getDuration(MONITOR_INTERVAL, Duration.ZERO);
        if (options.has(MONITOR_INTERVAL) && (interval.isZero() || interval.toDays() > 365)) {
            throw options.badValue(MONITOR_INTERVAL, "above zero and at most a year");
        }
        intervalNs = root.isPipe() ? 0 : interval.toNanos();
        try {
            pattern = Pattern.compile(options.get(PATTERN, "(?s).*"));
        } catch (PatternSyntaxException e) {
            throw options.badValue(PATTERN, "a regular expression (" + e.getDescription() + ")");
        }
    }

    /** Whether the folder is watched for new files, for ever. */
    boolean isWatched() {
        return intervalNs > 0;
    }

    /** Queues every file that is not finished, with {@code first} at the front if it is among them. */
    void list(String first) throws IOException {
        listedNs = table.clock().nanoTime();
        List<Location> files = present();
        totalBytes = 0;
        finishedBytes = 0;
        files.stream().filter(file -> key(file).equals(first)).forEach(waiting::add);
        for (Location file : files) {
            long size = isWatched() ? 0 : file.size(); // what has been read may be deleted at any moment
            totalBytes += size;
            if (finished.contains(key(file))) {
                finishedBytes += size;
            } else if (!key(file).equals(first)) {
                waiting.add(file);
            }
        }
    }

    /** The next file, or null if there is none at present. */
    @Nullable
    Location next() throws IOException {
        if (waiting.isEmpty() && isWatched() && table.clock().nanoTime() - listedNs >= intervalNs) {
            list(FilePosition.NO_FILE);
        }
        return waiting.poll();
    }

    boolean hasWaiting() {
        return !waiting.isEmpty();
    }

    boolean isUnused() {
        return waiting.isEmpty() && finished.names().isEmpty();
    }

    /** A pipe is never noted as finished: in the next run it has other rows. */
    void finish(Location file, FinishedFiles.Stamp stamp) {
        finishedBytes += stamp.size();
        if (!file.isPipe()) {
            finished.add(key(file), stamp);
        }
    }

    /** The share read, with so much of the open file. */
    double progress(long storedBytes) {
        return totalBytes == 0 ? Double.NaN : Math.min(1, (double) (finishedBytes + storedBytes) / totalBytes);
    }

    String key(Location file) {
        return file.equals(root)
                ? String.valueOf(root.path().getFileName())
                : root.path().relativize(file.path()).toString();
    }

    /** The files that are there now, in order. A path that is no folder counts as one, even if it is missing. */
    List<Location> present() throws IOException {
        return Files.isDirectory(root.path())
                ? FileListing.of(root.path(), this::matches).stream()
                        .map(Location::of)
                        .toList()
                : List.of(root);
    }

    private boolean matches(Path file) {
        return pattern.matcher(file.toAbsolutePath().toString()).matches();
    }
}
