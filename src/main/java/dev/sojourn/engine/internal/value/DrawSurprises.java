package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.variate.DrawListener;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import java.util.Objects;

/** Sums the surprises in a source's draws. A draw x from a law with mean m puts its clock ahead by {@code 1 - x / m} firings. */
public final class DrawSurprises implements DrawListener {
    private final double mean;
    private final double rate;
    /** NaN if the squares have no variance. */
    private final double scv;

    private double total;
    private double squares;

    /** Listens to a source that {@link #areIn has them}. */
    public DrawSurprises(VariateStream source) {
        Law law = Objects.requireNonNull(source.law);
        mean = law.mean();
        rate = 1 / mean;
        scv = Double.isFinite(law.moment(4)) ? law.variance() * rate * rate : Double.NaN;
        source.listener(this);
    }

    /** Says whether the draws are independent, with a mean above 0 and a variance. */
    public static boolean areIn(VariateStream source) {
        Law law = source.law;
        return law != null
                && source.stateChoice == null
                && law.isIndependent()
                && law.mean() > 0
                && Double.isFinite(law.variance());
    }

    @Override
    public void drawn(double value) {
        double surprise = (mean - value) * rate;
        total += surprise;
        squares += surprise * surprise - scv;
    }

    @Override
    public void drawn(double value, Law law) {
        if (law.isIndependent() && Double.isFinite(law.variance())) {
            total += (law.mean() - value) * rate;
        }
    }

    public double total() {
        return total;
    }

    /** The sum of the squared surprises less its mean, or 0 if that has no variance. */
    double squares() {
        return Double.isNaN(scv) ? 0 : squares;
    }

    /** The part of the total that is still to come about, on the clocks that these draws have set. */
    public double pending(ClockGroup clocks) {
        return clocks.running() - clocks.readings() * rate;
    }
}
