package io.mullion.kernel;

import io.mullion.kernel.internal.time.JumpGuard;
import io.mullion.kernel.internal.time.Ticks;
import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.internal.window.Windows;
import org.jspecify.annotations.Nullable;

/** What moves a kernel on without an event: the clock, and the end of the input. */
final class Timekeeper {
    private static final long UNSCHEDULED = Long.MIN_VALUE;

    private final Definition definition;
    private final Intake intake;
    private final @Nullable GuardedIntake guarded;
    private final Windows windows;
    private final Watermarks watermarks;
    private long nextEarly = UNSCHEDULED;
    private boolean ending;

    Timekeeper(
            Definition definition,
            Intake intake,
            @Nullable GuardedIntake guarded,
            Windows windows,
            Watermarks watermarks) {
        this.definition = definition;
        this.intake = intake;
        this.guarded = guarded;
        this.windows = windows;
        this.watermarks = watermarks;
        if (definition.silence() != Definition.OFF) {
            watermarks.followClockAfter(definition.silence());
        }
    }

    /** Returns whether the input has ended, but held events have still to be taken. */
    boolean isEnding() {
        return ending;
    }

    /** Returns whether a tick has held events to deal with. */
    boolean hasWork() {
        return ending || (guarded != null && guarded.hasVerdict());
    }

    /** Returns whether a tick may find work although no offer has brought any. */
    boolean mayFindWork() {
        return definition.timeSource() == Definition.TimeSource.CLOCK
                || definition.silence() != Definition.OFF
                || definition.earlyInterval() != Definition.OFF
                || (guarded != null && guarded.heldEvents() > 0);
    }

    void restore(boolean wasEnding) {
        ending |= wasEnding;
    }

    void end() {
        ending = guarded != null && guarded.release(JumpGuard.Input.ENDED) != Kernel.ACCEPTED;
        if (!ending) {
            intake.advance(Long.MAX_VALUE);
        }
    }

    /** Deals with held events, and reads the clock if any feature needs it. A source that is {@code heldBack} is not silent. */
    void tick(boolean heldBack) {
        if (ending) {
            end();
        } else if (guarded != null) {
            guarded.release(JumpGuard.Input.FLOWING);
        }
        if (heldBack) {
            watermarks.keepAwake(0);
        }
        if (definition.timeSource() == Definition.TimeSource.CLOCK) {
            intake.readClock();
        }
        if (definition.silence() != Definition.OFF) {
            followClock(definition.clock().getAsLong());
        }
        if (definition.earlyInterval() != Definition.OFF) {
            fireEarly(definition.clock().getAsLong());
        }
    }

    private void followClock(long now) {
        if (guarded != null && guarded.heldEvents() > 0 && watermarks.isSilent(now)) {
            guarded.release(JumpGuard.Input.SILENT);
        }
        if (guarded != null && guarded.heldEvents() > 1 && watermarks.isSilent(now)) {
            return; // the clock must not make late the events that wait behind a suspect
        }
        watermarks.tick(now);
        intake.advance(watermarks.watermark());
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
