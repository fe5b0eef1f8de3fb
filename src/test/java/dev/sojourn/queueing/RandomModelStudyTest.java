package dev.sojourn.queueing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.testing.Coverage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Coverage on random networks that mix all features, each judged against a natural run whose standard error is a fifth of theirs.
 * Networks are taken in the order of their seeds. One is passed over if it has no steady state, if its first run is long, warns,
 * or gives a bound in place of a sampled interval, or if the controls gain so much that no natural run could judge them. No row may be significantly below 93%, at the level
 * 0.01 over the number of rows, and all together must cover 94%.
 */
@Tag("coverage")
class RandomModelStudyTest {
    private static final int MODELS = 30;
    private static final int SEEDS = 200;
    private static final double PRECISION = 0.05;
    private static final double SHARPER = 5;
    private static final double LONGEST_RUN = 4e5;
    private static final double LONGEST_REFERENCE = 6e7;

    @Test
    void intervalsCover() throws IOException {
        List<String> table = new ArrayList<>(List.of(Coverage.HEAD));
        List<String> failures = new ArrayList<>();
        int covered = 0;
        int network = 0;
        for (; table.size() <= MODELS; network++) {
            Optional<Coverage> study = study(new RandomNetwork(network));
            if (study.isPresent()) {
                String line = study.get().line("Network " + network, PRECISION);
                System.out.println(line);
                table.add(line);
                covered += study.get().covered();
                if (!study.get().passes(0.01 / MODELS)) {
                    failures.add(line);
                }
            }
        }
        table.add(String.format(
                Locale.ROOT, "%nPooled: %d of %d, from the first %d networks", covered, MODELS * SEEDS, network));
        System.out.println(table.get(table.size() - 1));
        Files.write(Path.of("target/coverage-random.md"), table);
        assertEquals(List.of(), failures);
        assertTrue(covered >= 0.94 * MODELS * SEEDS, table::toString);
    }

    private static Optional<Coverage> study(RandomNetwork network) {
        Queueing model = network.build();
        if (model == null) {
            return Optional.empty();
        }
        String measure = network.population > 0 ? "s0.number" : "system.number";
        Experiment experiment =
                Experiment.of(model).threads(1).precision(PRECISION).budget(Duration.ofHours(1));
        if (!experiment.outline().measures().contains(measure)) {
            return Optional.empty();
        }
        long[] events = {0};
        Result first = experiment
                .watch(measure)
                .seed(0)
                .onProgress(progress -> events[0] = progress.events())
                .cancelWhen(() -> (double) events[0] > LONGEST_RUN)
                .budget(Duration.ofSeconds(20))
                .run();
        Estimate estimate = first.get(measure);
        double needed = SHARPER * SHARPER * estimate.varianceRatio() * (double) first.events();
        boolean remarked = !estimate.warnings().isEmpty() || !estimate.notes().isEmpty();
        if (first.status() != Status.CONVERGED || remarked || !(needed <= LONGEST_REFERENCE)) {
            return Optional.empty();
        }
        double reference = Experiment.of(model)
                .watch(measure)
                .seed(-1)
                .estimator("natural")
                .events((long) needed)
                .run()
                .get(measure)
                .value();
        return Optional.of(Coverage.of(0, SEEDS, reference, measure, seed -> experiment
                .watch(measure)
                .seed(seed)
                .run()));
    }
}
