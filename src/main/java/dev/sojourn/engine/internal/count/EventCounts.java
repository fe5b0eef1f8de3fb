package dev.sojourn.engine.internal.count;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How often each clock fired, each outcome of a choice was drawn, and each law was drawn from, on some paths of one model. The
 * guards read it to tell what a run has hardly met.
 */
public final class EventCounts implements Serializable {
    /** What a source of randomness is.  */
    public enum Kind {
        /** A variate, or a clock that repeats another or cannot fire before the horizon. Only its draws are counted. */
        VARIATE,
        CLOCK,
        /** A clock with an exponential law, whose age does not matter. */
        MEMORYLESS,
        /** A clock without a law of its own, which may follow a timetable. */
        TIMER,
        CHOICE
    }

    /** The counts of one source, at the places that the constants of {@link EventCounts} give. */
    public record Source(String name, Kind kind, double[] counts) implements Serializable {
        public double draws() {
            return counts[DRAWS];
        }
    }

    /** Standard deviations of the time left. A clock that far from firing, whose law says nothing else, is on a timetable. */
    private static final double OUT_OF_REACH = 5;

    /** A clock that ages, and fires before the horizon in fewer replications than this, counts as beyond it. */
    private static final double NEGLIGIBLE = 1e-9;

    static final int DRAWS = 0;
    static final int FIRED = 1;
    static final int CANCELLED = 2;
    /** The clocks that were still set when a path ended, with the sum of their times left, and of the squares. */
    static final int LEFT = 3;

    static final int TIME_LEFT = 4;
    static final int SQUARES_LEFT = 5;

    /** At most how many of the clocks that were left had been expected to fire on their paths, or NaN if that is not known. */
    static final int EXPECTED = 6;

    private final List<Source> sources;

    public EventCounts() {
        this(List.of());
    }

    public EventCounts(List<Source> sources) {
        this.sources = new ArrayList<>(sources);
    }

    public List<Source> sources() {
        return Collections.unmodifiableList(sources);
    }

    /** Where the picks of a choice's outcome are counted. The picks that were to be expected follow. */
    static int picks(int outcome) {
        return 1 + 2 * outcome;
    }

    /** Takes off what a path has counted so far, as at the end of its warm-up. */
    public void discard(Catalog path) {
        count(path, -1, false);
    }

    /** Adds the counts of a path that has ended. */
    public void add(Catalog path) {
        count(path, 1, !path.setup.drains());
    }

    /** Adds the clocks that are still set at the horizon of a path that is about to drain. */
    public void addLeft(Catalog path) {
        count(path, 0, true);
    }

    private void count(Catalog path, int sign, boolean left) {
        // Clocks are in the order of their sources.
        List<ClockGroup> groups = path.line.groups;
        for (int i = 0, g = 0; i < path.sources.size(); i++) {
            VariateStream stream = path.sources.get(i);
            ClockGroup group = g < groups.size() && groups.get(g).source == stream ? groups.get(g++) : null;
            if (i == sources.size()) {
                sources.add(blank(stream, group, path));
            }
            Source source = sources.get(i);
            double[] counts = source.counts;
            counts[DRAWS] += sign * (double) stream.draws();
            if (source.kind == Kind.CHOICE) {
                for (int outcome = 0; picks(outcome) < counts.length; outcome++) {
                    counts[picks(outcome)] += sign * (double) stream.picks[outcome];
                    counts[picks(outcome) + 1] += sign * stream.expectedPicks(outcome);
                }
            } else if (source.kind != Kind.VARIATE && group != null) {
                counts[FIRED] += sign * (double) group.firings();
                counts[CANCELLED] += sign * (double) group.cancellations;
                if (left && group.running() > 0) {
                    countLeft(counts, path.setup, path.line.now, group);
                }
            }
        }
    }

    /** A clock that could have fired by chance counts as due, even if it is paused. The others are judged by their times left. */
    private static void countLeft(double[] counts, EngineSetup setup, double now, ClockGroup group) {
        double chance = chanceToFire(setup, now, group);
        boolean ownLawOnly = !group.varied && group.source.laws().size() == 1;
        counts[EXPECTED] += ownLawOnly ? chance * group.running() : Double.NaN;
        if (!setup.terminating() || (group.unitRate > 0 && !group.peeked) || chance >= NEGLIGIBLE) {
            counts[LEFT] += group.running();
        } else {
            group.forEachTimeLeft(left -> {
                counts[LEFT]++;
                counts[TIME_LEFT] += left;
                counts[SQUARES_LEFT] += left * left;
            });
        }
    }

    /**
     * By its law, or NaN. A clock whose law mostly ends before the horizon, and that has not fired, was set late. In steady state
     * this is the number of firings to expect, which is known only for an exponential clock.
     */
    private static double chanceToFire(EngineSetup setup, double now, ClockGroup group) {
        Law law = group.source.law;
        if (law == null || group.peeked || setup.isOpenEnded()) {
            return Double.NaN;
        }
        if (!setup.terminating()) {
            return group.unitRate * now;
        }
        double chance = 1 - law.survival(setup.horizon());
        return chance < 0.5 ? chance : Double.NaN;
    }

    private static Source blank(VariateStream stream, @Nullable ClockGroup group, Catalog path) {
        if (stream.picks.length > 0) {
            return new Source(stream.name, Kind.CHOICE, new double[picks(stream.picks.length)]);
        }
        // A burst of the jump chain does not count its single events.
        if (group == null || group.repeatsAnother || path.runsInBursts || isBeyond(path.setup, group)) {
            return new Source(stream.name, Kind.VARIATE, new double[DRAWS + 1]);
        }
        Kind aging = stream.law == null ? Kind.TIMER : Kind.CLOCK;
        return new Source(
                stream.name,
                Double.isNaN(group.unitRate) || group.peeked ? aging : Kind.MEMORYLESS,
                new double[EXPECTED + 1]);
    }

    private static boolean isBeyond(EngineSetup setup, ClockGroup group) {
        Law law = group.source.law;
        return setup.terminating()
                && law != null
                && !group.peeked
                && !group.varied
                && !law.isExponential()
                && 1 - law.survival(setup.horizon()) < NEGLIGIBLE;
    }

    /**
     * Scales the counts of paths that split down to the share of the main paths. What can happen at any time then counts about
     * as often as those met it, and what happens on the way to the rare event still counts often.
     */
    public void thin(double share) {
        for (Source source : sources) {
            int last = source.kind == Kind.CHOICE ? source.counts.length : Math.min(LEFT, source.counts.length);
            for (int c = 0; c < last; c++) {
                boolean expected = source.kind == Kind.CHOICE && c > 0 && c % 2 == 0;
                source.counts[c] = expected ? share * source.counts[c] : Math.rint(share * source.counts[c]);
            }
        }
    }

    /** Adds the counts of other paths of the same model. */
    public void add(EventCounts other) {
        for (int i = 0; i < other.sources.size(); i++) {
            Source source = other.sources.get(i);
            if (i == sources.size()) {
                sources.add(new Source(source.name, source.kind, source.counts.clone()));
            } else if (source.counts.length > sources.get(i).counts.length) {
                Source shorter = sources.set(i, new Source(source.name, source.kind, source.counts.clone()));
                sources.get(i).counts[DRAWS] += shorter.draws();
            } else {
                for (int c = 0; c < source.counts.length; c++) {
                    sources.get(i).counts[c] += source.counts[c];
                }
            }
        }
    }

    /** Everything that could have happened on these paths: each running clock's firing, and each possible outcome. */
    public List<PossibleEvent> events(boolean terminating) {
        List<PossibleEvent> events = new ArrayList<>();
        for (Source source : sources) {
            double[] counts = source.counts;
            if (source.kind == Kind.CHOICE) {
                for (int outcome = 0; picks(outcome) < counts.length; outcome++) {
                    double expected = counts[picks(outcome) + 1];
                    if (expected > 0) {
                        events.add(new PossibleEvent(
                                source, outcome, counts[picks(outcome)], expected, source.draws(), 0));
                    }
                }
            } else if (source.kind != Kind.VARIATE) {
                double left = terminating && isOutOfReach(counts) ? 0 : counts[LEFT];
                double chances = left == 0 && counts[LEFT] > 0 ? 0 : counts[CANCELLED];
                double expected = left > 0 && chances == 0 ? counts[EXPECTED] : Double.NaN;
                events.add(new PossibleEvent(source, -1, counts[FIRED], expected, chances, left));
            }
        }
        return events;
    }

    /** Clocks that all had about as long left at the horizon, such as the next change of shift, were not going to fire by chance. */
    private static boolean isOutOfReach(double[] counts) {
        double mean = counts[TIME_LEFT] / counts[LEFT];
        double variance = counts[SQUARES_LEFT] / counts[LEFT] - mean * mean;
        return mean * mean > OUT_OF_REACH * OUT_OF_REACH * variance;
    }
}
