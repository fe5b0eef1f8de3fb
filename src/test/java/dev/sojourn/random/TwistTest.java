package dev.sojourn.random;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.random.Param.sd;
import static dev.sojourn.random.SampleChecks.assertClose;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import umontreal.ssj.probdist.BetaDist;
import umontreal.ssj.probdist.HalfNormalDist;

/** Fewer than 300 sampled comparisons, each with the false-alarm rate that {@link SampleChecks} states. */
class TwistTest {
    static List<Law> light() {
        return List.of(
                Law.exponential(rate(2)),
                Law.deterministic(1.5),
                Law.uniform(1, 3),
                Law.uniform(1000, 1001),
                Law.triangular(0, 1, 3),
                Law.triangular(1, 1, 3),
                Law.triangular(0, 2e-6, 2e-6),
                Law.erlang(3, mean(1)),
                Law.gamma(mean(1), scv(3)),
                Law.hyperexponential(mean(1), scv(4)),
                Law.normal(mean(1), sd(1)),
                Law.normal(mean(1e4), sd(100)),
                Law.weibull(mean(2), scv(0.3)),
                Law.weibull(mean(1), scv(0.9)),
                Law.weibull(mean(1), scv(1e-3)),
                Law.empirical(9, 1, 5, 5, 0),
                Law.of(new BetaDist(2, 3, 0, 5)),
                Law.phaseType(new double[] {0.6, 0.4, 0}, new double[][] {{-3, 1, 1}, {0.5, -2, 1}, {1, 0, -1.5}}));
    }

    @ParameterizedTest
    @MethodSource("light")
    void aTinyThetaKeepsItsRelativeAccuracy(Law law) {
        for (double size : new double[] {1e-6, -1e-6, 1e-10, -1e-10, 1e-15, -1e-100}) {
            double theta = size / law.mean();
            assertClose(theta * (law.mean() + theta * law.variance() / 2), law.cumulant(theta), 1e-10, size);
            Law twisted = law.twist(theta);
            assertClose(law.mean() + theta * law.variance(), twisted.mean(), 1e-9, size);
            assertClose(-law.cumulant(theta), twisted.cumulant(-theta), 1e-9, size);
        }
    }

    @ParameterizedTest
    @MethodSource("light")
    void theTwistedLawMatchesTheCumulantAndItsSampler(Law law) {
        double unit = law.variance() > 0 ? Math.sqrt(law.variance()) : 1;
        for (double size : new double[] {-300, -5, -0.3, 0.2, 3, 300}) {
            double theta = size / unit;
            if (size > 1 && law.cumulant(theta) == Double.POSITIVE_INFINITY) {
                assertEquals(Double.POSITIVE_INFINITY, law.quantile(1));
                assertThrows(IllegalArgumentException.class, () -> law.twist(theta));
            } else {
                matches(law, theta);
            }
        }
    }

    private static void matches(Law law, double theta) {
        Law twisted = law.twist(theta);
        double h = 1e-5 * Math.abs(theta);
        double slope = (law.cumulant(theta + h) - law.cumulant(theta - h)) / (2 * h);
        assertEquals(slope, twisted.mean(), 1e-6 * twisted.mean() + 1e-12 * law.mean(), twisted.toString());
        SampleChecks.assertFollows(twisted);
        SampleChecks.assertMean(twisted, 1);
    }

    @Test
    void heavyTailsTwistOnlyDownward() {
        for (Law law :
                List.of(Law.lognormal(mean(1), scv(4)), Law.pareto(1.5, mean(1)), Law.weibull(mean(1), scv(9)))) {
            assertThrows(IllegalArgumentException.class, () -> law.twist(1e-9));
            assertClose(-1e-30, law.cumulant(-1e-30), 1e-9, law);
            for (double theta : new double[] {-0.01, -2, -1e4}) {
                matches(law, theta);
            }
        }
        assertThrows(IllegalArgumentException.class, () -> Law.trace(1, 2).twist(0.1));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Law.of(new HalfNormalDist(0, 1))
                        .twist(1))
                .getMessage()
                .contains("not known"));
    }

    @Test
    void quadratureAgreesWithClosedForms() {
        Law rayleigh = Law.weibull(Param.shape(2), Param.scale(Math.sqrt(2)));
        for (double t : new double[] {-3, -0.5, 0.5, 3, 30, 1000}) {
            double exact = t * t / 2
                    + Math.log(Math.exp(-t * t / 2) + t * Math.sqrt(Math.PI / 2) * Erf.erfc(-t / Math.sqrt(2)));
            assertClose(exact, rayleigh.cumulant(t), 1e-11, t);
        }
        for (double t : new double[] {-1e6, -800, -2, 0.5, 800, 1e6}) {
            double unit = Math.max(t, 0) + Math.log(-Math.expm1(-Math.abs(t)) / Math.abs(t));
            assertClose(unit, Law.uniform(0, 1).cumulant(t), 1e-11, t);
            assertClose(2 * unit, Law.triangular(0, 1, 2).cumulant(t), 1e-11, t);
            assertClose(1000 * t + unit, Law.uniform(1000, 1001).cumulant(t), 1e-11, t);
        }
    }

    @Test
    void aPhaseTypeErlangAgreesWithGammaUpToThePole() {
        int n = 12;
        double[] start = new double[n];
        start[0] = 1;
        double[][] rates = new double[n][n];
        for (int i = 0; i < n; i++) {
            rates[i][i] = -2;
            if (i > 0) {
                rates[i - 1][i] = 2;
            }
        }
        Law phases = Law.phaseType(start, rates);
        Law gamma = Law.erlang(n, mean(6));
        for (double theta : new double[] {-1e6, -50, 1e-12, 1.9, 2 - 0x1p-20, 2 - 0x1p-40}) {
            assertClose(gamma.cumulant(theta), phases.cumulant(theta), 1e-10, theta);
            assertClose(gamma.twist(theta).mean(), phases.twist(theta).mean(), 1e-9, theta);
            assertClose(gamma.twist(theta).quantile(0.9), phases.twist(theta).quantile(0.9), 1e-8, theta);
        }
        for (double theta : new double[] {2, 2 + 1e-12, 3, 1e9}) {
            assertEquals(Double.POSITIVE_INFINITY, phases.cumulant(theta));
        }
    }

    @Test
    void aMixtureAgreesWithItsPhaseTypeFormUpToThePole() {
        Law mixture = Law.hyperexponential(new double[] {0.9, 0.1, 0}, new double[] {4, 0.5, 0.1});
        Law phases = Law.phaseType(new double[] {0.9, 0.1, 0}, new double[][] {{-4, 0, 0}, {0, -0.5, 0}, {0, 0, -0.1}});
        for (double theta : new double[] {-1e9, 0.3, 0.5 - 0x1p-40}) {
            assertClose(mixture.cumulant(theta), phases.cumulant(theta), 1e-12, theta);
            assertClose(mixture.twist(theta).moment(2), phases.twist(theta).moment(2), 1e-12, theta);
            SampleChecks.assertFollows(phases.twist(theta));
        }
        assertEquals(Double.POSITIVE_INFINITY, mixture.cumulant(0.5));
    }
}
