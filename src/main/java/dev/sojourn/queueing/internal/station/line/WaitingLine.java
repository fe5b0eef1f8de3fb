package dev.sojourn.queueing.internal.station.line;

import dev.sojourn.queueing.internal.run.Customer;
import org.jspecify.annotations.Nullable;

/** The piece of a station that says who is next. The customers themselves are kept in {@link Lane lanes}. */
public interface WaitingLine {
    /** The first in order of those who can start, if any. It is asked only while somebody waits. */
    @Nullable
    Customer next();

    /** The customer that starts, which is the one just named unless chance decides. */
    Customer call(Customer next);

    /** Hears that a customer has left the station. */
    default void left(Customer customer) {}

    /** Sets off what runs without customers. */
    default void begin() {}
}
