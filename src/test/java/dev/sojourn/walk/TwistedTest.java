package dev.sojourn.walk;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.random.Law;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The methods against exact values. A standard deviation from 100,000 replications is allowed 6%, which is more than 4.5 of
 * its standard errors for a kurtosis up to 70.
 */
class TwistedTest {
    private static final String[] SAMPLED = {"hat0", "hat1", "hat2", "tilde0", "tilde1", "tilde2", "two-controls"};

    @ParameterizedTest
    @CsvSource({
        "MM1, 9, 100, 0.38569460792, 0.38569460792, 9.00826067177",
        "MD1, 4.5, 53.4475111676, 0.0363158983528, 0.0367205574928, 4.50558279812",
        "DM1, 4.17865942215, 50.0621386932, 0.467885114831, 0.467885114831, 4.20477241322"
    })
    void asmussen(String queue, double mean, double steps, double controlled, double ratio, double plain) {
        Trial trial = Trial.of(SingleServerQueues.named(queue), "maximum", "twisted", 100_000);
        Map.of("twisted", controlled, "twisted/ratio", ratio, "twisted/uncontrolled", plain)
                .forEach((method, sd) -> {
                    trial.fit("maximum", method).assertNear(mean);
                    assertEquals(sd, trial.fit("maximum", method).sd(), 0.06 * sd, method);
                });
        assertEquals(steps, trial.stepsPerReplication(), 0.03 * steps);
    }

    @ParameterizedTest
    @CsvSource({
        "MM1, 9, 9.94987437 1 0.99498744 21.3822356 1.18321596 0.65052287 0.43577517",
        "MD1, 4.5, 4.82182538 0.23402613 0.23375098 10.4926358 0.34097125 0.15608899 0.03800739",
        "DM1, 4.17865942215, 5.08119212 1 0.98117905 10.5244539 1.33131539 0.77313766 0.58951021"
    })
    void ensorAndGlynn(String queue, double mean, String deviations) {
        Trial trial = Trial.of(SingleServerQueues.named(queue), "maximum", "exact-sampling", 150_000);
        for (int i = 0; i < SAMPLED.length; i++) {
            double sd = Double.parseDouble(deviations.split(" ", -1)[i]);
            Trial.Fit fit = trial.fit("maximum", "exact-sampling/" + SAMPLED[i]);
            fit.assertNear(mean);
            assertEquals(sd, fit.sd(), 0.06 * sd, SAMPLED[i]);
        }
    }

    @ParameterizedTest
    @CsvSource({"MM1, 9, 1.57134840264", "MD1, 4.5, 1.57134840264", "DM1, 4.17865942215, 0.131059029871"})
    void minhAndSorli(String queue, double mean, double sd) {
        Trial.Fit fit = Trial.fit(SingleServerQueues.named(queue), "maximum", "minh-sorli", 300_000);
        fit.assertNear(mean);
        assertEquals(sd, fit.sd(), 0.06 * sd);
    }

    @ParameterizedTest
    @CsvSource({
        "MM1, 0.814353676232, 0.00606415229918, 275, 1.02599266774e-12, 180, 9.1, 44.9980967033, 275.256606003",
        "MD1, 0.754039688884, 2.96409992386e-05, 135, 6.68456684279e-13, 43.5, 1.71652711769, 21.8982373495, 133.055561285",
        "DM1, 0.665207731829, 5.17252708251e-05, 143, 8.21306817864e-13, 43.2797079769, 1.70437310597, 22.7374968632, 141.980536735"
    })
    void tailsMomentsAndQuantiles(
            String queue,
            double at1,
            double at50,
            double far,
            double rare,
            double second,
            double exponential,
            double p99,
            double level) {
        Walk walk = SingleServerQueues.named(queue)
                .above("far", far)
                .above("1", 1)
                .above("50", 50)
                .moment("second", 2)
                .exponentialMoment("exp", 0.09)
                .quantile("p99", 0.99)
                .quantile("level", 1 - 1e-12);
        Trial tails = Trial.of(walk, "far", "twisted", 2000);
        tails.fit("1", "twisted").assertNear(at1);
        tails.fit("50", "twisted").assertNear(at50);
        tails.fit("far", "twisted").assertNear(rare);
        Trial.fit(walk, "second", "twisted", 10_000).assertNear(second);
        Trial.fit(walk, "exp", "twisted", 5000).assertNear(exponential);
        Trial.fit(walk, "p99", "twisted", 2000).assertNear(p99);
        Trial.fit(walk, "level", "twisted", 500).assertNear(level);
        Trial sampled = Trial.of(walk, "second", "exact-sampling", 20_000);
        sampled.fit("second", "exact-sampling").assertNear(second);
        sampled.fit("1", "exact-sampling").assertNear(at1);
    }

    /**
     * In M/M/1 at 0.8 the twisted overshoot is exponential of rate 0.8, so a likelihood ratio has a squared coefficient of
     * variation of 1/24, and the hazard rate of the wait is 0.2. From 500 walks the spread is known to about 6%.
     */
    @Test
    void theErrorOfAQuantileDoesNotDependOnTheCellThatHoldsIt() {
        for (int nines = 2; nines <= 12; nines++) {
            Walk walk = SingleServerQueues.mm1(0.8).quantile("q", 1 - Math.pow(10, -nines));
            double exact = Math.sqrt(1 / 24.0) / 0.2;
            assertEquals(exact, Trial.fit(walk, "q", "twisted", 500).sd(), 0.25 * exact, nines + " nines");
        }
    }

    @Test
    void otherFunctions() {
        Walk walk = SingleServerQueues.mm1(0.9)
                .moment("fourth", 4)
                .exponentialMoment("laplace", -0.3)
                .exponentialMoment("exp", 0.02)
                .expectation("root", x -> 2 + Math.sqrt(x))
                .expectation("window", x -> x > 3 && x <= 8 ? 1 : 0);
        Map.of(
                        "fourth",
                        0.9 * 24e4,
                        "laplace",
                        0.1 + 0.9 / 4,
                        "exp",
                        1.225,
                        "root",
                        2 + 0.45 * Math.sqrt(10 * Math.PI),
                        "window",
                        0.9 * (Math.exp(-0.3) - Math.exp(-0.8)))
                .forEach((name, exact) -> {
                    Trial.fit(walk, name, "twisted", 10_000).assertNear(exact);
                    Trial.fit(walk, name, "exact-sampling", 20_000).assertNear(exact);
                });
    }

    @ParameterizedTest
    @MethodSource("dev.sojourn.walk.SingleServerQueues#lightLaws")
    void twistsEveryLightLawUpAndDown(Law law) {
        double rate = 0.8 / law.mean();
        Trial.fit(Walk.of(law, Law.exponential(rate(rate))), "maximum", "twisted", 10_000)
                .assertNear(SingleServerQueues.meanWait(law, rate));
        Law service = Law.exponential(mean(0.8 * law.mean()));
        double delay = 0;
        for (int i = 0; i < 400; i++) {
            delay = Math.exp(law.cumulant((delay - 1) / service.mean()));
        }
        Trial.fit(Walk.of(service, law), "maximum", "twisted", 10_000).assertNear(service.mean() * delay / (1 - delay));
    }

    @Test
    void minhAndSorliServesHeavyTails() {
        Law service = Law.pareto(3.5, mean(1));
        Trial.fit(Walk.of(service, Law.exponential(rate(0.9))), "maximum", "minh-sorli", 50_000)
                .assertNear(SingleServerQueues.meanWait(service, 0.9));
    }

    @ParameterizedTest
    @CsvSource({"50, 5.03828604679", "100, 6.41891922115", "200, 7.66632370136"})
    void theNthCustomer(int steps, double exact) {
        Walk walk = SingleServerQueues.mm1(0.9).steps(steps).expectation("same", x -> x);
        Trial.fit(walk, "maximum", "twisted", 50_000).assertNear(exact);
        Trial.fit(walk, "same", "twisted", 50_000).assertNear(exact);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 2.07096582061, 0.0408657930067",
        "1, 3.63869238549, 0.0784452447999",
        "-1, 2.59354134224, 0.0533922769378"
    })
    void modulatedSteps(int state, double mean, double tail) {
        Walk walk = (state < 0
                        ? SingleServerQueues.modulated()
                        : SingleServerQueues.modulated().startingIn(state))
                .above("tail", 10)
                .expectation("same", x -> x);
        Trial.fit(walk, "maximum", "twisted", 50_000).assertNear(mean);
        Trial.fit(walk, "same", "twisted", 50_000).assertNear(mean);
        Trial.fit(walk, "tail", "twisted", 20_000).assertNear(tail);
    }

    @Test
    void truncatesAtAnyRateAndWarnsOfInfiniteVariance() {
        Trial.fit(SingleServerQueues.mm1(0.9).truncationRate(0.02), "maximum", "twisted", 5000)
                .assertNear(9);
        Trial.fit(SingleServerQueues.mm1(0.9).truncationRate(0.12), "maximum", "twisted", 20_000)
                .assertNear(9);
        assertTrue(Trial.declared(
                        SingleServerQueues.mm1(0.9)
                                .truncationRate(0.5)
                                .shortcuts()
                                .get(0),
                        "maximum")
                .warnings
                .get(0)
                .contains("infinite variance"));
    }

    /** Steps of 0.1 up with probability 1/3 and down otherwise pass 0.3 with probability 2^-4. */
    @Test
    void roundingDoesNotPassALevel() {
        Walk walk =
                Walk.of(Law.discrete(new double[] {0.2, 0.4}, new double[] {2.0 / 3, 1.0 / 3}), Law.deterministic(0.3));
        assertEquals(
                0.0625,
                Trial.fit(walk.above("tail", 0.3), "tail", "twisted", 100).value(),
                1e-12);
    }

    /** In the limit the width is 0.914 of the right one. The tolerance is over 4.5 standard errors of a width. */
    @Test
    void theRatioIntervalHasItsKnownWidth() {
        Bounds bounds = SingleServerQueues.mm1(0.9).ratioInterval(200_000, 0.95, 1);
        double error = 0.38569460792 / Math.sqrt(200_000);
        assertEquals(9, bounds.value(), 4.5 * error);
        assertEquals(0.914456953603, (bounds.high() - bounds.value()) / (1.959964 * error), 0.02);
    }
}
