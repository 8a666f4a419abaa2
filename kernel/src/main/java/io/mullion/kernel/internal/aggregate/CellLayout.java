package io.mullion.kernel.internal.aggregate;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.aggregate.Aggregate;
import io.mullion.kernel.aggregate.Events;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.internal.state.Memory;
import io.mullion.kernel.snapshot.SnapshotReader;
import io.mullion.kernel.snapshot.SnapshotWriter;
import io.mullion.kernel.window.ResultBatch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.agrona.UnsafeApi;
import org.jspecify.annotations.Nullable;

/**
 * The state of all of a kernel's aggregates for one key and one stretch of events, and what can be done with it.
 *
 * <pre>
 *  | tallies | words of the aggregates that fold | one word for each bag |
 * </pre>
 *
 * Overlapping windows combine the two kinds differently. What folds is merged, and never subtracted. A bag would cost
 * its size at each merge, so a window keeps one running total, which panes enter and leave.
 *
 * <p>The tallies and the built-in aggregates of plain words run as one {@link CellProgram}. The others, a user's among
 * them, run through the loops of {@link Aggregate}.
 */
public final class CellLayout {
    /** An element's share of a table of counts at its lowest load. */
    private static final int BYTES_PER_ELEMENT = 64;

    private final Workspace workspace;
    private final Tallies tallies;
    private final Part[] parts;
    private final Part[] folded;
    private final Part[] owners;
    private final Part[] bags;
    private final Part[] outputs;
    private final CellProgram program;
    private final CellProgram resultProgram;
    // What the programs leave out.
    private final Part[] looped;
    private final Part[] loopedFolded;
    private final int[] loopedOutputs;
    /** A cell with no events. */
    private final long initial;

    private final int bytes;
    private final int foldedBytes;
    private final CellView view;
    private final CellView sourceView;
    private final long[] one = new long[1];
    private final long[] other = new long[1];
    private final long[] carriedCells = new long[ResultBatch.CAPACITY];
    private long merges;
    private LongUnaryOperator restoredTimes = LongUnaryOperator.identity();

    /** Lays out a cell. With {@code keepsTime}, it also knows the {@link #latestTime} of its events. */
    public CellLayout(Memory memory, List<Aggregate> aggregates, boolean keepsTime) {
        workspace = new Workspace(memory);
        view = new CellView(workspace);
        sourceView = new CellView(workspace);
        tallies = new Tallies(aggregates);
        Map<Aggregate, Part> placed = new LinkedHashMap<>();
        int offset = tallies.bytes();
        for (Aggregate state : statesOf(aggregates, keepsTime)) {
            placed.put(state, tallies.partOf(state, offset));
            offset += state.words() * Long.BYTES;
        }
        parts = placed.values().toArray(Part[]::new);
        folded = select(state -> !(state instanceof Bag));
        bags = select(state -> state instanceof Bag);
        owners = select(CellLayout::grows);
        foldedBytes = offset - bags.length * Long.BYTES;
        bytes = offset;
        initial = memory.scratch(bytes);
        UnsafeApi.setMemory(initial, bytes, (byte) 0);
        for (Part part : parts) {
            for (int word = 0; word < part.words(); word++) {
                putLong(
                        initial + part.offset() + (long) word * Long.BYTES,
                        part.aggregate().initial(word));
            }
        }
        outputs = new Part[aggregates.size()];
        Arrays.setAll(outputs, i -> {
            Part state = placed.get(stateOf(aggregates.get(i)));
            return tallies.partOf(aggregates.get(i), state == null ? 0 : state.offset());
        });
        looped = select(state -> !(state instanceof ScalarAggregate));
        loopedFolded = select(state -> !(state instanceof ScalarAggregate || state instanceof Bag));
        loopedOutputs = IntStream.range(0, outputs.length)
                .filter(i -> Steps.result(outputs[i], i) == null)
                .toArray();
        program = compile(Stream.concat(tallies.steps(), Stream.of(parts).map(Steps::update)));
        resultProgram = compile(IntStream.range(0, outputs.length).mapToObj(i -> Steps.result(outputs[i], i)));
        aggregates.forEach(this::refuseDelegation);
    }

    /** Returns how many of the states that these aggregates need can grow. */
    public static long growingStates(List<Aggregate> aggregates) {
        return statesOf(aggregates, false).stream().filter(CellLayout::grows).count();
    }

    /** Returns the length of a cell. */
    public int bytes() {
        return bytes;
    }

    /** Returns how many pairs of cells have been merged. */
    public long merges() {
        return merges;
    }

    /** Returns whether a cell can grow. */
    public boolean ownsMemory() {
        return owners.length > 0;
    }

    public boolean hasBags() {
        return bags.length > 0;
    }

    /** Returns how much more one event may take in a copy of a cell's bags than it did in the cell, whose short lists are denser. */
    public int bagBytesPerEvent() {
        return bags.length * BYTES_PER_ELEMENT;
    }

    /** Returns the most that adding these events can allocate: a split segment and a new page each, and so many copies of their bytes. */
    public long worstCase(Events events, int from, int to, long copies) {
        long bytes = 0;
        for (Part part : owners) {
            bytes += 2L * Memory.PAGE_SIZE * (to - from);
            for (int i = 0; i < part.inputs().size(); i++) {
                Column input = events.column(part.inputs().get(i));
                for (int row = from; input.type() == ValueType.BYTES && row < to; row++) {
                    bytes += copies * input.length(row);
                }
            }
        }
        return bytes;
    }

    /** Returns whether {@link #add(long, Column[], int, long, long)} does all that there is to do for an event. */
    public boolean isCompiled() {
        return looped.length == 0;
    }

    public void init(long cell) {
        program.copy(initial, cell);
    }

    /** Copies a cell's words. The two then share what it points to. */
    public void copy(long from, long to) {
        program.copy(from, to);
    }

    public static long events(long cell) {
        return Tallies.count(cell, 0);
    }

    public static boolean isEmpty(long cell) {
        return events(cell) == 0;
    }

    public long latestTime(long cell) {
        return getLong(cell + tallies.bytes());
    }

    /** Adds one event to a cell of a layout that {@link #isCompiled}. */
    public void add(long cell, Column[] fields, int row, long time, long arrival) {
        program.add(cell, fields, row, time, arrival);
    }

    /** Does the same for an event that has no NULL, and whose fields are one word each from {@code words[start]} on. */
    public void addWords(long cell, long[] words, int start, long time, long arrival) {
        program.addWords(cell, words, start, time, arrival);
    }

    /** Does that for rows that are {@code stride} words apart, the first of which is the kernel's {@code arrival}th event. */
    public void addWords(long[] cells, long[] words, int start, int stride, long[] times, long arrival, int count) {
        program.addAllWords(cells, words, start, stride, times, arrival, count);
    }

    /** Adds the event of each row to that row's cell. */
    public void add(long[] cells, EventColumns events, int from, int to) {
        if (from == to) {
            return;
        }
        program.addAll(cells, events.fields, events.times, events.firstArrival, from, to);
        for (Part part : looped) {
            if (part.maySkip(events)) {
                addRuns(part, cells, events, from, to);
            } else {
                part.aggregate().add(view.over(cells, part, from, to), events, from, to);
            }
        }
        view.close();
    }

    /** Merges what folds, pair by pair and in order. */
    public void fold(long[] into, long[] from, int count) {
        merges += count;
        program.mergeAll(into, from, count);
        for (Part part : loopedFolded) {
            part.aggregate().merge(view.over(into, part, 0, count), sourceView.over(from, part, 0, count), count);
        }
        view.close();
        sourceView.close();
    }

    /** Merges what folds. */
    public void fold(long into, long from) {
        if (loopedFolded.length == 0) {
            merges++;
            program.merge(into, from);
            return;
        }
        one[0] = into;
        other[0] = from;
        fold(one, other, 1);
    }

    /** Merges everything, and leaves {@code from} whole. */
    public void merge(long into, long from) {
        fold(into, from);
        enter(into, from);
    }

    /** Merges everything, and releases {@code from}. */
    public void absorb(long into, long from) {
        fold(into, from);
        takeBags(into, from);
        release(from);
    }

    /** Returns what keeps the bags of windows that slide, where a pane counts in up to so many of them. */
    public BagTotals bagTotals(long slide, long windows) {
        return new BagTotals(workspace, bags, outputs, slide, windows);
    }

    /** Adds a cell's bags to another's. */
    public void enter(long total, long cell) {
        for (Part bag : bags) {
            sets(bag).addAll(total + bag.offset(), cell + bag.offset(), 1);
        }
    }

    /** Moves a cell's bags into another's. */
    public void takeBags(long into, long from) {
        for (Part bag : bags) {
            sets(bag).moveAll(into + bag.offset(), from + bag.offset());
        }
    }

    /** Lets a cell show another's bags without owning them. It must then be freed with {@link #releaseFolded} alone. */
    public void lendBags(long to, long from) {
        for (Part bag : bags) {
            putLong(to + bag.offset(), getLong(from + bag.offset()));
        }
    }

    /** Frees what a cell points to. */
    public void release(long cell) {
        release(cell, owners.length);
    }

    public void releaseFolded(long cell) {
        release(cell, owners.length - bags.length);
    }

    /** Empties what folds, and keeps the bags. */
    public void resetFolded(long cell) {
        releaseFolded(cell);
        Memory.copyWords(initial, cell, foldedBytes);
    }

    /** Writes the result of each row's cell to that row of each column. */
    public void results(long[] cells, Column[] out, int from, int to) {
        resultProgram.results(cells, out, from, to);
        for (int i : loopedOutputs) {
            result(outputs[i], cells, out[i], from, to);
        }
    }

    /** Writes the result of one cell to columns of one row, whatever they held. */
    public void result(long cell, Column[] out) {
        resultProgram.result(cell, out, 0);
        for (int i : loopedOutputs) {
            one[0] = cell;
            out[i].clear();
            result(outputs[i], one, out[i], 0, 1);
        }
    }

    /** Overwrites, in the row of an empty window, the carried results with those of the key's last events. */
    public void carry(long cell, Column[] out, int row) {
        carriedCells[row] = cell;
        for (int i = 0; i < outputs.length; i++) {
            if (outputs[i].aggregate() instanceof Carried) {
                out[i].nulls()[row] = false;
                result(outputs[i], carriedCells, out[i], row, row + 1);
            }
        }
    }

    /** Writes the tallies, then each aggregate's state. A running total's bags are left out, since they can be rebuilt. */
    public void write(long cell, SnapshotWriter out, boolean withBags) {
        writeWords(cell, tallies.bytes() / Long.BYTES, out);
        for (Part part : withBags ? parts : folded) {
            if (part.aggregate() instanceof Owner owner) {
                owner.write(workspace, cell + part.offset(), out);
            } else {
                writeWords(cell + part.offset(), part.words(), out);
            }
        }
    }

    /** Says how to turn the {@link #latestTime} of the cells that are read next into an instant. */
    public void convertRestoredTimes(LongUnaryOperator toInstant) {
        restoredTimes = toInstant;
    }

    /** Reads into a cell that is in its initial state. */
    public void read(long cell, SnapshotReader in, boolean withBags) {
        readWords(cell, tallies.bytes() / Long.BYTES, in);
        for (Part part : withBags ? parts : folded) {
            if (part.aggregate() instanceof Owner owner) {
                owner.read(workspace, cell + part.offset(), in);
            } else {
                readWords(cell + part.offset(), part.words(), in);
            }
            if (part.aggregate() instanceof LatestTime) {
                putLong(cell + part.offset(), restoredTimes.applyAsLong(latestTime(cell)));
            }
        }
    }

    /** Makes the views useless, as after a call that has returned. Call it when one has thrown. */
    public void closeViews() {
        view.close();
        sourceView.close();
        workspace.closeViews();
    }

    /** Gives a user's aggregate no events, which is enough to show whether it passes them to one that owns memory. */
    private void refuseDelegation(Aggregate aggregate) {
        if (aggregate instanceof Carried carried) {
            refuseDelegation(carried.source());
        } else if (aggregate instanceof Distinct distinct) {
            refuseDelegation(distinct.inner());
        } else if (!aggregate.getClass().getPackageName().equals(getClass().getPackageName())) {
            try {
                aggregate.add(
                        view.over(one, new Part(aggregate, 0, 0, 0, List.of(), false), 0, 0),
                        EventColumns.none(aggregate.inputs()),
                        0,
                        0);
            } catch (Owner.DelegatedException e) {
                throw e;
            } catch (RuntimeException e) {
                // It expects at least one event, which is all that it will ever be given.
                view.close();
            }
        }
    }

    private CellProgram compile(Stream<@Nullable Step> steps) {
        return CellProgram.of(steps.filter(Objects::nonNull).toList(), bytes);
    }

    private void release(long cell, int count) {
        for (int i = 0; i < count; i++) {
            ((Owner) owners[i].aggregate()).release(workspace, cell + owners[i].offset());
        }
    }

    /** Hands an aggregate the runs of events between the NULLs, so that its loop needs no test for them. */
    private void addRuns(Part part, long[] cells, Events events, int from, int to) {
        int start = from;
        for (int row = from; row <= to; row++) {
            if (row == to || part.skips(events, row)) {
                if (start < row) {
                    part.aggregate().add(view.over(cells, part, start, row), events, start, row);
                }
                start = row + 1;
            }
        }
    }

    private void result(Part output, long[] cells, Column out, int from, int to) {
        Aggregate aggregate = output.aggregate();
        int start = from;
        if (aggregate.isNullWhenEmpty()) {
            for (int row = from; row < to; row++) {
                if (Tallies.count(cells[row], output.skippedOffset()) <= 0) {
                    aggregate.result(view.over(cells, output, start, row), out, start, row);
                    out.setNull(row);
                    start = row + 1;
                }
            }
        }
        aggregate.result(view.over(cells, output, start, to), out, start, to);
        view.close();
    }

    private Part[] select(Predicate<Aggregate> test) {
        return Stream.of(parts).filter(part -> test.test(part.aggregate())).toArray(Part[]::new);
    }

    /** The distinct states, the time first and the bags last. */
    private static List<Aggregate> statesOf(List<Aggregate> aggregates, boolean keepsTime) {
        Stream<Aggregate> hidden = keepsTime ? Stream.of(new LatestTime()) : Stream.empty();
        return Stream.concat(hidden, aggregates.stream().map(CellLayout::stateOf))
                .filter(state -> state.words() > 0)
                .distinct()
                .sorted(Comparator.comparing(state -> state instanceof Bag))
                .toList();
    }

    private static Aggregate stateOf(Aggregate aggregate) {
        return aggregate instanceof View view ? stateOf(view.source()) : aggregate;
    }

    private static boolean grows(Aggregate state) {
        return state instanceof Owner owner && owner.owns();
    }

    private Multisets sets(Part bag) {
        return ((Bag) bag.aggregate()).sets(workspace);
    }

    private static void writeWords(long address, int words, SnapshotWriter out) {
        for (long word = 0; word < words; word++) {
            out.putLong(getLong(address + word * Long.BYTES));
        }
    }

    private static void readWords(long address, int words, SnapshotReader in) {
        for (long word = 0; word < words; word++) {
            putLong(address + word * Long.BYTES, in.getLong());
        }
    }
}
