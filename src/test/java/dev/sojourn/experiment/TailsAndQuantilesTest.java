package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Deceptive;
import dev.sojourn.testing.Known;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Quantiles allow for their grid, heavy tails warn in any model, and only what grows for ever is called unstable. */
class TailsAndQuantilesTest {
    private static final Law UNIT = Law.exponential(mean(1));

    /** One draw for each event, whose values are sampled. */
    private static Model draws(Law law, double p) {
        return sim -> {
            Samples values = sim.samples("values");
            Variate draw = sim.variate("draw", law);
            Clock tick = sim.clock("tick", UNIT);
            tick.onFire(() -> {
                        values.add(draw.next());
                        tick.set();
                    })
                    .set();
            sim.measure("mean", values.mean());
            sim.measure("quantile", values.quantile(p));
        };
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.045, 0.049, 0.055})
    void aQuantileBesideAGapIsRight(double slow) {
        Known known = Deceptive.quantileNearGap(slow);
        for (int seed = 1; seed <= 3; seed++) {
            assertAgrees(known.exact(), known.experiment().seed(seed).run().get("p95"));
        }
    }

    @Test
    void aDifferenceOfQuantilesAcrossAGapIsRight() {
        Known low = Deceptive.quantileNearGap(0.045);
        Known high = Deceptive.quantileNearGap(0.055);
        assertAgrees(
                low.exact() - high.exact(),
                low.experiment().compare(high.model()).difference("p95", 0, 1));
    }

    @Test
    void theGridIsRefinedForATightPrecision() {
        Law law = Law.lognormal(mean(1), scv(0.01));
        Result result =
                Experiment.of(draws(law, 0.5)).watch("quantile").precision(2e-4).run();
        assertEquals(Status.CONVERGED, result.status());
        assertAgrees(law.quantile(0.5), result.get("quantile"));
    }

    @Test
    void aMissingMomentWarnsWhereverTheLawIsUsed() {
        Law heavy = Law.pareto(2.2, mean(1));
        Model passed = sim -> {
            Count ticks = sim.count("ticks");
            Clock tick = sim.clock("tick");
            tick.onFire(() -> {
                        ticks.add();
                        tick.set(heavy);
                    })
                    .set(heavy);
            sim.measure("mean", ticks.rate());
        };
        Experiment variate = Experiment.of(draws(heavy, 0.5)).events(20_000);
        for (Experiment experiment :
                List.of(variate, variate.horizon(10), Experiment.of(passed).events(20_000))) {
            assertTrue(experiment.run().get("mean").warnings().toString().contains("no finite moment"));
        }
        Known server = Deceptive.paretoService();
        assertTrue(server.experiment()
                .events(20_000)
                .compare(Queues.mm1(0.5))
                .difference("number", 0, 1)
                .warnings()
                .toString()
                .contains("'service'"));
        assertEquals(
                List.of(),
                server.experiment()
                        .horizon(10)
                        .replications(500)
                        .run()
                        .get("number")
                        .warnings());
    }

    /** A tail is judged by the draws from its own law, which may be far fewer than the events. */
    @Test
    void rareHugeValuesOfASeldomDrawAreWaitedFor() {
        Law spiky = Law.discrete(new double[] {1, 3000}, new double[] {0.999, 0.001});
        Model model = sim -> {
            Count cost = sim.count("cost");
            Variate claim = sim.variate("claim", spiky);
            Choice claims = sim.choice("claims", 0.99, 0.01);
            Clock tick = sim.clock("tick", UNIT);
            tick.onFire(() -> {
                        cost.add(claims.pick() == 1 ? claim.next() : 0);
                        tick.set();
                    })
                    .set();
            sim.measure("cost", cost.rate());
        };
        assertTrue(Experiment.of(model)
                .events(50_000)
                .run()
                .get("cost")
                .warnings()
                .toString()
                .contains("rare, huge values"));
        assertAgrees(
                0.01 * spiky.mean(), Experiment.of(model).precision(0.1).run().get("cost"));
    }

    /** Customers come at a rate, and each stays for a time. Then it leaves, or with the given chance stays again. */
    private static Model stays(double rate, Law stay, double again) {
        return sim -> {
            Level number = sim.level("number");
            Clock arrival = sim.clock("arrival", Law.exponential(rate(rate)));
            Clocks stays = sim.clocks("stay", stay);
            Choice repeats = sim.choice("again", 1 - again, again);
            arrival.onFire(() -> {
                        number.add(1);
                        stays.start();
                        arrival.set();
                    })
                    .set();
            stays.onFire(subject -> {
                if (repeats.pick() == 1) {
                    stays.start();
                } else {
                    number.add(-1);
                }
            });
            sim.measure("number", number.average());
        };
    }

    @Test
    void aModelThatIsStillFillingIsNotUnstable() {
        for (Law stay : List.of(Law.deterministic(1000), Law.exponential(mean(1e5)))) {
            Result result = Experiment.of(stays(100, stay, 0)).events(100_000).run();
            assertEquals(Status.COMPLETED, result.status());
            assertTrue(result.warnings().toString().contains("the run is short"), result::toString);
        }
    }

    /** The events come ever faster, so the level grows with the time but only with the root of the events. */
    @Test
    void growthWithTheTimeIsUnstable() {
        assertEquals(
                Status.UNSTABLE,
                Experiment.of(stays(1, UNIT, 1)).events(1_000_000).run().status());
    }
}
