package io.mullion.kernel.model;

import io.mullion.kernel.EventBatch;
import io.mullion.kernel.KernelBuilder;
import io.mullion.kernel.column.Field;
import io.mullion.kernel.column.ValueType;

/** The fields of an {@link Event} in one kernel. */
record Inputs(Field number, Field real, Field text, Field decimal) {
    Inputs(KernelBuilder builder) {
        this(
                builder.field("number", ValueType.LONG),
                builder.field("real", ValueType.DOUBLE),
                builder.field("text", ValueType.BYTES),
                builder.field("decimal", ValueType.DECIMAL));
    }

    /** Declares only the fields of one word. The others are those of no kernel. */
    static Inputs ofWords(KernelBuilder builder) {
        return new Inputs(
                builder.field("number", ValueType.LONG),
                builder.field("real", ValueType.DOUBLE),
                new Field("text", ValueType.BYTES, -1),
                new Field("decimal", ValueType.DECIMAL, -1));
    }

    void add(EventBatch batch, Event event) {
        add(batch, event, KeyForm.SAME_STRING);
    }

    void add(EventBatch batch, Event event, KeyForm form) {
        if (event.key() instanceof Long key) {
            batch.add(key, event.time());
        } else if (event.key() instanceof String key) {
            form.add(batch, key, event.time());
        } else {
            batch.add(event.time());
        }
        if (event.number() != null) {
            batch.set(number, event.number());
        }
        if (event.real() != null) {
            batch.set(real, event.real());
        }
        if (event.text() != null) {
            batch.set(text, event.text());
        }
        if (event.decimal() != null) {
            batch.setDecimal(
                    decimal,
                    event.decimal().shiftRight(64).longValue(),
                    event.decimal().longValue());
        }
    }
}
