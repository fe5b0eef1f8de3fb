package dev.sojourn.experiment.internal.checkpoint;

import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.experiment.internal.part.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;

/**
 * The parts that another release stored for the same model and seed. Their keys are of no use, since a key depends on
 * the classes of the release that made it. But the same command asks for the same parts in the same order, so the n-th
 * record should be the n-th part. For each series of parts of one length, this computes the last, and takes over the
 * series only if that part equals its record bit for bit. The first difference ends it.
 */
final class EarlierParts {
    private final RecordFile file;

    /** Where the records that are still to be matched lie, in their order. */
    private List<Long> records;

    /** A part that is asked for twice was stored once. */
    private final Set<String> asked = new HashSet<>();

    private record Match(Part part, String key, long record) {}

    EarlierParts(RecordFile file, List<Long> records) {
        this.file = file;
        this.records = records;
    }

    /** Takes over nothing more. */
    void stop() {
        records = List.of();
    }

    /**
     * Matches the next parts of the run with the next records.
     *
     * @param known where the records with each key lie
     * @param store receives each part that is taken over, with its key in this release
     */
    void recover(
            List<Part> parts,
            List<String> keys,
            Map<String, Long> known,
            Workers workers,
            BooleanSupplier cancelled,
            BiConsumer<String, PartOutcome> store)
            throws IOException {
        List<Match> series = new ArrayList<>();
        for (int i = 0; i < parts.size() && !records.isEmpty(); i++) {
            if (asked.add(keys.get(i))) {
                series.add(new Match(parts.get(i), keys.get(i), records.get(series.size())));
            }
            boolean ends = i + 1 == parts.size()
                    || series.size() == records.size()
                    || !areAlike(parts.get(i), parts.get(i + 1));
            if (ends && !series.isEmpty()) {
                Match last = series.get(series.size() - 1);
                Optional<PartOutcome> checked = checked(last, known, workers, cancelled);
                if (checked.isEmpty()) {
                    stop();
                    return;
                }
                for (Match match : series) {
                    if (!known.containsKey(match.key())) {
                        // The part that was computed has the counts that an earlier release may lack.
                        store.accept(match.key(), match.equals(last) ? checked.get() : read(match.record()));
                    }
                }
                records = new ArrayList<>(records.subList(series.size(), records.size()));
                series.clear();
            }
        }
    }

    private static boolean areAlike(Part one, Part next) {
        return one.arms().equals(next.arms())
                && one.stretch().warmup() == next.stretch().warmup()
                && one.stretch().length() == next.stretch().length()
                && one.stretch().row() == next.stretch().row();
    }

    /** What this release gets, if the record holds the same. A part that it has stored need not be computed again. */
    private Optional<PartOutcome> checked(
            Match match, Map<String, Long> known, Workers workers, BooleanSupplier cancelled) throws IOException {
        List<PartOutcome> own = new ArrayList<>();
        Long place = known.get(match.key());
        if (place == null) {
            workers.run(List.of(match.part()), cancelled, (part, outcome) -> own.add(outcome));
        } else {
            own.add(read(place));
        }
        byte[] stored = CheckpointRecords.of(match.key(), read(match.record()));
        return own.stream()
                .findFirst()
                .filter(outcome ->
                        outcome.whole() && Arrays.equals(CheckpointRecords.of(match.key(), outcome), stored));
    }

    private PartOutcome read(long place) throws IOException {
        return CheckpointRecords.outcome(file.read(place));
    }
}
