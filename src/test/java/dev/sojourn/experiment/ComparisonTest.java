package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Varied;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each check against a formula has the false-alarm rate of {@link dev.sojourn.testing.Evidence#assertAgrees}. */
class ComparisonTest {
    private static final String WAIT = "desk.wait";

    private static Known served(double rate) {
        return Known.singleServer("", 0.8, Law.exponential(rate(rate)));
    }

    private static Comparison compare(Known a, Known b) {
        Comparison comparison =
                a.experiment().estimator("natural").events(1_000_000).compare(b.model());
        assertAgrees(a.exact() - b.exact(), comparison.differences().get(a.measure()));
        return comparison;
    }

    @Test
    void aServerOnePercentFasterGainsFiftyTimes() {
        Comparison comparison = compare(served(1), served(1.01));
        assertTrue(comparison.gain(WAIT, 0, 1) >= 50, () -> "gain " + comparison.gain(WAIT, 0, 1));
        assertEquals(
                comparison.gain(WAIT, 0, 1), comparison.differences().get(WAIT).varianceRatio());
        assertAgrees(served(1.01).exact(), comparison.models().get(1).get(WAIT));
        assertEquals(1e6, (double) comparison.differences().events(), 1e5);
    }

    /** The true gain is over 100. An F ratio with 39 degrees of freedom on each side falls to 0.3 once in 7,000 times. */
    @Test
    void theGainShowsInTheSpreadOverSeeds() {
        Experiment first =
                served(1).experiment().estimator("natural").warmup(500).time(10_000);
        Experiment second = served(1.01)
                .experiment()
                .estimator("natural")
                .discreteTime(DiscreteTime.OFF)
                .warmup(500)
                .time(10_000);
        double exact = served(1).exact() - served(1.01).exact();
        double paired = 0;
        double apart = 0;
        for (long seed = 1; seed <= 40; seed++) {
            Comparison comparison = first.seed(seed).compare(second.model());
            paired += Math.pow(comparison.differences().get(WAIT).value() - exact, 2);
            apart += Math.pow(
                    comparison.models().get(0).get(WAIT).value()
                            - second.seed(-seed).run().get(WAIT).value()
                            - exact,
                    2);
        }
        assertTrue(apart > 30 * paired, "gain " + apart / paired);
    }

    @Test
    void customersStayInStepWhenArrivalRatesLawsOrLossesDiffer() {
        assertTrue(compare(Known.mm1(0.8), Known.mm1(0.79)).gain(WAIT, 0, 1) > 30);
        assertTrue(compare(Known.mm1(0.7), Known.singleServer("", 0.7, Law.lognormal(mean(1), scv(0.8))))
                        .gain(WAIT, 0, 1)
                > 10);
        Law holding = Law.exponential(mean(1));
        assertTrue(compare(Known.link("", 20, 18, holding), Known.link("", 21, 18, holding))
                        .gain("calls.blocking", 0, 1)
                > 5);
    }

    @Test
    void reachesThePrecisionOfTheDifferenceWhateverTheThreads() {
        Known a = Known.link("", 10, 8, Law.exponential(mean(1)));
        Known b = Known.link("", 11, 8, Law.lognormal(mean(1), scv(2)));
        Experiment experiment = a.experiment().precision(0.03);
        Result result = experiment.compare(b.model()).differences();
        Estimate difference = result.get(a.measure());
        assertEquals(Status.CONVERGED, result.status());
        assertAgrees(a.exact() - b.exact(), difference);
        assertTrue(difference.halfWidth() <= 0.03 * difference.value());
        assertEquals(result.toString(), experiment.threads(3).compare(b.model()).toString());
    }

    @Test
    void aDifferenceOfZeroEnds() {
        Known link = Known.link("", 5, 5, Law.exponential(mean(1)));
        Result insensitive = link.experiment()
                .precision(0.05)
                .compare(Known.link("", 5, 5, Law.uniform(0, 2)).model())
                .differences();
        assertEquals(Status.CONVERGED, insensitive.status());
        assertAgrees(0, insensitive.get(link.measure()));
        Comparison same = link.experiment().compare(link.model());
        assertEquals(Status.CONVERGED, same.differences().status());
        assertEquals(0, same.differences().get(link.measure()).value());
        assertEquals(List.of(0, 1), same.smallest(link.measure()).orElseThrow().contenders());
    }

    @Test
    void manyModelsHaveJointIntervalsAndAPick() {
        Comparison comparison = served(1.2)
                .experiment()
                .estimator("natural")
                .events(1_000_000)
                .compare(served(1.3).model(), served(0.5).model(), served(1.1).model());
        assertEquals(Status.UNSTABLE, comparison.differences().status());
        assertTrue(comparison.differences().warnings().get(0).startsWith("model C"));
        assertTrue(Double.isNaN(comparison.difference(WAIT, 0, 2).value()));
        Estimate difference = comparison.differences().get("desk.wait[B-D]");
        assertAgrees(served(1.3).exact() - served(1.1).exact(), difference);
        // Six pairs share 5%, and the normal quantile for that is 2.638.
        assertTrue(difference.halfWidth() > 2.638 * difference.standardError());
        assertEquals(
                new Comparison.Selection(1, List.of(1), 0, 0.95),
                comparison.smallest(WAIT).orElseThrow());
        assertEquals(3, comparison.largest(WAIT).orElseThrow().pick());
    }

    /** At a true 95% or more, 100 seeds give fewer than 86 less than once in 5,000 times. */
    @Test
    void theBestOfEqualModelsStaysAContender() {
        Model[] others = Stream.of(Law.uniform(0, 2), Law.deterministic(1))
                .map(law -> Known.link("", 2, 2, law).model())
                .toArray(Model[]::new);
        Experiment experiment = Known.link("", 2, 2, Law.exponential(mean(1)))
                .experiment()
                .estimator("natural")
                .events(30_000);
        long kept = LongStream.rangeClosed(1, 100)
                .filter(seed -> experiment
                                .seed(seed)
                                .compare(others)
                                .smallest("calls.blocking")
                                .orElseThrow()
                                .contenders()
                                .size()
                        == 3)
                .count();
        assertTrue(kept >= 86, kept + " of 100");
    }

    @Test
    void worksUpToAHorizonAndInAntitheticPairs() {
        Varied family = Varied.filling();
        Result result = family.experiment(1)
                .horizon(5)
                .antithetic()
                .replications(2000)
                .compare(family.models().apply(2))
                .differences();
        assertAgrees(family.exact().applyAsDouble(1) - family.exact().applyAsDouble(2), result.get(family.measure()));
        assertEquals(2 * 2000 * 5, result.simulatedTime(), 1500);
    }

    @Test
    void antitheticPairsGainOnAMonotoneModel() {
        Known filling = Known.filling();
        Estimate number = filling.experiment()
                .horizon(5)
                .antithetic()
                .estimator("natural")
                .replications(4000)
                .run()
                .get(filling.measure());
        assertAgrees(filling.exact(), number);
        assertTrue(number.varianceRatio() > 1.5, () -> "gain " + number.varianceRatio());
        Result steady = Known.mm1(0.5)
                .experiment()
                .antithetic()
                .estimator("natural")
                .events(500_000)
                .run();
        assertAgrees(1, steady.get(WAIT));
        assertEquals(5e5, (double) steady.events(), 5e4);
    }

    @Test
    void refusesWhatCannotWork() {
        Experiment experiment = served(1).experiment();
        Model other = served(2).model();
        Map<String, Runnable> calls = Map.of(
                "from 2 to 26 models", experiment::compare,
                "no measure of the same name", () -> experiment.compare(sim -> sim.measure("one", sim.constant(1))),
                "model B (", () -> experiment.compare(Known.jackson().model()),
                "on their own paths", () -> experiment.estimator("twisted").compare(other),
                "do not regenerate together, so",
                        () -> experiment
                                .antithetic()
                                .analysis(Analysis.REGENERATIVE)
                                .run(),
                "discrete time does not apply",
                        () -> experiment.discreteTime(DiscreteTime.ON).compare(other),
                "has no gradients",
                        () -> Varied.mm1ByRate(0.5)
                                .gradient(GradientMethod.AUTO)
                                .compare(other));
        calls.forEach((words, call) -> {
            String message =
                    assertThrows(IllegalArgumentException.class, call::run).getMessage();
            assertTrue(message.contains(words), message);
        });
    }
}
