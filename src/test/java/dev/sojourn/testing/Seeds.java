package dev.sojourn.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import java.util.List;
import java.util.stream.IntStream;

/** Variances measured across independent seeds, rather than taken from a run's own claim. */
public final class Seeds {
    private Seeds() {}

    /** Runs the experiment with seeds 1 to n. */
    public static List<Result> run(Experiment experiment, int n) {
        return IntStream.rangeClosed(1, n)
                .mapToObj(seed -> experiment.seed(seed).threads(1).run())
                .toList();
    }

    /** The mean squared error of one estimator. */
    public static double squaredError(List<Result> results, String measure, String estimator, double exact) {
        return results.stream()
                .mapToDouble(result -> Math.pow(result.get(measure, estimator).value() - exact, 2))
                .average()
                .orElseThrow();
    }

    /** The mean squared error of the natural estimator over that of another. */
    public static double gain(List<Result> results, String measure, String estimator, double exact) {
        return squaredError(results, measure, "natural", exact) / squaredError(results, measure, estimator, exact);
    }

    /**
     * Checks a measured gain against the exact one, at 3.7 standard errors of its logarithm: a false alarm about once in
     * 4,000. That error is 2 sqrt((1 - 1 / gain) / n) when the better estimator is the natural one with a best control.
     */
    public static void assertGain(double exact, double measured, int seeds) {
        double error = 2 * Math.sqrt((1 - 1 / exact) / seeds);
        assertTrue(
                Math.abs(Math.log(measured / exact)) <= 3.7 * error,
                () -> "a gain of " + measured + " is not " + exact);
    }
}
