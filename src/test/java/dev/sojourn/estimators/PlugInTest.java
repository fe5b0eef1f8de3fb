package dev.sojourn.estimators;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Coverage;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Programs;
import dev.sojourn.testing.Results;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A user's own analysis and estimator get all that the built-in ones get. */
class PlugInTest {
    private static final OutputAnalysis AREA = Programs.example("StandardizedTimeSeries", OutputAnalysis.class);
    private static final Estimator BEST_CONTROL = Programs.example("BestControl", Estimator.class);
    private static final Known DESK = Known.singleServer("M/E2/1", 0.6, Law.erlang(2, mean(1)));

    private record Named(String name, Function<Segments, Optional<Estimator.Interval>> method) implements Estimator {
        @Override
        public Optional<Interval> estimate(Segments segments) {
            return method.apply(segments);
        }
    }

    /** The textbook formula for independent segments. */
    private record Classical(Segmentation segmentation) implements OutputAnalysis {
        @Override
        public String name() {
            return "classical";
        }

        @Override
        public Variance variance(double[] terms, int batches) {
            return new Variance(Arrays.stream(terms).map(x -> x * x).sum() * batches / (batches - 1), batches - 1);
        }
    }

    /** With 95% coverage, fewer than 270 of 300 come about once in 5,000 times. The width is tested at that level too. */
    private static void assertCovers(Experiment experiment) {
        Coverage coverage = Coverage.of(0, 300, DESK.exact(), DESK.measure(), seed -> experiment
                .seed(seed)
                .run());
        assertTrue(coverage.covered() >= 270 && coverage.passes(2e-4), () -> coverage.line(DESK.name(), 0.1));
    }

    @Test
    void standardizedTimeSeriesCovers() {
        Experiment experiment =
                DESK.experiment().estimator("natural").analysis(AREA).precision(0.1);
        assertEquals(
                "standardized-time-series", experiment.run().get(DESK.measure()).analysis());
        assertCovers(experiment);
    }

    @Test
    void theBestControlCoversAndGains() {
        Experiment experiment = DESK.experiment().estimator(BEST_CONTROL).precision(0.1);
        Estimate wait = experiment.run().get(DESK.measure());
        assertEquals("best-control", wait.estimator());
        assertTrue(wait.varianceRatio() > 1.3, wait::toString);
        assertCovers(experiment);
    }

    @Test
    void threadsAndCheckpointsChangeNothing(@TempDir Path folder) {
        Experiment experiment =
                DESK.experiment().estimator(BEST_CONTROL).analysis(AREA).precision(0.02);
        Result alone = experiment.run();
        assertEquals(Status.CONVERGED, alone.status());
        assertTrue(alone.warmup() > 0
                && alone.get(DESK.measure()).halfWidth()
                        <= 0.02 * alone.get(DESK.measure()).value());
        Experiment stored = experiment.checkpoint(folder.resolve("run.checkpoint"));
        for (Experiment other : List.of(experiment.threads(3), stored, stored)) {
            assertEquals(Results.digits(alone), Results.digits(other.run()));
        }
    }

    @Test
    void anAnalysisGetsTheSegmentsThatItAsksFor() {
        Experiment natural = DESK.experiment().estimator("natural").events(200_000);
        Classical cycles = new Classical(OutputAnalysis.Segmentation.CYCLES);
        Classical runs = new Classical(OutputAnalysis.Segmentation.REPLICATIONS);
        Function<Experiment, Double> error =
                experiment -> experiment.run().get(DESK.measure()).standardError();
        assertEquals(
                error.apply(natural.analysis(Analysis.REGENERATIVE)), error.apply(natural.analysis(cycles)), 1e-12);
        assertEquals(
                error.apply(natural.horizon(50)),
                error.apply(natural.horizon(50).analysis(runs)),
                1e-12);
        assertTrue(refusal(natural.horizon(50).analysis(AREA)).contains("standardized-time-series does not apply"));
    }

    @Test
    void anEstimatorServesComparisonsAndIsShownBesideTheOthers() {
        Known faster = Known.singleServer("", 0.6, Law.erlang(2, mean(0.8)));
        Experiment experiment =
                DESK.experiment().estimator(BEST_CONTROL).analysis(AREA).events(400_000);
        Estimate difference = experiment.compare(faster.model()).difference(DESK.measure(), 0, 1);
        assertEquals("best-control", difference.estimator());
        assertAgrees(DESK.exact() - faster.exact(), difference);
        Result all = experiment.estimator("all").run();
        assertAgrees(DESK.exact(), all.get(DESK.measure(), "best-control"));
        assertAgrees(DESK.exact(), all.get(DESK.measure(), "martingale"));
    }

    @Test
    void anEstimatorThatIsWrongOrTooSureIsGuarded() {
        Experiment brief = DESK.experiment().events(200_000);
        Estimator doubled = new Named("doubled", s -> Optional.of(s.interval(2 * s.value(), s.terms())));
        assertTrue(brief.estimator(doubled)
                .run()
                .get(DESK.measure())
                .warnings()
                .toString()
                .contains("not to be trusted"));
        Estimator sure = new Named("sure", s -> Optional.of(s.interval(s.value(), new double[s.count()])));
        assertTrue(brief.estimator(sure).run().get(DESK.measure()).standardError() > 1e-4);
    }

    @Test
    void mistakesAreNamed() {
        Experiment brief = DESK.experiment().events(20_000);
        Estimator few = new Named("few", s -> Optional.of(s.interval(s.value(), new double[3])));
        assertTrue(refusal(brief.estimator(few)).contains("as many terms as segments"));
        assertTrue(refusal(brief.estimator(new Named("indirect", s -> Optional.empty())))
                .contains("another name"));
        assertThrows(
                IllegalArgumentException.class, () -> brief.estimator(new Named("natural", s -> Optional.empty())));
        assertTrue(brief.estimator(new Named("shy", s -> Optional.empty()))
                .run()
                .warnings()
                .toString()
                .contains("natural one is shown"));
        assertTrue(refusal(Known.mm1Quantile(0.5, 0.9).experiment().estimator(BEST_CONTROL))
                .contains("smooth formula"));
    }

    @Test
    void theSegmentsOfAFinishedRunCanBeRead() {
        Experiment experiment =
                DESK.experiment().watch("desk.number").estimator("natural").time(50_000);
        Estimate number = experiment.keepSegments().run().get("desk.number");
        Segments segments = number.segments();
        double time = 0;
        double area = 0;
        for (int i = 0; i < segments.count(); i++) {
            time += segments.size(i);
            area += segments.size(i) * segments.value(i, i + 1);
        }
        assertEquals(50_000, time, 1e-6);
        assertEquals(number.value(), area / time, 1e-12);
        assertEquals(
                number.standardError(),
                segments.interval(segments.value(), segments.terms()).standardError(),
                1e-12);
        double[] firstTwo = new double[segments.count()];
        Arrays.fill(firstTwo, 0, 2, 3);
        assertEquals(segments.value(0, 2), segments.weightedValue(firstTwo), 1e-12);
        Estimate without = experiment.run().get("desk.number");
        assertTrue(assertThrows(IllegalStateException.class, without::segments)
                .getMessage()
                .contains("keepSegments"));
    }

    private static String refusal(Experiment experiment) {
        return assertThrows(IllegalArgumentException.class, experiment::run).getMessage();
    }
}
