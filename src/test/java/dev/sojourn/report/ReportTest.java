package dev.sojourn.report;

import static dev.sojourn.random.Param.rate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Units;
import dev.sojourn.random.Law;
import dev.sojourn.report.internal.render.PathSample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static Experiment line(int stations) {
        Queueing.Builder line = Queueing.builder().source("s0", Law.exponential(rate(1)));
        for (int i = 0; i < stations; i++) {
            String next = i + 1 < stations ? "s" + (i + 1) : "exit";
            line.station(
                    "s" + i, s -> s.waiting(1000).service(Law.uniform(0, 1)).next(next));
        }
        return Experiment.of(line.build()).estimator("natural").events(100_000);
    }

    @Test
    void theTableSaysExactBoundAndUnknownInWords() {
        Model model = sim -> {
            Count ticks = sim.count("ticks");
            Count never = sim.count("never");
            Clock clock = sim.clock("tick", Law.exponential(rate(1)));
            clock.onFire(() -> {
                        ticks.add(1);
                        clock.set();
                    })
                    .set();
            sim.measure("two", sim.constant(2));
            sim.measure("rare", never.rate().over(ticks.rate())).share();
            sim.measure("empty", sim.samples("none").mean());
        };
        Report report = Report.of(Experiment.of(model).events(20_000).run());
        String table = report.table();
        assertTrue(
                table.matches("(?s).*two +2 +exact.*rare +never seen ! +below 0\\.\\d+.*empty +unknown ! +unknown.*"),
                table);
        assertTrue(report.warnings().stream().anyMatch(warning -> warning.startsWith("rare: never seen")));
    }

    @Test
    void aLongTableRepeatsItsHeaderAndEndsWithTheWatchedMeasures() {
        Experiment experiment = line(45).watch("s3.wait");
        Report report = Report.of(experiment.run()).from(experiment);
        List<String> lines = report.table().lines().toList();
        int watched = IntStream.range(0, lines.size())
                .filter(i -> lines.get(i).startsWith("* s3.wait"))
                .findFirst()
                .orElseThrow();
        assertTrue(watched > 45 * 8 && lines.get(watched - 1).startsWith("  Measure"));
        assertTrue(lines.stream().filter(line -> line.startsWith("  Measure")).count() > 5);
        assertTrue(report.html().contains("<svg"));
Experiment larger = line(70);
assertFalse(Report.of(larger.run()).from(larger).html().contains("<svg"), "so large a network has no diagram");
    }

    @Test
    void aPageShowsHowBusyEachResourceIs() {
        Queueing ward = Queueing.builder()
                .source("ward", Law.deterministic(2))
                .resource("beds", r -> r.units(4))
                .station("ward", s -> s.takes(Units.of("beds", 1)).service(Law.deterministic(1)))
                .build();
        Experiment experiment = Experiment.of(ward).horizon(5).replications(2);
        String page = Report.of(experiment.run()).from(experiment).html();
        assertTrue(page.matches("(?s).*Mean units held.*?beds.*?0\\.4.*?10(\\.0)?%.*"), page);
    }

    @Test
    void theSamplePathAndWaitsOfADeterministicQueueAreExact() {
        Experiment experiment = Experiment.of(Queueing.builder()
                        .source("desk", Law.deterministic(1))
                        .station("desk", s -> s.service(Law.deterministic(2.5)))
                        .build())
                .horizon(6.2)
                .warmup(2)
                .replications(2);
        PathSample sample = new PathSample(experiment, experiment.run());
        assertEquals(List.of(0.0, 1.0, 2.0, 3.0, 3.5, 4.0, 5.0, 6.0, 6.0), sample.times);
        assertArrayEquals(
                new double[] {0, 1, 2, 3, 2, 3, 4, 3, 4},
                sample.levels.get("desk").build().toArray());
        assertArrayEquals(
                new double[] {1.5, 3},
                sample.values.get("desk.wait").build().distinct().toArray());
    }
}
