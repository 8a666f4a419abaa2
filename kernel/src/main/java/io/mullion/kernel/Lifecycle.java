package io.mullion.kernel;

/** Whether a kernel may be called: it must be open, not in another call, and not left half changed by one that failed. */
final class Lifecycle {
    private boolean inCall;
    private boolean unusable;

    private boolean closed;
    private boolean used;

    /** Starts a call that works on the state. Its caller must {@link #leave} or {@link #fail}. */
    void enter() {
        check();
        inCall = true;
    }

    void leave() {
        inCall = false;
    }

    /** Ends a call that was cut short with the state half changed. The kernel can then only be closed. */
    void fail() {
        inCall = false;
        unusable = true;
    }

    /** Notes that the kernel has been offered events or polled. */
    void use() {
        used = true;
    }

    boolean isUsed() {
        return used;
    }

    boolean isUsable() {
        return !unusable && !inCall;
    }

    void check() {
        if (unusable || inCall) {
            throw misuse();
        }
    }

    /** Throws if a callback is trying to free the memory that its caller is working on. */
    void close() {
        if (inCall) {
            throw new IllegalStateException(
                    "a late handler, a clock, an aggregate or another callback may not close its kernel");
        }
        closed = true;
        unusable = true;
    }

    private IllegalStateException misuse() {
        return new IllegalStateException(
                closed
                        ? "the kernel is closed"
                        : "the kernel is in the middle of a call, or an earlier one failed and left it unusable");
    }
}
