package dev.sojourn.random;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.random.Param.sd;
import static dev.sojourn.random.SampleChecks.assertClose;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.random.internal.BulkSampler;
import dev.sojourn.random.internal.Replayed;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import umontreal.ssj.probdist.BetaDist;
import umontreal.ssj.probdist.BinomialDist;
import umontreal.ssj.probdist.ChiSquareDist;
import umontreal.ssj.probdist.ConstantDist;
import umontreal.ssj.probdist.ContinuousDistribution;
import umontreal.ssj.probdist.DiscreteDistribution;
import umontreal.ssj.probdist.Distribution;
import umontreal.ssj.probdist.EmpiricalDist;
import umontreal.ssj.probdist.ErlangDist;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.probdist.GammaDist;
import umontreal.ssj.probdist.GeometricDist;
import umontreal.ssj.probdist.HalfNormalDist;
import umontreal.ssj.probdist.LoglogisticDist;
import umontreal.ssj.probdist.LognormalDist;
import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.probdist.ParetoDist;
import umontreal.ssj.probdist.PoissonDist;
import umontreal.ssj.probdist.TriangularDist;
import umontreal.ssj.probdist.UniformDist;
import umontreal.ssj.probdist.WeibullDist;

/** Fewer than 200 sampled comparisons, each with the false-alarm rate that {@link SampleChecks} states. */
class LawTest {
    static List<Law> laws() {
        return List.of(
                Law.exponential(rate(2)),
                Law.deterministic(0),
                Law.deterministic(1.5),
                Law.uniform(1, 3),
                Law.triangular(0, 1, 3),
                Law.triangular(1, 1, 3),
                Law.triangular(0, 2, 2),
                Law.erlang(2, mean(1)),
                Law.erlang(3, mean(1e-6)),
                Law.erlang(400, mean(1e6)),
                Law.hyperexponential(mean(1), scv(10)),
                Law.gamma(mean(1), scv(0.4)),
                Law.gamma(mean(2), scv(5)),
                Law.lognormal(mean(2.5), scv(0.3)),
                Law.weibull(mean(2), scv(0.3)),
                Law.weibull(mean(2), scv(2)),
                Law.pareto(9, mean(1)),
                Law.normal(mean(1), sd(1)),
                Law.normal(mean(100), sd(1)),
                Law.discrete(new double[] {4, 1, 4, 9}, new double[] {0.25, 0.5, 0.25, 0}),
                Law.empirical(9, 1, 5, 5, 0),
                Law.phaseType(new double[] {0.6, 0.4, 0}, new double[][] {{-3, 1, 1}, {0.5, -2, 1}, {1, 0, -1.5}}),
                Law.phaseType(new double[] {1, 0}, new double[][] {{-1e4, 1e4}, {0, -1}}));
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theSamplerFollowsTheLaw(Law law) {
        SampleChecks.assertFollows(law);
        SampleChecks.assertMean(law, 1);
        SampleChecks.assertMean(law, 2);
    }

    @ParameterizedTest
    @MethodSource("laws")
    void theFunctionsAgreeWithEachOther(Law law) {
        assertEquals(1, law.survival(-1));
        assertEquals(0, law.survival(Double.POSITIVE_INFINITY));
        assertEquals(law.moment(2) - law.mean() * law.mean(), law.variance(), 1e-12 * law.moment(2));

        for (double u : new double[] {1e-6, 0.01, 0.5, 0.99, 1 - 1e-6}) {
            double x = law.quantile(u);
            if (law.isContinuous()) {
                assertClose(Math.min(u, 1 - u), u < 0.5 ? 1 - law.survival(x) : law.survival(x), 1e-6, u);
            } else {
                assertTrue(law.survival(x) <= 1 - u && law.survival(Math.nextDown(x)) >= 1 - u);
            }
        }
        for (int k = 1; k <= 3; k++) {
            int power = k;
            assertClose(law.moment(k), Quadrature.expect(law, x -> Math.pow(x, power)), 1e-4, k);
        }
    }

    @ParameterizedTest
    @MethodSource("laws")
    void survivesSerialization(Law law) throws Exception {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(law.twist(-0.1));
        Law copy = (Law) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertArrayEquals(SampleChecks.draw(law.twist(-0.1), 5), SampleChecks.draw(copy, 5));
    }

    @Test
    void aVeryVariableMixtureKeepsItsMoments() {
        Law law = Law.hyperexponential(mean(3), scv(1e18));
        assertClose(3, law.mean(), 1e-12, law);
        assertClose(9e18, law.variance(), 1e-12, law);
    }

    @Test
    void bulkDrawsAreTheSameDraws() {
        for (int k = 1; k <= 4; k++) {
            Law law = Law.erlang(k, mean(2));
            double[] draws = new double[9];
            ((BulkSampler) law.sampler(RandomStream.of(1, 0, "test"))).fill(draws, 2);
            assertArrayEquals(SampleChecks.draw(law, 7), Arrays.copyOfRange(draws, 2, 9));
        }
    }

    @Test
    void aTraceReplaysInACircle() {
        Law trace = Law.trace(3, 1, 2);
        assertArrayEquals(new double[] {3, 1, 2, 3}, SampleChecks.draw(trace, 4));
        assertEquals(2, trace.mean(), 1e-15);
        // A start is missed with probability below 3 (2/3)^60.
        assertEquals(
                3,
                IntStream.range(0, 60)
                        .mapToDouble(part -> ((Replayed) trace)
                                .stationary()
                                .sampler(RandomStream.of(1, part, "t"))
                                .getAsDouble())
                        .distinct()
                        .count());
    }

    /** Four checks at 5.5 standard errors of independent replications. */
    @Test
    void anMmppHasTheExactMeanAndVarianceOfCounts() {
        Law law = Law.mmpp(new double[] {5, 1}, new double[][] {{0, 0.1}, {0.3, 0}});
        assertEquals(0.25, law.mean(), 1e-14);
        assertFalse(law.isIndependent());
        int n = 20_000;
        double[] counts = new double[n];
        double[] later = new double[n];
        for (int i = 0; i < n; i++) {
            DoubleSupplier gaps = law.sampler(RandomStream.of(1, i, "mmpp"));
            for (double t = gaps.getAsDouble(); t <= 10; t += gaps.getAsDouble()) {
                counts[i]++;
            }
            later[i] = DoubleStream.generate(gaps).skip(200).findFirst().orElseThrow();
        }
        // The rate has variance 3 and its correlation decays at 0.4.
        double variance = 40 + 2 * 3 / 0.4 * (10 - (1 - Math.exp(-4)) / 0.4);
        averages(40, Arrays.stream(counts));
        averages(variance, Arrays.stream(counts).map(c -> (c - 40) * (c - 40)));
        averages(law.moment(2), Arrays.stream(later).map(x -> x * x));
        averages(law.survival(0.5), Arrays.stream(later).map(x -> x > 0.5 ? 1 : 0));
    }

    private static void averages(double exact, DoubleStream values) {
        double[] all = values.toArray();
        Law seen = Law.empirical(all);
        assertEquals(exact, seen.mean(), 5.5 * Math.sqrt(seen.variance() / all.length));
    }

    static List<Distribution> ssj() {
        return List.of(
                new ExponentialDist(2),
                new GammaDist(3, 2),
                new ErlangDist(3, 2),
                new ChiSquareDist(3),
                new WeibullDist(2, 3, 0),
                new WeibullDist(2, 3, 1),
                new ParetoDist(9, 2),
                new LognormalDist(-1, 0.5),
                new TriangularDist(1, 4, 2),
                new UniformDist(1, 2),
                new BetaDist(2, 3, 0, 5),
                new HalfNormalDist(0, 2),
                new LoglogisticDist(8, 2),
                new PoissonDist(3),
                new BinomialDist(5, 0.3),
                new GeometricDist(0.4),
                new ConstantDist(2),
                new DiscreteDistribution(new double[] {1, 3}, new double[] {0.25, 0.75}, 2));
    }

    @ParameterizedTest
    @MethodSource("ssj")
    void anSsjDistributionIsALaw(Distribution distribution) {
        Law law = Law.of(distribution);
        assertClose(distribution.getMean(), law.mean(), 1e-12, law);
        assertEquals(distribution.getVariance(), law.variance(), 1e-10);
        assertEquals(1 - distribution.cdf(law.mean()), law.survival(law.mean()), 1e-9);
        assertEquals(distribution instanceof ContinuousDistribution, law.isContinuous());
        assertClose(law.moment(2), Quadrature.expect(law, x -> x * x), 1e-6, law);
        SampleChecks.assertFollows(law);
    }

    @Test
    void ssjTrapsAreAvoided() {
        assertEquals(1, Law.of(new EmpiricalDist(new double[] {9, 1, 5})).quantile(0.1));
        assertEquals(57, Law.of(new PoissonDist(3)).moment(3), 1e-7);
        assertEquals(
                Double.POSITIVE_INFINITY, Law.of(new LoglogisticDist(2.5, 1)).moment(3));
        assertEquals(
                Double.POSITIVE_INFINITY, Law.of(new LoglogisticDist(1.5, 1)).variance());
        assertEquals(Double.POSITIVE_INFINITY, Law.pareto(1.8, mean(1)).variance());
    }

    @Test
    void badParametersAreRefused() {
        List<Runnable> bad = List.of(
                () -> Law.of(new NormalDist()),
                () -> Law.of(new ExponentialDist(Double.NaN)),
                () -> Law.of(new LoglogisticDist(0.5, 1)),
                () -> Law.exponential(scv(1)),
                () -> Law.uniform(2, 1),
                () -> Law.normal(mean(1), sd(1e300)),
                () -> Law.pareto(1, mean(1)),
                () -> Law.empirical(),
                () -> Law.trace(1, -1),
                () -> Law.lognormal(Param.mu(0), sd(1)),
                () -> Law.discrete(new double[] {1}, new double[] {0.9}),
                () -> Law.phaseType(new double[] {1, 0}, new double[][] {{-0.3, 0.1 + 0.2}, {0.7, -0.7}}),
                () -> Law.mmpp(new double[] {1, 2}, new double[2][2]));
        for (int i = 0; i < bad.size(); i++) {
            assertThrows(IllegalArgumentException.class, bad.get(i)::run, "case " + i);
        }
    }
}
