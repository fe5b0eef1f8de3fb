package dev.sojourn.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Estimate;

/** Statistical checks with a stated false-alarm rate. */
public final class Evidence {
    private Evidence() {}

    /**
     * Checks that the estimate is within 4.5 standard errors of the exact value, which a right method fails less than once
     * in 2,500 times with 15 or more degrees of freedom. The error must be under a tenth of the value, or nothing is shown.
     */
    public static void assertAgrees(double exact, Estimate estimate) {
        double error = Math.max(estimate.standardError(), 1e-12 * Math.max(Math.abs(exact), 1e-300));
        assertTrue(
                Math.abs(estimate.value() - exact) <= 4.5 * error,
                () -> estimate + " with error " + error + " is not " + exact + " " + estimate.warnings());
        assertTrue(exact == 0 || error <= 0.1 * Math.abs(exact), () -> estimate + " is too rough to tell");
    }
}
