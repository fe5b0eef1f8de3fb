package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Where no interval can be trusted, the result says so. */
class HonestyTest {
    @Test
    void anUnstableModelWithoutLoadsIsCaughtByItsDrift() {
        Experiment overloaded = Experiment.of(Queues.mm1(1.1));
        for (Experiment experiment : List.of(overloaded, overloaded.events(500_000))) {
            Result result = experiment.run();
            assertEquals(Status.UNSTABLE, result.status());
            assertTrue(Double.isNaN(result.get("number").high()));
            assertTrue(result.warnings().get(0).contains("'number' grows"), result::toString);
        }
    }

    @Test
    void anEventNeverSeenGetsABoundThatHolds() {
        Known link = Known.link("", 100, 65, Law.exponential(mean(1)));
        Estimate blocking = link.experiment().events(10_000).run().get("calls.blocking");
        assertEquals(0, blocking.value());
        assertTrue(blocking.high() > link.exact() && blocking.high() < 0.2, blocking::toString);
        assertTrue(blocking.warnings().get(0).contains("never seen"));
    }

    @Test
    void aZeroMeetsAnAbsolutePrecisionButNoRelativeOne() {
        Experiment never = Known.link("", 100, 20, Law.exponential(mean(1))).experiment();
        Result absolute = never.absolutePrecision(1e-4).run();
        assertEquals(Status.CONVERGED, absolute.status());
        assertTrue(absolute.get("calls.blocking").high() <= 1e-4);
        Result relative = never.estimator("natural").threads(2).run();
        assertEquals(Status.BUDGET, relative.status());
        assertTrue(relative.warnings().get(0).contains("cannot reach the precision"), relative::toString);
    }

    @Test
    void aLimitThatWasNeverMetForbidsAnExactClaim() {
        Model room = Queueing.builder()
                .source("desk", Arrivals.poisson(0.5))
                .station("desk", s -> s.service(Law.exponential(mean(1))).waiting(23))
                .build();
        Estimate number =
                Experiment.of(room).watch("desk.number").events(300_000).run().get("desk.number");
        double exact = 1 - 25 * Math.pow(0.5, 25) / (1 - Math.pow(0.5, 25));
        assertFalse(number.isExact());
        assertTrue(number.low() <= exact && exact <= number.high(), number::toString);
    }

    @Test
    void controlsThatExplainEverythingAreSaidToBeExact() {
        Estimate number = Known.mm1(0.8)
                .experiment()
                .watch("desk.number")
                .estimator("martingale")
                .events(500_000)
                .run()
                .get("desk.number");
        assertTrue(number.isExact(), number::toString);
        assertEquals(4, number.value(), number.halfWidth());
        assertTrue(number.halfWidth() < 1e-6);
    }

    @Test
    void aWrongControlIsNotUsed() {
        Observer wrong = sim -> sim.knows()
                .zero("arrivals", sim.find(Samples.class, "sojourn").rate().minus(0.75));
        Experiment experiment = Experiment.of(Queues.mm1(0.7)).observe(wrong).events(1_000_000);
        assertAgrees(0.7 / 0.3, experiment.run().get("number"));
        assertTrue(experiment
                .estimator("controls")
                .run()
                .get("number")
                .warnings()
                .toString()
                .contains("not to be trusted"));
    }

    @Test
    void aUsersOwnControlIsUsed() {
        Observer known = sim -> {
            Level number = sim.find(Level.class, "number");
            Level busy = sim.level("busy");
            sim.afterEvent(clock -> busy.set(Math.min(1, number.value())));
            sim.knows().zero("utilization", busy.average().minus(0.5));
        };
        Estimate number = Experiment.of(Queues.mm1(0.5))
                .observe(known)
                .estimator("controls")
                .events(1_000_000)
                .run()
                .get("number");
        assertAgrees(1, number);
        assertTrue(number.varianceRatio() > 1.5, number::toString);
    }

    @Test
    void twoStableRegimesAreReported() {
        Model bistable = sim -> {
            Level regime = sim.level("regime");
            Level noise = sim.level("noise");
            Clock flip = sim.clock("flip", Law.exponential(mean(1)));
            flip.onFire(() -> {
                        noise.set(1 - noise.value());
                        flip.set();
                    })
                    .set();
            sim.knows().otherStart(() -> regime.set(1));
            sim.measure("mean", regime.average().plus(noise.average()));
        };
        Estimate mean = Experiment.of(bistable)
                .discreteTime(DiscreteTime.OFF)
                .events(400_000)
                .run()
                .get("mean");
        assertTrue(mean.warnings().toString().contains("parts disagree"), mean::toString);
        assertTrue(mean.low() < 0.51 && mean.high() > 1.49, mean::toString);
    }

    @Test
    void aVeryShortRunClaimsLittle() {
        for (int seed = 1; seed <= 20; seed++) {
            Result result =
                    Experiment.of(Queues.mm1(0.99)).events(3000).seed(seed).run();
            Estimate number = result.get("number");
            boolean warned = !result.warnings().isEmpty() || !number.warnings().isEmpty();
            assertTrue(warned || number.high() >= 99, result::toString);
        }
    }

    @Test
    void aModelWithNothingLeftToDoIsStalled() {
        Model once = sim -> {
            Count fired = sim.count("fired");
            sim.clock("once", Law.exponential(mean(1))).onFire(fired::add).set();
            sim.measure("rate", fired.rate());
        };
        Result result = Experiment.of(once).run();
        assertEquals(Status.STALLED, result.status());
        assertTrue(result.warnings().get(0).contains("Give a horizon"));
    }

    @Test
    void namesAndSettingsAreChecked() {
        Experiment queue = Experiment.of(Queues.mm1(0.5));
        assertTrue(Queues.refusal(queue.watch("numbr")).contains("Did you mean 'number'"));
        assertTrue(Queues.refusal(queue.estimator("martingal")).contains("Did you mean 'martingale'"));
        assertTrue(Queues.refusal(queue.estimator("twisted")).contains("fits no watched measure"));
        assertTrue(Queues.refusal(queue.horizon(5).warmup(5)).contains("before the horizon"));
        assertTrue(Queues.refusal(queue.curve(4)).contains("needs a horizon"));
    }
}
