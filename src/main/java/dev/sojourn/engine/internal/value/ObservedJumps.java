package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.variate.VariateStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What each clock, outcome and variate does to some levels and to the counts, on average along a stretch of the pilot's path. */
final class ObservedJumps {
    /** The events that are watched, for each source. */
    private static final int EVENTS_EACH = 512;
    /** A clock that fired less often has no known effect. */
    private static final int LEAST_FIRINGS = 24;
    /** The memories that are skipped first. */
    private static final double SKIPPED = 2;

    /** A sum of changes, each weighted by a surprise, and the sum of the squared surprises. */
    private final class Sum {
        final double[] changes = new double[change.length];
        double weight;

        void add(double surprise) {
            for (int i = 0; i < changedCount && surprise != 0; i++) {
                changes[changed[i]] += surprise * change[changed[i]];
            }
            weight += surprise * surprise;
        }
    }

    private final PathRun run;
    private final LevelTally[] levels;
    private final int[] counts;
    private final Map<MeanField.Cause, Sum> sums = new LinkedHashMap<>();
    private final List<Runnable> sources = new ArrayList<>();
    private final double[] before;
    /** The latest event's change in each level, and then in each column; and where it is not 0. */
    private final double[] change;

    private final int[] changed;
    private int changedCount;

    /** @param watched levels of the pilot's own run */
    @SuppressWarnings("NullAway") // The sums read only the fields set before them.
    ObservedJumps(PilotPath pilot, List<LevelTally> watched) {
        run = pilot.replay().get();
        Catalog catalog = run.catalog();
        levels = watched.stream()
                .map(level -> catalog.levels.get(pilot.catalog().levels.indexOf(level)))
                .toArray(LevelTally[]::new);
        counts = IntStream.range(Columns.FIRST, catalog.width())
                .filter(c -> catalog.telling.get(c) && !catalog.timeColumns.get(c) && !catalog.sampleColumns.get(c - 1))
                .toArray();
        change = new double[levels.length + catalog.width()];
        changed = new int[change.length];
        long most = pilot.catalog().line.events;
        run.toEvents(Math.min(most / 2, (long) (SKIPPED * pilot.memoryEvents())));
        before = Arrays.stream(levels).mapToDouble(Level::value).toArray();
        run.read(new double[run.width()], 0);
        Set<VariateStream> timing = new HashSet<>();
        catalog.line.groups.forEach(group -> timing.add(group.source));
        catalog.sources.stream().filter(source -> !timing.contains(source)).forEach(this::follow);
        run.lead(timer -> {
            measure();
            sum(timer.group.name, -1).add(1);
            sources.forEach(Runnable::run);
        });
        run.toEvents(Math.min(most, run.events() + (long) EVENTS_EACH * catalog.sources.size()));
    }

    /** The work of watching a model, in events. */
    static double work(Catalog catalog) {
        return EVENTS_EACH * catalog.sources.size() * (2 + catalog.width() / 16.0);
    }

    private Sum sum(String source, int outcome) {
        return sums.computeIfAbsent(new MeanField.Cause(source, outcome), cause -> new Sum());
    }

    private void follow(VariateStream source) {
        for (int o = 0; o < source.picks.length; o++) {
            int outcome = o;
            follow(sum(source.name, o), () -> (double) source.picks[outcome]);
        }
        if (DrawSurprises.areIn(source)) {
            follow(sum(source.name, -1), new DrawSurprises(source)::total);
        }
    }

    private void follow(Sum sum, DoubleSupplier total) {
        double[] last = {total.getAsDouble()};
        sources.add(() -> {
            double now = total.getAsDouble();
            sum.add(now - last[0]);
            last[0] = now;
        });
    }

    private void measure() {
        Arrays.fill(change, 0);
        run.read(change, levels.length);
        changedCount = 0;
        for (int j = 0; j < levels.length; j++) {
            change[j] = levels[j].value() - before[j];
            before[j] = levels[j].value();
            note(j);
        }
        for (int column : counts) {
            note(levels.length + column);
        }
    }

    private void note(int place) {
        if (change[place] != 0) {
            changed[changedCount++] = place;
        }
    }

    /** The mean jump of each cause that was seen, in the watched levels. */
    Map<MeanField.Cause, Jump> means() {
        Set<String> clocks =
                run.catalog().line.groups.stream().map(group -> group.name).collect(Collectors.toSet());
        Map<MeanField.Cause, Jump> means = new LinkedHashMap<>();
        sums.forEach((cause, sum) -> {
            if (sum.weight >= (clocks.contains(cause.source()) ? LEAST_FIRINGS : Double.MIN_NORMAL)) {
                means.put(
                        cause,
                        new Jump(
                                        LinearForm.of(Arrays.copyOf(sum.changes, levels.length)),
                                        LinearForm.of(Arrays.copyOfRange(sum.changes, levels.length, change.length)))
                                .times(1 / sum.weight));
            }
        });
        return means;
    }
}
