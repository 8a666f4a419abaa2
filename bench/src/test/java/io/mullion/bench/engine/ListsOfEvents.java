package io.mullion.bench.engine;

import io.mullion.bench.workload.Engine;
import io.mullion.bench.workload.Query;
import io.mullion.bench.workload.Symbols;
import io.mullion.bench.workload.Tally;
import io.mullion.bench.workload.Tape;
import io.mullion.bench.workload.Workload;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;

/** Keeps every event, and on closing works out each window from the list of those that it holds. */
final class ListsOfEvents implements Engine {
    private final Workload workload;
    private final Tape tape;
    private final Tally tally;
    private final Symbols symbols;
    private final List<Event> events = new ArrayList<>();
    private long watermark;

    ListsOfEvents(Workload workload, Tape tape, Tally tally) {
        this.workload = workload;
        this.tape = tape;
        this.tally = tally;
        this.symbols = new Symbols(workload);
    }

    @Override
    public void offer(int from, int to, long shift) {
        long reads = 0;
        for (int i = from; i < to; i++) {
            int quantity = i < tape.quantities.length ? tape.quantities[i] : 0;
            events.add(new Event(tape.keys[i], tape.times[i] + shift, tape.values[i], quantity, watermark));
            watermark = Math.max(watermark, tape.times[i] + shift - Workload.WATERMARK_DELAY);
            reads += workload.query() == Query.ROLLING ? read(tape.keys[i]) : 0;
        }
        if (workload.query() == Query.ROLLING) {
            tally.addReads(tape.times[from] + shift, to - from, reads);
        }
    }

    private long read(long key) {
        long end = ((watermark + Workload.WATERMARK_DELAY) / workload.slide() + 1) * workload.slide();
        List<Event> held = events.stream()
                .filter(event -> event.key == key && event.time >= end - workload.size())
                .toList();
        return Tally.ofRead(
                held.stream().mapToLong(Event::value).max().orElseThrow() * 1e-4,
                held.stream().mapToLong(Event::quantity).sum());
    }

    @Override
    public boolean poll() {
        return false;
    }

    @Override
    public void close() {
        events.sort(Comparator.comparingLong(Event::time));
        events.stream().collect(Collectors.groupingBy(Event::key)).forEach((key, ofKey) -> {
            Map<Long, List<Event>> byEnd = workload.isSession() ? sessions(ofKey) : windows(ofKey);
            byEnd.forEach((end, held) -> add(key, end, held));
        });
    }

    private Map<Long, List<Event>> windows(List<Event> ofKey) {
        Map<Long, List<Event>> byEnd = new HashMap<>();
        for (Event event : ofKey) {
            long firstEnd = (event.time / workload.slide() + 1) * workload.slide();
            for (long end = firstEnd; end < firstEnd + workload.size(); end += workload.slide()) {
                if (event.watermarkOnArrival < end - 1) {
                    byEnd.computeIfAbsent(end, unused -> new ArrayList<>()).add(event);
                }
            }
        }
        return byEnd;
    }

    private Map<Long, List<Event>> sessions(List<Event> ofKey) {
        Map<Long, List<Event>> byEnd = new HashMap<>();
        int first = 0;
        for (int i = 0; i < ofKey.size(); i++) {
            long end = ofKey.get(i).time + workload.size();
            if (i + 1 == ofKey.size() || ofKey.get(i + 1).time > end) {
                byEnd.put(end, ofKey.subList(first, i + 1));
                first = i + 1;
            }
        }
        return byEnd;
    }

    private void add(long key, long end, List<Event> held) {
        LongSummaryStatistics values = held.stream().mapToLong(Event::value).summaryStatistics();
        switch (workload.query()) {
            case STATS -> tally.addStats(key, end, held.size(), values.getSum(), values.getMin(), values.getMax());
            case DISTINCT ->
                tally.addDistinct(
                        key,
                        end,
                        held.size(),
                        held.stream().map(Event::value).distinct().count());
            case ROLLING -> {}
            case TICK ->
                tally.addTick(
                        symbols.name(key).hashCode(),
                        end,
                        held.get(0).value * 1e-4,
                        values.getMax() * 1e-4,
                        values.getMin() * 1e-4,
                        held.get(held.size() - 1).value * 1e-4,
                        held.stream().mapToLong(Event::quantity).sum());
            case BARS -> {
                long volume = held.stream().mapToLong(Event::quantity).sum();
                long notional =
                        held.stream().mapToLong(e -> e.value * e.quantity).sum();
                BigDecimal vwap = BigDecimal.valueOf(notional, Tape.PRICE_SCALE)
                        .divide(BigDecimal.valueOf(volume), 6, RoundingMode.HALF_UP);
                tally.addBar(
                        symbols.name(key).hashCode(),
                        end,
                        held.get(0).value,
                        values.getMax(),
                        values.getMin(),
                        held.get(held.size() - 1).value,
                        volume,
                        vwap.unscaledValue().longValueExact());
            }
        }
    }

    private record Event(long key, long time, long value, int quantity, long watermarkOnArrival) {}
}
