package dev.sojourn.random;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Compares a law's sampler with its exact functions. */
final class SampleChecks {
    private static final int N = 40_000;

    private SampleChecks() {}

    static double[] draw(Law law, int n) {
        return DoubleStream.generate(law.sampler(RandomStream.of(1, 0, "test")))
                .limit(n)
                .toArray();
    }

    /** By the Dvoretzky-Kiefer-Wolfowitz inequality, a right sampler fails with probability below 1e-6. */
    static void assertFollows(Law law) {
        double[] draws = draw(law, N);
        double bound = Math.sqrt(Math.log(2 / 1e-6) / (2 * N));
        for (double u : new double[] {0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98}) {
            double x = law.quantile(u);
            double above = Arrays.stream(draws).filter(d -> d > x).count() / (double) N;
            assertEquals(law.survival(x), above, bound, law + " at " + u);
        }
    }

    /** Allows 5.5 standard errors: under the normal approximation, a false alarm has probability 4e-8. */
    static void assertMean(Law law, int k) {
        double error = Math.sqrt(Math.max(0, law.moment(2 * k) - Math.pow(law.moment(k), 2)) / N);
        double seen =
                Arrays.stream(draw(law, N)).map(x -> Math.pow(x, k)).average().orElseThrow();
        assertEquals(law.moment(k), seen, 5.5 * error + 1e-12 * seen, law + " moment " + k);
    }

    static void assertClose(double expected, double actual, double relative, Object what) {
        assertEquals(expected, actual, relative * Math.abs(expected), what.toString());
    }
}
