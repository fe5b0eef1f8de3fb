package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.SizingResult.Standing;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Varied;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** A search is wrong far less often than the 5% that it allows: about once in 2,000 for each of its looks. */
class SizingTest {
    private static SizingResult size(Varied family, int most, double limit, UnaryOperator<Experiment> change) {
        return Sizing.over("n", 1, most)
                .goal(Goal.atMost(family.measure(), limit))
                .run(n -> change.apply(family.experiment(n)));
    }

    @Test
    void findsErlangBAndSpendsItsEffortAtTheBoundary() {
        Varied family = Varied.circuits(100);
        // With controls even the boundary is settled at the first look, so the effort shows only without them.
        SizingResult found = size(family, 200, 0.01, e -> e.estimator("natural"));
        assertEquals(family.smallest(0.01), found.value().orElseThrow());
        assertEquals(Status.CONVERGED, found.result().status());
        assertEquals(List.of(), found.result().warnings());
        assertTrue(found.candidates().size() <= 9);
        SizingResult.Candidate hardest =
                Collections.max(found.candidates(), Comparator.comparingLong(each -> each.result()
                        .events()));
        assertEquals(family.smallest(0.01), hardest.value(), 1);
        assertEquals(
                found.candidates().stream()
                        .mapToLong(each -> each.result().events())
                        .sum(),
                found.result().events());
    }

    @Test
    void findsErlangCPastUnstableCandidates() {
        Varied family = Varied.servers(8);
        SizingResult found = size(family, 50, 1, e -> e);
        assertEquals(9, family.smallest(1));
        assertEquals(9, found.value().orElseThrow());
        assertTrue(found.candidates().stream()
                .anyMatch(each -> each.value() == 8 && each.standing() == Standing.UNSTABLE));
        assertEquals(
                family.smallest(0.1),
                size(family, 50, 0.1, e -> e.events(1_000_000)).value().orElseThrow());
    }

    @Test
    void saysWhenACandidateIsTooCloseToTell() {
        Varied family = Varied.circuits(3);
        SizingResult found = size(family, 10, family.exact().applyAsDouble(4), e -> e.estimator("natural")
                .precision(0.05));
        assertEquals(5, found.value().orElseThrow());
        assertEquals(Status.CONVERGED, found.result().status());
        assertTrue(found.result().warnings().get(0).startsWith("n = 4 is too close to tell"), found::toString);
    }

    @Test
    void goalsMayPullBothWays() {
        Varied family = Varied.servers(3);
        Sizing waits = Sizing.over("n", 1, 12).goal(Goal.atMost("desk.wait", 0.2));
        assertEquals(5, family.smallest(0.2));
        assertEquals(
                5,
                waits.goal(Goal.atLeast("desk.utilization", 0.55))
                        .run(family::experiment)
                        .value()
                        .orElseThrow());
        SizingResult none = waits.goal(Goal.atLeast("desk.utilization", 0.7)).run(family::experiment);
        assertTrue(none.value().isEmpty());
        assertFalse(none.result().status().isDone());
        assertEquals(
                4,
                Sizing.over("n", 1, 12)
                        .goal(Goal.atLeast("desk.utilization", 0.55))
                        .run(family::experiment)
                        .value()
                        .orElseThrow());
    }

    @Test
    void theLargestCandidatesMayBeUnstable() {
        Varied family = Varied.mm1ByRate(0.5);
        Sizing sizing = Sizing.among("rate", 1.5, 0.2, 0.4, 0.6, 0.8, 1, 1.2).goal(Goal.atLeast("desk.wait", 1));
        assertEquals(0.6, sizing.run(family::experiment).value().orElseThrow());
    }

    @Test
    void aRareGoalTakesAShortcut() {
        // The wait exceeds t with probability exp(-t / 2) / 2, which is 1.7e-9 at 39 and 6.3e-10 at 41.
        SizingResult found = Sizing.among("t", 35, 37, 39, 41, 43)
                .goal(Goal.atMost("late", 1e-9))
                .run(t -> Experiment.of(Queueing.builder()
                                .source("desk", Arrivals.poisson(0.5))
                                .station("desk", s -> s.service(Law.exponential(mean(1))))
                                .above("late", "desk.wait", t)
                                .build())
                        .threads(1));
        assertEquals(41, found.value().orElseThrow());
    }

    @Test
    void saysWhenNoValueWillDo() {
        SizingResult few = size(Varied.circuits(10), 5, 0.01, e -> e);
        assertTrue(few.value().isEmpty());
        assertTrue(few.result().warnings().get(0).startsWith("no value of n from 1 to 5"));
        assertEquals(
                Status.UNSTABLE, size(Varied.servers(10), 5, 1, e -> e).result().status());
        SizingResult cancelled = size(Varied.circuits(10), 50, 0.01, e -> e.cancelWhen(() -> true));
        assertEquals(Status.INTERRUPTED, cancelled.result().status());
        assertTrue(cancelled.value().isEmpty());
    }
}
