package io.mullion.query;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * A job's totals at one moment, those from before a restart included. A row that is late for
 * several queries counts once for each. Immutable, and not for users to implement.
 */
public interface Summary {
    /** Rows read from the sources. */
    long rowsIn();

    /** Rows that the sinks have taken, those of late-row tables aside. */
    long rowsOut();

    /** Rows set aside because their windows had fired. */
    long lateRows();

    /** Rows that count in some of their hopping or cumulating windows, but came after others had fired. */
    default long partlyLateRows() {
        return 0;
    }

    /** Rows set aside because their time was too far ahead. */
    long rowsAhead();

    /** Bad rows that were skipped. */
    long skippedRows();

    /** Unreadable fields that were made NULL. */
    long badFields();

    /** How far behind the watermark the latest of the late rows was. */
    Duration worstLateness();

    /** A watermark delay that would have kept every late or partly late row in all its windows. */
    Duration delayNeeded();

    /** Names the row whose jump ahead made later rows late, if one did. */
    Optional<String> jump();

    /** The lowest of the sources' watermarks. That of a {@code TIMESTAMP} column is read as UTC. */
    Optional<Instant> watermark();
}
