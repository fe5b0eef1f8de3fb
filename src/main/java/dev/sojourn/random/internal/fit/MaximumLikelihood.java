package dev.sojourn.random.internal.fit;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import umontreal.ssj.probdist.GammaDist;
import umontreal.ssj.probdist.KolmogorovSmirnovDistQuick;
import umontreal.ssj.probdist.LognormalDist;
import umontreal.ssj.probdist.ParetoDist;
import umontreal.ssj.probdist.WeibullDist;

/** Fits each family of laws to positive, sorted data that are not all equal. */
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

    /** Below this scv, SSJ's solvers for a gamma or Weibull shape lose their accuracy. */
    private static final double LEAST_SCV = 1e-6;

    private final double[] data;
    private final double mean;

    /** The data over their mean, as SSJ's tolerances are absolute. */
    private final double[] scaled;

    private final double scv;

    public MaximumLikelihood(double[] sorted) {
        data = sorted;
        mean = Arrays.stream(sorted).average().orElseThrow();
        scaled = Arrays.stream(sorted).map(x -> x / mean).toArray();
        scv = Arrays.stream(scaled).map(x -> (x - 1) * (x - 1)).average().orElseThrow();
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
        int n = data.length;
        return switch (family) {
            case "exponential" -> score(family, Law.exponential(Param.mean(mean)), 1, "mean: " + NumberText.of(mean));
            case "erlang" -> {
                int k = Checks.atLeast("k", (int) Math.rint(gammaShape()), 2);
                yield score(family, Law.erlang(k, Param.mean(mean)), 2, "k: " + k + ", mean: " + NumberText.of(mean));
            }
            case "gamma" -> byMoments(family, Law.gamma(Param.shape(gammaShape()), Param.mean(mean)));
            case "lognormal" -> {
                double[] p = LognormalDist.getMLE(data, n);
                yield byMoments(family, Law.lognormal(Param.mu(p[0]), Param.sigma(p[1])));
            }
            case "weibull" -> {
                Checks.require(scv > LEAST_SCV, "the data hardly vary");
                double[] p = WeibullDist.getMLE(scaled, n);
                yield score(
                        family,
                        Law.weibull(Param.shape(p[0]), Param.scale(mean / p[1])),
                        2,
                        "shape: " + NumberText.of(p[0]) + ", scale: " + NumberText.of(mean / p[1]));
            }
            case "hyperexponential" -> hyperexponential();
            case "pareto" -> {
                double shape = ParetoDist.getMLE(data, n)[0];
                // Rounding must not lift the law's least value above the data's.
                double average = data[0] * (1 - 1e-14) * shape / (shape - 1);
                yield score(
                        family,
                        Law.pareto(shape, Param.mean(average)),
                        2,
                        "shape: " + NumberText.of(shape) + ", mean: " + NumberText.of(average));
            }
            case "normal" -> {
                Checks.require(scv < 1.0 / 9, "the truncation at zero would matter");
                yield score(
                        family,
                        Law.normal(Param.mean(mean), Param.scv(scv)),
                        2,
                        "mean: " + NumberText.of(mean) + ", sd: " + NumberText.of(mean * Math.sqrt(scv)));
            }
            case "uniform" ->
                score(
                        family,
                        Law.uniform(data[0], data[n - 1]),
                        2,
                        "min: " + NumberText.of(data[0]) + ", max: " + NumberText.of(data[n - 1]));
            default -> throw new AssertionError(family);
        };
    }

    private double gammaShape() {
        Checks.require(scv > LEAST_SCV, "the data hardly vary");
        return GammaDist.getMLE(scaled, scaled.length)[0];
    }

    private Fit byMoments(String family, Law law) {
        double spread = Checks.positive("scv", law.variance() / law.mean() / law.mean());
        return score(family, law, 2, "mean: " + NumberText.of(law.mean()) + ", scv: " + NumberText.of(spread));
    }

    /** Two phases, by the EM algorithm. Values within 0.5% of each other are pooled, which bounds each pass. */
    private Fit hyperexponential() {
        Checks.require(scv > 1, "the data vary too little");
        List<double[]> pools = new ArrayList<>();
        int from = 0;
        while (from < scaled.length) {
            int to = from;
            double sum = 0;
            while (to < scaled.length && scaled[to] <= scaled[from] * 1.005) {
                sum += scaled[to++];
            }
            pools.add(new double[] {sum / (to - from), (to - from) / (double) scaled.length});
            from = to;
        }
        double p = (1 + Math.sqrt((scv - 1) / (scv + 1))) / 2;
        double fast = 2 * p;
        double slow = 2 * (1 - p);
        double change = 1;
        for (int pass = 0; pass < 2000 && change > 1e-9; pass++) {
            double odds = Math.log((1 - p) * slow / (p * fast));
            double share = 0;
            double time = 0;
            for (double[] pool : pools) {
                double weight = pool[1] / (1 + Math.exp(odds + (fast - slow) * pool[0]));
                share += weight;
                time += weight * pool[0];
            }
            change = Math.abs(share - p) + Math.abs(share / time / fast - 1);
            p = share;
            fast = share / time;
            slow = (1 - share) / (1 - time);
        }
        Law law = Law.hyperexponential(new double[] {p, 1 - p}, new double[] {fast / mean, slow / mean});
        return score(
                "hyperexponential",
                law,
                3,
                "probabilities: [" + NumberText.of(p) + ", " + NumberText.of(1 - p) + "], rates: ["
                        + NumberText.of(fast / mean) + ", " + NumberText.of(slow / mean) + "]");
    }

    private Fit score(String family, Law law, int parameters, String text) {
        int n = data.length;
        double likelihood = 0;
        double distance = 0;
        for (int i = 0; i < n; i++) {
            likelihood += Math.log(law.density(data[i]));
            double below = 1 - law.survival(data[i]);
            distance = Math.max(distance, Math.max(below - (double) i / n, (i + 1.0) / n - below));
        }
        Checks.require(likelihood < Double.POSITIVE_INFINITY && distance <= 1, "the likelihood is not a number");
        return new Fit(
                family,
                law,
                "{dist: " + family + ", " + text + "}",
                2 * parameters - 2 * likelihood,
                distance,
                KolmogorovSmirnovDistQuick.barF(n, distance));
    }
}
