package dev.sojourn.report;

import static dev.sojourn.random.Param.rate;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Sweep;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Units;
import dev.sojourn.random.Law;
import dev.sojourn.report.internal.render.PathSample;
import java.time.LocalTime;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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

    private static String page(Experiment experiment) {
        return Report.of(experiment.run()).from(experiment).html().replace("<wbr>", "");
    }

    private static Experiment desk(double servers) {
        return Experiment.of(Queueing.builder()
                        .name(servers + " desks")
                        .unit(TimeUnit.MINUTES)
                        .source("desk", Arrivals.poisson(1))
                        .station("desk", s -> s.servers((int) servers).service(Law.uniform(0, 3)))
                        .build())
                .events(50_000);
    }

    @Test
    void aPageIsInThePlannersTerms() {
        Queueing day = Queueing.builder()
                .unit(TimeUnit.MINUTES)
                .opens(LocalTime.of(8, 0))
                .source("desk", Arrivals.at(0, 10, 60))
                .station("desk", s -> s.servers(Steps.startingAt(1).then(90, 2)).service(Law.deterministic(15)))
                .serviceLevel("prompt", "desk", 0.5)
                .build();
        String page = page(Experiment.of(day).horizon(120).curve(2));
        for (String part : List.of(
                "prompt is 66.666667%",
                "service starts within 30 s.",
                "<td>1.6666667 min",
                "<td>09:00<td>10:00",
                "Arrivals per hour",
                "\"x\":[0.0,1.5,2.0]",
                "\"y\":[1.0,2.0,2.0]")) {
            assertTrue(page.contains(part), part);
        }
        assertTrue(page.contains("<td>desk.utilization<small>")
                && !page.contains("system.utilization")
                && !page.contains("<td>desk.sojourn"));
        assertTrue(
                page.matches("(?s).*Customers at each station.*?\"x\":\\[[^]]*,2\\.0].*"),
                "the path's last step lasts to the horizon");
    }

    @Test
    void warningsAboutUnwatchedMeasuresComeLast() {
        Queueing model = Queueing.builder()
                .source("desk", Arrivals.poisson(0.1))
                .station("desk", s -> s.waiting(50).service(Law.uniform(0, 1)))
                .build();
        String page = page(Experiment.of(model).watch("desk.wait").events(200_000));
        assertTrue(page.indexOf("desk.blocking, system.blocking: never seen") > page.indexOf("<h2>Methods"));
        assertFalse(page.contains("<aside>"));
    }

    @Test
    void aSweepMarksUnstablePointsAndAComparisonNamesItsModels() {
        String sweep =
                Report.of(Sweep.over("n", 1, 2, 3).run(at -> desk(at.get("n")))).html();
        assertTrue(sweep.contains("\"unstable\":[{\"series\":0,\"x\":[1.0]}]"));
        String comparison = Report.of(desk(2).compare(desk(3).model())).html();
        assertTrue(comparison.matches(
                "(?s).*desk.wait is higher for 2.0 desks than for 3.0 desks by [\\d.]+ to [\\d.]+ min.*"));
    }

    @Test
    void aLinkThatIsDownIsMarkedAndInTheKey() {
        LossNetwork network = LossNetwork.builder()
                .link("up", l -> l.circuits(5))
                .link("cut", l -> l.circuits(5).down(0, Double.POSITIVE_INFINITY))
                .calls("voice", c -> c.rate(3)
                        .holding(Law.exponential(rate(1)))
                        .route("cut")
                        .route("up"))
                .build();
        String page = page(Experiment.of(network).events(50_000));
        assertTrue(page.contains("<title>cut</title><rect class='down'")
                && page.contains("<title>up</title><rect class='resource'"));
        assertTrue(page.contains("<i class='down'></i>a link that is down"));
    }
}
