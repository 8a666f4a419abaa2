package io.mullion.query.internal.plan;

import io.mullion.query.connector.Options;
import io.mullion.query.type.QueryException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * What {@code SET} has said. Immutable. A length of time that is zero turns its feature off.
 * Flink's settings that have no meaning here are kept and ignored.
 */
public final class Settings {
    /** Nothing set. */
    public static final Settings DEFAULTS = new Settings(Options.NONE);

    public static final String TIME_ZONE = "table.local-time-zone";
    public static final String RUNTIME_MODE = "execution.runtime-mode";
    public static final String CHECKPOINT_INTERVAL = "execution.checkpointing.interval";
    public static final String IDLE_TIMEOUT = "table.exec.source.idle-timeout";
    public static final String EARLY_FIRE = "table.exec.emit.early-fire.enabled";
    public static final String EARLY_FIRE_DELAY = "table.exec.emit.early-fire.delay";
    public static final String LATE_FIRE = "table.exec.emit.late-fire.enabled";
    public static final String LATE_FIRE_DELAY = "table.exec.emit.late-fire.delay";
    public static final String ALLOW_LATENESS = "table.exec.emit.allow-lateness";
    public static final String STATE_TTL = "table.exec.state.ttl";
    public static final String NOT_NULL_ENFORCER = "table.exec.sink.not-null-enforcer";
    public static final String LEGACY_CAST = "table.exec.legacy-cast-behaviour";
    public static final String LATE_TABLE = "mullion.late-rows.table";
    public static final String FOLLOW_CLOCK_AFTER = "mullion.watermark.follow-clock-after";
    public static final String MAX_JUMP = "mullion.watermark.max-jump";
    public static final String PER_KEY_MAX_LAG = "mullion.watermark.per-key.max-lag";
    public static final String EMPTY_WINDOWS = "mullion.emit.empty-windows";
    public static final String MEMORY_BUDGET = "mullion.memory.budget";
    public static final String PRETOUCH = "mullion.memory.pretouch";

    private static final List<String> DURATIONS = List.of(
            CHECKPOINT_INTERVAL,
            IDLE_TIMEOUT,
            EARLY_FIRE_DELAY,
            LATE_FIRE_DELAY,
            ALLOW_LATENESS,
            STATE_TTL,
            FOLLOW_CLOCK_AFTER,
            MAX_JUMP,
            PER_KEY_MAX_LAG,
            EMPTY_WINDOWS);
    private static final List<String> OTHERS = List.of(
            TIME_ZONE,
            RUNTIME_MODE,
            EARLY_FIRE,
            LATE_FIRE,
            NOT_NULL_ENFORCER,
            LEGACY_CAST,
            LATE_TABLE,
            MEMORY_BUDGET,
            PRETOUCH);

    private final Options options;

    private Settings(Options options) {
        this.options = options;
    }

    /**
     * These settings with one more.
     *
     * @throws QueryException if the value is bad, or the key looks like a misspelling
     */
    public Settings with(String key, String value) {
        if (!DURATIONS.contains(key) && !OTHERS.contains(key)) {
            ForeignSettings.check(
                    key,
                    List.of(DURATIONS, OTHERS).stream().flatMap(List::stream).toList());
        }
        Settings changed = new Settings(options.with(key, value));
        changed.checkValues();
        return changed;
    }

    /** These settings with one back at its default. */
    public Settings without(String key) {
        Map<String, String> rest = new LinkedHashMap<>(options.asMap());
        rest.remove(key);
        return new Settings(Options.of(rest));
    }

    /** Everything that has been set. */
    public Options options() {
        return options;
    }

    private void checkValues() {
        DURATIONS.forEach(this::duration);
        zone();
        isBatch();
        firesEarly();
        dropsNullsAtSinks();
        pretouch();
        if (options.has(MEMORY_BUDGET) && memoryBudget() == 0) {
            throw options.badValue(MEMORY_BUDGET, "a size above zero");
        }
        options.getBoolean(LATE_FIRE, true);
        if (options.getChoice(LEGACY_CAST, "disabled", "enabled", "disabled").equals("enabled")) {
            throw new QueryException(
                    "The legacy behaviour of CAST is not supported", "TRY_CAST gives NULL where CAST fails.");
        }
    }

    /** A setting that is a length of time; zero if it is not set. */
    public Duration duration(String key) {
        return options.get(key, "").strip().matches("-1\\s*(ms)?")
                ? Duration.ZERO
                : options.getDuration(key, Duration.ZERO);
    }

    public ZoneId zone() {
        String name = options.get(TIME_ZONE, "default").strip();
        try {
            return name.toLowerCase(Locale.ROOT).equals("default") ? ZoneId.systemDefault() : ZoneId.of(name);
        } catch (DateTimeException e) {
            String hint = QueryException.nearest(
                            name, ZoneId.getAvailableZoneIds().stream().sorted().toList())
                    .map(near -> "Did you mean '" + near + "'?")
                    .orElse("Name a region, as in 'Asia/Shanghai', or an offset, as in 'GMT+08:00'.");
            throw new QueryException("Unknown time zone '" + name + "'", hint);
        }
    }

    public Duration checkpointInterval() {
        Duration interval = duration(CHECKPOINT_INTERVAL);
        return interval.isZero() ? Duration.ofSeconds(10) : interval;
    }

    public boolean isBatch() {
        return options.getChoice(RUNTIME_MODE, "streaming", "streaming", "batch", "automatic")
                .equals("batch");
    }

    /** Whether open windows give early results. Batch mode gives only final ones. */
    public boolean firesEarly() {
        return options.getBoolean(EARLY_FIRE, false) && !isBatch();
    }

    /** How long after it fires a window can still be corrected. */
    public Duration allowedLateness() {
        if (isBatch() || !options.getBoolean(LATE_FIRE, options.has(ALLOW_LATENESS))) {
            return Duration.ZERO;
        }
        return duration(options.has(ALLOW_LATENESS) ? ALLOW_LATENESS : STATE_TTL);
    }

    /** The setting that makes windows give corrections, if one does. */
    public Optional<String> causeOfUpdates() {
        if (firesEarly()) {
            return Optional.of(EARLY_FIRE);
        }
        return allowedLateness().isZero() ? Optional.empty() : Optional.of(ALLOW_LATENESS);
    }

    /** Whether a row with NULL for a sink's {@code NOT NULL} column is skipped, not an error. */
    public boolean dropsNullsAtSinks() {
        return options.getChoice(NOT_NULL_ENFORCER, "error", "error", "drop").equals("drop");
    }

    /** The off-heap bytes that each window step may hold; 0 leaves the kernel's default. */
    public long memoryBudget() {
        return options.getBytes(MEMORY_BUDGET, 0);
    }

    /** How much of its budget each window step takes from the system before the first row. */
    public long pretouch() {
        return options.getBytes(PRETOUCH, 0);
    }

    /** Refuses settings that are incomplete without another. */
    void checkCombination() {
        Optional<String> rival = duration(EMPTY_WINDOWS).isZero() ? causeOfUpdates() : Optional.of(EMPTY_WINDOWS);
        if (!isBatch() && !duration(PER_KEY_MAX_LAG).isZero() && rival.isPresent()) {
            throw new QueryException("'" + PER_KEY_MAX_LAG + "' cannot be combined with '" + rival.get() + "'");
        }
        if (firesEarly() && !options.has(EARLY_FIRE_DELAY)) {
            throw new QueryException("Early results need an interval", "Add SET '" + EARLY_FIRE_DELAY + "' = '1 s'.");
        }
        if (!isBatch()
                && options.getBoolean(LATE_FIRE, false)
                && allowedLateness().isZero()) {
            throw new QueryException("Late results need a limit", "Add SET '" + ALLOW_LATENESS + "' = '1 min'.");
        }
    }
}
