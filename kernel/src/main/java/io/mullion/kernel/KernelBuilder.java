package io.mullion.kernel;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.window.Window;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Defines a kernel. Durations are in ticks: the unit of the events' times, the window and the clock. Every feature is off
 * unless it is asked for, and costs nothing while it is. One builder can build any number of kernels, and its fields and
 * outputs work with all of them.
 */
public final class KernelBuilder {
    /** The budget unless one is stated: 1 GiB. Memory is taken only as it is needed. */
    public static final long DEFAULT_BUDGET = 1L << 30;

    private static final long MIN_BUDGET = 1L << 20;
    private static final long MIN_BUDGET_PER_AGGREGATE = 4L * Memory.PAGE_SIZE;
    private static final int MAX_PARTITIONS = 1 << 20;
    private static final int MAX_WORDS = 4096;

    private final Window window;
    private final List<Field> fields = new ArrayList<>();
    private final List<Aggregate> aggregates = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private @Nullable ValueType keyType;
    private Definition.TimeSource timeSource = Definition.TimeSource.EVENTS;
    private LongSupplier clock = System::currentTimeMillis;
    private LateHandler lateHandler = (events, row, reason, watermark) -> true;
    private long budget = DEFAULT_BUDGET;
    private long pretouch;
    private long delay = Definition.OFF;
    private long lateness;
    private long earlyInterval = Definition.OFF;
    private long emptyFor = Definition.OFF;
    private long silence = Definition.OFF;
    private long maxJump = Definition.OFF;
    private int partitions = 1;
    private long idleTimeout = Definition.OFF;
    private long maxLag = Definition.OFF;
    private ZoneId zone = ZoneOffset.UTC;
    private long ticksPerSecond = 1_000;

    KernelBuilder(Window window) {
        this.window = Objects.requireNonNull(window, "window");
    }

    /** Gives each key, a LONG or any BYTES, windows of its own. By default all events share them. */
    public KernelBuilder key(ValueType type) {
        if (type != ValueType.LONG && type != ValueType.BYTES) {
            throw new IllegalArgumentException("a key is LONG or BYTES, not " + type + ": encode it as one of those");
        }
        keyType = type;
        return this;
    }

    /** Adds an input to the events. */
    public Field field(String name, ValueType type) {
        Field field = new Field(name, Objects.requireNonNull(type, "type"), fields.size());
        fields.add(field);
        return field;
    }

    /** Adds an aggregate to the results: one of {@link Aggregates}, or your own. */
    public Output aggregate(Aggregate aggregate) {
        String name = nameOf(aggregate);
        if (!fields.containsAll(aggregate.inputs())) {
            throw new IllegalArgumentException(name + " reads a field that is not among this kernel's " + fields);
        }
        if (aggregate.words() < 0 || aggregate.words() > MAX_WORDS) {
            throw new IllegalArgumentException(name + " has " + aggregate.words() + " words; the most is " + MAX_WORDS);
        }
        aggregates.add(aggregate);
        Output output = new Output(name, aggregate.resultType(), outputs.size());
        outputs.add(output);
        return output;
    }

    /**
     * Keeps the watermark this far behind the highest time seen, so that events may be less than that far out of order. The
     * default is 1, which loses no event of an ordered stream. With 0, as in Flink's {@code WATERMARK FOR ts AS ts}, the
     * first event of a window's last tick fires it, and the others of that tick are late.
     */
    public KernelBuilder watermarkDelay(long ticks) {
        delay = Ticks.checked("watermarkDelay", ticks);
        return this;
    }

    /** Lets only {@link Kernel#advanceWatermark} and {@link EventBatch#wrap} move the watermark, and events not. */
    public KernelBuilder externalWatermarks() {
        timeSource = Definition.TimeSource.EXTERNAL;
        return this;
    }

    /** Takes an event's time from the clock when it is offered. A poll fires the windows whose end the clock has reached. */
    public KernelBuilder processingTime() {
        timeSource = Definition.TimeSource.CLOCK;
        return this;
    }

    /**
     * Sets the clock, in ticks, for processing time, early results and {@link #followClockAfter}. The default counts
     * milliseconds since the epoch, so ticks of another length need one of their own.
     */
    public KernelBuilder clock(LongSupplier ticks) {
        clock = Objects.requireNonNull(ticks, "clock");
        return this;
    }

    /** Sets how many off-heap bytes state may take before events are refused. Firing is never refused. It stays within an eighth more, except while it copies text, sets and sketches for overlapping windows. */
    public KernelBuilder memoryBudget(long bytes) {
        budget = bytes;
        return this;
    }

    /**
     * Makes {@link #build} take this much of the budget from the system, and write to it. State then grows that far
     * without page faults, which on a virtual machine can each stall an offer for hundreds of microseconds.
     */
    public KernelBuilder pretouch(long bytes) {
        pretouch = bytes;
        return this;
    }

    /** Sends the events that are set aside to a handler. They are counted in any case. */
    public KernelBuilder onLate(LateHandler handler) {
        lateHandler = Objects.requireNonNull(handler, "handler");
        return this;
    }

    /** Keeps a fired window this long, so that a late event corrects its result. See {@link Result#change()}. */
    public KernelBuilder allowedLateness(long ticks) {
        lateness = Ticks.checked("allowedLateness", ticks);
        return this;
    }

    /** At this interval of the clock, gives the running value of each open window that has changed. See {@link Result#change()}. */
    public KernelBuilder earlyResults(long intervalTicks) {
        earlyInterval = Ticks.checked("earlyResults", intervalTicks);
        return this;
    }

    /** Fires a key's empty windows too, as long as they start no more than this long after its last event. None fires that starts after the highest time of an input that has ended. */
    public KernelBuilder emptyWindows(long forTicks) {
        emptyFor = Ticks.checked("emptyWindows", forTicks);
        return this;
    }

    /** After this long with no event, lets polls move event time on with the clock, so that the last windows fire. */
    public KernelBuilder followClockAfter(long silenceTicks) {
        silence = Ticks.checked("followClockAfter", silenceTicks);
        return this;
    }

    /** Sets aside an event that is more than this far ahead, unless those after it follow. */
    public KernelBuilder maxJump(long ticks) {
        maxJump = Ticks.checked("maxJump", ticks);
        return this;
    }

    /**
     * Takes events from several {@linkplain EventBatch#partition partitions}, each in an order of its own. The watermark is
     * the lowest of theirs.
     */
    public KernelBuilder partitions(int count) {
        if (count < 1 || count > MAX_PARTITIONS) {
            throw new IllegalArgumentException("partitions must be from 1 to " + MAX_PARTITIONS + ", but is " + count);
        }
        partitions = count;
        return this;
    }

    /** Lets polls stop waiting for a partition that has been silent for this long, until its next event. */
    public KernelBuilder idleTimeout(long ticks) {
        idleTimeout = Ticks.checked("idleTimeout", ticks);
        return this;
    }

    /**
     * Gives each key a watermark of its own, which alone decides what fires and what is late for it: its highest time less
     * the delay, or the highest time of all less {@code maxLagTicks} if that is higher. The second is the kernel's
     * {@linkplain Kernel#watermark() watermark}; with {@link #externalWatermarks()} it is the caller's, and the lag is not
     * used. Results then leave in order of window end only within each key.
     */
    public KernelBuilder watermarkPerKey(long maxLagTicks) {
        maxLag = Ticks.checked("the largest lag of watermarkPerKey", maxLagTicks);
        return this;
    }

    /**
     * Lays tumbling, hopping and cumulating windows out on a zone's wall clock, so that a day may last 23 hours and a repeated
     * hour is one window. Times and watermarks stay ticks since the epoch. Those windows' bounds are what the wall clock shows,
     * counted as if it were UTC. A session's gap is elapsed time, and its bounds are instants.
     *
     * @param tick the length of a tick, a second at most
     */
    public KernelBuilder zone(ZoneId newZone, TimeUnit tick) {
        if (tick.compareTo(TimeUnit.SECONDS) > 0) {
            throw new IllegalArgumentException("a zone needs ticks of a second at most, not " + tick);
        }
        zone = newZone.normalized();
        ticksPerSecond = tick.convert(1, TimeUnit.SECONDS);
        return this;
    }

    /** Checks the definition as a whole, and returns a new kernel, which the caller must close. */
    public Kernel build() {
        long least = MIN_BUDGET + MIN_BUDGET_PER_AGGREGATE * CellLayout.growingStates(aggregates);
        if (budget < least) {
            throw new IllegalArgumentException(
                    "memoryBudget is " + budget + " bytes, and this kernel needs at least " + least);
        }
        if (pretouch < 0 || pretouch > budget) {
            throw new IllegalArgumentException(
                    "pretouch is " + pretouch + " bytes, but must be from 0 to the memoryBudget of " + budget);
        }
        checkFeatures();
        return Kernel.of(new Definition(
                window,
                keyType,
                List.copyOf(fields),
                List.copyOf(aggregates),
                List.copyOf(outputs),
                timeSource,
                delayOrDefault(),
                clock,
                budget,
                pretouch,
                lateHandler,
                lateness,
                earlyInterval,
                emptyFor,
                silence,
                maxJump,
                partitions,
                idleTimeout,
                maxLag,
                zone,
                ticksPerSecond));
    }

    private long delayOrDefault() {
        boolean trails = (timeSource == Definition.TimeSource.EVENTS && window.kind() != Window.Kind.ROWS)
                || maxLag != Definition.OFF;
        return delay != Definition.OFF ? delay : trails ? 1 : 0;
    }

    private void checkFeatures() {
        boolean rows = window.kind() == Window.Kind.ROWS;
        boolean empty = emptyFor != Definition.OFF;
        boolean early = earlyInterval != Definition.OFF;
        boolean clocked = timeSource == Definition.TimeSource.CLOCK;
        String without = rows
                ? window + ", which counts events and not time"
                : clocked
                        ? "processingTime, where no event is out of order"
                        : "externalWatermarks: apply it where the watermarks are made";
        boolean ownWatermarks = !rows && timeSource == Definition.TimeSource.EVENTS;
        boolean perKey = maxLag != Definition.OFF;
        refuse(!ownWatermarks && delay > 0 && !perKey, "watermarkDelay", without);
        refuse(!ownWatermarks && partitions > 1, "partitions", without);
        refuse(!ownWatermarks && idleTimeout != Definition.OFF, "idleTimeout", without);
        refuse(perKey && (rows || clocked), "watermarkPerKey", without);
        refuse(
                perKey && (empty || early || lateness > 0),
                "watermarkPerKey",
                "emptyWindows, earlyResults or allowedLateness");
        refuse(
                perKey && ownWatermarks && maxLag < delayOrDefault(),
                "watermarkPerKey",
                "a largest lag of " + maxLag + ", which is below the delay of " + delayOrDefault());
        refuse(!ownWatermarks && silence != Definition.OFF, "followClockAfter", without);
        refuse(!ownWatermarks && maxJump != Definition.OFF, "maxJump", without);
        refuse((rows || clocked) && lateness > 0, "allowedLateness", without);
        refuse(rows && early, "earlyResults", without);
        refuse(
                empty && window.kind() != Window.Kind.HOPPING,
                "emptyWindows",
                window + ": it needs tumbling or hopping windows");
        refuse(empty && early, "emptyWindows", "earlyResults: an event could change every carried value after it");
        refuse(
                empty && lateness > 0,
                "emptyWindows",
                "allowedLateness: an event could change every carried value after it");
    }

    private static void refuse(boolean condition, String feature, String with) {
        if (condition) {
            throw new IllegalArgumentException(feature + " cannot be used with " + with);
        }
    }

    private static String nameOf(Aggregate aggregate) {
        return aggregate.name()
                + aggregate.inputs().stream().map(Field::name).collect(Collectors.joining(", ", "(", ")"));
    }
}
