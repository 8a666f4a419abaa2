package io.mullion.bench.engine;

/** The form in which an engine gives Mullion a trade's symbol. */
enum KeyForm {
    STRING,
    /** In a buffer, as in a message. */
    BYTES,
    PREPARED
}
