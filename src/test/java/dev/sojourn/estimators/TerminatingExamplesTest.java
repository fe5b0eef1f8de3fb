package dev.sojourn.estimators;

import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Variate;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The five examples of Glynn and Iglehart, section 4, and the splitting (5.4). Each check fails once in 100,000. */
class TerminatingExamplesTest {
    /** Examples 1, 4 and 5 on M/M/infinity, where the number at time 2 is Poisson. */
    @Test
    void aValueAtATimeItsVarianceAndARatio() {
        Model model = sim -> {
            Clock arrival = sim.clock("arrival", Law.exponential(rate(3)));
            Clocks stays = sim.clocks("stay", Law.exponential(rate(1)));
            Count came = sim.count("came");
            Count left = sim.count("left");
            Samples last = sim.samples("last");
            stays.onFire(subject -> left.add());
            arrival.onFire(() -> {
                came.add();
                stays.start();
                arrival.set();
            });
            arrival.set();
            sim.onEnd(() -> last.add(stays.running()));
            sim.measure("value", last.mean());
            sim.measure("variance", sim.function(y -> y[0] - y[1] * y[1], last.moment(2), last.mean()));
            sim.measure("ratio", left.perRun().over(came.perRun()));
        };
        double exact = 3 * (1 - Math.exp(-2));
        for (String method : List.of("natural", "auto", "jackknife")) {
            Result result = Experiment.of(model)
                    .horizon(2)
                    .replications(20_000)
                    .estimator(method)
                    .run();
            assertAgrees(exact, result.get("value"));
            assertAgrees(exact, result.get("variance"));
            assertAgrees(1 - exact / 6, result.get("ratio"));
        }
    }

    /** Examples 2 and 3: a fair walk from 1 takes 1 * 4 steps to reach 0 or 5, and (25 - 1) / 3 given that it reaches 5. */
    @Test
    void aHittingTimeAndAConditionalMean() {
        Model model = sim -> {
            Clock step = sim.clock("step", Law.exponential(rate(2)));
            Choice coin = sim.choice("coin", 0.5, 0.5);
            Level position = sim.level("position");
            Count time = sim.count("time");
            Samples winning = sim.samples("winning");
            position.set(1);
            step.onFire(() -> {
                position.add(2 * coin.pick() - 1);
                step.set();
                if (position.value() == 5) {
                    winning.add(sim.now());
                }
                if (position.value() % 5 == 0) {
                    time.add(sim.now());
                    sim.stop();
                }
            });
            step.set();
            sim.measure("hitting time", time.perRun());
            sim.measure("conditional", winning.mean());
        };
        for (String method : List.of("natural", "auto")) {
            Result result = Experiment.of(model)
                    .horizon(1e6)
                    .replications(20_000)
                    .estimator(method)
                    .run();
            assertAgrees(2, result.get("hitting time"));
            assertAgrees(4, result.get("conditional"));
        }
    }

    /**
     * X' is uniform on (0, 1) or on (0, X), each with probability 1/2, and never repeats a value. Its density is at least
     * half the uniform one, so a coin whose chance is that half over the density marks fresh starts. E X = 1/4 + E X / 4.
     */
    @Test
    void aCoinFlipRegenerates() {
        Model model = sim -> {
            Clock step = sim.clock("step", Law.deterministic(1));
            Choice shrinks = sim.choice("shrinks", 0.5, 0.5);
            Variate uniform = sim.variate("uniform", Law.uniform(0, 1));
            Variate coin = sim.variate("coin", Law.uniform(0, 1));
            Level x = sim.level("x");
            double[] density = {1};
            x.set(0.5);
            step.onFire(() -> {
                double before = x.value();
                x.set(uniform.next() * (shrinks.pick() == 1 ? before : 1));
                density[0] = 0.5 + (x.value() < before ? 0.5 / before : 0);
                step.set();
            });
            step.set();
            sim.knows().regeneration("the coin", () -> coin.next() < 0.5 / density[0]);
            sim.measure("x", x.average());
        };
        for (String method : List.of("natural", "auto")) {
            Estimate x = Experiment.of(model)
                    .analysis(Analysis.REGENERATIVE)
                    .events(200_000)
                    .estimator(method)
                    .run()
                    .get("x");
            assertEquals("regenerative", x.analysis());
            assertAgrees(1.0 / 3, x);
        }
    }
}
