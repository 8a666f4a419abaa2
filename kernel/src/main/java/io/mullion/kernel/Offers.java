package io.mullion.kernel;

import io.mullion.kernel.internal.aggregate.CellLayout;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Chooses the way in for a batch that could not be kept: the short one for a single usual event, or the general one. */
final class Offers {
    private final Definition definition;
    private final Lifecycle life;
    private final CellLayout layout;
    private final PendingEvents pending;
    private final Intake intake;
    private final @Nullable GuardedIntake guarded;
    /** Whether the last offer left events waiting. */
    private boolean refused;

    Offers(
            Definition definition,
            Lifecycle life,
            CellLayout layout,
            PendingEvents pending,
            Intake intake,
            @Nullable GuardedIntake guarded) {
        this.definition = definition;
        this.life = life;
        this.layout = layout;
        this.pending = pending;
        this.intake = intake;
        this.guarded = guarded;
    }

    boolean wasRefused() {
        return refused;
    }

    /** Starts a call that works on the windows, which first take any pending events. */
    void enter() {
        flush();
        life.enter();
        life.use();
    }

    /** Ends a call that has thrown. A late handler runs between two events, so its throwing leaves the state whole. */
    void abort() {
        if (intake.isInHandler()) {
            intake.leaveHandler();
            life.leave();
        } else {
            layout.closeViews();
            life.fail();
        }
    }

    void flush() {
        if (pending.isOpen()) {
            life.enter();
            try {
                pending.flush(intake);
                life.leave();
            } catch (Throwable e) {
                life.fail();
                throw e;
            }
        }
    }

    /** Takes a batch of one usual event by the short path, or else takes nothing and returns false. */
    @SuppressWarnings("ReferenceEquality") // the usual case, tried before equals
    boolean takeUsual(EventBatch batch) {
        if (!batch.holdsOne()
                || (batch.definition() != definition && !batch.definition().equals(definition))) {
            return false;
        }
        enter();
        try {
            boolean taken = (guarded == null && intake.takeCached(batch.staging))
                    || ((guarded == null || guarded.passes(batch)) && intake.takeUsual(batch.columns()));
            life.leave();
            if (taken) {
                refused = false;
                batch.clear();
            }
            return taken;
        } catch (Throwable e) {
            abort();
            throw e;
        }
    }

    int takeAny(EventBatch batch) {
        if (!Objects.equals(batch.definition(), definition)) {
            throw new IllegalArgumentException(
                    "the batch is of another kernel: " + batch.definition().fingerprint());
        }
        enter();
        intake.unsettle();
        try {
            int code = guarded == null ? intake.offer(batch, batch.size()) : guarded.offer(batch);
            life.leave();
            refused = code != Kernel.ACCEPTED;
            if (!refused) {
                batch.clear();
            }
            return code;
        } catch (Throwable e) {
            abort();
            throw e;
        }
    }
}
