package io.mullion.kernel;

import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.agrona.BitUtil;
import org.agrona.DirectBuffer;

/**
 * Where the parts of an event lie in a message of fixed layout, so that {@link EventBatch#add(EventLayout, DirectBuffer,
 * int)} can read it in place. Numbers are little-endian, as in SBE. Immutable.
 */
public final class EventLayout {
    private final int timeOffset;
    private final int keyOffset;
    private final int keyLength;
    private final Place[] places;

    private EventLayout(int timeOffset, int keyOffset, int keyLength, Place[] places) {
        this.timeOffset = timeOffset;
        this.keyOffset = keyOffset;
        this.keyLength = keyLength;
        this.places = places;
    }

    /** Starts a layout with the offset of the event's time, a long. */
    public static EventLayout timeAt(int offset) {
        return new EventLayout(checked("the time", offset, Long.BYTES), 0, 0, new Place[0]);
    }

    /** Adds the key: an integer of 1, 2, 4 or 8 bytes, or bytes of any length that may be padded with zeros. */
    public EventLayout key(int offset, int length) {
        return new EventLayout(timeOffset, checked("the key", offset, length), length, places);
    }

    /**
     * Adds a field: a LONG or a DECIMAL of 1, 2, 4 or 8 bytes, a DECIMAL of 16, a DOUBLE of 4 or 8, or BYTES of any
     * length that may be padded with zeros.
     */
    public EventLayout field(Field field, int offset, int length) {
        boolean fits =
                switch (field.type()) {
                    case LONG -> isInteger(length);
                    case DECIMAL -> isInteger(length) || length == 2 * Long.BYTES;
                    case DOUBLE -> length == Float.BYTES || length == Double.BYTES;
                    case BYTES -> true;
                };
        if (!fits) {
            throw new IllegalArgumentException(
                    "field " + field + " is " + field.type() + ", which cannot have " + length + " bytes");
        }
        Place[] more = Arrays.copyOf(places, places.length + 1);
        more[places.length] = new Place(field, checked("field " + field, offset, length), length);
        return new EventLayout(timeOffset, keyOffset, keyLength, more);
    }

    /** Returns the fewest bytes that a message can have. */
    public int length() {
        int length = Math.max(timeOffset + Long.BYTES, keyOffset + keyLength);
        for (Place place : places) {
            length = Math.max(length, place.offset + place.length);
        }
        return length;
    }

    void read(DirectBuffer buffer, int offset, EventBatch batch) {
        long time = buffer.getLong(offset + timeOffset, ByteOrder.LITTLE_ENDIAN);
        int key = offset + keyOffset;
        if (keyLength == 0) {
            batch.add(time);
        } else if (batch.keyColumnType() == ValueType.BYTES) {
            batch.add(buffer, key, unpadded(buffer, key, keyLength), time);
        } else {
            batch.add(integer(buffer, key, keyLength), time);
        }
        for (Place place : places) {
            int at = offset + place.offset;
            switch (place.field.type()) {
                case LONG -> batch.set(place.field, integer(buffer, at, place.length));
                case DOUBLE -> batch.set(place.field, floating(buffer, at, place.length));
                case BYTES -> batch.set(place.field, buffer, at, unpadded(buffer, at, place.length));
                case DECIMAL -> {
                    long low = integer(buffer, at, Math.min(Long.BYTES, place.length));
                    long high = place.length > Long.BYTES ? integer(buffer, at + Long.BYTES, Long.BYTES) : low >> 63;
                    batch.setDecimal(place.field, high, low);
                }
            }
        }
    }

    private static long integer(DirectBuffer buffer, int at, int length) {
        return switch (length) {
            case Long.BYTES -> buffer.getLong(at, ByteOrder.LITTLE_ENDIAN);
            case Integer.BYTES -> buffer.getInt(at, ByteOrder.LITTLE_ENDIAN);
            case Short.BYTES -> buffer.getShort(at, ByteOrder.LITTLE_ENDIAN);
            case Byte.BYTES -> buffer.getByte(at);
            default -> throw new IllegalArgumentException("a LONG key cannot have " + length + " bytes");
        };
    }

    private static double floating(DirectBuffer buffer, int at, int length) {
        return length == Double.BYTES
                ? buffer.getDouble(at, ByteOrder.LITTLE_ENDIAN)
                : buffer.getFloat(at, ByteOrder.LITTLE_ENDIAN);
    }

    private static int unpadded(DirectBuffer buffer, int at, int length) {
        int end = length;
        while (end > 0 && buffer.getByte(at + end - 1) == 0) {
            end--;
        }
        return end;
    }

    private static boolean isInteger(int length) {
        return length <= Long.BYTES && BitUtil.isPowerOfTwo(length);
    }

    private static int checked(String what, int offset, int length) {
        if (offset < 0 || length < 1 || offset + length < 0) {
            throw new IllegalArgumentException(what + " cannot have " + length + " bytes at offset " + offset);
        }
        return offset;
    }

    private record Place(Field field, int offset, int length) {}
}
