package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import umontreal.ssj.probdist.DiscreteDistribution;
import umontreal.ssj.probdist.NormalDist;
import umontreal.ssj.probdist.StudentDist;

/** Choices that depend on the state, and variates that may be negative. Each check errs less than once in 2,500 times. */
class RandomDrawsTest {
    /** M/M/1 with rate 1 of service, where one who finds n joins with probability keen / (n + 1): Poisson(rate keen). */
    private static Model discouraged(double arrivals, double keen) {
        return sim -> {
            Clock arrival = sim.clock("arrival", Law.exponential(rate(arrivals)));
            Clock service = sim.clock("service", Law.exponential(rate(1)));
            Level number = sim.level("number");
            Choice joins = sim.choice("joins", 3, k -> k == 0 ? 0 : k == 1 ? keen : number.value() + 1 - keen);
            arrival.onFire(() -> {
                        arrival.set();
                        int outcome = joins.pick();
                        assertNotEquals(0, outcome);
                        if (outcome == 1) {
                            number.add(1);
                            if (!service.isSet()) {
                                service.set();
                            }
                        }
                    })
                    .set();
            service.onFire(() -> {
                number.add(-1);
                if (number.value() > 0) {
                    service.set();
                }
            });
            sim.measure("number", number.average());
            Level empty = sim.level("empty");
            empty.set(1);
            sim.afterEvent(clock -> empty.set(number.value() == 0 ? 1 : 0));
            sim.measure("empty", empty.average());
        };
    }

    private static final Experiment QUEUE = Experiment.of(discouraged(3, 0.5)).events(200_000);

    @Test
    void aStateChoiceIsRightWithControlsOnClocksAndAsAChain() {
        for (DiscreteTime mode : List.of(DiscreteTime.OFF, DiscreteTime.ON)) {
            Result result = QUEUE.discreteTime(mode).estimator("all").run();
            assertAgrees(1.5, result.get("number", "natural"));
            assertAgrees(Math.exp(-1.5), result.get("empty", "martingale"));
            assertTrue(result.get("number", "martingale").varianceRatio() > 10);
        }
    }

    @Test
    void aStateChoiceIsRightInPairsComparisonsAndGradients() {
        assertAgrees(1.5, QUEUE.antithetic().run().get("number"));
        assertAgrees(-0.3, QUEUE.compare(discouraged(3, 0.6)).differences().get("number"));
        Experiment longer = QUEUE.events(1_000_000).watch("number");
        assertAgrees(
                3,
                longer.gradient("keen", 0.5, keen -> discouraged(3, keen)).run().get("d(number)/d(keen)"));
        assertAgrees(
                0.5,
                longer.events(8_000_000)
                        .gradient("rate", 3, rate -> discouraged(rate, 0.5))
                        .gradientMethod(GradientMethod.LIKELIHOOD_RATIO)
                        .run()
                        .get("d(number)/d(rate)"));
    }

    @Test
    void likelihoodRatiosAreRefusedForAWeightHoweverSmall() {
        Function<Double, Model> rare = p -> sim -> {
            Choice hit = sim.choice("hit", 2, k -> k == 0 ? 1 : p);
            Count hits = sim.count("hits");
            Clock tick = sim.clock("tick", Law.exponential(mean(1)));
            tick.onFire(() -> {
                        hits.add(1 + hit.pick());
                        tick.set();
                    })
                    .set();
            sim.measure("hits", hits.rate());
        };
        Experiment slope = Experiment.of(rare.apply(1e-9))
                .events(100_000)
                .gradient("p", 1e-9, rare::apply)
                .gradientMethod(GradientMethod.LIKELIHOOD_RATIO);
        assertTrue(assertThrows(IllegalArgumentException.class, slope::run)
                .getMessage()
                .contains("other than through"));
    }

    @Test
    void badWeightsNameTheChoice() {
        for (double weight : new double[] {0, -1, Double.NaN}) {
            Model model = sim -> sim.choice("way", 2, k -> weight).pick();
            var refusal = assertThrows(
                    RuntimeException.class, () -> Experiment.of(model).run());
            assertTrue(refusal.getMessage().contains("choice 'way' has the weight"), refusal.getMessage());
        }
    }

    /** x goes to x / 2 + noise at each tick: its mean is twice the noise's, and its variance 4 / 3 times. */
    private static Model autoregression(Function<Simulation, Variate> draws) {
        return sim -> {
            Variate noise = draws.apply(sim);
            Level x = sim.level("x");
            Samples values = sim.samples("x");
            Clock tick = sim.clock("tick", Law.exponential(mean(1)));
            tick.onFire(() -> {
                        x.set(x.value() / 2 + noise.next());
                        values.add(x.value());
                        tick.set();
                    })
                    .set();
            sim.measure("variance", values.variance());
            sim.measure("mean", x.average());
        };
    }

    private static Model normal(double centre) {
        return autoregression(sim -> sim.variate("noise", new NormalDist(centre, 3)));
    }

    @Test
    void negativeVariatesAreRightWithEveryMethod() {
        Experiment normal = Experiment.of(normal(-1)).events(200_000);
        Result result = normal.estimator("all").run();
        assertAgrees(-2, result.get("mean", "natural"));
        assertAgrees(-2, result.get("mean", "martingale"));
        assertAgrees(12, result.get("variance", "martingale"));
        assertAgrees(12, normal.antithetic().run().get("variance"));
        assertAgrees(-2, normal.compare(normal(0)).differences().get("mean"));
        for (GradientMethod method : List.of(GradientMethod.LIKELIHOOD_RATIO, GradientMethod.FINITE_DIFFERENCE)) {
            Experiment slope = normal.events(1_000_000).watch("mean").gradient("c", -1, RandomDrawsTest::normal);
            assertAgrees(2, slope.gradientMethod(method).run().get("d(mean)/d(c)"));
        }
    }

    @Test
    void discreteAndLongTailedVariatesMayBeNegativeToo() {
        var coin = new DiscreteDistribution(new double[] {-1, 1}, new double[] {0.75, 0.25}, 2);
        Result steps = Experiment.of(autoregression(sim -> sim.variate("noise", coin)))
                .events(100_000)
                .run();
        assertAgrees(-1, steps.get("mean"));
        assertAgrees(1, steps.get("variance"));
        Model student = autoregression(sim -> sim.variate("noise", new StudentDist(10)));
        assertAgrees(1.25 * 4 / 3, Experiment.of(student).events(100_000).run().get("variance"));
    }
}
