package dev.sojourn.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.testing.Evidence;
import dev.sojourn.walk.Walk;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import umontreal.ssj.probdist.BetaDist;
import umontreal.ssj.probdist.ChiDist;
import umontreal.ssj.probdist.Distribution;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.probdist.FatigueLifeDist;
import umontreal.ssj.probdist.FisherFDist;
import umontreal.ssj.probdist.FoldedNormalDist;
import umontreal.ssj.probdist.FrechetDist;
import umontreal.ssj.probdist.HalfNormalDist;
import umontreal.ssj.probdist.HypoExponentialDist;
import umontreal.ssj.probdist.HypoExponentialDistQuick;
import umontreal.ssj.probdist.InverseGammaDist;
import umontreal.ssj.probdist.InverseGaussianDist;
import umontreal.ssj.probdist.JohnsonSBDist;
import umontreal.ssj.probdist.JohnsonSLDist;
import umontreal.ssj.probdist.KolmogorovSmirnovPlusDist;
import umontreal.ssj.probdist.LoglogisticDist;
import umontreal.ssj.probdist.NakagamiDist;
import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.probdist.NormalInverseGaussianDist;
import umontreal.ssj.probdist.ParetoDist;
import umontreal.ssj.probdist.PiecewiseLinearEmpiricalDist;
import umontreal.ssj.probdist.PowerDist;
import umontreal.ssj.probdist.RayleighDist;
import umontreal.ssj.probdist.TruncatedDist;
import umontreal.ssj.probdist.UniformDist;
import umontreal.ssj.probdist.WeibullDist;

/** A law from SSJ has the moments of what it draws. */
class SsjLawTest {
    static List<Distribution> distributions() {
        return List.of(
                new BetaDist(2, 3, 1, 5),
                new ChiDist(3),
                new FatigueLifeDist(1, 2, 0.7),
                new FisherFDist(4, 30),
                new FoldedNormalDist(1, 2),
                new FrechetDist(12, 2, 1),
                new HalfNormalDist(1, 2),
                new HypoExponentialDist(new double[] {1, 2, 2}),
                new HypoExponentialDistQuick(new double[] {1, 2, 3}),
                new InverseGammaDist(12, 2),
                new InverseGaussianDist(2, 3),
                new JohnsonSBDist(0.5, 0.2, 1, 2),
                new JohnsonSLDist(1, 2, 1, 2),
                new KolmogorovSmirnovPlusDist(10),
                new LoglogisticDist(12, 2),
                new NakagamiDist(1, 2, 1.5),
                new PiecewiseLinearEmpiricalDist(new double[] {1, 2, 4, 9}),
                new PiecewiseLinearEmpiricalDist(new double[] {9, 2, 2, 1}),
                new PowerDist(1, 3, 2.5),
                new RayleighDist(1, 2),
                new TruncatedDist(new NormalDist(1, 2), 0, 5),
                new TruncatedDist(new ExponentialDist(1), 1, 300),
                new WeibullDist(1.5, 3, 1));
    }

    @ParameterizedTest
    @MethodSource("distributions")
    void drawsHaveTheLawsMomentsAndTail(Distribution distribution) {
        Law law = Law.of(distribution);
        SampleChecks.assertMean(law, 1);
        SampleChecks.assertMean(law, 2);
        SampleChecks.assertFollows(law);
    }

    @Test
    void momentsThatSsjMisstatesAreExact() {
        Law joined = Law.of(new PiecewiseLinearEmpiricalDist(new double[] {1, 2, 4, 9}));
        assertEquals(11.0 / 3, joined.mean(), 1e-14);
        assertEquals(47.0 / 9, joined.variance(), 1e-13);
        Law shifted = Law.of(new TruncatedDist(new ExponentialDist(1), 1, 300));
        assertEquals(2, shifted.mean(), 1e-9);
        assertEquals(1, shifted.variance(), 1e-7);
        assertEquals(16, shifted.moment(3), 1e-6);
        // SSJ says 1000.
        assertEquals(
                2.997 / (1 - 1e-9),
                Law.of(new TruncatedDist(new ParetoDist(1.5, 1), 1, 1e6)).mean(),
                1e-5);
        Law series = Law.of(new HypoExponentialDist(new double[] {1, 2, 2}));
        assertEquals(2, series.mean(), 1e-14);
        assertEquals(1.5, series.variance(), 1e-14);
    }

    @Test
    void rangesThatSsjLeavesOpenAreFound() {
        assertEquals(1, Law.of(new PowerDist(1, 3, 2.5)).quantile(0));
        assertEquals(3, Law.of(new PowerDist(1, 3, 2.5)).quantile(1));
        assertEquals(1, Law.of(new HalfNormalDist(1, 2)).quantile(0));
        assertEquals(Double.POSITIVE_INFINITY, Law.of(new HalfNormalDist(1, 2)).quantile(1));
    }

    /** M/G/1 with ties in the data, against Pollaczek and Khinchine. Each check errs less than once in 2,500 times. */
    @Test
    void everyMethodOfAWalkIsRightOnJoinedData() {
        Law service = Law.of(new PiecewiseLinearEmpiricalDist(new double[] {1, 2, 2, 9}));
        assertFalse(service.isContinuous());
        SampleChecks.assertFollows(service.twist(0.7));
        SampleChecks.assertMean(service.twist(-2), 1);
        double second = (7.0 / 3 + 4 + 103.0 / 3) / 3;
        Walk queue = Walk.of(service, Law.exponential(Param.mean(5)));
        Result result = Experiment.of(queue).estimator("all").events(2_000_000).run();
        for (String method : List.of("natural", "twisted", "exact-sampling", "internal-control", "conditional")) {
            Evidence.assertAgrees(0.2 * second / (2 * (1 - 0.6)), result.get("maximum", method));
        }
    }

    @Test
    void whatCannotBeDrawnIsRefusedWithARemedy() {
        assertRefused("Law.gamma", new InverseGaussianDist(1, 500));
        assertRefused("Law.empirical", new NormalInverseGaussianDist(2, 1, 0, 1));
        assertRefused("sim.variate", new UniformDist(-1, 1));
        assertRefused("colt", new HypoExponentialDist(new double[] {1, 2}) {});
    }

    private static void assertRefused(String remedy, Distribution distribution) {
        String message = assertThrows(IllegalArgumentException.class, () -> Law.of(distribution))
                .getMessage();
        assertTrue(message.contains(remedy), message);
    }
}
