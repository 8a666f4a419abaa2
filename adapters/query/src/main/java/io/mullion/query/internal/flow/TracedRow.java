package io.mullion.query.internal.flow;

import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.query.internal.trace.Arrival;
import io.mullion.query.type.Cells;
import io.mullion.query.type.RowView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a parcel, as an observer sees it.
 *
 * @param outcome what became of it
 * @param parcel the parcel that holds it
 * @param index its place in the parcel
 * @param keyCount how many of the parcel's leading columns are its key
 * @param time its time on the wall clock
 * @param watermark the watermark that it met, on the wall clock
 * @param ticksPerSecond the unit of those two
 */
public record TracedRow(
        Outcome outcome, Parcel parcel, int index, int keyCount, long time, long watermark, long ticksPerSecond)
        implements Arrival {
    /** A row that reached no window, with the event time of its whole row. */
    public static TracedRow setAside(Outcome outcome, Parcel parcel, int index, int timeColumn, ZoneConverter clock) {
        long time = parcel.whole().column(timeColumn).getLong(parcel.wholeRow(index));
        return new TracedRow(
                outcome,
                parcel,
                index,
                0,
                clock.toWall(time),
                clock.watermarkToWall(parcel.watermarks()[index]),
                clock.ticksPerSecond());
    }

    @Override
    public RowView row() {
        return new RowView(parcel.whole()).moveTo(parcel.wholeRow(index));
    }

    @Override
    public List<@Nullable Object> key() {
        List<@Nullable Object> key = new ArrayList<>(keyCount);
        for (int i = 0; i < keyCount; i++) {
            key.add(Cells.get(parcel.rows().schema().type(i), parcel.rows().column(i), index));
        }
        return key;
    }

    @Override
    public String place() {
        return parcel.place(index);
    }
}
