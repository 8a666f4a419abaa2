package io.mullion.kernel.model;

import io.mullion.kernel.window.Change;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules as they are written down: a list of events for each key and window, and nothing clever. */
final class Model {
    final List<Row> rows = new ArrayList<>();
    final List<Long> lateTimes = new ArrayList<>();
    long inGaps;

    private final Scenario scenario;
    private final List<Open> windows = new ArrayList<>();
    private final Map<Object, List<Event>> byKey = new HashMap<>();
    private final Map<String, Long> lastTimes = new HashMap<>();
    private long watermark = Long.MIN_VALUE;
    private long highest = Long.MIN_VALUE;

    Model(Scenario scenario) {
        this.scenario = scenario;
    }

    void take(Event event) {
        switch (scenario.shape()) {
            case ROWS -> takeCounted(event);
            case SESSION -> takeIntoSession(event);
            default -> takeAligned(event);
        }
        highest = Math.max(highest, event.time());
        advance(highest - scenario.delay());
    }

    long watermark() {
        return watermark;
    }

    void end() {
        advance(Long.MAX_VALUE);
        if (scenario.emptyFor() >= 0) {
            addEmptyWindows();
        }
    }

    /** Returns what a direct read of a key should give, or null. */
    Row read(Object key) {
        Stream<Open> open = windows.stream().filter(w -> Objects.equals(w.key, key) && w.end - 1 > watermark);
        if (scenario.shape() == Scenario.Shape.SESSION) {
            return open.max(Comparator.comparing(w -> w.end)).map(this::row).orElse(null);
        }
        long newest = byKey.values().stream()
                .flatMap(List::stream)
                .mapToLong(Event::time)
                .max()
                .orElse(Long.MIN_VALUE);
        long end = bounds(newest).stream()
                .mapToLong(b -> b[1])
                .filter(e -> e - 1 > watermark)
                .min()
                .orElse(Long.MIN_VALUE);
        return open.filter(w -> w.end == end).findAny().map(this::row).orElse(null);
    }

    private void takeCounted(Event event) {
        List<Event> events = byKey.computeIfAbsent(event.key(), key -> new ArrayList<>());
        events.add(event);
        long from = events.size() - scenario.size();
        if (from >= 0 && from % scenario.slide() == 0) {
            rows.add(row(new Open(event.key(), 0, 0, events.subList((int) from, events.size()))));
        }
        inGaps += (events.size() - 1) % scenario.slide() >= scenario.size() ? 1 : 0;
    }

    private void takeAligned(Event event) {
        List<long[]> all = bounds(event.time());
        List<long[]> taking = all.stream().filter(b -> !isClosed(b[1])).toList();
        for (long[] bounds : taking) {
            Open window = windows.stream()
                    .filter(w -> Objects.equals(w.key, event.key()) && w.end == bounds[1])
                    .findAny()
                    .orElse(null);
            if (window == null) {
                window = new Open(event.key(), bounds[0], bounds[1], new ArrayList<>());
                windows.add(window);
            }
            window.events.add(event);
            window.changed = true;
        }
        if (all.isEmpty()) {
            inGaps++;
        } else if (taking.isEmpty()) {
            lateTimes.add(event.time());
        } else {
            byKey.computeIfAbsent(event.key(), key -> new ArrayList<>()).add(event);
        }
    }

    /** Tries every start from which a window could reach the time. */
    private List<long[]> bounds(long time) {
        List<long[]> found = new ArrayList<>();
        boolean growing = scenario.shape() == Scenario.Shape.CUMULATE;
        for (long start = time - scenario.size() + 1; time != Long.MIN_VALUE && start <= time; start++) {
            if ((start - scenario.offset()) % (growing ? scenario.size() : scenario.slide()) == 0) {
                for (long length = growing ? scenario.slide() : scenario.size();
                        length <= scenario.size();
                        length += scenario.slide()) {
                    if (time < start + length) {
                        found.add(new long[] {start, start + length});
                    }
                }
            }
        }
        return found;
    }

    private void takeIntoSession(Event event) {
        Open merged =
                new Open(event.key(), event.time(), event.time() + scenario.size(), new ArrayList<>(List.of(event)));
        List<Open> touched = windows.stream()
                .filter(w -> Objects.equals(w.key, event.key()) && w.start <= merged.end && merged.start <= w.end)
                .toList();
        for (Open other : touched) {
            merged.start = Math.min(merged.start, other.start);
            merged.end = Math.max(merged.end, other.end);
            merged.events.addAll(other.events);
            merged.told.addAll(other.told);
        }
        if (isClosed(merged.end)) {
            lateTimes.add(event.time());
            return;
        }
        merged.events.sort(Comparator.comparing(Event::arrival));
        windows.removeAll(touched);
        windows.add(merged);
    }

    private void advance(long newWatermark) {
        for (long stage : new long[] {watermark, newWatermark}) {
            watermark = stage;
            windows.stream().filter(w -> w.changed && w.end - 1 <= watermark).forEach(this::tell);
        }
        windows.removeIf(w -> isClosed(w.end));
    }

    private void tell(Open window) {
        Row row = row(window);
        boolean update = window.told.size() == 1 && window.told.get(0).place().equals(row.place());
        window.told.forEach(old -> rows.add(old.as(update ? Change.UPDATE_BEFORE : Change.DELETE)));
        rows.add(row.as(update ? Change.UPDATE_AFTER : Change.INSERT));
        window.told.clear();
        window.told.add(row);
        window.changed = false;
        lastTimes.put(
                row.place(), window.events.stream().mapToLong(Event::time).max().orElseThrow());
    }

    /** After each window with events come empty ones, until the key's next or until its time is up. */
    private void addEmptyWindows() {
        Set<String> taken = rows.stream().map(Row::place).collect(Collectors.toSet());
        for (Row full : List.copyOf(rows)) {
            long lastTime = lastTimes.get(full.place());
            for (long start = full.start() + scenario.slide();
                    start - lastTime <= scenario.emptyFor() && start <= highest;
                    start += scenario.slide()) {
                Row empty = row(new Open(full.key(), start, start + scenario.size(), List.of()));
                if (taken.contains(empty.place())) {
                    break;
                }
                int carried = scenario.measures().indexOf(Measure.CARRIED);
                if (carried >= 0) {
                    empty.values().set(carried, full.values().get(carried));
                }
                rows.add(empty);
            }
        }
    }

    private boolean isClosed(long end) {
        return end - 1 + scenario.lateness() <= watermark;
    }

    private Row row(Open window) {
        List<Object> values = new ArrayList<>();
        scenario.measures().forEach(measure -> values.add(measure.plain().apply(window.events)));
        return new Row(Change.INSERT, window.key, window.start, window.end, values);
    }

    private static final class Open {
        final Object key;
        final List<Event> events;
        final List<Row> told = new ArrayList<>();
        long start;
        long end;
        boolean changed = true;

        Open(Object key, long start, long end, List<Event> events) {
            this.key = key;
            this.start = start;
            this.end = end;
            this.events = events;
        }
    }
}
