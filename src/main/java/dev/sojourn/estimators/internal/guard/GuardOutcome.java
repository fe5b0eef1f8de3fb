package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;

/** What a guard makes of an estimate. */
public sealed interface GuardOutcome {
    GuardOutcome FINE = new Fine();

    IntervalEstimate applyTo(IntervalEstimate estimate);

    /** An estimate that a guard speaks against is not exact, however well it fits. */
    private static IntervalEstimate inexact(IntervalEstimate estimate) {
        return estimate.isExact() ? estimate.on(IntervalEstimate.Basis.SAMPLED).withoutNotes() : estimate;
    }

    /** The guard has nothing against it. */
    record Fine() implements GuardOutcome {
        @Override
        public IntervalEstimate applyTo(IntervalEstimate estimate) {
            return estimate;
        }
    }

    /** A run to a precision must go on. One that ends anyway warns in these words, unless they are empty. */
    record RunLonger(Doubt doubt, String words) implements GuardOutcome {
        @Override
        public IntervalEstimate applyTo(IntervalEstimate estimate) {
            return inexact(estimate).doubted(doubt, words);
        }
    }

    /** This estimate, with an interval that allows for the reason, takes its place. */
    record Widen(IntervalEstimate wider) implements GuardOutcome {
        @Override
        public IntervalEstimate applyTo(IntervalEstimate estimate) {
            return wider;
        }
    }

    /** No run within reach would settle it. */
    record Warn(String words) implements GuardOutcome {
        @Override
        public IntervalEstimate applyTo(IntervalEstimate estimate) {
            return inexact(estimate).warned(words);
        }
    }
}
