package dev.sojourn.experiment.internal.checkpoint;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.internal.part.Cut;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.experiment.internal.part.Workers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Workers that keep finished parts in a file, and give other workers only the parts that it lacks. The owner records serve
 * to refuse a wrong file. A part is found by its key, or else among the {@link EarlierParts} of another release. So a
 * file from a release with other paths or plans opens, and does no harm.
 */
public final class Checkpoint implements Workers, AutoCloseable {
    private final Path path;
    private final Workers inner;
    private final RecordFile file;
    private final Consumer<String> warn;
    private final List<CheckpointRecords.Owner> owners = new ArrayList<>();
    private final Map<String, Long> places = new HashMap<>();
    private final Map<String, Long> placesOfCounts = new HashMap<>();

    /** The digest of what the parts of one study share, by the very objects that are their arms and their cut. */
    private final IdentityHashMap<Object, IdentityHashMap<Cut, Map<Long, String>>> families = new IdentityHashMap<>();

    private final EarlierParts earlier;
    private boolean fromOtherRelease;
    private boolean reused;
    private boolean failed;

    /**
     * Opens or creates the file.
     *
     * @param models what the file belongs to, with any observers
     * @param warn hears of trouble that does not stop the run
     * @throws IllegalArgumentException if it cannot be used, and leaves it as it was
     */
    public Checkpoint(Path path, long seed, List<Model> models, Workers inner, Consumer<String> warn) {
        this(path, owner(seed, models, ReleaseDigest.DIGEST), inner, warn);
    }

    Checkpoint(Path path, CheckpointRecords.Owner owner, Workers inner, Consumer<String> warn) {
        this.path = path;
        this.inner = inner;
        this.warn = warn;
        try {
            file = RecordFile.open(path);
        } catch (IOException e) {
            throw refusal(e);
        }
        // The records of parts that follow each owner's.
        List<List<Long>> sections = new ArrayList<>();
        try {
            file.scan((record, place) -> {
                byte kind = record.get();
                if (kind == CheckpointRecords.OWNER) {
                    owners.add(CheckpointRecords.owner(record));
                    sections.add(new ArrayList<>());
                } else if (kind == CheckpointRecords.COUNTS) {
                    placesOfCounts.put(CheckpointRecords.digest(record), place);
                } else if (kind == CheckpointRecords.PART) {
                    places.put(CheckpointRecords.digest(record), place);
                    if (!sections.isEmpty()) {
                        sections.get(sections.size() - 1).add(place);
                    }
                }
            });
            claim(owner);
        } catch (IOException e) {
            failed = true;
            close();
            throw refusal(e);
        }
        earlier = new EarlierParts(file, ofAnotherRelease(owner, sections));
    }

    /** The longest series of parts that another release stored, if every release has seen the same model. */
    private List<Long> ofAnotherRelease(CheckpointRecords.Owner self, List<List<Long>> sections) {
        List<Long> longest = List.of();
        for (int i = 0; i < owners.size(); i++) {
            CheckpointRecords.Owner owner = owners.get(i);
            if (!owner.description().equals(self.description()) || !owner.path().equals(self.path())) {
                return List.of();
            }
            if (!owner.equals(self) && sections.get(i).size() > longest.size()) {
                longest = sections.get(i);
            }
        }
        return longest;
    }

    /**
     * Says that the coming parts run other models than those that the file belongs to. The file does not show whether
     * another release ran the same ones, and a few equal parts would not prove it.
     */
    void runsOtherModels() {
        earlier.stop();
    }

    static CheckpointRecords.Owner owner(long seed, List<Model> models, String release) {
        String name = models.stream().map(Model::name).distinct().collect(Collectors.joining(" and "));
        // As it will read after a trip through the file.
        String stored = new String(name.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
        return new CheckpointRecords.Owner(seed, stored, release, Fingerprint.of(models), Fingerprint.ofPaths(models));
    }

    private void claim(CheckpointRecords.Owner self) throws IOException {
        for (CheckpointRecords.Owner owner : owners) {
            // Another release may describe the same model in other words, or give it another path.
            boolean comparable = owner.release().equals(self.release());
            if (!owner.name().equals(self.name())) {
                throw new RecordFile.Unusable("belongs to another model, '" + owner.name() + "'");
            } else if (owner.seed() != self.seed()) {
                throw new RecordFile.Unusable("belongs to seed " + owner.seed() + ", not seed " + self.seed());
            } else if (comparable && !owner.equals(self)) {
                throw new RecordFile.Unusable("belongs to another model: the parameters, data, code or observers of '"
                        + owner.name() + "' have changed");
            }
        }
        if (!owners.contains(self)) {
            fromOtherRelease = !places.isEmpty();
            file.append(CheckpointRecords.of(self));
        }
    }

    private IllegalArgumentException refusal(IOException e) {
        return new IllegalArgumentException(
                "the checkpoint " + path + " "
                        + (e instanceof RecordFile.Unusable
                                ? e.getMessage() + ". It was left as it is; give another file"
                                : "cannot be written: " + reason(e)),
                e);
    }

    private static String reason(IOException e) {
        return String.valueOf(e.getMessage()).replaceFirst("^.* \\((.*)\\)$", "$1");
    }

    @Override
    public void run(List<Part> parts, BooleanSupplier cancelled, BiPredicate<Part, PartOutcome> take) {
        List<String> keys = new ArrayList<>();
        for (Part part : parts) {
            String family = families.computeIfAbsent(part.arms(), arms -> new IdentityHashMap<>())
                    .computeIfAbsent(part.cut(), cut -> new HashMap<>())
                    .computeIfAbsent(part.seed(), seed -> family(part, cancelled));
            if (family == null) {
                return;
            }
            PartExtent stretch = part.stretch();
            String key = new Digest()
                    .add(family)
                    .add(stretch.index())
                    .add(stretch.warmup())
                    .add(stretch.length())
                    .add(stretch.row())
                    .hex();
            keys.add(key);
        }
        try {
            earlier.recover(parts, keys, places, inner, cancelled, this::store);
        } catch (IOException e) {
            earlier.stop();
            fail(e);
        }
        List<Part> missing = new ArrayList<>();
        BitSet stored = new BitSet();
        for (int i = 0; i < parts.size(); i++) {
            if (places.containsKey(keys.get(i))) {
                stored.set(i);
            } else {
                missing.add(parts.get(i));
            }
        }
        int[] next = {0};
        BooleanSupplier takeStored = () -> {
            for (; stored.get(next[0]); next[0]++) {
                if (!take.test(parts.get(next[0]), load(keys.get(next[0]), parts.get(next[0]), cancelled))) {
                    return false;
                }
            }
            return true;
        };
        if (takeStored.getAsBoolean() && !missing.isEmpty()) {
            inner.run(missing, cancelled, (part, outcome) -> {
                store(keys.get(next[0]++), outcome);
                return take.test(part, outcome) && takeStored.getAsBoolean();
            });
        }
    }

    /**
     * Digests the models, how they are run and cut, and what the part's first row gives without its warm-up. That last
     * changes if the engine's paths or columns do. Returns null if cancelled.
     */
    private static @Nullable String family(Part part, BooleanSupplier cancelled) {
        PartExtent stretch = part.stretch();
        long row = Math.min(stretch.row(), stretch.length());
        Part sample = new Part(part.arms(), part.cut(), part.seed(), new PartExtent(stretch.index(), 0, row, row, row));
        PartOutcome outcome = sample.run(cancelled);
        return outcome.whole() || outcome.halt() != null
                ? new Digest()
                        .add(CheckpointRecords.of(Fingerprint.of(sample), outcome))
                        .hex()
                : null;
    }

    private PartOutcome load(String key, Part part, BooleanSupplier cancelled) {
        try {
            PartOutcome outcome = CheckpointRecords.outcome(file.read(Objects.requireNonNull(places.get(key))));
            Long counts = placesOfCounts.get(key);
            reused = true;
            return counts == null ? outcome : outcome.with(CheckpointRecords.counts(file.read(counts)));
        } catch (IOException e) {
            fail(e);
            return part.run(cancelled);
        }
    }

    private void store(String key, PartOutcome outcome) {
        if (outcome.whole() && !failed) {
            try {
                // The counts go first, so that no crash leaves a part without them.
                if (!outcome.counts().isEmpty() && !placesOfCounts.containsKey(key)) {
                    placesOfCounts.put(key, file.append(CheckpointRecords.of(key, outcome.counts())));
                }
                places.put(key, file.append(CheckpointRecords.of(key, outcome)));
            } catch (IOException e) {
                fail(e);
            }
        }
    }

    private void fail(IOException e) {
        if (!failed) {
            failed = true;
            warn.accept("the checkpoint " + path + " could not be kept up (" + reason(e)
                    + "). The result is not affected, but its later parts were not stored");
        }
    }

    @Override
    public void close() {
        if (fromOtherRelease && !reused && !failed) {
            warn.accept(
                    "the checkpoint " + path + " was written by another release of Sojourn, and none of its parts fits"
                            + " this run. They were computed again and added to it");
        }
        try {
            file.close();
        } catch (IOException e) {
            fail(e);
        }
    }
}
