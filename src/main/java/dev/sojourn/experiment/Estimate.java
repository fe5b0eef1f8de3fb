package dev.sojourn.experiment;

import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.internal.NumberText;
import java.util.List;

/** One measure's value and confidence interval. A number that is not known is NaN. */
public final class Estimate {
    private final String name;
    private final String analysis;
    private final Reading reading;
    private final List<String> explanation;

    Estimate(String name, String analysis, Reading reading, List<String> explanation) {
        this.name = name;
        this.analysis = analysis;
        this.reading = reading;
        this.explanation = List.copyOf(explanation);
    }

    Reading reading() {
        return reading;
    }

    /** Returns the measure's name. */
    public String name() {
        return name;
    }

    /** Returns the estimate. */
    public double value() {
        return reading.value;
    }

    /** Returns the standard error. */
    public double standardError() {
        return reading.error;
    }

    /** Returns the lower end of the interval, which need not be symmetric. */
    public double low() {
        return reading.low;
    }

    /** Returns the upper end of the interval. */
    public double high() {
        return reading.high;
    }

    /** Returns half the length of the interval. */
    public double halfWidth() {
        return reading.halfWidth();
    }

    /** Says whether the value is exact but for rounding. */
    public boolean isExact() {
        return reading.exact;
    }

    /** Returns the method's name, or {@code known} for a value that follows from the model. */
    public String estimator() {
        return reading.method;
    }

    /** Returns the name of the analysis, such as {@code batch-means}. */
    public String analysis() {
        return analysis;
    }

    /** Returns the natural estimator's variance over this one's, for an equal number of events. */
    public double varianceRatio() {
        return reading.gain;
    }

    /** Returns reasons for doubt. */
    public List<String> warnings() {
        return List.copyOf(reading.warnings);
    }

    /** Returns remarks that are no cause for doubt. */
    public List<String> notes() {
        return List.copyOf(reading.notes);
    }

    /** Returns, one line for each method, why it was or was not used. */
    public List<String> explanation() {
        return explanation;
    }

    /** Returns the estimate after each of up to 32 equal shares of the run, to first order. */
    public double[] running() {
        return reading.running.clone();
    }

    @Override
    public String toString() {
        return name + " = " + NumberText.of(value()) + " [" + NumberText.of(low()) + ", " + NumberText.of(high())
                + "] (" + estimator() + ")";
    }
}
