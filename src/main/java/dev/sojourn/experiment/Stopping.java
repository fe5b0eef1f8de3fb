package dev.sojourn.experiment;

import java.util.function.DoubleSupplier;

/** Has the last word on when a run to a precision ends. */
@FunctionalInterface
interface Stopping {
    /**
     * Returns by what factor the study must grow; 1 or less ends it.
     *
     * @param own the factor that its precision calls for
     */
    double shortfall(Study study, DoubleSupplier own);
}
