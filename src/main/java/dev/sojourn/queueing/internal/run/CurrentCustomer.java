package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.internal.tally.Cohorts;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import org.jspecify.annotations.Nullable;

/** The customer that the tallies and draws of this moment are about. It is kept only in a run that needs to know. */
public final class CurrentCustomer {
    public final boolean kept;

    @SuppressWarnings("NullAway.Init") // It is set before anything reads it.
    public Customer customer;

    /** How the wait, visit or stay that is being tallied has ended. */
    public Outcome outcome = Outcome.SERVED;

    private final @Nullable Cohorts cohorts;

    CurrentCustomer(NetworkAnalysis analysis, @Nullable Cohorts cohorts) {
        this.cohorts = cohorts;
        kept = cohorts != null
                || analysis.conditions.lawsReadCustomer
                || analysis.spec.extras().stream().anyMatch(MeasureSpec::tellsCustomersApart);
    }

    public void is(Customer next) {
        is(next, Outcome.SERVED);
    }

    public void is(Customer next, Outcome how) {
        if (kept) {
            customer = next;
            outcome = how;
            if (cohorts != null) {
                cohorts.date(next.entered);
            }
        }
    }
}
