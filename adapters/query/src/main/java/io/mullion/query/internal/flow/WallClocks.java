package io.mullion.query.internal.flow;

import io.mullion.kernel.internal.time.ZoneConverter;
import io.mullion.query.type.DataType;
import io.mullion.query.type.TypeKind;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Chooses the wall clock of a time column. */
public final class WallClocks {
    private WallClocks() {}

    /** A {@code TIMESTAMP_LTZ} follows the session's zone, and a {@code TIMESTAMP} is a wall time already. */
    public static ZoneConverter of(DataType time, ZoneId sessionZone) {
        return new ZoneConverter(
                time.kind() == TypeKind.TIMESTAMP_LTZ ? sessionZone : ZoneOffset.UTC, time.ticksPerSecond());
    }
}
