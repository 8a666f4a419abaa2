package io.mullion.kernel.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.kernel.LeakCheck;
import io.mullion.kernel.column.Column;
import io.mullion.kernel.column.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(LeakCheck.class)
class KeyTableTest {
    private Memory memory;
    private KeyTable table;

    @BeforeEach
    void open() {
        memory = new Memory(Long.MAX_VALUE);
        table = new KeyTable(memory);
    }

    @AfterEach
    void close() {
        memory.close();
    }

    @Test
    void keysOfEveryLengthThatDifferInOneByteStayApartAndReadBack() {
        List<String> texts = new ArrayList<>();
        for (int length = 0; length <= 40; length++) {
            texts.add("\0".repeat(length));
            for (int place = 0; place < length; place++) {
                texts.add("\0".repeat(place) + "x" + "\0".repeat(length - place - 1));
            }
        }
        Column column = column(texts);
        long[] records = insertAll(texts.size(), row -> new Key().of(column, row));

        Column read = new Column(ValueType.BYTES, texts.size());
        for (int row = 0; row < texts.size(); row++) {
            assertThat(table.get(new Key().of(column, row))).isEqualTo(records[row]);
            new Key().ofStored(records[row]).copyTo(read, row);
        }
        assertThat(IntStream.range(0, texts.size()).mapToObj(read::getText)).isEqualTo(texts);
    }

    @Test
    void spilledKeysWhoseHashesCollideStayApart() {
        Column column =
                column(List.of("0123456789abcdef-", "0123456789abcdef+", "0123456789Xbcdef-", "0123456789abcdef"));
        IntFunction<Key> colliding = row -> new Key().of(column, row).withCode(7);

        long[] records = insertAll(4, colliding);

        assertThat(IntStream.range(0, 4)
                        .mapToLong(row -> table.get(colliding.apply(row)))
                        .toArray())
                .isEqualTo(records);
    }

    @Test
    void nearlyEveryGuessIsRightAndNoneIsOfARemovedRecord() {
        long[] codes = LongStream.range(0, 20_000).toArray();
        long[] records = insertAll(codes.length, row -> new Key().ofNumber(row));
        for (int row = 0; row < codes.length; row += 4) {
            table.remove(records[row]);
        }
        long[] guesses = new long[codes.length];

        table.guess(codes, guesses, new long[codes.length], 0, codes.length);

        int[] right = IntStream.range(0, codes.length)
                .filter(row -> guesses[row] == records[row])
                .toArray();
        assertThat(right).hasSizeBetween(14_000, 15_000);
        assertThat(IntStream.of(right).filter(row -> row % 4 == 0)).isEmpty();
    }

    private long[] insertAll(int count, IntFunction<Key> keys) {
        long[] records = new long[count];
        for (int row = 0; row < count; row++) {
            assertThat(table.get(keys.apply(row))).isZero();
            records[row] = keys.apply(row).newRecord(memory, Key.BYTES);
            table.insert(records[row]);
        }
        return records;
    }

    private static Column column(List<String> texts) {
        Column column = new Column(ValueType.BYTES, texts.size());
        IntStream.range(0, texts.size()).forEach(row -> column.setText(row, texts.get(row)));
        return column;
    }
}
