package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.internal.Options;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Coverage;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Varied;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The coverage study of differences and gradients, with the rules of {@link CoverageStudyTest}, and the long checks of
 * sizing and planning. The properties {@code rows} and {@code share} choose rows and scale the number of seeds.
 */
@Tag("coverage")
class DecisionStudyTest {
    private record Row(
            String name, String measure, double exact, double precision, int seeds, LongFunction<Result> run) {}

    private static final double SHARE = Double.parseDouble(System.getProperty("share", "1"));

    private static boolean wanted(String name) {
        return name.matches(System.getProperty("rows", ".*"));
    }

    private static Row gradient(
            Varied family, GradientMethod method, double precision, int seeds, UnaryOperator<Experiment> change) {
        Experiment experiment = change.apply(family.gradient(method)).precision(precision);
        return new Row(
                "Gradient: " + family.name() + ", " + Options.label(method),
                family.derivative(),
                family.slope(),
                precision,
                seeds,
                seed -> experiment.seed(seed).run());
    }

    private static Row gradient(Varied family, GradientMethod method, double precision, int seeds) {
        return gradient(family, method, precision, seeds, e -> e);
    }

    private static Row difference(String name, Known a, Known b, String estimator, double precision, int seeds) {
        Experiment experiment = a.experiment().estimator(estimator).precision(precision);
        return new Row(
                "Difference: " + name + ", " + estimator,
                a.measure(),
                a.exact() - b.exact(),
                precision,
                seeds,
                seed -> experiment.seed(seed).compare(b.model()).differences());
    }

    private static Row antithetic(Known known, UnaryOperator<Experiment> change) {
        Experiment experiment = change.apply(known.experiment())
                .antithetic()
                .estimator("natural")
                .precision(0.05);
        return new Row("Antithetic: " + known.name(), known.measure(), known.exact(), 0.05, 1000, seed -> experiment
                .seed(seed)
                .run());
    }

    private static List<Row> rows() {
        Law exponential = Law.exponential(mean(1));
        Known faster = Known.singleServer("", 0.8, Law.exponential(rate(1.01)));
        Known link = Known.link("", 10, 8, exponential);
        return List.of(
                difference("M/M/1 at 0.8 and one 1% faster", Known.mm1(0.8), faster, "natural", 0.1, 400),
                difference("M/M/1 at 0.8 and at 0.75", Known.mm1(0.8), Known.mm1(0.75), "natural", 0.1, 400),
                difference(
                        "M/M/1 and M/lognormal/1 at 0.7",
                        Known.mm1(0.7),
                        Known.singleServer("", 0.7, Law.lognormal(mean(1), scv(0.5))),
                        "auto",
                        0.1,
                        400),
                difference("M/M/10 and M/M/11 at load 8", Known.mmc(10, 8), Known.mmc(11, 8), "auto", 0.05, 400),
                difference("10 and 11 circuits at load 8", link, Known.link("", 11, 8, exponential), "auto", 0.05, 400),
                difference(
                        "truly 0, by insensitivity", link, Known.link("", 10, 8, Law.uniform(0, 2)), "auto", 0.05, 400),
                antithetic(Known.mm1(0.7), e -> e),
                antithetic(Known.filling(), e -> e.horizon(5)),
                gradient(Varied.mm1ByService(0.8), GradientMethod.IPA, 0.1, 400),
                gradient(
                        Varied.mm1ByService(0.8),
                        GradientMethod.FINITE_DIFFERENCE,
                        0.1,
                        200,
                        e -> e.estimator("natural")),
                gradient(Varied.mm1ByRate(0.5), GradientMethod.LIKELIHOOD_RATIO, 0.1, 200),
                gradient(Varied.mg1ByMean(), GradientMethod.AUTO, 0.1, 120),
                gradient(Varied.mg1ByShape(), GradientMethod.IPA, 0.1, 200),
                gradient(Varied.mg1ByShape(), GradientMethod.LIKELIHOOD_RATIO, 0.2, 100),
                gradient(Varied.erlangB(), GradientMethod.FINITE_DIFFERENCE, 0.05, 400, e -> e.estimator("natural")),
                gradient(Varied.erlangB(), GradientMethod.LIKELIHOOD_RATIO, 0.1, 200),
                gradient(Varied.tandem(), GradientMethod.IPA, 0.1, 400),
                gradient(Varied.feedback(), GradientMethod.FINITE_DIFFERENCE, 0.1, 200),
                gradient(Varied.feedback(), GradientMethod.LIKELIHOOD_RATIO, 0.1, 120),
                gradient(Varied.filling(), GradientMethod.IPA, 0.05, 400, e -> e.horizon(5)),
                gradient(Varied.filling(), GradientMethod.LIKELIHOOD_RATIO, 0.1, 400, e -> e.horizon(5)),
                gradient(Varied.filling(), GradientMethod.FINITE_DIFFERENCE, 0.05, 400, e -> e.horizon(5)));
    }

    @Test
    void intervalsCover() throws IOException {
        List<String> table = new ArrayList<>(List.of(Coverage.HEAD));
        List<String> failures = new ArrayList<>();
        List<Row> rows = rows();
        for (Row row : rows) {
            if (wanted(row.name)) {
                Coverage tally = Coverage.of(0, (int) (row.seeds * SHARE), row.exact, row.measure, row.run);
                table.add(tally.line(row.name, row.precision));
                System.out.println(table.get(table.size() - 1));
                if (!tally.passes(0.01 / (2 * rows.size()))) {
                    failures.add(table.get(table.size() - 1));
                }
            }
        }
        Files.write(Path.of("target/coverage-decisions.md"), table);
        assertEquals(List.of(), failures);
    }

    /** The search promises 95%, and its union bound makes it right far more often: at 99.5% a row fails once in 80,000. */
    @ParameterizedTest
    @CsvSource({"circuits, 10, 50, 0.01", "circuits, 100, 200, 0.01", "servers, 8, 50, 0.1", "servers, 45, 100, 0.05"})
    void sizingFindsErlangsAnswers(String kind, double load, int most, double limit) {
        Varied family = kind.equals("circuits") ? Varied.circuits(load) : Varied.servers(load);
        int seeds = wanted("Sizing: " + family.name()) ? (int) (100 * SHARE) : 0;
        Assumptions.assumeTrue(seeds > 0);
        Sizing sizing = Sizing.over(kind, 1, most).goal(Goal.atMost(family.measure(), limit));
        List<SizingResult> found = LongStream.rangeClosed(1, seeds)
                .parallel()
                .mapToObj(seed -> sizing.run(n -> family.experiment(n).seed(seed)))
                .toList();
        int exact = family.smallest(limit);
        long right =
                found.stream().filter(each -> each.value().orElse(0) == exact).count();
        System.out.printf(
                Locale.ROOT,
                "| %s, at most %s | %d | %d of %d | %.1e events | %.1f s at most |%n",
                family.name(),
                limit,
                exact,
                right,
                seeds,
                found.stream()
                        .mapToLong(each -> each.result().events())
                        .average()
                        .orElseThrow(),
                found.stream()
                        .mapToDouble(each -> each.result().seconds())
                        .max()
                        .orElseThrow());
        assertTrue(right >= 0.95 * seeds);
    }

    /** A plan begins the very run that it predicts, so it is exact where the run is short. The longer rows test the extension. */
    @Test
    void plansAreWithinAFactorOfTwo() {
        List<String> failures = new ArrayList<>();
        for (CoverageStudyTest.Row row : CoverageStudyTest.rows()) {
            String name = "Plan: " + row.known().name() + (row.setting().isEmpty() ? "" : ", " + row.setting());
            if (wanted(name)) {
                double precision = row.setting().contains("natural") ? 0.02 : 0.003;
                Experiment experiment = row.change()
                        .apply(row.known().experiment())
                        .precision(precision)
                        .budget(Duration.ofHours(1));
                Forecast forecast = experiment.plan();
                Result run = experiment.run();
                double ratio = forecast.events() / (double) run.events();
                String line = String.format(
                        Locale.ROOT,
                        "| %s | %s | %.1e | %.2f | %.2f |",
                        name,
                        Options.label(forecast.basis()),
                        (double) run.events(),
                        ratio,
                        forecast.seconds() / run.seconds());
                System.out.println(line);
                if (!(ratio >= 0.5 && ratio <= 2)) {
                    failures.add(line);
                }
            }
        }
        assertEquals(List.of(), failures);
    }
}
