package io.mullion.kernel;

import io.mullion.kernel.internal.time.EventTime;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.window.Windows;
import org.jspecify.annotations.Nullable;

/** What moves a kernel on without an event: the clock, heartbeats, and the end of the input. */
final class Timekeeper {
    private static final long UNSCHEDULED = Long.MIN_VALUE;

    private final Definition definition;
    private final Intake intake;
    private final @Nullable GuardedIntake guarded;
    private final Windows windows;
    private final EventTime time;
    private long nextEarly = UNSCHEDULED;
    /** The clock's time when the work in hand began, if silence is watched. */
    private long workingSince = Long.MAX_VALUE;

    private boolean ending;

    Timekeeper(Definition definition, Intake intake, @Nullable GuardedIntake guarded, Windows windows, EventTime time) {
        this.definition = definition;
        this.intake = intake;
        this.guarded = guarded;
        this.windows = windows;
        this.time = time;
    }

    /** Returns whether the input has ended, but held events have still to be taken. */
    boolean isEnding() {
        return ending;
    }

    /** Returns whether a tick has held events to deal with. */
    boolean hasWork() {
        return ending || (guarded != null && time.hasWork());
    }

    /** Returns whether a tick may find work although no offer has brought any. */
    boolean mayFindWork() {
        return definition.timeSource() == Definition.TimeSource.CLOCK
                || time.watchesSilence()
                || definition.earlyInterval() != Definition.OFF
                || time.held().size() > 0;
    }

    void restore(boolean wasEnding) {
        ending |= wasEnding;
    }

    /** Returns whether a heartbeat must wait for events that are held. */
    boolean holdsEvents() {
        return time.held().size() > 0;
    }

    /** Raises the watermark behind the events that are held. Those that cannot be taken at once are left to the next tick. */
    void heartbeat(long watermark) {
        time.heartbeat(watermark);
        release();
    }

    void end() {
        time.endInput();
        ending = release() != Kernel.ACCEPTED;
        if (!ending) {
            intake.advance(Long.MAX_VALUE);
        }
    }

    /** Deals with held events, and reads the clock if any feature needs it. A source that is {@code heldBack} is not silent. */
    void tick(boolean heldBack) {
        if (ending) {
            end();
        } else {
            release();
        }
        if (definition.timeSource() == Definition.TimeSource.CLOCK) {
            intake.readClock();
        }
        if (time.watchesSilence() && !ending) {
            startWork();
            if (heldBack) {
                time.holdBack(workingSince);
            }
            int held;
            do {
                held = time.held().size();
                time.tick(workingSince);
                intake.followWatermark();
                release();
            } while (time.held().size() < held);
        }
        if (definition.earlyInterval() != Definition.OFF) {
            fireEarly(definition.clock().getAsLong());
        }
    }

    /** Notes the start of work, during which the source is not listened to and so is not silent. */
    void startWork() {
        if (time.watchesSilence()) {
            workingSince = definition.clock().getAsLong();
        }
    }

    /** Takes the time since then, or since the last tick, out of the silence. */
    void endWork() {
        if (time.watchesSilence()) {
            long since = workingSince;
            startWork();
            time.excuse(Ticks.between(since, workingSince));
        }
    }

    private int release() {
        return guarded == null ? Kernel.ACCEPTED : guarded.release();
    }

    /** The interval counts from the end of a round, since a round holds events back. */
    private void fireEarly(long now) {
        boolean isTime = nextEarly != UNSCHEDULED && now >= nextEarly && !windows.isEarly();
        if (isTime) {
            windows.startEarly();
        }
        if (isTime || nextEarly == UNSCHEDULED || windows.isEarly()) {
            nextEarly = Ticks.plus(now, definition.earlyInterval());
        }
    }
}
