package dev.sojourn.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SamplerTest {
    /** A chi-square test on the atom at 0 and 45 cells of equal mass, with a false-alarm rate of 1e-4. */
    @Test
    void samplesFollowTheLawOfTheWait() {
        MaximumSampler sampler = SingleServerQueues.mm1(0.9).sampler(1);
        long[] seen = new long[46];
        for (int i = 0; i < 100_000; i++) {
            double x = sampler.getAsDouble();
            seen[x == 0 ? 45 : (int) (45 * Math.exp(-0.1 * x))]++;
        }
        double[] expected = new double[46];
        Arrays.setAll(expected, i -> i == 45 ? 10_000 : 2000);
        assertTrue(new org.apache.commons.math3.stat.inference.ChiSquareTest().chiSquareTest(expected, seen) > 1e-4);
    }

    /** With 200 samples the ranks 171 and 189 cover 96.7%; 4.5 standard errors of 1,000 trials are 2.5%. */
    @Test
    void orderStatisticsCoverTheQuantile() {
        MaximumSampler sampler = SingleServerQueues.mm1(0.5).sampler(1);
        double exact = 2 * Math.log(5);
        long covered = Stream.generate(() -> sampler.quantile(0.9, 200, 0.95))
                .limit(1000)
                .filter(bounds -> bounds.low() <= exact && exact <= bounds.high())
                .count();
        assertEquals(967.0, (double) covered, 25);
        assertEquals(Double.POSITIVE_INFINITY, sampler.quantile(0.99, 20, 0.95).high());
    }

    @Test
    void refusesWalksThatItCannotSample() {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> SingleServerQueues.modulated()
                        .sampler(1))
                .getMessage()
                .contains("independent steps"));
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> SingleServerQueues.mm1(0.5).steps(9).sampler(1))
                .getMessage()
                .contains("without an end"));
    }
}
