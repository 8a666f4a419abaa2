package io.mullion.query.internal.flow;

import java.util.ArrayList;
import java.util.List;

/** The relays between two steps with state, for a caller that applies them itself. */
public final class RelayChain {
    private final Relay[] relays;
    private final Receiver end;

    /** Follows the relays from a receiver on, of which there may be none. */
    public RelayChain(Receiver first) {
        List<Relay> found = new ArrayList<>();
        Receiver next = first;
        for (; next instanceof Relay relay; next = relay.next()) {
            found.add(relay);
        }
        relays = found.toArray(Relay[]::new);
        end = next;
    }

    /** What takes the rows of the last relay. */
    public Receiver end() {
        return end;
    }

    /** Whether the result only shows the input's columns, and so stays right when their cells change. */
    public boolean onlyBorrows() {
        return List.of(relays).stream().allMatch(Relay::onlyBorrows);
    }

    /** Returns the parcel that {@link #end} would be sent. */
    public Parcel apply(Parcel input) {
        Parcel parcel = input;
        for (Relay relay : relays) {
            parcel = relay.apply(parcel);
        }
        return parcel;
    }
}
