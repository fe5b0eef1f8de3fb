package dev.sojourn.experiment.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.Cut;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.Workers;
import dev.sojourn.random.Law;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two releases run the same model, but give its parts other keys, as they do when a class is renamed. */
class EarlierPartsTest {
    private static final Model DICE = sim -> {
        Clock roll = sim.clock("roll", Law.uniform(0, 1));
        Count rolls = sim.count("rolls");
        roll.onFire(() -> {
            rolls.add(1);
            roll.set();
        });
        roll.set();
    };
    private static final Cut CUT =
            new Cut(Cut.Unit.EVENTS, 0, 0, Double.POSITIVE_INFINITY, new double[0], false, null, false);

    @TempDir
    Path folder;

    /** The release counts in the keys, and the shift in the paths. */
    private record Dice(int release, long shift) implements Arm {
        @Override
        public SamplePath open(long seed, long index) {
            return new PathRun(DICE, EngineSetup.PLAIN, seed + shift, index, false);
        }

        @Override
        public int offset() {
            return 0;
        }

        @Override
        public int tallies() {
            return 8;
        }

        @Override
        public int span() {
            return 8;
        }

        @Override
        public Arm with(UnaryOperator<EngineSetup> change) {
            return this;
        }
    }

    /** Parts 0 to 3 are short, and the later ones long. */
    private static List<Part> parts(int release, long shift, int count) {
        List<Arm> arms = List.of(new Dice(release, shift));
        return LongStream.range(0, count)
                .mapToObj(i -> new Part(arms, CUT, 1, new PartExtent(i, 10, i < 4 ? 100 : 200, 50, 50)))
                .toList();
    }

    /** Checks that each part gets its own outcome, and returns the numbers of those that were computed. */
    private List<Long> run(int release, String description, boolean otherModels, List<Part> parts) {
        List<Long> computed = new ArrayList<>();
        Workers inner = (missing, cancelled, take) -> missing.forEach(part -> {
            computed.add(part.stretch().index());
            assertTrue(take.test(part, part.run(cancelled)));
        });
        String model = new Digest().add(description).hex();
        CheckpointRecords.Owner owner =
                new CheckpointRecords.Owner(1, "dice", new Digest().add(release).hex(), model, model);
        List<Part> taken = new ArrayList<>();
        try (Checkpoint checkpoint = new Checkpoint(folder.resolve("shared"), owner, inner, warning -> {})) {
            if (otherModels) {
                checkpoint.runsOtherModels();
            }
            checkpoint.run(parts, () -> false, (part, outcome) -> {
                assertArrayEquals(part.run(() -> false).rows(), outcome.rows());
                return taken.add(part);
            });
        }
        assertEquals(parts, taken);
        return computed;
    }

    private List<Long> run(int release, long shift, int count) {
        return run(release, "same", false, parts(release, shift, count));
    }

    @Test
    void onlyTheLastOfEachSeriesAndTheNewPartsAreComputed() {
        run(1, 0, 8);
        assertEquals(List.of(3L, 7L, 8L, 9L), run(2, 0, 10));
        assertEquals(List.of(), run(2, 0, 10));
        assertEquals(List.of(3L, 9L), run(3, 0, 10));
    }

    @Test
    void aTakeoverThatWasCutShortGoesOn() {
        run(1, 0, 8);
        assertEquals(List.of(3L), run(2, 0, 4));
        assertEquals(List.of(7L), run(2, 0, 8));
    }

    @Test
    void otherPathsAreNotTakenOver() {
        run(1, 0, 6);
        assertEquals(List.of(3L, 0L, 1L, 2L, 3L, 4L, 5L), run(2, 1, 6));
    }

    @Test
    void theRecordsOfAnotherRunInBetweenAreNotTakenOver() {
        run(1, 0, 1);
        run(1, 1, 1);
        run(1, 0, 4);
        assertEquals(List.of(3L, 0L, 1L, 2L, 3L), run(2, 0, 4));
    }

    @Test
    void equalPathsDoNotProveThatAnotherModelIsTheSame() {
        run(1, 0, 4);
        assertEquals(List.of(0L, 1L, 2L, 3L), run(2, "same", true, parts(2, 0, 4)));
        assertEquals(List.of(0L, 1L, 2L, 3L), run(3, "changed", false, parts(3, 0, 4)));
    }
}
