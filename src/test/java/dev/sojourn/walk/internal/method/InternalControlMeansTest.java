package dev.sojourn.walk.internal.method;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.random.Law;
import dev.sojourn.walk.internal.spec.StepLaw;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InternalControlMeansTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.5, 0.99})
    void matchTheClosedFormsOfMm1(double load) {
        double p = load / (1 + load);
        Law service = Law.exponential(mean(1));
        Law gap = Law.exponential(rate(load));
        Law hiddenService = Law.of(new umontreal.ssj.probdist.WeibullDist(1, 1, 0));
        Law hiddenGap = Law.of(new umontreal.ssj.probdist.WeibullDist(1, load, 0));
        for (StepLaw steps : List.of(
                StepLaw.of(service, gap), StepLaw.of(hiddenService, gap), StepLaw.of(hiddenService, hiddenGap))) {
            assertEquals(p, InternalControlMeans.first(steps), 1e-9);
            assertEquals(p, InternalControlMeans.rising(steps), 1e-9);
            assertEquals(3 * p * p - p * p * p, InternalControlMeans.third(steps), 1e-8);
        }
    }

    /** The steps are 2, 0, -1 and -3, each with probability 1/4. */
    @Test
    void countAtomsExactly() {
        StepLaw steps = StepLaw.of(Law.empirical(1, 3), Law.empirical(1, 4));
        assertEquals(0.5, InternalControlMeans.first(steps), 1e-12);
        assertEquals(0.25, InternalControlMeans.rising(steps), 1e-12);
        assertEquals((4 + 2 + 1) / 16.0, InternalControlMeans.third(steps), 1e-9);
        assertEquals(
                (0.5 + 2.5) / 4,
                new ExpectedExcess(steps.down(), steps.up()).quick().applyAsDouble(0.5),
                1e-9);
    }

    /** A step is uniform on (-2, 1), so E[(X1 + X2)+; X1 > 0] is the integral of (x + 1)^2 / 18 from 0 to 1. */
    @Test
    void allowOneLawToBeConstant() {
        for (StepLaw steps : List.of(
                StepLaw.of(Law.deterministic(1), Law.uniform(0, 3)),
                StepLaw.of(Law.uniform(0, 3), Law.deterministic(2)))) {
            assertEquals(1.0 / 6, InternalControlMeans.first(steps), 1e-10);
            assertEquals(1.0 / 3, InternalControlMeans.rising(steps), 1e-10);
            assertEquals(7.0 / 54, InternalControlMeans.third(steps), 1e-9);
        }
    }
}
