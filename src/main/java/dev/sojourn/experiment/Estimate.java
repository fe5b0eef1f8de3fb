package dev.sojourn.experiment;

import dev.sojourn.engine.Dimension;
import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.Legend;
import dev.sojourn.internal.NumberText;
import java.util.List;
import java.util.Optional;

/** One measure's value and confidence interval. A number that is not known is NaN. */
public final class Estimate {
    private final Findings.Entry entry;
    private final IntervalEstimate estimate;
    private final Legend legend;

    Estimate(Findings.Entry entry, Legend legend) {
        this.legend = legend;
        this.entry = entry;
        estimate = entry.estimate();
    }

    /** Returns the measure's name. */
    public String name() {
        return entry.name();
    }

    /** Returns what kind of number the measure is. */
    public Dimension dimension() {
        return legend.meaning(name()).dimension();
    }

    /** Returns a sentence that says what the measure stands for, or the empty string if the model gives none. */
    public String meaning() {
        return legend.meaning(name()).sentence();
    }

    /** Returns the name of another measure that the model makes equal to this one, as a lone station's wait is the system's. */
    public Optional<String> sameAs() {
        return Optional.ofNullable(legend.meanings().get(name())).map(Legend.Meaning::sameAs);
    }

    /** Returns the estimate. */
    public double value() {
        return estimate.value();
    }

    /** Returns the standard error. */
    public double standardError() {
        return estimate.standardError();
    }

    /** Returns the lower end of the interval, which need not be symmetric. */
    public double low() {
        return estimate.low();
    }

    /** Returns the upper end of the interval. */
    public double high() {
        return estimate.high();
    }

    /** Returns half the length of the interval. */
    public double halfWidth() {
        return estimate.halfWidth();
    }

    /** Says whether the value is exact but for rounding. */
    public boolean isExact() {
        return estimate.isExact();
    }

    /** Returns the method's name, or {@code known} for a value that follows from the model. */
    public String estimator() {
        return estimate.method();
    }

    /** Returns the name of the analysis, such as {@code batch-means}. */
    public String analysis() {
        return entry.analysis();
    }

    /** Returns the natural estimator's variance over this one's, for an equal number of events. */
    public double varianceRatio() {
        return estimate.gain();
    }

    /** Returns reasons for doubt. */
    public List<String> warnings() {
        return List.copyOf(estimate.warnings());
    }

    /** Returns remarks that are no cause for doubt. */
    public List<String> notes() {
        return List.copyOf(estimate.notes());
    }

    /** Returns, one line for each method, why it was or was not used. */
    public List<String> explanation() {
        return List.copyOf(entry.explanation());
    }

    /** Returns the estimate after each of up to 32 equal shares of the run, to first order. */
    public double[] running() {
        return estimate.running().clone();
    }

    /**
     * Returns the segments of the run behind this estimate.
     *
     * @throws IllegalStateException unless the experiment was told to {@link Experiment#keepSegments keep them}, and measured
     *     something
     */
    public Segments segments() {
        Segments segments = entry.segments();
        if (segments == null) {
            throw new IllegalStateException("'" + name() + "' has no segments. "
                    + (Double.isNaN(value())
                            ? "It was not measured."
                            : "Call keepSegments() on the experiment before it runs."));
        }
        return segments;
    }

    @Override
    public String toString() {
        return name() + " = " + NumberText.of(value()) + " [" + NumberText.of(low()) + ", " + NumberText.of(high())
                + "] (" + estimator() + ")";
    }
}
