package dev.sojourn.engine.internal.tally;

import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Joins listeners. The JDK's {@code andThen} would hide their state from a snapshot. */
public final class Listeners {
    private Listeners() {}

    public static DoubleConsumer join(@Nullable DoubleConsumer first, DoubleConsumer next) {
        return first == null
                ? next
                : value -> {
                    first.accept(value);
                    next.accept(value);
                };
    }
}
