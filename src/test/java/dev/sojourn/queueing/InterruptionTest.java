package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.exits;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Steps;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Who is interrupted or pushed out, on paths short enough to work out by hand. Exits are in order of entry. */
class InterruptionTest {
    private static final Units NURSE = Units.of("nurses", 1);

    private static Law fixed(double time) {
        return Law.deterministic(time);
    }

    /** Class "low" comes at 0 and "high" at 1, each for a service of 4. */
    private static Queueing.Builder lowThenHigh(Consumer<Station> station) {
        return Queueing.builder()
                .openClass("low", 0)
                .openClass("high", 1)
                .source("desk", Arrivals.at(0).ofClass("low"))
                .source("desk", Arrivals.at(1).ofClass("high"))
                .station("desk", station.andThen(s -> s.service(fixed(4))));
    }

    @Test
    void aDisciplineInterruptsWithinEveryPriority() {
        var network = Queueing.builder()
                .openClass("low", 0)
                .openClass("high", 1)
                .source("desk", Arrivals.at(0, 1).ofClass("high"))
                .source("desk", Arrivals.at(20).ofClass("low"))
                .station("desk", s -> s.discipline(Discipline.LCFS_PR).service(fixed(4)));
        assertEquals(List.of(8.0, 5.0, 24.0), exits(network, 30));
    }

    @Test
    void aJobThatLosesItsServerLetsGoOfItsNurse() {
        var network = lowThenHigh(
                        s -> s.servers(1).preemption(Preemption.RESUME).uses(NURSE))
                .resource("nurses", r -> {});
        assertEquals(List.of(8.0, 5.0), exits(network, 30));
    }

    @Test
    void aJobThatLosesItsSurgeonLetsGoOfItsNurse() {
        var network = lowThenHigh(s -> s.uses(NURSE.and("surgeons", 1)))
                .resource("nurses", r -> {})
                .resource("surgeons", r -> r.preemption(Preemption.RESUME));
        assertEquals(List.of(8.0, 5.0), exits(network, 30));
    }

    @Test
    void nobodyLosesWorkForUnitsThatAreNotNeeded() {
        var network = lowThenHigh(s -> s.uses(Units.of("nurses", 2)))
                .resource("nurses", r -> r.units(3).preemption(Preemption.RESTART))
                .source("side", Arrivals.at(0.5).ofClass("low"))
                .station("side", s -> s.uses(NURSE).service(fixed(4)));
        assertEquals(List.of(9.0, 4.5, 5.0), exits(network, 30));
    }

    @Test
    void nobodyIsPushedOutForAnArrivalThatStillCouldNotStart() {
        var network = lowThenHigh(s -> s.waiting(0)
                        .whenFull(WhenFull.DISPLACE)
                        .uses(NURSE)
                        .forClass("high", c -> c.uses(Units.of("nurses", 2))))
                .resource("nurses", r -> r.units(2))
                .source("side", Arrivals.at(0.5).ofClass("low"))
                .station("side", s -> s.uses(NURSE).service(fixed(4)));
        assertEquals(List.of(4.0, 4.5, 1.0), exits(network, 30));
    }

    /** At time 2 the job on the slow pool has 3 of the fast pool's units of work left, which is less than the newcomer's 4. */
    @Test
    void theWorkLeftIsComparedAtTheFirstPool() {
        var network = Queueing.builder().source("desk", Arrivals.at(0, 0, 2)).station("desk", s -> s.discipline(
                        Discipline.SRPT)
                .pool("fast", p -> p.service(fixed(4)))
                .pool("slow", p -> p.service(fixed(8))));
        assertEquals(List.of(4.0, 8.0, 8.0), exits(network, 30));
    }

    @Test
    void aSetUpThatEndsWithItsShiftStartsNoService() {
        var network = Queueing.builder().source("desk", Arrivals.at(0)).station("desk", s -> s.servers(
                        Steps.startingAt(1).then(2, 0).then(10, 1))
                .shiftEnd(ShiftEnd.SUSPEND)
                .setup(fixed(2))
                .service(fixed(4)));
        assertEquals(List.of(16.0), exits(network, 30));
    }

    @Test
    void aCustomerWhoCanJoinAnotherClassesBatchIsNotDeadlocked() {
        var network = Queueing.builder()
                .openClass("a")
                .openClass("b", 1)
                .resource("nurses", r -> {})
                .source("door", Arrivals.at(0).ofClass("a"))
                .source("bus", Arrivals.at(5).ofClass("b"))
                .station("door", s -> s.takes(NURSE).next("bus"))
                .station("bus", s -> s.bulk(1, 2).service(fixed(1)).forClass("a", c -> c.uses(NURSE)));
        assertEquals(List.of(6.0, 6.0), exits(network, 30));
    }

    @Test
    void aHeavyTailedRepairIsWarnedOf() {
        var network = Theory.desk(0.2, s -> s.uses(NURSE).service(Theory.exp(1)))
                .resource("nurses", r -> r.breakdowns(Breakdowns.of(Theory.exp(20), Law.pareto(1.8, Param.mean(1)))));
        String warnings = Theory.experiment(network)
                .events(20_000)
                .run()
                .get("desk.wait")
                .warnings()
                .toString();
        assertTrue(warnings.contains("the repair time of 'nurses'"), warnings);
    }
}
