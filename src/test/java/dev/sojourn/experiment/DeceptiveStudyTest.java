package dev.sojourn.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.testing.Deceptive;
import dev.sojourn.testing.Deceptive.Failure;
import dev.sojourn.testing.Known;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * How often a model that deceives a short run ends well, without a warning, and misses by more than twice its half-width. At
 * most 2 of 100 seeds may. Several of these would use their whole budget on the defaults, so a run is cut off after a number of
 * events, and has then not ended well. The rows with a loose precision show how they end when they do.
 */
@Tag("coverage")
class DeceptiveStudyTest {
    private static final int SEEDS = 100;

    private record Row(Known known, double horizon, double precision, double mostEvents) {
        Result run(long seed) {
            AtomicBoolean spent = new AtomicBoolean();
            Experiment experiment = known.experiment()
                    .seed(seed)
                    .precision(precision)
                    .onProgress(progress -> spent.set((double) progress.events() > mostEvents))
                    .cancelWhen(spent::get);
            return (horizon > 0 ? experiment.horizon(horizon) : experiment).run();
        }
    }

    private static List<Row> rows() {
        return List.of(
                new Row(Deceptive.quantileNearGap(0.045), 0, 0.01, 1e7),
                new Row(Deceptive.rareClass(), 0, 0.01, 1e7),
                new Row(Deceptive.seldomFailure(Failure.ALWAYS), 0, 0.01, 1e7),
                new Row(Deceptive.seldomFailure(Failure.ALWAYS), 0, 0.2, 1e7),
                new Row(Deceptive.seldomFailure(Failure.WHILE_BUSY), 0, 0.2, 1.2e7),
                new Row(Deceptive.accidents(), 1, 0.01, 1e7),
                new Row(Deceptive.nearMisses(), 1, 0.01, 1e7),
                new Row(Deceptive.badDay(), 1, 0.2, 1e7),
                new Row(Deceptive.penalty(16, 20_000, true), 0, 0.01, 5e6),
                new Row(Deceptive.penalty(15, 20_000, false), 0, 0.1, 1e7),
                new Row(Deceptive.thrashing(), 0, 0.01, 2e6),
                new Row(Deceptive.rareLull(), 0, 0.01, 1e7),
                new Row(Deceptive.rareLongService(), 0, 0.01, 3e7),
                new Row(Deceptive.restarts(), 0, 0.2, 2e6),
                new Row(Deceptive.paretoService(), 0, 0.01, 1e6));
    }

    @Test
    void fewAreMisled() throws IOException {
        List<String> table = new ArrayList<>(
                List.of(
                        "| Model | Precision | Cut off at | Converged, without a warning | Of those, covered | Misled |\n|---|---|---|---|---|---|"));
        List<String> failures = new ArrayList<>();
        for (Row row : rows()) {
            if (row.known.name().matches(System.getProperty("rows", ".*"))) {
                double exact = row.known.exact();
                List<Estimate> trusted = LongStream.rangeClosed(1, SEEDS)
                        .parallel()
                        .mapToObj(row::run)
                        .filter(result -> result.status().isDone())
                        .map(result -> result.get(row.known.measure()))
                        .filter(estimate -> estimate.warnings().isEmpty())
                        .toList();
                long misled = trusted.stream()
                        .filter(each -> !(Math.abs(each.value() - exact) <= 2 * each.halfWidth()))
                        .count();
                String line = String.format(
                        Locale.ROOT,
                        "| %s | %.0f%% | %.1e | %d | %d | %d |",
                        row.known.name(),
                        100 * row.precision,
                        row.mostEvents,
                        trusted.size(),
                        trusted.stream()
                                .filter(each -> each.low() <= exact && exact <= each.high())
                                .count(),
                        misled);
                System.out.println(line);
                table.add(line);
                if (misled > 2) {
                    failures.add(line);
                }
            }
        }
        Files.write(Path.of("target/coverage-deceptive.md"), table);
        assertEquals(List.of(), failures);
    }
}
