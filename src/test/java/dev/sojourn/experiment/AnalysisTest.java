package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each way to cut a path gives the right value and the right error. Checks of a value fail by chance once in 2,500. */
class AnalysisTest {
    /** The asymptotic variance of the mean number in M/M/1 at load 0.7, for a unit of time. */
    private static final double CONSTANT = 2 * 0.7 * 1.7 / Math.pow(0.3, 4);

    private static final Experiment QUEUE =
            Experiment.of(Queues.mm1(0.7)).estimator("natural").threads(1);

    /** Over 40 seeds the mean claimed variance is good to about 5%, so 25% is five standard deviations. */
    @ParameterizedTest
    @EnumSource(Analysis.class)
    void claimsTheExactVariance(Analysis analysis) {
        double time = 400_000;
        double claimed = 0;
        double mean = 0;
        for (int seed = 1; seed <= 40; seed++) {
            Estimate number = QUEUE.analysis(analysis)
                    .discreteTime(DiscreteTime.OFF)
                    .time(time)
                    .seed(seed)
                    .run()
                    .get("number");
            claimed += Math.pow(number.standardError(), 2) / 40;
            mean += number.value() / 40;
        }
        assertEquals(1, claimed / (CONSTANT / time), 0.25);
        assertEquals(0.7 / 0.3, mean, 4.5 * Math.sqrt(CONSTANT / time / 40));
    }

    @ParameterizedTest
    @EnumSource(DiscreteTime.class)
    void discreteTimeKeepsMeansRight(DiscreteTime mode) {
        Result result = QUEUE.discreteTime(mode).events(1_000_000).run();
        assertAgrees(0.7 / 0.3, result.get("number"));
        assertAgrees(1 / 0.3, result.get("sojourn"));
        assertEquals(1_000_000, result.events());
        assertEquals(mode != DiscreteTime.OFF, result.explanation().toString().contains("runs as"));
    }

    @Test
    void tailsAndQuantilesOfDurationsKeepRealTimes() {
        Experiment experiment = Experiment.of(Queues.mm1(0.7)).events(2_000_000).observe(sim -> {
            Samples sojourn = sim.find(Samples.class, "sojourn");
            sim.measure("p99", sojourn.quantile(0.99));
            sim.measure("late", sojourn.above(10));
            sim.measure("second", sojourn.moment(2));
        });
        for (String estimator : List.of("natural", "auto")) {
            Result result = experiment.estimator(estimator).run();
            assertAgrees(Math.log(100) / 0.3, result.get("p99"));
            assertAgrees(Math.exp(-3), result.get("late"));
            assertAgrees(2 / 0.09, result.get("second"));
        }
        assertTrue(Queues.refusal(experiment.discreteTime(DiscreteTime.ON)).contains("real durations"));
    }

    @Test
    void aQuantileOnAnAtomIsThatAtom() {
        Model light = Queues.single(Law.exponential(rate(0.2)), Law.deterministic(0.3));
        Estimate median = Experiment.of(light)
                .observe(sim ->
                        sim.measure("median", sim.find(Samples.class, "sojourn").quantile(0.5)))
                .watch("median")
                .run()
                .get("median");
        assertEquals(List.of(0.3, 0.3, 0.3), List.of(median.low(), median.value(), median.high()));
    }

    @Test
    void anObserverThatReadsTheTimeLateSendsTheRunBackToClocks() {
        Observer late = sim -> {
            Level number = sim.find(Level.class, "number");
            Count high = sim.count("high");
            sim.afterEvent(clock -> high.add(number.value() > 30 && sim.now() > 0 ? 1 : 0));
        };
        Result result = QUEUE.observe(late).events(4_000_000).run();
        assertAgrees(0.7 / 0.3, result.get("number"));
        assertTrue(result.explanation().toString().contains("discrete time: not used"), result.explanation()::toString);
    }

    @Test
    void nothingDependsOnTheUnitOfTime() {
        Result hours = Experiment.of(Queues.mm1(0.7)).precision(0.005).run();
        Model slow = Queues.single(Law.exponential(rate(0.7 / 4096)), Law.exponential(mean(4096)));
        Result seconds = Experiment.of(slow).precision(0.005).run();
        assertEquals(hours.events(), seconds.events());
        assertEquals(hours.get("number").value(), seconds.get("number").value(), 1e-6);
    }

    @Test
    void regenerationIsRefusedWhereItIsMissingOrRare() {
        Experiment regenerative =
                Experiment.of(Known.link("", 1000, 1000, Law.deterministic(1)).model());
        assertTrue(Queues.refusal(regenerative.analysis(Analysis.REGENERATIVE).events(200_000))
                .contains("too few"));
        assertTrue(Queues.refusal(Known.repairShop().experiment().analysis(Analysis.REGENERATIVE))
                .contains("no regeneration point"));
    }

    @Test
    void aMarkovModelRegeneratesAtAFrequentState() {
        Known link = Known.link("", 100, 60, Law.exponential(mean(1)));
        Result result = link.experiment()
                .watch("calls.carried")
                .analysis(Analysis.REGENERATIVE)
                .events(1_000_000)
                .estimator("natural")
                .run();
        assertAgrees(60 * (1 - link.exact()), result.get("calls.carried"));
        assertTrue(result.explanation().toString().contains("most frequent state"));
    }

    @Test
    void aTerminatingRunUsesNoLongRunFactAndGivesACurve() {
        Known filling = Known.filling();
        Result result =
                filling.experiment().horizon(5).curve(5).replications(4000).run();
        assertAgrees(filling.exact(), result.get("desk.number"));
        assertEquals("martingale", result.get("desk.number").estimator());
        assertEquals(5, result.curve("desk.number").size());
        for (Slice slice : result.curve("desk.number")) {
            assertAgrees(10 * (1 - Math.exp(-slice.from()) + Math.exp(-slice.to())), slice.estimate());
        }
        assertTrue(Queues.refusal(filling.experiment().horizon(5).estimator("indirect"))
                .contains("long run only"));
    }

    /** One over the mean of 8 exponentials has mean 8/7, and the jackknife leaves 8 * 8/7 - 7 * 7/6. */
    @Test
    void theJackknifeRemovesTheBiasOfOrderOneOverN() {
        Model model = sim -> {
            Samples x = sim.samples("x");
            x.add(sim.variate("draw", Law.exponential(mean(1))).next());
            sim.measure("rate", sim.constant(1).over(x.mean()));
        };
        Experiment eight = Experiment.of(model).horizon(1).replications(8).threads(1);
        double plain = 0;
        double corrected = 0;
        for (int seed = 0; seed < 2000; seed++) {
            plain += eight.seed(seed).estimator("natural").run().get("rate").value() / 2000;
            corrected +=
                    eight.seed(seed).estimator("jackknife").run().get("rate").value() / 2000;
        }
        // Each has a standard deviation under 0.5.
        assertEquals(8.0 / 7, plain, 4.5 * 0.5 / Math.sqrt(2000));
        assertEquals(64.0 / 7 - 49.0 / 6, corrected, 4.5 * 0.5 / Math.sqrt(2000));
    }
}
