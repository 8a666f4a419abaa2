package io.mullion.kernel.internal.state;

import static org.agrona.UnsafeApi.getLong;
import static org.agrona.UnsafeApi.putLong;

import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.PreparedKey;
import io.mullion.kernel.column.ValueType;
import io.mullion.kernel.window.ResultBatch;
import java.util.Objects;
import org.agrona.BitUtil;
import org.jspecify.annotations.Nullable;

/**
 * A bounded cache from a {@code String} or a {@link PreparedKey} to its encoded {@link Key}, and to the records that were
 * last found for it. It holds no state: a key that is not here is encoded and looked up in an index.
 *
 * <p>A record is remembered with the <em>version</em> of what held it, a positive number that its owner never uses again
 * once any of those records may have been freed. So freeing a record does not have to find its entry.
 *
 * <pre>
 *  entry | key (16) | version (8) | record (8) | ... for each of three ways |
 * </pre>
 */
public final class KeyCache {
    private static final int WAY_BYTES = 2 * Long.BYTES;
    private static final int VERSION = 0;
    private static final int RECORD = VERSION + Long.BYTES;

    /** Two ways for panes, since events near a boundary go to two panes in turn. */
    private static final int PANE_WAYS = Key.BYTES;

    private static final int QUEUE_WAY = PANE_WAYS + 2 * WAY_BYTES;
    private static final int ENTRY_BYTES = QUEUE_WAY + WAY_BYTES;

    private static final int SLOT_BITS = 15;
    private static final int SLOTS = 1 << SLOT_BITS;
    /** How many slots, from a key's home on, may hold it. */
    private static final int PROBES = 8;
    /** 2^32 over the golden ratio. */
    private static final int SPREAD = 0x9E3779B9;

    private final Key key = new Key();
    private final Column encoded = new Column(ValueType.BYTES, 1);
    private final @Nullable Object[] owners;
    private final int[] hashes;
    private final int[] homes = new int[ResultBatch.CAPACITY];
    private final long entries;
    private final long blocks;
    private int evictions;

    /** Takes the sums of loads that only warm the cache, so that the JIT cannot drop them. */
    long touched;

    /** Creates the cache of a kernel. Keys that are numbers need none, and get no room. */
    public KeyCache(Memory memory, ValueType keyType) {
        int slots = keyType == ValueType.BYTES ? SLOTS : 0;
        owners = new Object[slots];
        hashes = new int[slots];
        entries = BitUtil.align(memory.scratch((slots + 1L) * ENTRY_BYTES), ENTRY_BYTES);
        blocks = memory.scratch((long) slots * Key.MEDIUM_BLOCK_BYTES);
    }

    /** Returns the way of an entry that remembers its key's record in a pane of some version. */
    public static long paneWay(long entry, long version) {
        return entry + PANE_WAYS + (version & 1) * WAY_BYTES;
    }

    /** Returns the way of an entry that remembers what its key's queue holds. */
    public static long queueWay(long entry) {
        return entry + QUEUE_WAY;
    }

    public static boolean holds(long way, long version) {
        return getLong(way + VERSION) == version;
    }

    public static long record(long way) {
        return getLong(way + RECORD);
    }

    public static void remember(long way, long version, long record) {
        putLong(way + VERSION, version);
        putLong(way + RECORD, record);
    }

    /** Returns the entry of a row's key, which is valid until the next call, or 0 if the key came as bytes or a number. */
    public long entry(Column keys, int row) {
        Object owner = keys.deferred(row);
        return owner == null ? 0 : entry(owner);
    }

    /** Returns the entry of a {@code String} or a {@link PreparedKey}. */
    public long entry(Object owner) {
        int home = homeOf(owner);
        return entryAt(owners[home] == owner ? home : search(owner, home));
    }

    /** Returns the record that is remembered for a key in a pane of some version, or 0. It looks only at the key's home. */
    public long recall(Object owner, long version) {
        int home = homeOf(owner);
        return isOwner(home, owner) ? recordIfOf(paneWay(entryAt(home), version), version) : 0;
    }

    /** Does that for some rows, in loops so short that their cache misses overlap. A row with no key gets 0. */
    public void recallAll(@Nullable Object[] keys, long version, long[] records, int from, int to) {
        int count = to - from;
        for (int i = 0; i < count; i++) {
            Object owner = keys[from + i];
            homes[i] = owner == null ? 0 : homeOf(owner);
        }
        long ways = paneWay(entries, version);
        for (int i = 0; i < count; i++) {
            records[from + i] = recordIfOf(ways + (long) homes[i] * ENTRY_BYTES, version);
        }
        for (int i = 0; i < count; i++) {
            Object owner = keys[from + i];
            if (owner == null || !isOwner(homes[i], owner)) {
                records[from + i] = 0;
            }
        }
    }

    /** Returns what is probably the code of the {@code index}th key that was recalled last, and otherwise anything. */
    public long likelyCode(int index) {
        return Key.code(entryAt(homes[index]));
    }

    private static long recordIfOf(long way, long version) {
        long stale = getLong(way + VERSION) ^ version;
        return record(way) & ~((stale | -stale) >> 63);
    }

    /** Returns a row's key, which is valid until the next call. */
    public Key key(Column keys, int row) {
        return key(keys, row, entry(keys, row));
    }

    /** Returns a row's key, given its {@link #entry}. */
    public Key key(Column keys, int row, long entry) {
        return entry == 0 ? key.of(keys, row) : keyOf(entry);
    }

    public Key keyOf(long entry) {
        return Key.isNone(entry) ? encode(Objects.requireNonNull(owners[slotOf(entry)])) : key.ofStored(entry);
    }

    public int slots() {
        return owners.length;
    }

    public int slotOf(long entry) {
        return (int) (entry - entries) / ENTRY_BYTES;
    }

    /** Writes the two words of each of some rows' keys. */
    public void encode(Column keys, int from, int to, long[] codes, long[] tails) {
        if (keys.deferred(from) == null) {
            key.encode(keys, from, to, codes, tails);
            return;
        }
        long sum = 0;
        for (int row = from; row < to; row++) {
            Object owner = keys.deferred(row);
            sum += owner == null ? 0 : getLong(entryAt(homeOf(owner)));
        }
        touched = sum;
        for (int row = from; row < to; row++) {
            codes[row] = key(keys, row).code();
            tails[row] = key.tail();
        }
    }

    /** Returns the first slot that may hold a {@code String} or a {@link PreparedKey}. */
    private static int homeOf(Object owner) {
        return owner instanceof String text ? homeOf(text) : homeOf((PreparedKey) owner);
    }

    private static int homeOf(String text) {
        return (text.hashCode() * SPREAD) >>> (Integer.SIZE - SLOT_BITS);
    }

    /** Prepared keys are numbered in a row, so their entries lie side by side. */
    private static int homeOf(PreparedKey prepared) {
        return prepared.hashCode() & (SLOTS - 1);
    }

    private boolean isOwner(int slot, Object owner) {
        return owners[slot] == owner
                || (owner instanceof String text && hashes[slot] == text.hashCode() && text.equals(owners[slot]));
    }

    private int search(Object owner, int home) {
        for (int probe = 0; probe < PROBES; probe++) {
            int slot = (home + probe) & (SLOTS - 1);
            if (owners[slot] == null) {
                return claim(slot, owner);
            }
            if (isOwner(slot, owner)) {
                return slot;
            }
        }
        return claim((home + (evictions++ & (PROBES - 1))) & (SLOTS - 1), owner);
    }

    private int claim(int slot, Object owner) {
        long entry = entryAt(slot);
        encode(owner).storeShort(entry, blocks + (long) slot * Key.MEDIUM_BLOCK_BYTES);
        for (int way = PANE_WAYS; way < ENTRY_BYTES; way += WAY_BYTES) {
            putLong(entry + way + VERSION, 0);
        }
        owners[slot] = owner;
        hashes[slot] = owner.hashCode();
        return slot;
    }

    private Key encode(Object owner) {
        encoded.clear();
        if (owner instanceof String text) {
            encoded.setText(0, text);
        } else {
            encoded.setKey(0, (PreparedKey) owner);
        }
        return key.of(encoded, 0);
    }

    private long entryAt(int slot) {
        return entries + (long) slot * ENTRY_BYTES;
    }
}
