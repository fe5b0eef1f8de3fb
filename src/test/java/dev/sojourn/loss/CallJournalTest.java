package dev.sojourn.loss;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CallJournalTest {
    /** Checks that each call's events come in order, and measures the calls from the journal alone. */
    private static final Observer BOOKS = sim -> {
        Map<Long, CallJournal.Event> open = new HashMap<>();
        Map<CallJournal.Kind, Count> counts = new HashMap<>();
        for (CallJournal.Kind kind : CallJournal.Kind.values()) {
            counts.put(kind, sim.count(kind.name()));
        }
        Count later = sim.count("later");
        Samples held = sim.samples("held");
        CallJournal.of(sim).onEvent(event -> {
            boolean goesOn = event.kind() == CallJournal.Kind.OFFER || event.kind() == CallJournal.Kind.CONNECT;
            CallJournal.Event before = goesOn ? open.put(event.call(), event) : open.remove(event.call());
            CallJournal.Kind expected =
                    switch (event.kind()) {
                        case OFFER -> null;
                        case CONNECT, LOSE -> CallJournal.Kind.OFFER;
                        case END, DROP -> CallJournal.Kind.CONNECT;
                    };
            assertEquals(expected, before == null ? null : before.kind());
            if (event.className().equals("ab")) {
                counts.get(event.kind()).add();
                later.add(event.kind() == CallJournal.Kind.CONNECT && event.route() > 0 ? 1 : 0);
                if (event.kind() == CallJournal.Kind.END) {
                    held.add(event.time() - event.arrived());
                }
            }
        });
        var offers = counts.get(CallJournal.Kind.OFFER).rate();
        sim.measure("blocking", counts.get(CallJournal.Kind.LOSE).rate().over(offers));
        sim.measure("dropped", counts.get(CallJournal.Kind.DROP).rate().over(offers));
        sim.measure("overflow", later.rate().over(offers));
        sim.measure("held", held.mean());
    };

    private static final LossNetwork FAILING = LossNetwork.builder()
            .link("a", l -> l.circuits(3).breakdowns(Law.exponential(mean(20)), Networks.UNIT))
            .link("b", l -> l.circuits(3).reserve(1))
            .calls("ab", c -> c.rate(3)
                    .holding(Law.hyperexponential(new double[] {0.5, 0.5}, new double[] {1, 2}))
                    .route("a")
                    .route("b"))
            .calls("both", c -> c.rate(1).holding(Networks.UNIT).route("a", "b"))
            .build();

    @Test
    void theJournalAgreesWithTheMeasuresAndLeavesThePathAlone() {
        Experiment day = Experiment.of(FAILING).horizon(100).replications(64).estimator("natural");
        for (Experiment experiment : List.of(day, day.antithetic())) {
            Result plain = experiment.run();
            Result heard = experiment.observe(BOOKS).run();
            for (String measure : List.of("blocking", "overflow", "dropped")) {
                assertTrue(heard.get(measure).value() > 0);
                assertEquals(
                        plain.get("ab." + measure).value(), heard.get(measure).value(), 1e-12);
            }
            assertEquals(List.of(), heard.warnings());
        }
    }

    /** Half of the parts start full. A false alarm comes less than once in 2,500 times. */
    @Test
    void holdingTimesHaveTheirMeanInSteadyState() {
        Result result = Experiment.of(Networks.triangle(5, 1, Networks.UNIT, 4, 4, 4))
                .observe(BOOKS)
                .events(200_000)
                .run();
        assertAgrees(1, result.get("held"));
    }
}
