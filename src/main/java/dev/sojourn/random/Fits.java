package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.internal.fit.Lifetimes;
import dev.sojourn.random.internal.fit.Likelihood;
import dev.sojourn.random.internal.fit.MaximumLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Laws fitted to one sample and ranked by AIC, with warnings of what no fit can show. The families are exponential,
 * Erlang, gamma, lognormal, Weibull, two-phase hyperexponential, Pareto, normal and uniform; one without a proper fit
 * to the sample is left out. Immutable.
 */
public final class Fits {
    /**
     * A bar of a histogram.
     *
     * @param from the left edge
     * @param to the right edge
     * @param density the share of the values in it over its width, comparable with {@link Law#density}
     */
    public record Bar(double from, double to, double density) {}

    /**
     * A point of a quantile plot, which lies on the diagonal for a perfect fit.
     *
     * @param fitted the law's quantile
     * @param observed the data's quantile at the same probability
     */
    public record Point(double fitted, double observed) {}

    private static final int FEWEST = 5;

    /** The standard normal deviate that independent data exceed once in a thousand samples. */
    private static final double ALARM = 3.29;

    /** A law whose mean is further than this share from the data's would change the load too much to be recommended. */
    private static final double MEAN_SHIFT = 0.05;

    private final Lifetimes sample;
    private final int censored;
    private final List<Fit> ranking;
    private final List<String> warnings = new ArrayList<>();

    private Fits(double[] data, double[] censored, boolean keepMean) {
        double[] all = Arrays.stream(data)
                .map(x -> Checks.notNegative("each value", x) + 0.0)
                .sorted()
                .toArray();
        double[] positive = Arrays.stream(all).filter(x -> x > 0).toArray();
        Checks.require(
                positive.length >= FEWEST,
                "a fit needs " + FEWEST + " positive values or more"
                        + (censored.length > 0 ? " that are not censored" : "") + ", but there are " + positive.length);
        Checks.require(
                positive[0] > 1e-100 && all[all.length - 1] < 1e100, "a fit needs values between 1e-100 and 1e100");
        this.censored = censored.length;
        double share = (double) positive.length / all.length;
        double[] sorted = keepMean ? Arrays.stream(positive).map(x -> x * share).toArray() : positive;
        // That a value is larger than 0 says nothing.
        sample = new Lifetimes(
                sorted,
                Arrays.stream(censored)
                        .filter(x -> Checks.notNegative("each value", x) > 0)
                        .sorted()
                        .toArray());
        if (share < 1) {
            warnings.add((all.length - positive.length) + " of the " + all.length
                    + " values are zero and were left out of the fit. "
                    + (keepMean
                            ? "The other gaps were shortened to keep the arrival rate."
                            : censored() > 0
                                    ? "So the law is that of the others."
                                    : "That raises the mean from " + NumberText.of(mean() * share) + " to "
                                            + NumberText.of(mean()) + "; an empirical law keeps them."));
        }
        if (sorted.length < 30) {
            warnings.add("There are only " + sorted.length + " values"
                    + (censored() > 0 ? " that are not censored" : "") + ", too few to tell the laws apart.");
        }
        if (censored() == 0) {
            checkOrder(data, all);
        } else if (sample.reach() < 0.5) {
            warnings.add("The data show only the shortest " + NumberText.of(Math.rint(1000 * sample.reach()) / 10)
                    + "% of the law, up to " + NumberText.of(sorted[sorted.length - 1])
                    + ". Its shape beyond that, and so its mean, is a guess.");
        }
        if (sorted[0] == sample.all().max().orElseThrow()) {
            String text = "{dist: deterministic, value: " + NumberText.of(sorted[0]) + "}";
            ranking = List.of(new Fit("deterministic", Law.deterministic(sorted[0]), text, Double.NaN, 0, 1));
        } else {
            MaximumLikelihood families =
                    new MaximumLikelihood(sample, new Likelihood(sample, Law::logDensity, Law::logSurvival));
            ranking = MaximumLikelihood.NAMES.stream()
                    .flatMap(name -> families.fit(name).stream())
                    .sorted(Comparator.comparingDouble(Fit::aic))
                    .toList();
        }
    }

    /**
     * Fits durations, given in the order in which they were seen. Zeros are left out, with a warning.
     *
     * @throws IllegalArgumentException if a value is negative, or fewer than five are positive
     */
    public static Fits of(double... data) {
        return new Fits(data, new double[0], false);
    }

    /** Fits gaps between arrivals. Where zeros are left out, the rest are scaled to keep the rate. */
    public static Fits ofGaps(double... gaps) {
        return new Fits(gaps, new double[0], true);
    }

    /**
     * Fits durations of which some were not seen to their end, as a caller's patience is not when the call is answered.
     *
     * @param ended the durations that were seen in full
     * @param censored for each of the others, a value that it is known to exceed
     * @throws IllegalArgumentException if a value is negative, or fewer than five positive ones ended
     */
    public static Fits ofCensored(double[] ended, double[] censored) {
        return new Fits(ended, censored, false);
    }

    /** Returns the names of the families that are tried, as a model file writes them. */
    public static List<String> families() {
        return MaximumLikelihood.NAMES;
    }

    /** Tests ranks, which a heavy tail cannot mislead, for correlation with the rank before and with the position. */
    private void checkOrder(double[] data, double[] all) {
        int n = data.length;
        double squares = 0;
        double lagged = 0;
        double trend = 0;
        double before = 0;
        for (int i = 0; i < n; i++) {
            double rank = (Lifetimes.below(all, data[i]) + Lifetimes.below(all, Math.nextUp(data[i])) - n) / 2.0;
            squares += rank * rank;
            lagged += rank * before;
            trend += rank * (i - (n - 1) / 2.0);
            before = rank;
        }
        double correlation = lagged / squares;
        double drift = trend / Math.sqrt(squares * n * ((double) n * n - 1) / 12);
        if (Math.abs(correlation + 1.0 / n) * Math.sqrt(n) > ALARM) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Successive values are correlated (rank correlation %.3f). Independent draws ignore that and can"
                            + " misstate waits; a trace keeps it.",
                    correlation));
        }
        if (Math.abs(drift) * Math.sqrt(n - 1) > ALARM) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "There is a trend: the values %s along the data (rank correlation with position %.3f). Fit each"
                            + " period apart, or use a rate profile for arrivals.",
                    drift > 0 ? "rise" : "fall",
                    drift));
        }
    }

    /** Returns the fits, the lowest AIC first. There is at least one. */
    public List<Fit> ranking() {
        return ranking;
    }

    /** Returns the fit with the lowest AIC. */
    public Fit best() {
        return ranking.get(0);
    }

    /** Returns the fit with the lowest AIC among those whose mean is within 5% of the data's. Censored data have no mean to keep. */
    public Fit recommended() {
        return ranking.stream()
                .filter(fit -> !shiftsMean(fit, MEAN_SHIFT))
                .findFirst()
                .orElse(best());
    }

    private boolean shiftsMean(Fit fit, double share) {
        return censored() == 0 && !(Math.abs(fit.law().mean() / mean() - 1) <= share);
    }

    /** Returns how many values were fitted. */
    public int count() {
        return sample.ended.length + censored;
    }

    /** Returns how many of them are censored. */
    public int censored() {
        return censored;
    }

    /** Returns the mean of the fitted values. Where some are censored, the true mean is larger. */
    public double mean() {
        return sample.all().average().orElseThrow();
    }

    /** Returns the warnings about the data and about the best fit. */
    public List<String> warnings() {
        return warnings(best());
    }

    /** Returns the warnings about the data (zeros, few values, correlation, trend) and about this fit. */
    public List<String> warnings(Fit fit) {
        List<String> all = new ArrayList<>(warnings);
        if (fit.pValue() < 0.01) {
            all.add(String.format(
                    Locale.ROOT,
                    "The %s law does not fit well (Kolmogorov-Smirnov distance %.3f). Coarse rounding can cause that;"
                            + " otherwise prefer an empirical law.",
                    fit.family(),
                    fit.distance()));
        }
        if (fit.equals(recommended()) && !fit.equals(best())) {
            all.add("The " + best().family() + " law has a lower AIC, but was passed over, as its mean is "
                    + NumberText.of(best().law().mean()) + " and the data's is " + NumberText.of(mean()) + ".");
        }
        if (shiftsMean(fit, 0.02)) {
            all.add("The " + fit.family() + " law has mean "
                    + NumberText.of(fit.law().mean()) + ", but the data have " + NumberText.of(mean())
                    + ", so it changes the load.");
        }
        return List.copyOf(all);
    }

    /** Returns up to 60 bars of equal width, from zero to the data's 99th percentile. Censored data are counted as by Kaplan and Meier. */
    public List<Bar> histogram() {
        double[] sorted = sample.ended;
        int n = sorted.length;
        int count = (int) Math.min(60, Math.ceil(Math.sqrt(n)));
        double end = sorted[(int) Math.ceil(0.99 * n) - 1];
        List<Bar> bars = new ArrayList<>();
        double from = 0;
        for (int i = 1; i <= count; i++) {
            double to = i == count ? end : end * i / count;
            bars.add(new Bar(from, to, (sample.survival(from) - sample.survival(to)) / (to - from)));
            from = to;
        }
        return List.copyOf(bars);
    }

    /** Returns up to 200 points that compare a law's quantiles with the data's, at evenly spaced probabilities. */
    public List<Point> quantiles(Law law) {
        int count = Math.min(200, sample.ended.length);
        return IntStream.range(0, count)
                .mapToDouble(i -> sample.reach() * (i + 0.5) / count)
                .mapToObj(u -> new Point(law.quantile(u), sample.quantile(u)))
                .toList();
    }
}
