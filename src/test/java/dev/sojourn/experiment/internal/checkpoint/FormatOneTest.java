package dev.sojourn.experiment.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.Cut;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.experiment.internal.part.Workers;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Results;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file of format 1 must open in every release. Never write the stored one again. */
class FormatOneTest {
    private static final Model DICE = sim -> {
        Clock roll = sim.clock("roll", Law.uniform(0, 1));
        Count rolls = sim.count("rolls");
        roll.onFire(() -> {
            rolls.add(1);
            roll.set();
        });
        roll.set();
        sim.measure("rate", rolls.rate());
    };

    static final Experiment EXPERIMENT =
            Experiment.of(DICE).seed(7).horizon(10).replications(16).estimator("natural");

    @TempDir
    Path folder;

    private Path stored() throws IOException {
        try (InputStream in = FormatOneTest.class.getResourceAsStream("/release-1/checkpoints/format-1.checkpoint")) {
            return Files.write(folder.resolve("old"), in.readAllBytes());
        }
    }

    @Test
    void itsRecordsAreReadAndWouldBeWrittenTheSame() throws IOException {
        Path old = stored();
        List<CheckpointRecords.Owner> owners = new ArrayList<>();
        List<PartOutcome> outcomes = new ArrayList<>();
        List<byte[]> again = new ArrayList<>();
        try (RecordFile file = RecordFile.open(old)) {
            file.scan((record, place) -> {
                if (record.get() == CheckpointRecords.OWNER) {
                    owners.add(CheckpointRecords.owner(record));
                    again.add(CheckpointRecords.of(owners.get(0)));
                } else {
                    String key = CheckpointRecords.digest(record);
                    outcomes.add(CheckpointRecords.outcome(record));
                    again.add(CheckpointRecords.of(key, outcomes.get(outcomes.size() - 1)));
                }
            });
        }
        assertEquals(7, owners.get(0).seed());
        assertEquals("model", owners.get(0).name());
        assertEquals(160, outcomes.stream().mapToDouble(PartOutcome::time).sum());
        assertEquals(
                16,
                outcomes.stream()
                        .flatMap(o -> Arrays.stream(o.rows()))
                        .mapToDouble(row -> row[2])
                        .sum());
        try (RecordFile file = RecordFile.open(folder.resolve("new"))) {
            for (byte[] record : again) {
                file.append(record);
            }
        }
        assertEquals(-1, Files.mismatch(old, folder.resolve("new")));
    }

    @Test
    void itOpensGivesTodaysResultAndLosesNothing() throws IOException {
        Path file = stored();
        byte[] before = Files.readAllBytes(file);
        assertEquals(
                Results.digits(EXPERIMENT.run()),
                Results.digits(EXPERIMENT.checkpoint(file).run()));
        assertArrayEquals(before, Arrays.copyOf(Files.readAllBytes(file), before.length));
        assertThrows(IllegalArgumentException.class, EXPERIMENT.seed(8).checkpoint(file)::run);
    }

    /** An arm that is described alike in two releases, while the engine beneath it changes. */
    private record Changing(AtomicLong shift) implements Arm {
        @Override
        public SamplePath open(long seed, long index) {
            return new PathRun(DICE, EngineSetup.PLAIN, seed + shift.get(), index, false);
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

    @Test
    void anotherReleaseReusesPartsOnlyIfItGivesTheSamePaths() {
        AtomicLong shift = new AtomicLong();
        Cut cut = new Cut(Cut.Unit.EVENTS, 0, 0, Double.POSITIVE_INFINITY, new double[0], false, null, false);
        Part part = new Part(List.of(new Changing(shift)), cut, 1, new PartExtent(0, 10, 100, 10, 10));
        for (int release = 0; release < 3; release++) {
            shift.set(release / 2);
            String digest = new Digest().add(release).hex();
            List<String> warnings = new ArrayList<>();
            List<PartOutcome> taken = new ArrayList<>();
            AtomicBoolean computed = new AtomicBoolean();
            Workers inner = (parts, cancelled, take) -> computed.set(take.test(part, part.run(cancelled)));
            try (Checkpoint checkpoint = new Checkpoint(
                    folder.resolve("shared"),
                    new CheckpointRecords.Owner(1, "dice", digest, digest, digest),
                    inner,
                    warnings::add)) {
                checkpoint.run(List.of(part), () -> false, (p, outcome) -> taken.add(outcome));
            }
            assertArrayEquals(part.run(() -> false).rows(), taken.get(0).rows());
            assertEquals(release != 1, computed.get());
            assertEquals(release / 2, warnings.size());
        }
    }
}
