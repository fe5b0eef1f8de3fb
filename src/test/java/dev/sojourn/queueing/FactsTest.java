package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.desk;
import static dev.sojourn.queueing.Theory.exp;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.testing.Evidence;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** What a network tells the estimators and its observers. */
class FactsTest {
    private static DeclaredFacts facts(Queueing.Builder network) {
        return new PathRun(network.build(), EngineSetup.PLAIN, 1, 0, true).catalog().facts;
    }

    @Test
    void loadsComeFromTheTrafficEquations() {
        assertEquals(
                0.5,
                facts(desk(1e-6, s -> s.servers(2).service(exp(1)).next(Route.chance(0.999999, "desk"))))
                        .loads
                        .get("desk"),
                1e-9);
        assertEquals(
                0.4,
                facts(desk(0.6, s -> s.service(exp(1)).speeds(1, 2).breakdowns(exp(3), exp(1))))
                        .loads
                        .get("desk"),
                1e-12);
        DeclaredFacts behindLoss =
                facts(desk(2, s -> s.waiting(0).service(exp(1)).next("b")).station("b", s -> s.service(exp(1))));
        assertEquals(Map.of("desk", 2.0), behindLoss.loads);
        assertNull(behindLoss.unstable);
    }

    @Test
    void instabilityIsClaimedOnlyWhereItIsSure() {
        assertNotNull(facts(desk(1, s -> s.service(exp(1)))).unstable);
        assertNotNull(facts(desk(1.1, s -> s.waiting(0).retry(exp(1)).service(exp(1)))).unstable);
        assertTrue(facts(desk(0.1, s -> s.infiniteServers().service(exp(1)).next("desk")))
                .unstable
                .contains("never leave"));
        assertNull(facts(desk(5, s -> s.service(exp(1)).patience(exp(1)))).unstable);
        assertNull(facts(Queueing.builder()
                        .source("a", Law.deterministic(1))
                        .station("a", s -> s.service(Law.deterministic(1))))
                .unstable);
        Steps half = Steps.startingAt(1).then(1, 0).repeating(2);
        assertNotNull(
                facts(desk(0.6, s -> s.servers(half).shiftEnd(ShiftEnd.SUSPEND).service(exp(1)))).unstable);
        assertNull(facts(desk(0.6, s -> s.servers(half).service(exp(1)))).unstable, "overtime adds capacity");
    }

    @Test
    void regenerationIsOfferedOnlyWhereItIsValid() {
        assertEquals("an arrival to an empty system", facts(desk(0.5, s -> s.service(Law.uniform(0, 2)))).regeneration);
        Queueing.Builder loss = Queueing.builder()
                .source("a", Law.erlang(2, Param.mean(0.1)))
                .station("a", s -> s.servers(8).waiting(0).service(exp(1)));
        assertEquals("an arrival that is lost", facts(loss).regeneration);
        // Takács: 1 / B is the sum over j of C(8, j) times the product of (1 - f(i)) / f(i), for f the gap's transform.
        double sum = 1;
        double term = 1;
        for (int j = 1; j <= 8; j++) {
            term *= (9.0 - j) / j * (Math.pow(1 + j / 20.0, 2) - 1);
            sum += term;
        }
        Theory.check(Theory.experiment(loss).analysis(Analysis.REGENERATIVE), "a.blocking", 1 / sum);
        for (Queueing.Builder network : List.of(
                desk(0.1, s -> s.service(Law.trace(1, 2))),
                desk(0.1, s -> s.service(exp(1)).breakdowns(Law.uniform(0, 9), exp(1))),
                desk(0.1, s -> s.service(exp(1)).admission(at -> at.now() % 2 < 1)),
                desk(0.1, s -> s.service(exp(1))
                        .servers(Steps.startingAt(1).then(1, 2).repeating(2))))) {
            assertNull(facts(network).regeneration);
            assertNull(facts(network).state);
            assertNotNull(facts(network).refusals.get("regenerative"));
        }
    }

    @Test
    void periodsCombine() {
        DeclaredFacts facts = facts(Queueing.builder()
                .source("a", Arrivals.poisson(Steps.startingAt(0.1).then(1, 0.2).repeating(2)))
                .station("a", s -> s.service(exp(1))
                        .servers(Steps.startingAt(1).then(2, 2).repeating(3))));
        assertEquals(6, facts.period);
        assertArrayEquals(new double[] {0, 1, 2, 3, 4, 5}, facts.steps);
    }

    @Test
    void perturbationAnalysisHoldsForOneClassWithFeedback() {
        // The first station is M/M/2 at load m / 2, whose number is 2 r / (1 - r^2).
        DoubleFunction<Queueing.Builder> open =
                m -> desk(0.5, s -> s.servers(2).service(exp(m)).next("b"))
                        .station("b", s -> s.service(exp(0.5)).next(Route.chance(0.5, "desk")));
        Evidence.assertAgrees(1.25 / 0.5625 / 0.5, slope(open, "system.sojourn"));
        // Two customers circle at the rate (1 + m) / (1 + m + m^2).
        DoubleFunction<Queueing.Builder> closed = m -> Queueing.builder()
                .closedClass("jobs", 2, "a")
                .station("a", s -> s.service(exp(m)).next("b"))
                .station("b", s -> s.service(exp(1)).next("a"));
        Evidence.assertAgrees(-1.0 / 3, slope(closed, "system.throughput"));
    }

    private static Estimate slope(DoubleFunction<Queueing.Builder> network, String measure) {
        assertTrue(facts(network.apply(1)).continuousPaths);
        return Theory.experiment(network.apply(1))
                .events(1_000_000)
                .watch(measure)
                .gradient("m", 1, m -> network.apply(m).build())
                .gradientMethod(GradientMethod.IPA)
                .run()
                .get("d(" + measure + ")/d(m)");
    }

    @Test
    void pathsAreNotContinuousWithLossOrWhereOvertakingShows() {
        assertFalse(facts(desk(0.2, s -> s.service(exp(1)).next(Route.chance(0.5, "desk")))
                        .moment("square", "system.sojourn", 2))
                .continuousPaths);
        assertTrue(facts(desk(0.5, s -> s.service(exp(1)).next("b"))
                        .station("b", s -> s.servers(2).service(exp(1))))
                .continuousPaths);
        assertFalse(facts(desk(0.5, s -> s.service(exp(1)).waiting(3))).continuousPaths);
        assertFalse(facts(desk(0.5, s -> s.service(exp(1)).discipline(Discipline.LCFS))).continuousPaths);
    }

    @Test
    void exponentialNetworksRunAsJumpChains() {
        PathRun run = new PathRun(
                desk(1, s -> s.servers(2)
                                .waiting(2)
                                .retry(exp(1))
                                .patience(exp(1))
                                .service(exp(1))
                                .serverBreakdowns(exp(9), exp(1))
                                .next("b"))
                        .station("b", s -> s.discipline(Discipline.PS).service(exp(0.5)))
                        .build(),
                EngineSetup.PLAIN,
                1,
                0,
                true);
        run.toEvents(5000);
        assertNull(run.whyNotChain());
    }

    @Test
    void aCustomerKeepsItsServiceTimeWhenModelsArePaired() {
        List<Map<Long, Double>> works = new ArrayList<>();
        for (Consumer<Station> variant :
                List.<Consumer<Station>>of(s -> s.waiting(1), s -> s.servers(2).discipline(Discipline.LCFS))) {
            Queueing network =
                    desk(0.9, variant.andThen(s -> s.service(exp(1)))).build();
            Map<Long, Double> work = new HashMap<>();
            Model watched = sim -> {
                network.build(sim);
                Journal.of(sim).onVisit(visit -> work.put(visit.customer(), visit.left() - visit.started()));
            };
            new PathRun(watched, EngineSetup.PLAIN.pairedBy(Set.of(), false), 1, 0, true).toEvents(2000);
            works.add(work);
        }
        works.get(0).keySet().retainAll(works.get(1).keySet());
        assertTrue(works.get(0).size() > 500);
        works.get(0).forEach((customer, work) -> assertEquals(work, works.get(1).get(customer), 1e-9));
    }

    @Test
    void theLogBeginsWithTheClosedCustomers() {
        List<Journal.Event> log = Theory.log(
                Queueing.builder().closedClass("job", 2, "a").station("a", s -> s.service(Law.deterministic(2))
                        .next("a")),
                2);
        assertEquals(
                "0 ENTER 1, 0 JOIN 1, 0 START 1, 0 ENTER 2, 0 JOIN 2, 2 FINISH 1, 2 LEAVE 1, 2 START 2, 2 JOIN 1",
                log.stream()
                        .map(event -> (int) event.time() + " " + event.kind() + " " + event.customer())
                        .collect(Collectors.joining(", ")));
    }

    @Test
    void anObserverMeasuresVisits() {
        Observer undelayed = sim -> {
            Samples prompt = sim.samples("prompt");
            Journal.of(sim).onVisit(visit -> prompt.add(visit.started() == visit.joined() ? 1 : 0));
            sim.measure("prompt", prompt.mean());
        };
        Theory.check(
                Theory.experiment(desk(0.6, s -> s.service(Law.uniform(0, 2)))).observe(undelayed), "prompt", 0.4);
    }

    @Test
    void aNetworkSurvivesSerialization() throws Exception {
        for (long seed = 0; seed < 20; seed++) {
            Queueing network = new RandomNetwork(seed).build();
            if (network != null) {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                new ObjectOutputStream(bytes).writeObject(network);
                Queueing copy =
                        (Queueing) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
                assertEquals(network.toString(), copy.toString());
                assertEquals(
                        new PathRun(network, EngineSetup.PLAIN, 1, 0, true)
                                .catalog()
                                .measures
                                .keySet(),
                        new PathRun(copy, EngineSetup.PLAIN, 1, 0, true)
                                .catalog()
                                .measures
                                .keySet());
            }
        }
    }
}
