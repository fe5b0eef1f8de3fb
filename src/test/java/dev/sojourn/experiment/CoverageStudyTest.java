package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.random.Law;
import dev.sojourn.testing.Composed;
import dev.sojourn.testing.Coverage;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.LargeNetworks;
import dev.sojourn.testing.Questions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * How often the 95% interval holds the exact value, and whether it is wider than the true spread calls for. A row fails
 * if its coverage is significantly below 93%, or its width significantly above 1.3 times what is needed. Each test is at
 * the level 0.01 over twice the number of rows, so that a right method fails the whole less than once in a hundred.
 */
@Tag("coverage")
class CoverageStudyTest {
    /** @param seeds at precisions of 10% and 2% */
    record Row(Known known, String setting, UnaryOperator<Experiment> change, int... seeds) {}

    static List<Row> rows() {
        UnaryOperator<Experiment> defaults = e -> e;
        UnaryOperator<Experiment> natural = e -> e.estimator("natural");
        Law h2 = Law.hyperexponential(mean(1), scv(10));
        Law exponential = Law.exponential(mean(1));
        Known md1 = Known.singleServer("M/D/1 at 0.9", 0.9, Law.deterministic(1));
        List<Row> rows = new ArrayList<>(List.of(
                new Row(Known.mm1(0.9), "", defaults, 200, 200),
                new Row(Known.mm1(0.95), "", defaults, 100, 100),
                new Row(Known.mm1(0.9), "natural", natural, 2000, 200),
                new Row(Known.mm1(0.95), "natural", natural, 500, 100),
                new Row(
                        Known.mm1(0.8),
                        "natural, regenerative",
                        e -> natural.apply(e).analysis(Analysis.REGENERATIVE),
                        2000,
                        500),
                new Row(Known.singleServer("M/H2/1 at 0.8", 0.8, h2), "", defaults, 2000, 2000),
                new Row(
                        Known.singleServer("M/lognormal/1 at 0.8", 0.8, Law.lognormal(mean(1), scv(2))),
                        "",
                        defaults,
                        2000,
                        2000),
                new Row(Known.mm1Quantile(0.8, 0.99), "", defaults, 1000, 500),
                new Row(Known.filling(), "terminating", e -> e.horizon(5), 2000, 2000),
                new Row(Known.mmc(10, 9), "", defaults, 2000, 2000),
                new Row(Known.jackson(), "", defaults, 500, 500),
                new Row(Known.erlangA(), "", defaults, 2000, 2000),
                new Row(Known.closed(), "", defaults, 2000, 2000),
                new Row(Known.repairShop(), "", defaults, 2000, 2000),
                new Row(Known.link("M/M/100/0 at 80, light", 100, 80, exponential), "", defaults, 2000, 400),
                new Row(Known.link("M/M/100/0 at 140, heavy", 100, 140, exponential), "", defaults, 2000, 2000),
                new Row(Known.link("M/H2/100/0 at 100, slow to mix", 100, 100, h2), "", defaults, 400, 400),
                new Row(
                        Known.link("M/lognormal/30/0 at 25", 30, 25, Law.lognormal(mean(1), scv(4))),
                        "",
                        defaults,
                        2000,
                        500),
                new Row(Composed.priorities(), "", defaults, 400, 400),
                new Row(Composed.shifts(), "", defaults, 400, 400),
                new Row(Composed.pools(), "", defaults, 400, 400),
                new Row(Composed.fork(), "", defaults, 400, 400),
                new Row(Composed.blocking(), "", defaults, 400, 400),
                new Row(Questions.serviceLevel(), "", defaults, 400, 400),
                new Row(Questions.waitOfTheServed(), "", defaults, 400, 400),
                new Row(Questions.fullWard(), "", defaults, 400, 400),
                new Row(Questions.quantileOfNumber(0.9, 0.95), "", defaults, 400, 100),
                new Row(Questions.across(), "", defaults, 400, 400),
                new Row(Questions.cost(), "", defaults, 400, 400),
                new Row(Questions.chanceOfDelay(), "", defaults, 400, 400),
                new Row(Questions.closingDay(), "", e -> e.horizon(20).drain(), 1000, 400),
                new Row(Questions.dailyFactor(), "", e -> e.horizon(10), 1000, 400),
                new Row(Questions.overflow(), "", defaults, 400, 400),
                new Row(Questions.lawByTheHour(), "", defaults, 400, 400),
                new Row(md1, "twisted", e -> e.estimator("twisted"), 2000, 2000),
                new Row(md1, "exact-sampling", e -> e.estimator("exact-sampling"), 2000, 2000),
                new Row(md1, "minh-sorli", e -> e.estimator("minh-sorli"), 2000, 2000)));
        // These stop at or near their shortest run at either precision, and that run is long.
        Map<String, Integer> slow = Map.of("mesh30", 100, "mesh30-lognormal", 100, "tandem50", 60);
        Stream.concat(
                        LargeNetworks.yardsticks().stream(),
                        Stream.of(
                                LargeNetworks.severalServers(),
                                LargeNetworks.tail(),
                                LargeNetworks.sharing(),
                                LargeNetworks.rooms(),
                                LargeNetworks.trunks(Law.lognormal(mean(1), scv(2))),
                                LargeNetworks.usersRing((facts, present, rates) -> {})))
                .forEach(known -> rows.add(new Row(known, "large", defaults, 0, slow.getOrDefault(known.name(), 300))));
        return rows;
    }

    /** Without a formula, the value from a run 25 times as long, whose own error costs about half a point of coverage. */
    private static double exact(Known known, Experiment experiment) {
        return Double.isNaN(known.exact())
                ? known.orByRunOf(25 * experiment.seed(0).run().events()).exact()
                : known.exact();
    }

    @Test
    void intervalsCover() throws IOException {
        List<String> table = new ArrayList<>(List.of(Coverage.HEAD));
        List<String> failures = new ArrayList<>();
        double share = Double.parseDouble(System.getProperty("share", "1"));
        List<Row> rows = rows();
        for (Row row : rows) {
            String name = row.known.name() + (row.setting.isEmpty() ? "" : ", " + row.setting);
            for (int i = 0; i < 2 && name.matches(System.getProperty("rows", ".*")); i++) {
                if (row.seeds[i] == 0) {
                    continue;
                }
                double precision = i == 0 ? 0.1 : 0.02;
                Experiment experiment = row.change.apply(row.known.experiment()).precision(precision);
                // Each precision has seeds of its own, as both often stop at the shortest run.
                Coverage tally = Coverage.of(
                        10_000L * i,
                        (int) (row.seeds[i] * share),
                        exact(row.known, experiment),
                        row.known.measure(),
                        seed -> experiment.seed(seed).run());
                table.add(tally.line(name, precision));
                System.out.println(table.get(table.size() - 1));
                if (!tally.passes(0.01 / (4 * rows.size()))) {
                    failures.add(table.get(table.size() - 1));
                }
            }
        }
        Files.write(Path.of("target/coverage.md"), table);
        assertEquals(List.of(), failures);
    }
}
