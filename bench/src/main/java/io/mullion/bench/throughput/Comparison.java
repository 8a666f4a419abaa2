package io.mullion.bench.throughput;

import io.mullion.bench.engine.Contender;
import io.mullion.bench.report.Table;
import io.mullion.bench.report.ThroughputChart;
import io.mullion.bench.workload.Workload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Engines side by side on some workloads. They take turns for a few rounds, and each figure is the median round's, so a
 * slow spell of the machine does not fall on one engine alone.
 */
public final class Comparison {
    private final List<Entry> entries = new ArrayList<>();

    public Comparison(Meter meter, List<Workload> workloads, List<Contender> engines) throws Exception {
        Map<Pairing, List<Meter.Reading>> readings = new LinkedHashMap<>();
        for (Workload workload : workloads) {
            engines.stream()
                    .filter(engine -> engine.runs(workload))
                    .forEach(engine -> readings.put(new Pairing(workload, engine), new ArrayList<>()));
        }
        for (int round = 0; round < meter.rounds(); round++) {
            for (Map.Entry<Pairing, List<Meter.Reading>> each : readings.entrySet()) {
                each.getValue().add(meter.read(each.getKey().workload, each.getKey().engine));
            }
        }
        readings.forEach((pairing, rounds) -> {
            rounds.sort(Comparator.comparingDouble(Meter.Reading::eventsPerSecond));
            entries.add(new Entry(pairing.workload, pairing.engine, rounds.get(rounds.size() / 2)));
        });
    }

    /** The figures, with a verdict on every {@link Target} that they bear on. */
    public Table table(String title) {
        Table table = new Table(title, "workload", "engine", "M events/s", "times Jet", "bytes per event");
        for (Entry entry : entries) {
            double timesJet = entry.rate() / rate(entry.workload.name(), Contender.JET);
            table.row(
                    entry.workload.name(),
                    entry.engine.toString(),
                    Table.number(entry.rate() / 1e6),
                    Double.isNaN(timesJet) ? "" : Table.number(timesJet),
                    Table.number(entry.reading.bytesPerEvent()));
        }
        for (Target target : Target.ALL) {
            double ratio = rate(target.workload(), target.engine()) / rate(target.baseWorkload(), target.baseEngine());
            if (!Double.isNaN(ratio)) {
                table.atLeast(target.toString(), ratio, target.ratio());
            }
        }
        return table;
    }

    /** The time of a trade beside that of the hand-written map, with a verdict on every {@link TickTarget}. */
    public Table tickTable(String title) {
        Table table = new Table(title, "workload", "engine", "ns a trade", "over map's", "bytes per event");
        for (Entry entry : entries) {
            table.row(
                    entry.workload.name(),
                    entry.engine.toString(),
                    Table.number(1e9 / entry.rate()),
                    Table.number(rate(entry.workload.name(), Contender.MAP) / entry.rate()),
                    Table.number(entry.reading.bytesPerEvent()));
        }
        for (TickTarget target : TickTarget.ALL) {
            double ratio = rate(target.workload(), Contender.MAP) / rate(target.workload(), target.engine());
            if (!Double.isNaN(ratio)) {
                table.atMost(target.toString(), ratio, target.ratio());
            }
        }
        return table;
    }

    public String csv() {
        StringBuilder text = new StringBuilder("workload,engine,events_per_second,bytes_per_event\n");
        for (Entry entry : entries) {
            text.append(String.format(
                    Locale.ROOT,
                    "%s,%s,%.0f,%.3f\n",
                    entry.workload.name(),
                    entry.engine,
                    entry.rate(),
                    entry.reading.bytesPerEvent()));
        }
        return text.toString();
    }

    public String chart() {
        Map<String, Map<String, Double>> rates = new LinkedHashMap<>();
        for (Entry entry : entries) {
            rates.computeIfAbsent(entry.workload.name(), unused -> new LinkedHashMap<>())
                    .put(entry.engine.toString(), entry.rate());
        }
        return ThroughputChart.draw(rates);
    }

    /** NaN for what was not measured. */
    private double rate(String workload, Contender engine) {
        return entries.stream()
                .filter(entry -> entry.workload.name().equals(workload) && entry.engine == engine)
                .mapToDouble(Entry::rate)
                .findFirst()
                .orElse(Double.NaN);
    }

    private record Pairing(Workload workload, Contender engine) {}

    private record Entry(Workload workload, Contender engine, Meter.Reading reading) {
        double rate() {
            return reading.eventsPerSecond();
        }
    }
}
