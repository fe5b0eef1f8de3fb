package dev.sojourn.random.internal.fit;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.random.internal.numeric.Roots;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import umontreal.ssj.probdist.KolmogorovSmirnovDistQuick;
import umontreal.ssj.util.Num;

/** Fits each family of laws to lifetimes that are not all equal. */
public final class MaximumLikelihood {
    public static final List<String> NAMES = List.of(
            "exponential",
            "erlang",
            "gamma",
            "lognormal",
            "weibull",
            "hyperexponential",
            "pareto",
            "normal",
            "uniform");

    /** Below this scv, a gamma or Weibull shape is too large to compute with. */
    private static final double LEAST_SCV = 1e-6;

    /** Below this scv, cutting a normal law off at zero changes nothing in nine digits. */
    private static final double UNCUT_SCV = 1.0 / 36;

    private final Lifetimes data;
    private final Likelihood likelihood;
    private final boolean whole;

    /** The exponential law's, which without censoring is the data's. */
    private final double mean;

    /** Of the values that ended. */
    private final double scv;

    public MaximumLikelihood(Lifetimes data, Likelihood likelihood) {
        this.data = data;
        this.likelihood = likelihood;
        whole = data.censored.length == 0;
        mean = data.all().sum() / data.ended.length;
        double centre = average(x -> x);
        scv = average(x -> Math.pow(x / centre - 1, 2));
    }

    private double average(DoubleUnaryOperator function) {
        return Arrays.stream(data.ended).map(function).average().orElseThrow();
    }

    /** Returns nothing if the family has no proper fit to these data, such as a Pareto law without a mean. */
    public Optional<Fit> fit(String family) {
        try {
            return Optional.of(estimate(family));
        } catch (IllegalArgumentException | ArithmeticException e) {
            return Optional.empty();
        }
    }

    private Fit estimate(String family) {
        return switch (family) {
            case "exponential" -> score(family, Law.exponential(Param.mean(mean)), 1, "mean: " + NumberText.of(mean));
            case "erlang" -> erlang();
            case "gamma" -> byMoments(family, gamma());
            case "lognormal" -> lognormal();
            case "weibull" -> weibull();
            case "hyperexponential" -> hyperexponential();
            case "pareto" -> pareto();
            case "normal" -> normal();
            case "uniform" -> uniform();
            default -> throw new AssertionError(family);
        };
    }

    private Law gamma() {
        Checks.require(scv > LEAST_SCV, "the data hardly vary");
        double centre = average(x -> x);
        double gap = -average(x -> Math.log(x / centre));
        // The logarithm less the digamma function lies between 1 / (2 k) and 1 / k.
        double shape = Roots.between(k -> Math.log(k) - Num.digamma(k) - gap, 0.4 / gap, 1.1 / gap);
        Function<double[], Law> family = p -> Law.gamma(Param.shape(Math.exp(p[0])), Param.mean(mean * Math.exp(p[1])));
        return whole
                ? Law.gamma(Param.shape(shape), Param.mean(mean))
                : family.apply(likelihood.peak(
                        family, new double[] {0, 0}, new double[] {Math.log(shape), Math.log(centre / mean)}));
    }

    /** The better of the whole numbers on either side of the gamma shape. */
    private Fit erlang() {
        Law gamma = gamma();
        double shape = gamma.mean() * gamma.mean() / gamma.variance();
        Fit best = IntStream.of((int) Math.max(1, Math.floor(shape)), (int) Math.ceil(shape))
                .mapToObj(k -> {
                    Function<double[], Law> family = p -> Law.erlang(k, Param.mean(gamma.mean() * Math.exp(p[0])));
                    Law law = whole
                            ? Law.erlang(k, Param.mean(mean))
                            : family.apply(likelihood.peak(family, new double[1]));
                    return score("erlang", law, 2, "k: " + k + ", mean: " + NumberText.of(law.mean()));
                })
                .min(Comparator.comparingDouble(Fit::aic))
                .orElseThrow();
        Checks.require(!best.law().isExponential(), "one phase is the exponential law");
        return best;
    }

    private Fit lognormal() {
        double mu = average(Math::log);
        double sigma = Math.sqrt(average(x -> Math.pow(Math.log(x) - mu, 2)));
        Function<double[], Law> family =
                p -> Law.lognormal(Param.mu(mu + sigma * p[0]), Param.sigma(sigma * Math.exp(p[1])));
        double[] start = new double[2];
        return byMoments(
                "lognormal",
                family.apply(
                        whole
                                ? start
                                : likelihood.peak(
                                        family, start, new double[] {(Math.log(mean) - mu) / sigma, -Math.log(sigma)
                                        })));
    }

    /** For each shape the best scale has a formula, which leaves one equation. */
    private Fit weibull() {
        Checks.require(scv > LEAST_SCV, "the data hardly vary");
        double most = data.all().max().orElseThrow();
        double[] logs = data.all().map(x -> Math.log(x / most)).toArray();
        double centre = average(x -> Math.log(x / most));
        double shape = Math.exp(Roots.between(
                logShape -> {
                    double k = Math.exp(logShape);
                    double sum = 0;
                    double weighted = 0;
                    for (double log : logs) {
                        double power = Math.exp(k * log);
                        sum += power;
                        weighted += power * log;
                    }
                    return 1 / k + centre - weighted / sum;
                },
                Math.log(0.02),
                Math.log(1e4)));
        double scale = most
                * Math.pow(Arrays.stream(logs).map(log -> Math.exp(shape * log)).sum() / data.ended.length, 1 / shape);
        return score(
                "weibull",
                Law.weibull(Param.shape(shape), Param.scale(scale)),
                2,
                "shape: " + NumberText.of(shape) + ", scale: " + NumberText.of(scale));
    }

    /** Two phases. The likelihood may have a peak for a few very short values, and another for a few very long ones. */
    private Fit hyperexponential() {
        Checks.require(scv > 1 || !whole, "the data vary too little");
        Function<double[], double[]> chances = p -> new double[] {1 / (1 + Math.exp(-p[0])), 1 / (1 + Math.exp(p[0]))};
        Function<double[], double[]> rates = p -> new double[] {Math.exp(p[1]) / mean, Math.exp(p[2]) / mean};
        Function<double[], Law> family = p -> Law.hyperexponential(chances.apply(p), rates.apply(p));
        double[][] starts = DoubleStream.of(0.02, 0.2, 0.6, 0.9, 0.99)
                .mapToObj(share -> {
                    int split = Math.max(1, (int) (share * data.ended.length));
                    double quick = Arrays.stream(data.ended, 0, split).sum();
                    double slow = data.all().sum() - quick;
                    return new double[] {
                        Math.log((double) split / (data.count() - split)),
                        Math.log(mean * split / quick),
                        Math.log(mean * (data.ended.length - split) / slow)
                    };
                })
                .toArray(double[][]::new);
        double[] peak = likelihood.peak(family, starts);
        double[] best = peak[1] > peak[2] ? peak : new double[] {-peak[0], peak[2], peak[1]};
        Checks.require(Math.abs(best[0]) < 20 && best[1] - best[2] > 0.01, "the two phases are one");
        Checks.require(
                mean / Math.exp(best[2]) < 10 * data.all().max().orElseThrow(),
                "the data do not show how long the slow phase is");
        double[] p = chances.apply(best);
        double[] rate = rates.apply(best);
        return score(
                "hyperexponential",
                family.apply(best),
                3,
                "probabilities: [" + NumberText.of(p[0]) + ", " + NumberText.of(p[1]) + "], rates: ["
                        + NumberText.of(rate[0]) + ", " + NumberText.of(rate[1]) + "]");
    }

    private Fit pareto() {
        double least = data.ended[0];
        double shape = data.ended.length
                / data.all().map(x -> Math.log(Math.max(1, x / least))).sum();
        // Rounding must not lift the law's least value above the data's.
        double average = least * (1 - 1e-14) * shape / (shape - 1);
        return score(
                "pareto",
                Law.pareto(shape, Param.mean(average)),
                2,
                "shape: " + NumberText.of(shape) + ", mean: " + NumberText.of(average));
    }

    /** The law of a model file is cut off at zero. */
    private Fit normal() {
        Checks.require(scv < 1.0 / 9 || !whole, "the truncation at zero would matter");
        double centre = average(x -> x);
        double spread = centre * Math.sqrt(scv);
        Function<double[], Law> family =
                p -> Law.normal(Param.mean(centre + spread * p[0]), Param.sd(spread * Math.exp(p[1])));
        double[] best = whole && scv < UNCUT_SCV ? new double[2] : likelihood.peak(family, new double[2]);
        double mu = centre + spread * best[0];
        double sd = spread * Math.exp(best[1]);
        Checks.require(whole || 3 * sd < mu, "the truncation at zero would matter");
        return score("normal", family.apply(best), 2, "mean: " + NumberText.of(mu) + ", sd: " + NumberText.of(sd));
    }

    private Fit uniform() {
        double least = data.ended[0];
        double most = data.all().max().orElseThrow();
        Function<double[], Law> family = p -> Law.uniform(least, most + (most - least) * Math.exp(p[0]));
        Law law = Law.uniform(least, most);
        if (!whole) {
            Law longer = family.apply(likelihood.peak(family, new double[1]));
            law = likelihood.of(longer) > likelihood.of(law) ? longer : law;
        }
        return score("uniform", law, 2, "min: " + NumberText.of(least) + ", max: " + NumberText.of(law.quantile(1)));
    }

    private Fit byMoments(String family, Law law) {
        double spread = Checks.positive("scv", law.variance() / law.mean() / law.mean());
        return score(family, law, 2, "mean: " + NumberText.of(law.mean()) + ", scv: " + NumberText.of(spread));
    }

    private Fit score(String family, Law law, int parameters, String text) {
        double log = likelihood.of(law);
        double distance = data.distance(law);
        Checks.require(log < Double.POSITIVE_INFINITY && distance <= 1, "the likelihood is not a number");
        return new Fit(
                family,
                law,
                "{dist: " + family + ", " + text + "}",
                2 * parameters - 2 * log,
                distance,
                KolmogorovSmirnovDistQuick.barF(data.count(), distance));
    }
}
