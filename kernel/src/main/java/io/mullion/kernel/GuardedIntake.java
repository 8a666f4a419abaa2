package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.EventTime;
import io.mullion.kernel.internal.time.JumpGuard;

/** Holds and releases a kernel's events as its {@link EventTime} says, on their way to its {@link Intake}. */
final class GuardedIntake {
    private final Intake intake;
    private final EventTime time;
    private final KernelStats stats;
    private final boolean partitioned;
    /** See {@link Definition#heldColumns()}. */
    private final Column[] wholeEvent;

    private final Column[] heldFields;
    private final EventBatch held;
    /** The partition of the event that is being held, in that event's row. */
    private Column partitions = new Column(ValueType.LONG, 1);

    GuardedIntake(Definition definition, Intake intake, EventTime time, KernelStats stats) {
        this.intake = intake;
        this.time = time;
        this.stats = stats;
        partitioned = definition.partitions() > 1;
        wholeEvent = new Column[definition.heldColumns().size()];
        heldFields = new Column[definition.fields().size()];
        held = new EventBatch(definition, 1, false);
    }

    /** Returns whether a batch's first event needs no holding. */
    boolean passes(EventBatch batch) {
        return !time.hasWork() && time.scan(batch.columns().times, 0, 1) == 1;
    }

    int offer(EventBatch events) {
        BatchColumns batch = events.columns();
        int code = release();
        while (code == Kernel.ACCEPTED && batch.position < batch.size) {
            int to = time.scan(batch.times, batch.position, batch.size);
            if (to > batch.position) {
                code = intake.offer(events, to);
            } else {
                hold(batch, batch.position++);
                code = release();
            }
        }
        return code;
    }

    /** Deals with the held events that can be judged, and then with a heartbeat that waited for them. */
    int release() {
        for (JumpGuard.Verdict verdict = time.verdict(); verdict != JumpGuard.Verdict.NONE; verdict = time.verdict()) {
            Column[] columns = time.held().columns();
            System.arraycopy(columns, 0, heldFields, 0, heldFields.length);
            held.clear();
            held.wrap(1, columns[heldFields.length], time.held().times(), null, heldFields);
            held.partition(partitioned ? (int) columns[heldFields.length + 1].getLong(0) : 0);
            int code = verdict == JumpGuard.Verdict.PASS ? intake.offerBeyondBudget(held) : setAside();
            if (code != Kernel.ACCEPTED) {
                return code;
            }
            time.held().pop();
        }
        intake.followWatermark();
        return Kernel.ACCEPTED;
    }

    private void hold(BatchColumns batch, int row) {
        System.arraycopy(batch.completed(), 0, wholeEvent, 0, heldFields.length);
        wholeEvent[heldFields.length] = batch.keys;
        if (partitioned) {
            partitions = row < partitions.capacity() ? partitions : new Column(ValueType.LONG, batch.ownTimes.length);
            partitions.setLong(row, batch.partition);
            wholeEvent[heldFields.length + 1] = partitions;
        }
        time.hold(wholeEvent, row, batch.times[row], batch.partition);
    }

    private int setAside() {
        if (!intake.setAside(
                held, 0, LateHandler.Reason.AHEAD, time.watermarks().watermark())) {
            return Kernel.BACK_PRESSURED;
        }
        stats.events++;
        stats.ahead++;
        return Kernel.ACCEPTED;
    }
}
