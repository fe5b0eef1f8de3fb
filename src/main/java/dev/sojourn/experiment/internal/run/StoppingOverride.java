package dev.sojourn.experiment.internal.run;

import java.util.function.DoubleSupplier;

/** Has the last word on when a run to a precision ends, for a search or a forecast. */
@FunctionalInterface
public interface StoppingOverride {
    /**
     * Returns by what factor the run must grow; 1 or less ends it.
     *
     * @param own the factor that the {@link StoppingRule} calls for
     */
    double shortfall(SequentialRun run, DoubleSupplier own);
}
