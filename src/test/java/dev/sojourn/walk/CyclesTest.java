package dev.sojourn.walk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.random.Law;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CyclesTest {
    /** Ratios from 600,000 cycles have a standard error of about 0.004 at load 0.5, and less at 0.25. */
    @ParameterizedTest
    @CsvSource({
        "0.25, 3.17695473251, 0.916735456664 0.977974309165 0.930405354451 0.975443475361",
        "0.5, 58, 0.674539995267 0.687966753172 0.69184326345 0.769598671218"
    })
    void internalControlsGiveTheExactRatios(double load, double varianceOfZ, String ratios) {
        Trial trial = Trial.of(SingleServerQueues.mm1(load), "maximum", "internal-control", 600_000);
        double plain = trial.fit("maximum", "internal-control/uncontrolled").sd();
        assertEquals(1, plain / (Math.sqrt(varianceOfZ) * (1 - load)), 0.1);
        for (int d = 1; d <= 4; d++) {
            for (String side : List.of("top", "bottom")) {
                Trial.Fit fit = trial.fit("maximum", "internal-control/d" + d + "-" + side);
                fit.assertNear(load / (1 - load));
                assertEquals(Double.parseDouble(ratios.split(" ", -1)[d - 1]), fit.sd() / plain, 0.02, d + side);
            }
        }
    }

    /** With exponential arrivals written as a phase-type law, neither E tau nor any closed form is used. */
    @Test
    void internalControlsAndConditioningServeGeneralLaws() {
        Law service = Law.uniform(0.2, 1.8);
        Walk walk = Walk.of(service, Law.phaseType(new double[] {0.5, 0.5}, new double[][] {{-0.6, 0}, {0, -0.6}}));
        Trial trial = Trial.of(walk, "maximum", "internal-control", 200_000);
        for (int d = 1; d <= 4; d++) {
            trial.fit("maximum", "internal-control/d" + d + "-top")
                    .assertNear(SingleServerQueues.meanWait(service, 0.6));
        }
        assertTrue(trial.fit("maximum", "internal-control").sd()
                < 0.9 * trial.fit("maximum", "internal-control/uncontrolled").sd());
        Trial.fit(walk, "maximum", "conditional", 200_000).assertNear(SingleServerQueues.meanWait(service, 0.6));
    }

    @Test
    void internalControlsKnowTheCycleOfGiM1() {
        Trial.fit(SingleServerQueues.named("DM1"), "maximum", "internal-control", 300_000)
                .assertNear(4.17865942215);
    }

    /** Theorem 12 of Glynn and Iglehart, on the same cycles. The natural estimator's deviation is 1.337 for each. */
    @Test
    void conditioningLowersTheVariance() {
        Trial.Fit fit = Trial.fit(SingleServerQueues.mm1(0.25), "maximum", "conditional", 300_000);
        fit.assertNear(1.0 / 3);
        assertTrue(fit.sd() < 0.8 * Math.sqrt(3.17695473251) * 0.75, fit.toString());
    }
}
