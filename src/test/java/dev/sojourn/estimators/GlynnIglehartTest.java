package dev.sojourn.estimators;

import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.markov.MarkovChain;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Seeds;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Theorems 9 to 12, in mean squared errors across seeds. */
class GlynnIglehartTest {
    /** M/M/1 at load 0.5, written as a user would. */
    private static final Model QUEUE = sim -> {
        Clock arrival = sim.clock("arrival", Law.exponential(rate(0.5)));
        Clock service = sim.clock("service", Law.exponential(rate(1)));
        Level waiting = sim.level("waiting");
        Level serving = sim.level("serving");
        Count arrivals = sim.count("arrivals");
        Samples sojourn = sim.samples("sojourn");
        var entered = new ArrayDeque<Double>();
        arrival.onFire(() -> {
            arrival.set();
            arrivals.add();
            entered.add(sim.stamp());
            (service.isSet() ? waiting : serving).add(1);
            if (!service.isSet()) {
                service.set();
            }
        });
        service.onFire(() -> {
            sojourn.add(sim.stamp() - entered.remove());
            (entered.isEmpty() ? serving : waiting).add(-1);
            if (!entered.isEmpty()) {
                service.set();
            }
        });
        arrival.set();
    };

    private static final Little LITTLE =
            Little.of("shop", "waiting", "sojourn").andLevel("serving").arrivals("arrivals");

    /** Values of every estimator of a measure on the same paths, without the experiment's own choices. */
    private static Map<String, Double> errors(Model model, Observer observer, String measure, double exact, int seeds) {
        Map<String, Double> errors = new HashMap<>();
        for (int seed = 0; seed < seeds; seed++) {
            Model observed = sim -> {
                model.build(sim);
                observer.attach(sim);
            };
            var run = new PathRun(observed, EngineSetup.PLAIN, seed, 0, true);
            run.toEvents(200);
            run.read(new double[run.width()], 0);
            run.toEvents(4200);
            double[] row = new double[run.width()];
            run.read(row, 0);
            DeclaredMeasure target = run.catalog().measures.get(measure);
            errors.merge("natural", Math.pow(target.plain().value(row) - exact, 2) / seeds, Double::sum);
            for (DeclaredMeasure.Method method : target.methods) {
                errors.merge(method.name(), Math.pow(method.estimator().value(row) - exact, 2) / seeds, Double::sum);
            }
        }
        return errors;
    }

    /**
     * For each customer the asymptotic variances of the sojourn time are 36 direct and 48 with the known rate, so those of
     * the number are 12 and 9. With 2,000 seeds the ratio of such correlated errors has a standard error near 1%.
     */
    @Test
    void theorems9And10() {
        Map<String, Double> time = errors(QUEUE, LITTLE.knownRate(0.5), "shop.time", 2, 2000);
        assertEquals(1, time.get("product") / time.get("natural"), 0.02);
        assertEquals(48.0 / 36, time.get("indirect") / time.get("natural"), 0.07);
        Map<String, Double> number = errors(QUEUE, LITTLE.knownRate(0.5), "shop.number", 1, 2000);
        assertEquals(1, number.get("product") / number.get("natural"), 0.02);
        assertEquals(9.0 / 12, number.get("indirect") / number.get("natural"), 0.04);
    }

    /** Direct and indirect have variances 12 and 9, and their difference has 1, so the best mixture has 8. */
    @Test
    void theCombinationGains() {
        Experiment experiment = Experiment.of(QUEUE)
                .observe(LITTLE.knownRate(0.5))
                .discreteTime(DiscreteTime.OFF)
                .events(20_000);
        double gain = Seeds.squaredError(Seeds.run(experiment.estimator("natural"), 200), "shop.number", "natural", 1)
                / Seeds.squaredError(
                        Seeds.run(experiment.estimator("combination"), 200), "shop.number", "combination", 1);
        Seeds.assertGain(12.0 / 8, gain, 200);
    }

    @Test
    void withoutAKnownRateThereIsNoIndirectEstimator() {
        Experiment experiment = Experiment.of(QUEUE).observe(LITTLE).events(200_000);
        assertAgrees(2, experiment.estimator("product").run().get("shop.time"));
        assertTrue(assertThrows(IllegalArgumentException.class, experiment.estimator("indirect")::run)
                .getMessage()
                .contains("not known"));
    }

    /**
     * The share of time busy has asymptotic variance 2 ρ / μ = 1, or 1 / 4000 in 4,000 events. Of that the holding times
     * give the sum of p(n) (r(n) - 1/2)^2 / λ(n) = 1/3, and on the chain uniformized at rate 3 they give 1/12 less. A mean of
     * 2,000 squares has a standard error of 3.2%, so these three checks at 4 errors fail once in 5,000.
     */
    @Test
    void theorem11() {
        Map<String, Double> embedded = errors(QUEUE, EmbeddedChain.of("serving"), "serving.average", 0.5, 2000);
        assertEquals(1, 4000 * embedded.get("natural"), 0.127);
        assertEquals(2.0 / 3, 4000 * embedded.get("embedded-chain"), 0.127 * 2 / 3);
        Map<String, Double> uniform = errors(QUEUE, EmbeddedChain.of().uniformized(3), "serving.average", 0.5, 2000);
        assertEquals(11.0 / 12, 4000 * uniform.get("uniformized"), 0.127 * 11 / 12);
    }

    @Test
    void conversionRefusesWhatItCannotDo() {
        Model beat = sim -> {
            Clock clock = sim.clock("beat", Law.uniform(0, 1));
            sim.level("still");
            clock.onFire(clock::set).set();
        };
        assertTrue(assertThrows(RuntimeException.class, Experiment.of(beat).observe(EmbeddedChain.of())::run)
                .getMessage()
                .contains("needs exponential"));
        var slow = Experiment.of(QUEUE).observe(EmbeddedChain.of().uniformized(1));
        assertTrue(assertThrows(RuntimeException.class, slow::run).getMessage().contains("too low"));
    }

    /** On two states P f - r is (f - r) times the second eigenvalue, 0.4. The chain is stochastically increasing. */
    @Test
    void theorem12() {
        var chain = MarkovChain.builder()
                .states("low", "high")
                .probabilities(new double[][] {{0.9, 0.1}, {0.5, 0.5}})
                .reward("f", 0, 6)
                .build();
        Map<String, Double> errors = errors(chain, sim -> {}, "f.mean", 1, 50);
        assertEquals(0.16, errors.get("conditional") / errors.get("natural"), 1e-6);
    }
}
