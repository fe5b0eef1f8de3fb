package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.check;
import static dev.sojourn.queueing.Theory.desk;
import static dev.sojourn.queueing.Theory.exp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Samples;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.ModelFile;
import dev.sojourn.random.Law;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Small networks with one subtle rule each. About 150 comparisons at 4.5 standard errors: a false alarm once in 1,000. */
class StationCasesTest {
    private static Law fixed(double time) {
        return Law.deterministic(time);
    }

    /** A stored case, with each text replaced by the one after it. */
    private static Experiment file(String name, String... changes) throws IOException {
        String text = Files.readString(Path.of("src/test/resources/dev/sojourn/queueing", name + ".yaml"));
        for (int i = 0; i < changes.length; i += 2) {
            assertTrue(text.contains(changes[i]), changes[i]);
            text = text.replace(changes[i], changes[i + 1]);
        }
        return ModelFile.parse(text, name, Path.of("")).experiment().seed(1).threads(1);
    }

    private static Result until(Experiment experiment, double horizon) {
        return experiment.horizon(horizon).replications(2).threads(1).run();
    }

    private static Result until(Queueing.Builder network, double horizon) {
        return until(Experiment.of(network.build()), horizon);
    }

    private static void is(double exact, Result result, String measure) {
        assertEquals(exact, result.get(measure).value(), 1e-9, measure);
    }

    private static String warnings(Experiment experiment) {
        return experiment.outline().warnings().toString();
    }

    @Test
    void aServiceInterruptedInTheInstantOfItsStartHasNotStarted() throws IOException {
        Result result = until(file("zero-start"), 40);
        is(2.5, result, "s.new.wait");
        is(0.5, result, "s.new.abandonment");
    }

    private static Queueing.Builder lowThenHigh(double high, Consumer<Station> station) {
        return Queueing.builder()
                .openClass("low")
                .openClass("high", 1)
                .source("s", Arrivals.at(0).ofClass("low"))
                .source("s", Arrivals.at(high).ofClass("high"))
                .station("s", station.andThen(s -> s.service(fixed(4))));
    }

    @Test
    void theSameHoldsForAnArrivalOfThatInstantAndForAResource() {
        is(4, until(lowThenHigh(0, s -> s.preemption(Preemption.RESUME)), 20), "s.low.wait");
        is(0, until(lowThenHigh(1, s -> s.preemption(Preemption.RESUME)), 20), "s.low.wait");
        Result result = until(
                lowThenHigh(0, s -> s.uses(Units.of("nurse", 1)).forClass("low", c -> c.takes(Units.of("bed", 1))
                                .patience(fixed(3))))
                        .resource("nurse", r -> r.preemption(Preemption.RESUME))
                        .resource("bed", r -> {}),
                20);
        is(3, result, "s.low.wait");
        is(1, result, "s.low.abandonment");
        is(0, result, "bed.busy");
    }

    @Test
    void theSameHoldsForABreakdownAndAnObserverHearsOneWait() {
        Queueing network = Queueing.builder()
                .source("s", Arrivals.at(0, 0))
                .station("s", s -> s.service(fixed(2)).breakdowns(Law.trace(2, 100), fixed(3)))
                .build();
        List<Double> waits = new ArrayList<>();
        List<Double> starts = new ArrayList<>();
        Experiment.of(network)
                .horizon(20)
                .observe(sim -> {
                    sim.find(Samples.class, "s.wait").onAdd(waits::add);
                    Journal.of(sim).onVisit(visit -> starts.add(visit.started()));
                })
                .replay(0, 20, 100);
        assertEquals(List.of(0.0, 5.0), waits);
        assertEquals(List.of(0.0, 5.0), starts);
    }

    @Test
    void tasksShareTheirCustomersPlaceInAGroup() throws IOException {
        check(file("fork-in-group").events(250_000), "system.blocking", 4.5 / 13, "room.sojourn", 3);
        check(file("fork-in-group", ", capacity: 3", "").events(100_000), "room.sojourn", 3, "room.number", 3);
    }

    @Test
    void theyShareItWhereverTheForkAndTheJoinAre() throws IOException {
        String all = "[prep, doc, nurse, tidy], capacity: 3";
        Map<String, Double> stays = Map.of(
                "[doc, nurse, tidy]",
                2.5,
                "[doc, nurse]",
                2.0,
                "[prep, doc]",
                1.5,
                "[prep, tidy]",
                3.0,
                "[doc, tidy]",
                2.5);
        for (Map.Entry<String, Double> stay : stays.entrySet()) {
            Result result = until(file("fork-in-group", all, stay.getKey(), "rate: 1", "times: [0]"), 10);
            is(stay.getValue(), result, "room.sojourn");
            is(0.1, result, "room.throughput");
        }
    }

    @Test
    void aGroupCanCountTasksInstead() throws IOException {
        Result result = until(file("fork-in-group", "capacity: 3", "counts: tasks", "rate: 1", "times: [0]"), 10);
        is(1, result, "room.sojourn");
        is(0.4, result, "room.throughput");
        is(
                1,
                until(file("fork-in-group", "capacity: 3", "capacity: 1, counts: tasks", "rate: 1", "times: [0]"), 10),
                "nurse.blocking");
    }

    @Test
    void aBranchThatStartsAtTheJoinIsServedThere() throws IOException {
        Result result = until(file("fork-at-join", "rate: 0.1", "times: [0]"), 10);
        is(0.2, result, "packer.throughput");
        is(2, result, "system.sojourn");
        assertEquals(0.2, file("fork-at-join").outline().loads().get("packer"), 1e-12);
        Experiment onward = file(
                "fork-at-join",
                "rate: 0.1",
                "times: [0]",
                "  packer: {",
                "  ship: {service: {dist: deterministic, value: 1}}\n  packer: {next: ship, ");
        is(0.1, until(onward, 10), "ship.throughput");
    }

    @Test
    void preemptionWithoutRoomWarnsAndDisplacementMakesRoom() throws IOException {
        assertTrue(warnings(file("preempt-full")).contains("when-full: displace"));
        assertTrue(warnings(file("preempt-full", "preemption: resume", "discipline: srpt"))
                .contains("does nothing"));
        Experiment displacing = file("preempt-full", "waiting: 0", "waiting: 0, when-full: displace");
        assertEquals("[]", warnings(displacing));
        // Both servers are busy as in Erlang's system at 2.5, and with high priority as in that at 0.5.
        double full = 3.125 / 6.625;
        check(
                displacing.events(250_000),
                "s.high.blocking",
                1.0 / 13,
                "s.low.blocking",
                full,
                "s.displaced",
                0.2 * (full - 1.0 / 13),
                "system.low.displaced",
                0.25 * (full - 1.0 / 13));
    }

    @Test
    void blockingWithNoServerToHoldPointsToTakes() throws IOException {
        assertTrue(warnings(file("block-from-source")).contains("'takes'"));
        Queueing.Builder afterGivingUp = desk(
                        1, s -> s.service(exp(1)).patience(exp(1)).abandonTo(Route.to("b")))
                .station("b", s -> s.waiting(0).whenFull(WhenFull.BLOCK).service(exp(1)));
        assertTrue(warnings(Experiment.of(afterGivingUp.build())).contains("'takes'"));
        check(
                desk(0.5, s -> s.takes(Units.of("place", 1)).service(exp(1))).resource("place", r -> {}),
                "system.throughput",
                0.5,
                "desk.wait",
                1,
                "place.utilization",
                0.5);
    }

    @Test
    void aTurnIsSharedByName() throws IOException {
        is(2, until(file("shared-turn"), 10), "system.wait");
        is(0, until(file("shared-turn", "among: [a, b]", "among: [a, b], turn-name: t"), 10), "system.wait");
    }

    private static Queueing.Builder triaged(Arrivals arrivals) {
        return Queueing.builder()
                .openClass("caller")
                .openClass("routine")
                .openClass("urgent", 1)
                .source(
                        Route.chance(0.25, Route.to("desk").as("urgent"))
                                .or(0.75, Route.to("desk").as("routine")),
                        arrivals)
                .station("desk", s -> s.service(exp(1)));
    }

    @Test
    void aClassChosenOnASourcesRouteHasSystemMeasures() {
        // Cobham's waits at loads 0.2 and 0.8.
        for (Arrivals arrivals :
                List.of(Arrivals.poisson(0.8), Arrivals.poisson(0.8).ofClass("routine"))) {
            Result result = check(
                    triaged(arrivals),
                    "system.urgent.sojourn",
                    2,
                    "system.urgent.number",
                    0.4,
                    "system.routine.queue",
                    3,
                    "system.routine.throughput",
                    0.6);
            assertTrue(Theory.methods(result, "system.urgent.number").contains("indirect"));
        }
        check(
                triaged(Arrivals.poisson(0.8).ofClass("caller")),
                "system.caller.sojourn",
                5,
                "system.caller.number",
                4,
                "system.urgent.sojourn",
                2,
                "system.number",
                4);
    }

    @Test
    void anObserverHearsEveryDurationThatIsZero() {
        Map<String, Consumer<Station>> stations = Map.of(
                "desk.wait", s -> s.infiniteServers().service(fixed(1)),
                "system.wait", s -> s.discipline(Discipline.PS).service(fixed(1)),
                "desk.a.wait", s -> s.servers(3).waiting(0).service(fixed(1)),
                "desk.sojourn", s -> s.service(fixed(0)));
        stations.forEach((name, station) -> {
            Queueing network = Queueing.builder()
                    .openClass("a")
                    .openClass("b")
                    .source("desk", Arrivals.at(1, 2).ofClass("a"))
                    .source("desk", Arrivals.at(3).ofClass("b"))
                    .station("desk", station)
                    .build();
            Result result = until(
                    Experiment.of(network).observe(sim -> {
                        Samples durations = sim.find(Samples.class, name);
                        Count heard = sim.count("heard");
                        durations.onAdd(value -> heard.add(value == 0 ? 1 : 100));
                        sim.measure("heard", heard.perRun());
                        sim.measure("rate", durations.rate());
                    }),
                    10);
            int customers = name.equals("desk.a.wait") ? 2 : 3;
            is(customers, result, "heard");
            is(customers / 10.0, result, "rate");
        });
    }

    @Test
    void anObserverReadsTheLevelOfAllClasses() {
        Queueing network = lowThenHigh(1, s -> s.servers(2)).build();
        List<Double> busy = new ArrayList<>();
        Experiment.of(network)
                .horizon(20)
                .observe(sim -> {
                    Level level = sim.find(Level.class, "s.busy");
                    sim.afterEvent(clock -> busy.add(level.value()));
                })
                .replay(0, 20, 100);
        assertEquals(List.of(1.0, 2.0, 1.0, 0.0), busy);
    }
}
