package io.mullion.bench;

import io.mullion.bench.csv.CsvToBars;
import io.mullion.bench.engine.Contender;
import io.mullion.bench.fork.Effort;
import io.mullion.bench.latency.Latencies;
import io.mullion.bench.latency.OfferTimes;
import io.mullion.bench.queue.QueueThroughput;
import io.mullion.bench.queue.RelayLatency;
import io.mullion.bench.report.Machine;
import io.mullion.bench.report.Percentiles;
import io.mullion.bench.scale.Endurance;
import io.mullion.bench.scale.LargeState;
import io.mullion.bench.scale.SnapshotPause;
import io.mullion.bench.throughput.Comparison;
import io.mullion.bench.throughput.Meter;
import io.mullion.bench.throughput.Profile;
import io.mullion.bench.workload.Workload;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** {@code bench/run}: a subcommand for each measurement. Tables go to standard output, progress to standard error. */
@Command(
        name = "bench/run",
        description = "Measures Mullion beside its peers. Only ratios within one run count.",
        footer = "%nBENCH_OPTS adds flags to every measured JVM.",
        scope = ScopeType.INHERIT,
        showDefaultValues = true,
        usageHelpWidth = 110)
public final class Bench {
    private static final String FOUR_WORKLOADS = "tumble,tumble-1m,hop,session";
    private static final String ENGINES = "mullion,mullion-single,mullion-sql,jet,limit,flink";
    private static final String TICK_ENGINES =
            "map,mullion-single,mullion-single-bytes,mullion-single-prepared,mullion-feed,mullion-feed-prepared";

    private final PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);

    @Option(names = "--short", scope = ScopeType.INHERIT, description = "Seconds and small sizes, for tuning.")
    boolean brief;

    @Option(names = "--long", scope = ScopeType.INHERIT, description = "More JVMs and longer runs, for less noise.")
    boolean thorough;

    @Option(names = "--charts", paramLabel = "FOLDER", scope = ScopeType.INHERIT, description = "Where to draw charts.")
    @Nullable
    Path charts;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Shows this.")
    boolean help;

    private @Nullable Meter meter;

    public static void main(String[] args) {
        System.exit(new CommandLine(new Bench())
                .registerConverter(Workload.class, Workload::named)
                .registerConverter(Contender.class, Contender::named)
                .execute(args));
    }

    @Command(description = "Throughput and allocation of engines side by side. Draws throughput.svg.")
    void compare(
            @Option(names = "--workloads", split = ",", paramLabel = "NAME", defaultValue = FOUR_WORKLOADS)
                    List<Workload> workloads,
            @Option(names = "--engines", split = ",", paramLabel = "NAME", defaultValue = ENGINES)
                    List<Contender> engines,
            @Option(names = "--csv", description = "Prints CSV rather than a table.") boolean csv)
            throws Exception {
        Comparison comparison = new Comparison(meter(), workloads, engines);
        if (csv) {
            out.print(comparison.csv());
        } else {
            out.println(comparison.table("Throughput"));
            draw("throughput.svg", "Throughput by workload and engine", comparison.chart());
        }
    }

    @Command(description = "A trade at a time, beside a HashMap that is written by hand.")
    void tick() throws Exception {
        out.println(new Comparison(meter(), workloads("tick,tick-long,tick-rolling"), engines(TICK_ENGINES))
                .tickTable("A trade at a time"));
        out.println(new Comparison(meter(), workloads("tick"), engines("map,mullion-single-mixed,mullion-feed-mixed"))
                .tickTable("A trade at a time, after ten other queries in the same JVM"));
        out.println(OfferTimes.table(effort()).table());
    }

    @Command(description = "Where an engine spends its time on a workload.")
    void profile(
            @Parameters(paramLabel = "WORKLOAD") Workload workload,
            @Option(names = "--engine", paramLabel = "NAME", defaultValue = "mullion") Contender engine,
            @Option(names = "--event", paramLabel = "EVENT", defaultValue = "itimer", description = "Or alloc, cpu.")
                    String event,
            @Option(
                            names = "--output",
                            paramLabel = "FORM",
                            defaultValue = "flat=30",
                            description = "Or traces=10, collapsed.")
                    String output)
            throws Exception {
        out.print(new Profile(workload.name(), engine, effort().pick(2, 5, 20), event, output).inFreshJvm());
    }

    @Command(description = "SQL after ten other queries have run in the JVM.")
    void mixed() throws Exception {
        throughput("After ten other queries in the same JVM", FOUR_WORKLOADS, "mullion-sql,mullion-sql-mixed");
    }

    @Command(description = "Bars over 5,000 text symbols with decimal prices.")
    void bars() throws Exception {
        throughput("Bars over text symbols and decimal prices", "bars", "mullion,mullion-strings,mullion-sql,jet");
    }

    @Command(description = "Hopping windows from 10 to 1,000 slides long.")
    void overlap() throws Exception {
        throughput("From 10 to 1,000 slides in a window", "hop-10,hop-100,hop-1000", "mullion");
    }

    @Command(description = "Hopping windows with COUNT(DISTINCT).")
    void distinct() throws Exception {
        throughput("COUNT(DISTINCT) in hopping windows", "hop-distinct", "mullion,jet");
    }

    @Command(description = "Hopping windows with one event in twenty late for its first window.")
    void late() throws Exception {
        throughput("One event in twenty late for its first window", "hop,hop-late", "mullion");
    }

    @Command(description = "One Flink job, with Flink SQL's window operator and with Mullion's.")
    void operator() throws Exception {
        throughput("As a Flink operator", "tumble,hop,session", "flink-operator,flink");
    }

    @Command(description = "A Chronicle queue to results, beside a bare tailer.")
    void queue() throws Exception {
        out.println(QueueThroughput.table(effort()));
    }

    @Command(description = "A CSV file to bars, beside Flink SQL and DuckDB.")
    void csv() throws Exception {
        out.println(CsvToBars.table(effort()));
    }

    @Command(name = "ingest-latency", description = "The delay until an event is taken. Draws latency.svg.")
    void ingestLatency() throws Exception {
        Percentiles delays = Latencies.ingest(effort());
        out.println(delays.table());
        draw("latency.svg", "Latency by percentile", delays.chart());
    }

    @Command(name = "firing-latency", description = "The delay from a closing watermark to the window's last result.")
    void firingLatency() throws Exception {
        out.println(Latencies.firing(effort()).table());
    }

    @Command(name = "relay-latency", description = "From a tick in one queue to its bar in another.")
    void relayLatency() throws Exception {
        out.println(RelayLatency.measure(effort()).table());
    }

    @Command(description = "A billion events with changing keys, without a garbage collector.")
    void endurance() throws Exception {
        out.println(Endurance.table(effort()));
    }

    @Command(description = "More than 4 GiB of live state, and the bytes per key.")
    void memory() throws Exception {
        out.println(LargeState.table(effort()));
    }

    @Command(description = "The pause of a snapshot, its size, and the time to restore it.")
    void snapshot() throws Exception {
        out.println(SnapshotPause.table(effort()));
    }

    @Command(description = "Every measurement, as Markdown. One that fails does not stop the rest.")
    int all() throws IOException {
        List<Measurement> measurements = List.of(
                this::tick,
                () -> compare(workloads(FOUR_WORKLOADS), engines(ENGINES), false),
                this::mixed,
                this::bars,
                this::overlap,
                this::distinct,
                this::late,
                this::operator,
                this::queue,
                this::csv,
                this::ingestLatency,
                this::firingLatency,
                this::relayLatency,
                this::endurance,
                this::memory,
                this::snapshot);
        out.println("## Figures\n\n" + Machine.describe() + "\n");
        int status = 0;
        for (Measurement measurement : measurements) {
            try {
                measurement.run();
            } catch (Exception failure) {
                System.err.println("bench/run: " + failure);
                status = 1;
            }
        }
        return status;
    }

    private void throughput(String title, String workloads, String engines) throws Exception {
        out.println(new Comparison(meter(), workloads(workloads), engines(engines)).table(title));
    }

    private static List<Workload> workloads(String names) {
        return Stream.of(names.split(",")).map(Workload::named).toList();
    }

    private static List<Contender> engines(String names) {
        return Stream.of(names.split(",")).map(Contender::named).toList();
    }

    private void draw(String name, String caption, String svg) throws IOException {
        if (charts != null) {
            Files.writeString(Files.createDirectories(charts).resolve(name), svg);
            out.println("![" + caption + "](" + name + ")\n");
        }
    }

    private Effort effort() {
        return brief ? Effort.SHORT : thorough ? Effort.LONG : Effort.NORMAL;
    }

    private Meter meter() {
        if (meter == null) {
            meter = new Meter(effort());
        }
        return meter;
    }

    private interface Measurement {
        void run() throws Exception;
    }
}
