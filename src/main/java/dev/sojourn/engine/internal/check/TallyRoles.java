package dev.sojourn.engine.internal.check;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.tally.Columns;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What short paths show of how a user's model feeds its tallies, for the guards that explain a value which is missing or cut
 * off. Columns count from the model's first.
 *
 * @param endOnly in steady state, the columns that only the actions of {@code onEnd} were seen to fill
 * @param endTimes in a terminating run, the columns that hold the time at which a replication ended, less any constant
 * @param hitTimes the first columns of samples that get the time of some event, once at most in a replication
 * @param maybeTimes the first columns of samples of which the paths did not show otherwise
 */
public record TallyRoles(Catalog catalog, BitSet endOnly, BitSet endTimes, BitSet hitTimes, BitSet maybeTimes) {
    private static final int PATHS = 8;
    private static final int EVENTS = 1 << 12;

    /** The events of the first path on which the actions of the end are tried. Each further path has as many more. */
    private static final int BEFORE_END = 33;

    /** What one series of samples got in the replications. */
    private static final class Values {
        int inThisPath;
        int beforeEnd;
        int seen;
        boolean alwaysAtEnd = true;
        boolean repeats;

        /** The first value with its time, and how fast the values rise with the time. */
        double firstValue;

        double firstTime;
        double slope = 1;
        boolean onOneLine = true;

        void add(double value, double time) {
            repeats |= ++inThisPath > 1;
            if (++seen == 1) {
                firstValue = value;
                firstTime = time;
            } else if (seen == 2 && !ShortPath.agree(time, firstTime)) {
                slope = (value - firstValue) / (time - firstTime);
            }
            onOneLine &= time > 0 && slope > 0 && ShortPath.agree(firstTime + (value - firstValue) / slope, time);
        }

        /** Says whether the values are the time, perhaps from another origin or in another unit. Each of those takes one more value to show. */
        boolean followTime() {
            return onOneLine && seen > (!ShortPath.agree(slope, 1) ? 2 : firstValue != firstTime ? 1 : 0);
        }
    }

    /** The roles in a model that need not be tried. */
    public static TallyRoles none(Catalog described) {
        return new TallyRoles(described, new BitSet(), new BitSet(), new BitSet(), new BitSet());
    }

    /** Tries the model as it was described, but always on clocks and without controls. */
    public static TallyRoles of(Model model, Catalog described, long seed) {
        TallyRoles roles = none(described);
        EngineSetup setup = described.setup.with(EngineSetup.Mode.CLOCKS, 0).withControls(null);
        ModelCheck.attempt(() -> {
            if (described.stoppedColumn > 0) {
                roles.findTimes(model, setup, seed);
            } else if (!setup.terminating() && !described.endings.isEmpty()) {
                roles.findEndOnly(model, setup, seed);
            }
            return Optional.empty();
        });
        return roles;
    }

    private void findEndOnly(Model model, EngineSetup setup, long seed) {
        BitSet during = new BitSet();
        for (int index = 0; index < PATHS; index++) {
            ShortPath path = new ShortPath(model, setup, seed, index).upTo(BEFORE_END * (index + 1L));
            during.or(filled(path.sums()));
            endOnly.or(filled(path.end().sums()));
        }
        endOnly.andNot(during);
    }

    private static BitSet filled(double[] sums) {
        BitSet filled = new BitSet();
        IntStream.range(0, sums.length).filter(c -> sums[c] != 0).forEach(filled::set);
        return filled;
    }

    private void findTimes(Model model, EngineSetup setup, long seed) {
        Map<Integer, Values> series = new HashMap<>();
        Timeline[] line = new Timeline[1];
        Model watched = sim -> {
            model.build(sim);
            Set<String> names = Set.copyOf(sim.names(Samples.class));
            catalog.sampleColumns.stream()
                    .filter(column -> names.contains(catalog.owner(column)))
                    .forEach(column -> {
                        Values values = series.computeIfAbsent(column, key -> new Values());
                        values.inThisPath = 0;
                        sim.find(Samples.class, catalog.owner(column)).onAdd(value -> values.add(value, line[0].now));
                    });
        };
        BitSet other = new BitSet();
        boolean readsTime = false;
        boolean stops = false;
        long left = EVENTS;
        for (int index = 0; index < PATHS && left > 0; index++) {
            ShortPath path = new ShortPath(watched, setup, seed, index);
            line[0] = path.run.catalog().line;
            path.upTo(left);
            series.values().forEach(values -> values.beforeEnd = values.inThisPath);
            path.end();
            series.values().forEach(values -> values.alwaysAtEnd &= values.beforeEnd == 0 && values.inThisPath == 1);
            double[] sums = path.sums();
            for (int column = Columns.FIRST; column < sums.length; column++) {
                if (sums[column] != 0 || path.run.isStopped()) {
                    (ShortPath.agree(sums[column], path.run.now()) ? endTimes : other).set(column);
                }
            }
            stops |= path.run.isStopped();
            readsTime |= path.run.readsTime();
            left -= path.run.events();
        }
        endTimes.andNot(other);
        for (var entry : series.entrySet()) {
            Values values = entry.getValue();
            boolean single = !values.repeats && (readsTime || values.seen == 0);
            maybeTimes.set(entry.getKey(), single);
            hitTimes.set(entry.getKey(), single && values.followTime());
            if (hitTimes.get(entry.getKey()) && values.alwaysAtEnd && stops) {
                endTimes.set(entry.getKey() + 1);
            }
        }
    }
}
