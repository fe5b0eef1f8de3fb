package dev.sojourn.experiment.internal.search;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.SizingResult.Standing;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.run.MethodSelection;
import dev.sojourn.experiment.internal.run.ModelRun;
import dev.sojourn.experiment.internal.run.SequentialRun;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Runs one candidate of a search until its intervals say whether it meets the goals. */
public final class FeasibilityCheck {
    /** The most looks at one candidate. Each comes after four times the work of the last, or more. */
    static final int LOOKS = 12;

    private static final double GROWTH = 4;

    /** The events after which a model's shortcuts are worth their trials. */
    private static final double PLAIN = 1 << 18;

    /** The events after which something that has no bound and was never seen is taken to be 0. */
    private static final double UNSEEN = 1 << 19;

    public final double value;
    public final Findings.Closed result;
    final Findings findings;

    private final Map<Goal, Standing> standings = new LinkedHashMap<>();
    private final Set<List<Object>> looks = new HashSet<>();
    private final List<Goal> goals;
    private final boolean thorough;
    private final Options options;

    /**
     * @param goals those that must be decided
     * @param thorough whether to decide them all although one has failed
     */
    FeasibilityCheck(double value, Model model, Options settings, List<Goal> goals, boolean thorough, WorkMeter meter) {
        this.value = value;
        this.goals = goals;
        this.thorough = thorough;
        options = settings;
        ObservedModel subject = new ObservedModel(model, settings);
        List<String> watched = ObservedModel.watched(subject.catalog, settings);
        String unstable = settings.terminating() ? null : subject.catalog.facts.unstable;
        if (unstable != null) {
            findings = new Findings();
            findings.end(Status.UNSTABLE);
            findings.warnings.add(unstable);
        } else {
            judgeInfinite(subject.catalog);
            findings = run(model, subject, watched, meter);
        }
        result = findings.close(model.name(), settings, meter);
        looks.clear();
    }

    private void judgeInfinite(Catalog catalog) {
        for (Goal goal : goals) {
            DeclaredMeasure measure = catalog.measures.get(goal.measure());
            if (measure != null && measure.infinite != null && !options.terminating()) {
                standings.put(goal, goal.isUpper() ? Standing.FAILS : Standing.MEETS);
            }
        }
    }

    private Findings run(Model model, ObservedModel subject, List<String> watched, WorkMeter meter) {
        if (options.isFixed()) {
            Findings found = MethodSelection.answer(model, options, meter);
            goals.forEach(goal -> judge(goal, found.estimate(goal.measure()), (double) meter.events));
            return found;
        }
        if (options.estimator.chooses() && !model.shortcuts().isEmpty()) {
            // Most candidates are far from the boundary, and a glance at the model itself settles them.
            Options glance = options.with(
                    o -> o.stopping = (run, own) -> Math.min(look(run), run.measuredEvents() < PLAIN ? GROWTH : 0));
            SequentialRun run = ModelRun.run(subject, glance, watched, false, meter);
            if (isDecided() || run.status().compareTo(Status.BUDGET) > 0 || meter.stopped()) {
                return findingsOf(run, subject.catalog, watched);
            }
            // The estimates that are reported must be those that decide.
            standings.clear();
            judgeInfinite(subject.catalog);
        }
        return MethodSelection.answer(model, options.with(o -> o.stopping = (run, own) -> look(run)), meter);
    }

    private static Findings findingsOf(SequentialRun run, Catalog catalog, List<String> watched) {
        Findings found = new Findings();
        found.add(run);
        found.watched.addAll(watched);
        found.warnings.addAll(catalog.facts.warnings);
        Stream.concat(catalog.measures.keySet().stream(), watched.stream())
                .filter(run::has)
                .forEach(name -> found.add(run, run.choice(name), false, Map.of()));
        return found;
    }

    private double look(SequentialRun run) {
        looks.add(List.of(run, run.measuredEvents()));
        List<Goal> own = goals.stream()
                .filter(goal -> run.watched.contains(goal.measure()))
                .toList();
        own.forEach(goal -> judge(goal, run.best(goal.measure()), run.measuredEvents()));
        boolean open = own.stream()
                .anyMatch(goal -> !standings.containsKey(goal)
                        && !run.best(goal.measure()).has(Doubt.UNDEFINED));
        return isDecided() || !open || looks.size() >= LOOKS ? 0 : GROWTH;
    }

    private boolean isDecided() {
        return standings.size() == goals.size() || (!thorough && standings.containsValue(Standing.FAILS));
    }

    private void judge(Goal goal, IntervalEstimate estimate, double events) {
        boolean nothing = estimate.has(Doubt.UNSEEN)
                && estimate.value() == 0
                && Double.isNaN(estimate.high())
                && events >= UNSEEN;
        if (estimate.has(Doubt.CORRELATED)
                || estimate.has(Doubt.CONTRADICTED)
                || estimate.has(Doubt.SELDOM)
                || (nothing && goal.limit() == 0)
                || standings.containsKey(goal)) {
            return;
        }
        // What was seen only a few times has a rough interval, which is given room.
        double room = estimate.has(Doubt.RARE) ? estimate.high() - estimate.low() : 0;
        double low = nothing ? 0 : estimate.low() - room;
        double high = nothing ? 0 : estimate.high() + room;
        if (goal.isUpper() ? high <= goal.limit() : low >= goal.limit()) {
            standings.put(goal, Standing.MEETS);
        } else if (goal.isUpper() ? low > goal.limit() : high < goal.limit()) {
            standings.put(goal, Standing.FAILS);
        } else if (!options.isFixed() && estimate.isSound() && estimate.halfWidth() <= options.allowed(goal.limit())) {
            standings.put(goal, Standing.TOO_CLOSE);
        }
    }

    /** How the candidate did on some of its goals together. */
    public Standing standing(List<Goal> on) {
        if (List.of(Status.UNSTABLE, Status.DEADLOCK, Status.STALLED).contains(findings.status)) {
            return Standing.UNSTABLE;
        }
        List<Standing> each = on.stream()
                .map(goal -> standings.getOrDefault(goal, Standing.UNDECIDED))
                .toList();
        return Stream.of(Standing.FAILS, Standing.UNDECIDED, Standing.TOO_CLOSE)
                .filter(each::contains)
                .findFirst()
                .orElse(Standing.MEETS);
    }
}
