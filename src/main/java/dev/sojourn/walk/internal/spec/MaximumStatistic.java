package dev.sojourn.walk.internal.spec;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.io.Serializable;

/** Something to be known about the law of a walk's maximum. */
public sealed interface MaximumStatistic extends Serializable {
    MaximumStatistic MEAN = new Moment(1);

    /** The natural estimator. Values within {@code rounding} of a level do not exceed it. */
    Quantity of(Samples values, double rounding);

    /** The mean of a function of the maximum. */
    sealed interface Expectation extends MaximumStatistic {
        double at(double x);

        @Override
        default Quantity of(Samples values, double rounding) {
            return equals(MEAN) ? values.mean() : values.mean(this::at);
        }
    }

    /** A function that can travel with its model. */
    interface Formula extends Serializable {
        double at(double x);
    }

    record Moment(int k) implements Expectation {
        public Moment {
            Checks.atLeast("the moment", k, 1);
        }

        @Override
        public double at(double x) {
            return k == 1 ? x : Math.pow(x, k);
        }
    }

    record Exponential(double rate) implements Expectation {
        public Exponential {
            Checks.require(
                    Double.isFinite(rate) && rate != 0,
                    "the rate of an exponential moment must be a number other than 0, but is " + NumberText.of(rate));
        }

        @Override
        public double at(double x) {
            return Math.exp(rate * x);
        }
    }

    record Custom(Formula formula) implements Expectation {
        @Override
        public double at(double x) {
            return formula.at(x);
        }

        @Override
        public String toString() {
            return "a function";
        }
    }

    record Tail(double level) implements MaximumStatistic {
        public Tail {
            Checks.notNegative("the level", level);
        }

        @Override
        public Quantity of(Samples values, double rounding) {
            return values.mean(x -> x > level + rounding ? 1 : 0);
        }
    }

    record Percentile(double p) implements MaximumStatistic {
        public Percentile {
            Checks.fraction("the quantile", p);
        }

        @Override
        public Quantity of(Samples values, double rounding) {
            return values.quantile(p);
        }
    }
}
