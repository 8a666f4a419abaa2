package io.mullion.query.internal.run;

import io.mullion.query.internal.flow.Fanout;
import io.mullion.query.internal.flow.Receiver;
import io.mullion.query.internal.flow.Surroundings;
import io.mullion.query.internal.trace.WindowObserver;
import io.mullion.query.type.Schema;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * A step of a job before it has been made. What a step must compute depends on the steps after it,
 * so nodes are created from sources to sinks, and then visited in the opposite order.
 */
final class Node {
    private final Schema schema;
    private final List<Node> inputs;
    private final Set<Node> origins = new LinkedHashSet<>();
    private final BitSet needed = new BitSet();
    private final List<Receiver> consumers = new ArrayList<>();
    private final Set<WindowObserver> observers = new LinkedHashSet<>();
    private UnaryOperator<BitSet> reads = UnaryOperator.identity();
    private Wiring wiring = (next, job) -> List.of(next);
    private List<Receiver> entries = List.of();
    private Node whole = this;
    private boolean window;
    private boolean afterWindow;
    private boolean afterSort;
    private boolean merged;
    private boolean rejoined;
    private long watermarkDelay;
    private long keyDelay;

    Node(Schema schema, List<Node> inputs) {
        this.schema = schema;
        this.inputs = inputs;
        afterWindow = inputs.stream().anyMatch(Node::isAfterWindow);
        afterSort = inputs.stream().anyMatch(Node::isAfterSort);
        watermarkDelay = inputs.stream().mapToLong(Node::watermarkDelay).max().orElse(0);
        keyDelay = inputs.stream().mapToLong(Node::keyDelay).max().orElse(-1);
        merged = inputs.size() > 1 || inputs.stream().anyMatch(Node::isMerged);
        inputs.forEach(input -> origins.addAll(input.origins()));
        boolean overlap = origins.size()
                < inputs.stream().mapToInt(input -> input.origins().size()).sum();
        rejoined = inputs.stream().anyMatch(input -> input.rejoined || (overlap && !input.afterWindow));
    }

    /** Says which input columns the step reads, given those of its own that are needed. */
    Node reading(UnaryOperator<BitSet> inputColumns) {
        reads = inputColumns;
        return this;
    }

    Node wiredBy(Wiring maker) {
        wiring = maker;
        return this;
    }

    /** Marks a step that passes on its input's whole rows. */
    Node relaying() {
        whole = inputs.get(0).whole;
        return this;
    }

    /** Marks a step that runs a kernel. */
    Node windowing() {
        window = true;
        afterWindow = true;
        return this;
    }

    /** Marks a step that puts a stream in order of time, and passes on rows that are behind the watermark. */
    Node sorting() {
        afterSort = true;
        return this;
    }

    /** Marks the step that stamps a watermark, this many ticks behind event time and behind each key's own. */
    Node trailingBy(long delay, long delayOfKeys) {
        keyDelay = delayOfKeys;
        watermarkDelay = delay;
        return this;
    }

    long watermarkDelay() {
        return watermarkDelay;
    }

    /** How far each key's own watermark trails, or -1 if there is none. The results of a window or a sort have none. */
    long keyDelay() {
        return afterWindow || afterSort ? -1 : keyDelay;
    }

    Schema schema() {
        return schema;
    }

    /** The node whose rows are the whole rows of this one's. */
    Node whole() {
        return whole;
    }

    boolean isAfterWindow() {
        return afterWindow;
    }

    boolean isAfterSort() {
        return afterSort;
    }

    /** Whether its rows come from several streams. */
    boolean isMerged() {
        return merged;
    }

    /** Whether a table's rows have split and met again, on at least one way without passing a window. */
    boolean isRejoined() {
        return rejoined;
    }

    /** The steps without an input from which its rows come. */
    Set<Node> origins() {
        return inputs.isEmpty() ? Set.of(this) : origins;
    }

    /** The columns that later steps read. Complete once those steps have passed on their needs. */
    BitSet needed() {
        return needed;
    }

    void needAll() {
        needed.set(0, schema.size());
    }

    /** The observers of the windows that its rows are heading for. */
    Set<WindowObserver> observers() {
        return observers;
    }

    void passNeedsOn() {
        for (Node input : inputs) {
            input.needed.or(reads.apply(needed));
            if (!input.window) {
                input.observers.addAll(observers);
            }
        }
    }

    /** Makes the step, after every step that reads it. */
    void wire(Surroundings job) {
        entries = wiring.make(Fanout.of(consumers), job);
        for (int i = 0; i < inputs.size(); i++) {
            inputs.get(i).consumers.add(0, entries.get(i));
        }
    }

    /** Where to send rows for a step that has no input node. */
    Receiver entry() {
        return entries.get(0);
    }

    /** Makes a step. */
    @FunctionalInterface
    interface Wiring {
        /** Returns what takes the rows of each input. */
        List<Receiver> make(Receiver next, Surroundings job);
    }
}
