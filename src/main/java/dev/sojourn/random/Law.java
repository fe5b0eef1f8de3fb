package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.expression.ExpressionParser;
import dev.sojourn.random.internal.numeric.Roots;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import umontreal.ssj.probdist.Distribution;
import umontreal.ssj.probdist.PoissonDist;

/**
 * The probability law of a duration. Immutable. Laws never take negative values. Every factory throws
 * {@link IllegalArgumentException} for a parameter outside its range.
 */
public abstract class Law implements Serializable {
    Law() {}

    /** The exponential law, from a mean or a rate. */
    public static Law exponential(Param meanOrRate) {
        return new Gamma(1, meanOrRate.asMean());
    }

    /** A constant, which may be zero. */
    public static Law deterministic(double value) {
        return new Discrete(new double[] {value}, new double[] {1});
    }

    /** The uniform law. */
    public static Law uniform(double min, double max) {
        return min == max ? deterministic(min) : new Uniform(min, max);
    }

    /** The triangular law. */
    public static Law triangular(double min, double mode, double max) {
        return new Triangular(min, mode, max);
    }

    /** A sum of {@code k} exponentials. The mean or rate is that of the whole sum. */
    public static Law erlang(int k, Param meanOrRate) {
        return new Gamma(Checks.atLeast("k", k, 1), meanOrRate.asMean() / k);
    }

    /** A mixture of two exponentials with balanced means. The scv must be 1 or more. */
    public static Law hyperexponential(Param mean, Param scvOrSd) {
        double m = mean.asMean();
        double scv = scvOrSd.asScv(m);
        Checks.require(
                scv >= 1,
                "a hyperexponential's scv must be 1 or more, but is " + NumberText.of(scv) + "; gamma allows less");
        double p = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
        // This is 1 - p, without the cancellation.
        double q = 1 / (2 * p * (scv + 1));
        return scv == 1
                ? exponential(mean)
                : hyperexponential(new double[] {p, q}, new double[] {2 * p / m, 2 * q / m});
    }

    /** A mixture of exponentials. */
    public static Law hyperexponential(double[] probabilities, double[] rates) {
        return new Hyperexponential(probabilities, rates);
    }

    /**
     * The gamma law, from a mean and an scv or sd; or from a shape and a scale, a mean or a rate. Beside a shape, the
     * rate is one over the scale.
     */
    public static Law gamma(Param first, Param second) {
        if (first.is("shape")) {
            double shape = first.as("shape");
            double scale = second.is("scale") ? second.as("scale") : second.asMean() / (second.is("mean") ? shape : 1);
            return new Gamma(shape, scale);
        }
        double scv = second.asScv(first.asMean());
        return new Gamma(1 / scv, first.asMean() * scv);
    }

    /** The lognormal law, from the mean and the scv or sd of the value, or from mu and sigma of its logarithm. */
    public static Law lognormal(Param first, Param second) {
        if (first.is("mu")) {
            double variance = second.as("sigma") * second.as("sigma");
            return new Lognormal(Math.exp(first.as("mu") + variance / 2), Math.expm1(variance));
        }
        return new Lognormal(first.asMean(), second.asScv(first.asMean()));
    }

    /** The Weibull law, from a mean and an scv or sd, or from a shape and a scale. */
    public static Law weibull(Param first, Param second) {
        return first.is("shape")
                ? Weibull.of(first.as("shape"), second.as("scale"))
                : Weibull.withMoments(first.asMean(), second.asScv(first.asMean()));
    }

    /** The Pareto law with tail {@code (min / x)^shape}, scaled to the mean. The shape must exceed 1. */
    public static Law pareto(double shape, Param mean) {
        return new Pareto(shape, mean.asMean() * (shape - 1) / shape);
    }

    /** The normal law given that it is positive. Its true {@link #mean()} exceeds the parameter. */
    public static Law normal(Param mean, Param scvOrSd) {
        double m = mean.asMean();
        return new TruncatedNormal(m, m * Math.sqrt(scvOrSd.asScv(m)));
    }

    /** A law on the given values. */
    public static Law discrete(double[] values, double[] probabilities) {
        return new Discrete(values, probabilities);
    }

    /** The Poisson law, on whole numbers. */
    public static Law poisson(Param mean) {
        Limits.check("whole units in the mean of a Poisson law", (long) mean.as("mean"), Limits.DATA_ROWS);
        return of(new PoissonDist(mean.as("mean")));
    }

    /** A random choice among laws, made afresh for each draw. */
    public static Law mixture(double[] probabilities, List<Law> laws) {
        return Mixture.of(probabilities, laws);
    }

    /**
     * One law if a condition holds when the value is drawn, and otherwise another, which may have a condition of its own.
     * In a queueing network, a condition such as {@code "time < 120 or desk.queue > 5"} reads the counts at that instant,
     * {@code time}, and the time at which the customer {@code entered}. In a model of one's own it reads {@code time} and the
     * levels. Such a law has no mean or shape of its own, so asking for them throws {@link IllegalArgumentException}.
     */
    public static Law when(String condition, Law then, Law otherwise) {
        return ExpressionParser.settled(condition)
                .map(holds -> holds ? then : otherwise)
                .orElseGet(() -> new ConditionalLaw(condition, then, otherwise));
    }

    /** Independent draws from the data, each value as likely as any other. */
    public static Law empirical(double... data) {
        double[] masses = new double[data.length];
        Arrays.fill(masses, 1.0 / data.length);
        return new Discrete(data, masses);
    }

    /**
     * The data in their order, over and over. A terminating run starts at the first value, and each part of a
     * steady-state run at a random one.
     */
    public static Law trace(double... data) {
        return new TraceLaw(data);
    }

    /**
     * The values of a log by row, with NaN for a row that has none. A customer who arrived from a row of the log of that name
     * gets the row's value, in whatever order it is served; one without a value gets another row's, at random. In a model that
     * has no arrivals from the log, this is a {@link #trace} of the values.
     */
    public static Law logged(String log, double... byRow) {
        return new TraceLaw(log, byRow);
    }

    /**
     * The time until a Markov chain leaves its phases.
     *
     * @param initial the probability of starting in each phase
     * @param rates the sub-generator: rates between phases, and minus each phase's total rate on the diagonal
     */
    public static Law phaseType(double[] initial, double[][] rates) {
        return PhaseType.of(initial, rates);
    }

    /**
     * The gaps of a Markovian arrival process, started in its stationary phase.
     *
     * @param d0 the rates of phase changes without an arrival, with minus each phase's total rate on the diagonal
     * @param d1 the rates of phase changes with an arrival
     */
    public static Law map(double[][] d0, double[][] d1) {
        return new MarkovianArrivals(d0, d1);
    }

    /**
     * The gaps of a Markov-modulated Poisson process.
     *
     * @param rates the arrival rate in each phase
     * @param switching the rates between phases; the diagonal is ignored
     */
    public static Law mmpp(double[] rates, double[][] switching) {
        return MarkovianArrivals.modulated(rates, switching);
    }

    /** Any SSJ distribution without negative values. One that has a counterpart here becomes that law, and a discrete one a table. The others are
     * sampled by inversion, which can be slow, and can be twisted upward only if they are bounded. */
    public static Law of(Distribution distribution) {
        return SsjAdapter.adapt(distribution);
    }

    /** Returns E X^k for k of 1 or more, which may be infinite. */
    public abstract double moment(int k);

    /** Returns the mean. */
    public double mean() {
        return moment(1);
    }

    /** Returns the variance, which may be infinite. */
    public double variance() {
        return Math.max(0, moment(2) - mean() * mean());
    }

    /** Returns P(X &gt; x). */
    public abstract double survival(double x);

    /** Returns the density, or NaN for a law that has none. */
    public abstract double density(double x);

    /** Returns the inverse of the distribution function; 0 and 1 give the ends of the law's range. */
    public double quantile(double u) {
        if (u <= 0 || u >= 1) {
            return u <= 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        double high = mean();
        while (survival(high) > 1 - u) {
            high *= 2;
        }
        return Roots.between(x -> x <= 0 ? u : survival(x) - (1 - u), 0, high);
    }

    /** Returns a source of successive draws. */
    public DoubleSupplier sampler(RandomStream stream) {
        return () -> quantile(stream.uniform());
    }

    /** Says whether this is an exponential law. */
    public boolean isExponential() {
        return false;
    }

    /** Says whether no single value has a positive probability. */
    public boolean isContinuous() {
        return true;
    }

    /** Says whether successive draws are independent. They are not for a trace, an MMPP or a MAP. */
    public boolean isIndependent() {
        return true;
    }

    /** Returns log E exp(theta X), which is infinite when the tail is too heavy for that theta. */
    public double cumulant(double theta) {
        return theta > 0 && quantile(1) == Double.POSITIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : Twisted.cumulant(this, theta);
    }

    /**
     * Returns the exponentially twisted law, with density proportional to {@code exp(theta x)} times this one's.
     *
     * @throws IllegalArgumentException if the tail is too heavy for that theta, or draws depend on each other
     */
    public final Law twist(double theta) {
        Checks.require(isIndependent(), this + " cannot be twisted, as its draws depend on each other");
        Checks.require(knowsCumulant(theta), this + " cannot be twisted, as its generating function is not known");
        Checks.require(
                Double.isFinite(cumulant(theta)),
                this + " cannot be twisted by " + NumberText.of(theta) + ", as its tail is too heavy");
        return theta == 0 ? this : twisted(theta);
    }

    boolean knowsCumulant(double theta) {
        return true;
    }

    Law twisted(double theta) {
        return new Twisted(this, theta);
    }

    /** Overridden by laws whose twist can lie where the density underflows. */
    double logDensity(double x) {
        return Math.log(density(x));
    }

    double logSurvival(double x) {
        return Math.log(survival(x));
    }

    /** Describes the law in full: equal descriptions mean equal laws. */
    @Override
    public abstract String toString();
}
