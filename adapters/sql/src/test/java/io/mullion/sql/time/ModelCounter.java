package io.mullion.sql.time;

import io.mullion.kernel.window.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rules of time as the manual gives them, on lists. */
final class ModelCounter extends Counter {
    /** Before every time, and far enough from the end of long to compute with. */
    private static final long NEVER = -(1L << 60);

    private final long streamDelay;
    private final List<Count> open = new ArrayList<>();
    private final List<Event> held = new ArrayList<>();
    private final Map<Long, Long> highestOfKey = new HashMap<>();
    private final long[] highest;
    private final long[] silence;
    private final boolean[] idle;
    private long watermark = NEVER;
    private long heartbeat = NEVER;
    /** The time of the event that was taken last, plus the silence since. */
    private long timeByClock = NEVER;

    private long listenedUntil;
    private boolean ended;
    private long late;
    private long partlyLate;
    private long ahead;

    private record Event(int partition, long key, long time, boolean punctual) {}

    ModelCounter(Setup setup) {
        super(setup);
        streamDelay = Math.max(setup.delay, setup.maxLag);
        highest = new long[setup.partitions];
        silence = new long[setup.partitions];
        idle = new boolean[setup.partitions];
        Arrays.fill(highest, NEVER);
    }

    @Override
    void event(int partition, long key, long time) {
        silence[partition] = 0;
        held.add(new Event(partition, key, setup.processingTime ? now : time, Math.abs(time - now) <= setup.maxJump));
        poll();
    }

    @Override
    void heartbeat(long promise) {
        heartbeat = Math.max(heartbeat, promise);
        poll();
    }

    @Override
    void poll() {
        long waited = now - listenedUntil;
        Arrays.setAll(silence, i -> silence[i] + waited);
        timeByClock += timeByClock == NEVER ? 0 : waited;
        for (int round = 0; round < 3; round++) {
            judge();
            watermark = Math.max(watermark, setup.processingTime ? now - 1 : heartbeat);
            if (held.size() <= 1) {
                applySilence();
            }
            fire();
        }
        listenedUntil = now;
    }

    @Override
    void restart(long downTime) {
        now += downTime;
        listenedUntil = now;
        Arrays.fill(silence, 0);
        Arrays.fill(idle, false);
        poll();
    }

    @Override
    void end() {
        ended = true;
        judge();
        watermark = -NEVER;
        fire();
    }

    @Override
    SetAside setAside() {
        return new SetAside(late, partlyLate, ahead);
    }

    @Override
    public void close() {}

    private void applySilence() {
        for (int i = 0; i < idle.length; i++) {
            if (!idle[i] && setup.idleTimeout > 0 && silence[i] >= setup.idleTimeout) {
                idle[i] = true;
                followPartitions();
            }
        }
        if (isSilentFor(setup.followClockAfter) && timeByClock != NEVER) {
            long time = held.isEmpty() ? timeByClock : Math.min(timeByClock, held.get(0).time);
            watermark = Math.max(watermark, time - Math.max(1, streamDelay));
        }
    }

    private boolean isSilentFor(long length) {
        return length > 0 && Arrays.stream(silence).allMatch(ms -> ms >= length);
    }

    private long highestOfAll() {
        return Arrays.stream(highest).max().orElseThrow();
    }

    private void followPartitions() {
        long lowest = IntStream.range(0, idle.length)
                .filter(i -> !idle[i])
                .mapToLong(i -> highest[i])
                .min()
                .orElse(highestOfAll());
        watermark = Math.max(watermark, lowest - streamDelay);
    }

    private void judge() {
        while (!held.isEmpty()) {
            long eventTime = Math.max(highestOfAll(), Math.max(watermark, heartbeat) + streamDelay);
            Event suspect = held.get(0);
            if (setup.maxJump == 0 || suspect.time - eventTime <= setup.maxJump) {
                take(held.remove(0));
                continue;
            }
            int ayes = 0;
            int noes = 0;
            for (int i = 1; i < held.size() && Math.max(ayes, noes) < 3; i++) {
                boolean near = suspect.time - held.get(i).time <= setup.maxJump;
                ayes += near ? 1 : 0;
                noes += near ? 0 : 1;
            }
            boolean overtaken =
                    heartbeat > watermark && held.stream().anyMatch(event -> event.time - eventTime <= setup.maxJump);
            boolean silent = isSilentFor(setup.idleTimeout) || isSilentFor(setup.followClockAfter);
            boolean winsTie = highestOfAll() == NEVER || suspect.punctual;
            if (Math.max(ayes, noes) < 3 && !overtaken && !ended && (!silent || (ayes == noes && !winsTie))) {
                return;
            }
            held.remove(0);
            if (overtaken ? ayes > noes + 1 : ayes > noes || (ayes == noes && winsTie)) {
                take(suspect);
            } else {
                ahead++;
            }
        }
    }

    private void take(Event event) {
        fire();
        if (setup.window.kind() == Window.Kind.SESSION) {
            addToSession(event);
        } else {
            addToWindows(event);
        }
        highestOfKey.merge(event.key, event.time, Math::max);
        highest[event.partition] = Math.max(highest[event.partition], event.time);
        idle[event.partition] = false;
        silence[event.partition] = 0;
        timeByClock = event.time;
        if (!setup.processingTime) {
            followPartitions();
        }
    }

    private void addToWindows(Event event) {
        Window window = setup.window;
        int taken = 0;
        int missed = 0;
        for (long end = window.firstEnd(event.time); end <= window.lastEnd(event.time); end += window.slide()) {
            Count added = new Count(event.key, window.startOf(end), end, 1);
            if (isDue(added)) {
                missed++;
            } else {
                taken++;
                merge(
                        added,
                        open.stream()
                                .filter(old -> old.key() == added.key() && old.end() == added.end())
                                .toList());
            }
        }
        late += taken == 0 ? 1 : 0;
        partlyLate += taken > 0 && missed > 0 ? 1 : 0;
    }

    private void addToSession(Event event) {
        Count added = new Count(event.key, event.time, event.time + setup.window.size(), 1);
        List<Count> touched = open.stream()
                .filter(old -> old.key() == added.key() && old.start() <= added.end() && added.start() <= old.end())
                .toList();
        if (touched.isEmpty() && isDue(added)) {
            late++;
        } else {
            merge(added, touched);
        }
    }

    private void merge(Count added, List<Count> others) {
        open.removeAll(others);
        open.add(others.stream()
                .reduce(
                        added,
                        (a, b) -> new Count(
                                a.key(),
                                Math.min(a.start(), b.start()),
                                Math.max(a.end(), b.end()),
                                a.count() + b.count())));
    }

    private boolean isDue(Count window) {
        long own = setup.maxLag == 0 ? NEVER : highestOfKey.getOrDefault(window.key(), NEVER) - setup.delay;
        return window.end() - 1 <= Math.max(watermark, own);
    }

    private void fire() {
        open.removeIf(window -> isDue(window) && deliver(window.key(), window.start(), window.end(), window.count()));
    }
}
