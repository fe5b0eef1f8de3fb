package dev.sojourn.estimators.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one estimator says about one measure. An unknown number is NaN. */
public final class Reading {
    public final String method;
    public double value;
    public double error = Double.NaN;
    public double low = Double.NaN;
    public double high = Double.NaN;
    /** The variance on a footing common to all methods, for choosing among them. */
    public double merit = Double.NaN;
    /** The natural estimator's variance over this one's. */
    public double gain = Double.NaN;
    /** The estimate after each of some equal shares of the run. */
    public double[] running = {};

    public boolean exact;
    /** No occurrence was seen, so there is only a bound. */
    public boolean unseen;
    /** So few segments carry the variance that it is poorly known. */
    public boolean sparse;

    public boolean correlated;
    /** The error is the least that a run of this length may claim, so a longer run will gain more. */
    public boolean floored;
    /** Why the estimate is not to be believed, such as a control that is not centred. */
    public @Nullable String doubt;

    public final List<String> warnings = new ArrayList<>(0);
    public final List<String> notes = new ArrayList<>(0);

    public Reading(String method, double value) {
        this.method = method;
        this.value = value;
    }

    /** The value, the interval and the remarks under another method's name. */
    public Reading renamed(String name) {
        Reading copy = new Reading(name, value);
        copy.error = error;
        copy.low = low;
        copy.high = high;
        copy.gain = gain;
        copy.running = running;
        copy.exact = exact;
        copy.warnings.addAll(warnings);
        copy.notes.addAll(notes);
        return copy;
    }

    public double halfWidth() {
        return (high - low) / 2;
    }

    /** Says whether the interval stands on firm ground. */
    public boolean isSound() {
        return Double.isFinite(value) && Double.isFinite(error) && !unseen && !sparse && !correlated && doubt == null;
    }

    /** Keeps the value and gives up the interval. */
    public void withdraw() {
        error = Double.NaN;
        low = Double.NaN;
        high = Double.NaN;
        gain = Double.NaN;
        exact = false;
        notes.clear();
    }
}
