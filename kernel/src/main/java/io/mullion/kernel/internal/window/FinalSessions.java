package io.mullion.kernel.internal.window;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.internal.aggregate.CellLayout;
import io.mullion.kernel.internal.state.DeadlineWheel;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.window.ResultBatch;
import io.mullion.kernel.window.Window;

/**
 * Sessions that fire once. Each is put on a wheel when it opens, and extending it costs the wheel nothing until the old
 * deadline comes round. One that is absorbed stays on the wheel, marked by an empty cell, and is freed from there.
 */
final class FinalSessions extends Sessions {
    private final DeadlineWheel wheel;
    private final long[] fired = new long[ResultBatch.CAPACITY];

    FinalSessions(Window window, Memory memory, CellLayout layout, ResultRows out) {
        super(window, memory, layout, out, 0, 0);
        wheel = new DeadlineWheel(memory, END, SERIAL);
    }

    @Override
    public long quietFrom() {
        return Math.max(earliestTime(), Ticks.minus(closed, window.size() - 1));
    }

    @Override
    void onOpened(long session) {
        wheel.add(session);
    }

    @Override
    void onAbsorbed(long into, long session) {
        layout.init(cell(session));
    }

    @Override
    public boolean hasDue() {
        return wheel.hasWork(due);
    }

    @Override
    public long firedBefore() {
        return wheel.now();
    }

    @Override
    public void fire(int limit) {
        int count = collect(limit);
        if (newest.isLarge()) {
            newest.touch(fired, count);
        }
        for (int i = 0; i < count; i++) {
            long session = fired[i];
            unlink(session);
            out.append(key.ofStored(session), start(session), end(session), cell(session));
        }
        out.complete();
        for (int i = 0; i < count; i++) {
            layout.release(cell(fired[i]));
            free(fired[i]);
        }
    }

    @Override
    public boolean read(Column keys, RunningResult into) {
        long session = current(keys);
        return session != 0 && into.show(start(session), end(session), cell(session));
    }

    @Override
    public void snapshot(Parts parts) {
        wheel.forEach(session -> {
            if (!CellLayout.isEmpty(cell(session))) {
                write(parts, session);
            }
        });
        parts.endSection();
    }

    @Override
    public void restore(PartReader part) {
        while (part.next()) {
            long session = readSession(part);
            PartReader.require(CellLayout.events(cell(session)) > 0, "a session has no events");
            wheel.add(session);
        }
    }

    private int collect(int limit) {
        int count = 0;
        int steps = STEPS_PER_RESULT * limit;
        while (count < limit && steps > 0) {
            long session = wheel.poll();
            if (session == 0) {
                if (!wheel.hasWork(due)) {
                    break;
                }
                steps -= wheel.turn();
            } else if (CellLayout.isEmpty(cell(session))) {
                free(session);
                steps--;
            } else {
                fired[count++] = session;
            }
        }
        return count;
    }
}
