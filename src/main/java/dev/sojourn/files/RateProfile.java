package dev.sojourn.files;

import dev.sojourn.engine.Steps;
import dev.sojourn.files.internal.table.ArrivalRates;
import java.util.List;

/** An arrival rate that changes in steps, counted from a table by a {@link DataFile}. Immutable. */
public final class RateProfile {
    private final ArrivalRates rates;

    RateProfile(ArrivalRates rates) {
        this.rates = rates;
    }

    /** Returns the rate in each step. The steps repeat if the profile has a period. */
    public Steps steps() {
        return rates.steps();
    }

    /** Returns what was read, in plain words. */
    public String summary() {
        return rates.summary();
    }

    /** Returns what was left out or assumed in reading and counting. */
    public List<String> warnings() {
        return rates.warnings();
    }
}
