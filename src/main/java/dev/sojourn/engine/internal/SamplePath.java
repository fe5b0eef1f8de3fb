package dev.sojourn.engine.internal;

import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/** A path, or several that move together, as an experiment drives it. {@link PathRun} says what each method does. */
public interface SamplePath {
    Catalog catalog();

    double now();

    long events();

    /** The events that were simulated, with those of any copies of the path. */
    default long work() {
        return events();
    }

    void cancelWhen(BooleanSupplier condition);

    void startOtherwise();

    boolean toEvents(long events);

    boolean toTime(double time, boolean inclusive);

    boolean toRegeneration(OptionalLong state, long events);

    void read(double[] row, int offset);

    boolean end();

    boolean wasRandom();
}
