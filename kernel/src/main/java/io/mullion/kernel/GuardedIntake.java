package io.mullion.kernel;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.time.JumpGuard;
import io.mullion.kernel.internal.time.Watermarks;
import io.mullion.kernel.internal.window.Parts;
import io.mullion.kernel.snapshot.SnapshotReader;
import java.util.ArrayList;
import java.util.List;

/** Passes a kernel's events through a {@link JumpGuard} on their way to its {@link Intake}. */
final class GuardedIntake {
    private final Intake intake;
    private final Watermarks watermarks;
    private final KernelStats stats;
    private final JumpGuard guard;
    /** The fields, then the key. */
    private final Column[] wholeEvent;

    private final Column[] heldFields;
    private final EventBatch held;

    GuardedIntake(Definition definition, Intake intake, Watermarks watermarks, KernelStats stats) {
        this.intake = intake;
        this.watermarks = watermarks;
        this.stats = stats;
        List<ValueType> types = new ArrayList<>();
        definition.fields().forEach(field -> types.add(field.type()));
        types.add(definition.keyColumnType());
        guard = new JumpGuard(definition.maxJump(), types);
        wholeEvent = new Column[types.size()];
        heldFields = new Column[definition.fields().size()];
        held = new EventBatch(definition, 1, false);
    }

    int heldEvents() {
        return guard.size();
    }

    /** Returns whether a held event has been judged, and waits only to be dealt with. */
    boolean hasVerdict() {
        return guard.verdict(watermarks.eventTime(), JumpGuard.Input.FLOWING) != JumpGuard.Verdict.NONE;
    }

    /** Returns whether a batch's first event needs no holding. */
    boolean passes(EventBatch batch) {
        return guard.scan(batch.columns().times, 0, 1, watermarks.eventTime()) == 1;
    }

    int offer(EventBatch events) {
        BatchColumns batch = events.columns();
        int code = release(JumpGuard.Input.FLOWING);
        while (code == Kernel.ACCEPTED && batch.position < batch.size) {
            int to = guard.scan(batch.times, batch.position, batch.size, watermarks.eventTime());
            if (to > batch.position) {
                code = intake.offer(events, to);
            } else {
                System.arraycopy(batch.completed(), 0, wholeEvent, 0, heldFields.length);
                wholeEvent[heldFields.length] = batch.keys;
                guard.hold(wholeEvent, to, batch.times[to]);
                watermarks.keepAwake(0);
                batch.position++;
                code = release(JumpGuard.Input.FLOWING);
            }
        }
        return code;
    }

    /** Deals with the held events that can be judged. */
    int release(JumpGuard.Input input) {
        while (true) {
            JumpGuard.Verdict verdict = guard.verdict(watermarks.eventTime(), input);
            if (verdict == JumpGuard.Verdict.NONE) {
                return Kernel.ACCEPTED;
            }
            System.arraycopy(guard.columns(), 0, heldFields, 0, heldFields.length);
            held.clear();
            held.wrap(1, guard.columns()[heldFields.length], guard.times(), null, heldFields);
            int code = verdict == JumpGuard.Verdict.PASS ? intake.offerBeyondBudget(held) : setAside();
            if (code != Kernel.ACCEPTED) {
                return code;
            }
            guard.pop();
        }
    }

    void snapshot(Parts parts) {
        guard.snapshot(parts.first());
        parts.others(out -> out.putLong(0));
    }

    void restore(SnapshotReader in) {
        guard.restore(in);
    }

    private int setAside() {
        if (!intake.setAside(held, 0, LateHandler.Reason.AHEAD, watermarks.watermark())) {
            return Kernel.BACK_PRESSURED;
        }
        stats.events++;
        stats.ahead++;
        return Kernel.ACCEPTED;
    }
}
