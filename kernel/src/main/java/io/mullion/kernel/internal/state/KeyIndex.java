package io.mullion.kernel.internal.state;

import static org.agrona.UnsafeApi.putLong;

import java.util.Arrays;
import org.agrona.BitUtil;

/** Hash tables of records that start with their {@link Key}. One instance serves any number of tables. */
public final class KeyIndex {
    /** A stand-in can be read this far, as the record that it stands for would be. */
    private static final int STAND_IN_BYTES = 2 * BitUtil.CACHE_LINE_LENGTH;

    private final HashTables tables;

    /** A record whose key equals none. */
    private final long standIn;

    /** Takes the sums of loads that only warm the cache, so that the JIT cannot drop them. */
    long touched;

    public KeyIndex(Memory memory) {
        standIn = memory.scratch(STAND_IN_BYTES);
        Key.storeNone(standIn);
        tables = HashTables.ofRecords(memory, standIn);
    }

    /** Returns whether lookups in a table are likely to miss the cache. */
    public static boolean isLarge(long table) {
        return HashTables.isLarge(table);
    }

    /** Returns a new, empty table. */
    public long create() {
        return tables.create();
    }

    /** See {@link HashTables#create(long)}. */
    public long create(long expected) {
        return tables.create(expected);
    }

    /** Frees a table, but not its records. */
    public void free(long table) {
        tables.free(table);
    }

    /** See {@link HashTables#free(long, long, int)}. */
    public long free(long table, long from, int segments) {
        return tables.free(table, from, segments);
    }

    /** Returns a key's record, or 0. */
    public long get(long table, Key key) {
        long hash = tables.hash(key.code());
        long home = tables.home(table, hash);
        long likeliest = Group.firstWord(home, Group.matches(home, Group.pattern(hash)));
        return key.isStoredAt(likeliest) ? likeliest : search(table, key, hash, home);
    }

    private long search(long table, Key key, long hash, long home) {
        long group = home;
        do {
            for (long marks = Group.matches(group, Group.pattern(hash)); marks != 0; marks &= marks - 1) {
                long record = HashTables.word(Group.slot(group, marks));
                if (key.isStoredAt(record)) {
                    return record;
                }
            }
            group = tables.onward(table, group, home);
        } while (group != 0);
        return 0;
    }

    /**
     * Gives, for each of some codes, an address at which a {@link Key} can be read. If the key has a record, that is
     * the one all but a few times in a hundred. No branch depends on the keys, so nothing is mispredicted, and the cache
     * misses overlap.
     */
    public void guess(long table, long[] codes, long[] records, long[] scratch, int from, int to) {
        if (table == 0) {
            Arrays.fill(records, from, to, standIn);
            return;
        }
        tables.homes(table, codes, records, scratch, from, to);
        if (isLarge(table)) {
            touched = Memory.touch(records, 0, from, to);
        }
        for (int row = from; row < to; row++) {
            records[row] = Group.firstWord(records[row], Group.matches(records[row], scratch[row]));
        }
    }

    /** Loads the group at which the search for a code starts. */
    public long touch(long table, long code) {
        return Group.full(tables.home(table, tables.hash(code)));
    }

    /** Adds a record whose key the table does not hold. */
    public void insert(long table, long record) {
        tables.insert(table, tables.hash(Key.code(record)), record);
    }

    /** Puts a record in the place of another of the same key. */
    public void replace(long table, long old, long record) {
        putLong(tables.find(table, tables.hash(Key.code(old)), old), record);
    }

    /** Removes a record, and returns whether the table held it. */
    public boolean remove(long table, long record) {
        long hash = tables.hash(Key.code(record));
        long slot = tables.find(table, hash, record);
        if (slot != 0) {
            tables.remove(table, hash, slot);
        }
        return slot != 0;
    }

    /** See {@link HashTables#walk}. */
    public SlotCursor walk(long table) {
        return tables.walk(table);
    }
}
