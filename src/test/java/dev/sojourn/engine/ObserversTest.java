package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.ModelFile;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What observers can see of the built-in networks. Each check errs less than once in 2,500 times. */
class ObserversTest {
    private static final Law UNIT = Law.exponential(mean(1));

    /** M/M/2/0 at load 1, which loses a fifth. */
    private static final LossNetwork LINK = LossNetwork.builder()
            .link("trunk", l -> l.circuits(2))
            .calls("calls", c -> c.rate(1).holding(UNIT).route("trunk"))
            .build();

    @Test
    void measuresOfBuiltInNetworksCanBeFound() {
        Queueing desk = Queueing.builder()
                .station("desk", s -> s.service(UNIT))
                .source("desk", Law.exponential(rate(0.5)))
                .build();
        Observer cost = sim -> {
            assertTrue(sim.names(Measure.class).contains("desk.wait"));
            sim.measure(
                    "cost",
                    sim.find(Measure.class, "desk.wait").quantity().times(3).plus(1));
        };
        assertAgrees(
                4,
                Experiment.of(desk)
                        .observe(cost)
                        .watch("cost")
                        .events(200_000)
                        .run()
                        .get("cost"));

        Observer served = sim -> sim.measure(
                "served",
                sim.find(Measure.class, "calls.blocking").quantity().times(-1).plus(1));
        Experiment link = Experiment.of(LINK).observe(served).watch("served").events(100_000);
        assertAgrees(0.8, link.run().get("served"));
        Result day = link.horizon(10).estimator("natural").run();
        assertEquals(1 - day.get("calls.blocking").value(), day.get("served").value(), 1e-12);
    }

    @Test
    void aListenerHearsEverySingleCount() {
        Observer listener = sim -> {
            Samples amounts = sim.samples("amounts");
            sim.find(Count.class, "calls.lost").onAdd(amounts::add);
            sim.measure("losses", amounts.rate());
            sim.measure("amount", amounts.mean());
        };
        // With the natural estimator this link would otherwise count its losses in bulk.
        Result result = Experiment.of(LINK)
                .observe(listener)
                .estimator("natural")
                .events(200_000)
                .run();
        assertAgrees(0.2, result.get("losses"));
        assertEquals(1, result.get("amount").value());
    }

    @Test
    void anObserversOwnClockFires() {
        Observer inspector = sim -> {
            Level busy = sim.find(Level.class, "trunk.occupancy");
            Samples seen = sim.samples("seen");
            Clock look = sim.clock("look", UNIT);
            look.onFire(() -> {
                        seen.add(busy.value());
                        look.set();
                    })
                    .set();
            sim.measure("looks", seen.rate());
            sim.measure("seen", seen.mean());
        };
        Result result = Experiment.of(LINK)
                .observe(inspector)
                .estimator("natural")
                .events(200_000)
                .run();
        assertAgrees(1, result.get("looks"));
        assertAgrees(0.8, result.get("seen"));
    }

    /** The checks of a user's code try the network too, and must find nothing in it. */
    @Test
    void aSoundObserverLeavesEveryExampleAsItWas() throws IOException {
        Observer counter = sim -> {
            Count events = sim.count("events seen");
            sim.afterEvent(clock -> events.add());
        };
        try (Stream<Path> files = Files.list(Path.of("models"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".yaml")).toList()) {
                Experiment plain =
                        ModelFile.read(file).experiment().estimator("natural").events(30_000);
                Result watched = plain.observe(counter).run();
                assertEquals(
                        plain.outline().warnings(),
                        plain.observe(counter).outline().warnings());
                Stream.concat(watched.warnings().stream(), watched.explanation().stream())
                        .forEach(text -> assertFalse(
                                text.matches(".*(sim\\.|stamp\\(|set\\(|onFire|clock\\(|seed).*"), file + ": " + text));
            }
        }
    }
}
