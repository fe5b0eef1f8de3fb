package dev.sojourn.engine.internal.gradient;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Atoms;
import dev.sojourn.random.internal.Mixed;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a parameter acts on a model, found by building the model at nearby values and by short runs. */
public final class ParameterInfluence {
    private static final long PART = -1;
    private static final long EVENTS = 1 << 15;

    /** The events and the time of those short runs. */
    public long events;

    public double time;

    private final Model model;
    private final EngineSetup setup;
    private final long seed;
    private final Catalog catalog;
    private final Map<String, ScoreFunction> scores = new LinkedHashMap<>();
    private @Nullable String structure;
    private @Nullable String noScore;
    private @Nullable String jumps;
    private boolean elsewhere;

    /**
     * @param models the model with its parameter moved by a distance
     * @param near a distance over which laws change linearly
     * @param far one over which any other effect would show in a short run
     */
    public ParameterInfluence(DoubleFunction<Model> models, double near, double far, EngineSetup setup, long seed) {
        this.setup = setup;
        this.seed = seed;
        model = models.apply(0);
        catalog = describe(model);
        Catalog below = describe(models.apply(-near));
        Catalog above = describe(models.apply(near));
        if (!alike(below) || !alike(above)) {
            structure = "the parameter changes which clocks or tallies the model has";
            return;
        }
        for (int i = 0; i < catalog.sources.size(); i++) {
            compare(below.sources.get(i), above.sources.get(i), 2 * near);
        }
        double[] own = tallies(model);
        for (Model other : List.of(models.apply(-far), models.apply(far), models.apply(near))) {
            elsewhere = elsewhere || !alike(describe(other)) || !agree(own, tallies(other));
        }
    }

    private Catalog describe(Model of) {
        return new PathRun(of, setup, seed, PART, true).catalog();
    }

    private boolean alike(Catalog other) {
        return other.width() == catalog.width() && kinds(other).equals(kinds(catalog));
    }

    private static List<String> kinds(Catalog of) {
        return of.sources.stream()
                .map(s -> s.name + (s.law != null) + (s.probabilities == null ? 0 : s.probabilities.length))
                .toList();
    }

    private void compare(VariateStream below, VariateStream above, double distance) {
        Law low = below.law;
        Law high = above.law;
        boolean same = (low == null || high == null)
                ? (below.probabilities == null
                        || agree(below.probabilities, Objects.requireNonNull(above.probabilities)))
                : (low.mean() == high.mean() && low.toString().equals(high.toString()));
        if (same) {
            return;
        }
        String objection = low instanceof Mixed
                ? "the law of '" + below.name + "' is a mixture"
                : ScoreFunction.objection(below, above);
        if (objection == null) {
            scores.put(below.name, ScoreFunction.between(below, above, distance));
        } else {
            noScore = objection;
        }
        if (low == null || high == null) {
            jumps = "the probabilities of '" + below.name + "' depend on the parameter";
        } else if ((low instanceof Atoms a && high instanceof Atoms b)
                ? !agree(a.masses(), b.masses())
                : (!low.isIndependent() || low instanceof Mixed)) {
            jumps = "the draws of '" + below.name + "' can jump when the parameter moves";
        }
    }

    private static boolean agree(double[] a, double[] b) {
        return a.length == b.length
                && IntStream.range(0, a.length).allMatch(i -> Math.abs(a[i] - b[i]) <= 1e-12 * Math.abs(a[i]));
    }

    /**
     * The sums of a short run of another build, with the draws of the model itself. The last shows a change in the
     * probabilities of a choice that depends on the state, even where no outcome has changed.
     */
    private double[] tallies(Model of) {
        double[] sums = new double[catalog.width() + 1];
        long start = events;
        for (long part = PART; events - start < EVENTS && part >= (setup.terminating() ? -1024 : PART); part--) {
            Iterator<VariateStream> own = catalog.sources.iterator();
            PathRun run = new PathRun(of, setup, seed, part, false, source -> source.drawAs(own.next()));
            try {
                if (!setup.terminating()) {
                    run.toEvents(EVENTS);
                } else if (run.toTime(setup.horizon(), true, 32 * EVENTS)) {
                    run.end();
                }
            } catch (Halt halt) {
                // The run that follows reports it. Up to here the builds can still be compared.
                part = Long.MIN_VALUE / 2;
            }
            run.read(sums, 0);
            sums[catalog.width()] += digestOfStateChoices(run.catalog());
            events += run.events();
            time += run.now();
        }
        return sums;
    }

    private static double digestOfStateChoices(Catalog run) {
        double digest = 0;
        for (VariateStream source : run.sources) {
            double[] expected = source.stateChoice == null ? new double[0] : source.stateChoice.expected;
            for (int outcome = 0; outcome < expected.length; outcome++) {
                // Roots give the rare outcomes a say, and uneven factors keep two changes from cancelling.
                digest += Math.sqrt((outcome + Math.E) * expected[outcome]);
            }
        }
        return digest;
    }

    /** Says why the model cannot have a twin at all, or returns null. */
    public @Nullable String whyNoTwin() {
        return structure;
    }

    /** Says why likelihood ratios would be wrong, or returns null. */
    public @Nullable String whyNoRatios() {
        return structure != null
                ? structure
                : noScore != null
                        ? noScore
                        : elsewhere ? "the parameter acts other than through declared laws and choices" : null;
    }

    /** Says why the twin's path may not give the derivative, whatever the measure, or returns null. */
    public @Nullable String doubtOf(PerturbationAnalysis twin, EngineSetup paired) {
        if (jumps != null) {
            return jumps;
        } else if (!catalog.facts.continuousPaths) {
            return "the model does not say that its paths are continuous when two events change places";
        } else if (elsewhere) {
            return whyNoRatios();
        } else if (setup.terminating()) {
            return null;
        } else if (catalog.facts.period > 0) {
            return "the model varies with the time";
        }
        try {
            events += EVENTS;
            return twin.driftsFrom(model, paired, seed, PART, EVENTS)
                    ? "the parameter moves independent streams of events ever further apart"
                    : null;
        } catch (Halt halt) {
            return "a short run of it could not go on";
        }
    }

    /** Likelihood ratios for a move by the step, with scores over a window of this much time. */
    public LikelihoodRatio ratios(double step, double window) {
        return new LikelihoodRatio(scores, step, window);
    }
}
