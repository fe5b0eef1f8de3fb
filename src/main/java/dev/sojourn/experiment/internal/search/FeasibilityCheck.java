package dev.sojourn.experiment.internal.search;

import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.SizingResult.Standing;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.Legend;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.run.MethodSelection;
import dev.sojourn.experiment.internal.run.ModelRun;
import dev.sojourn.experiment.internal.run.SequentialRun;
import dev.sojourn.internal.Checks;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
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

    /** How hard a candidate is tried. */
    enum Effort {
        /** Until one goal has failed, or each is met or never seen. */
        SEARCH,
        /** The same, but each goal is looked at although another has failed. */
        SURVEY,
        /** What is never seen is run on until its bound is low enough. */
        PROOF
    }

    public final double value;
    public final Findings.Closed result;
    final Findings findings;

    private final Map<Goal, Standing> standings = new LinkedHashMap<>();
    private final Set<List<Object>> looks = new HashSet<>();
    private final List<Goal> goals;
    private final Effort effort;

    /** The upper goals whose measures were never seen. */
    private final Set<Goal> unseen = new HashSet<>();

    private final Options options;
    private final Legend legend;

    /** @param goals those that must be decided */
    FeasibilityCheck(double value, Model model, Options settings, List<Goal> goals, Effort effort, WorkMeter meter) {
        this.value = value;
        this.goals = goals;
        this.effort = effort;
        options = settings.with(o -> o.limits = goals.stream()
                .filter(goal -> goal.isUpper() && goal.limit() > 0)
                .collect(Collectors.toMap(Goal::measure, Goal::limit, Math::min)));
        ObservedModel subject = new ObservedModel(model, settings);
        legend = Legend.of(subject.catalog);
        List<String> watched = ObservedModel.watched(subject.catalog, settings);
        for (Goal goal : goals) {
            Checks.require(
                    legend.meaning(goal.measure()).dimension() != Dimension.SHARE || goal.limit() <= 1,
                    goal.measure() + " is a share from 0 to 1, so the goal " + goal + " decides nothing"
                            + Checks.asPercent(goal.limit()));
        }
        String unstable = settings.terminating() ? null : subject.catalog.facts.unstable;
        if (unstable != null) {
            findings = new Findings();
            findings.end(Status.UNSTABLE);
            findings.warnings.add(unstable);
        } else {
            judgeInfinite(subject.catalog);
            findings = run(model, subject, watched, meter);
        }
        findings.legend = legend;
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
                        && !run.best(goal.measure()).has(Doubt.UNDEFINED)
                        && !(unseen.contains(goal) && isGivenUp(run, goal)));
        return isDecided() || !open || looks.size() >= LOOKS ? 0 : GROWTH;
    }

    /** A search needs no proof of what is never seen. */
    private boolean isGivenUp(SequentialRun run, Goal goal) {
        return effort != Effort.PROOF || run.rule.isBoundOutOfReach(run.best(goal.measure()), goal.limit());
    }

    private boolean isDecided() {
        return standings.size() == goals.size() || (effort != Effort.SURVEY && standings.containsValue(Standing.FAILS));
    }

    private void judge(Goal goal, IntervalEstimate estimate, double events) {
        boolean zero = estimate.has(Doubt.UNSEEN) && estimate.value() == 0;
        boolean nothing = zero && Double.isNaN(estimate.high()) && (events >= UNSEEN || options.isFixed());
        if (zero && goal.isUpper() && goal.limit() >= 0 && !estimate.has(Doubt.SELDOM)) {
            unseen.add(goal);
        } else {
            unseen.remove(goal);
        }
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
        } else if (!options.isFixed() && estimate.isSound() && estimate.halfWidth() <= options.allowed(size(goal))) {
            standings.put(goal, Standing.TOO_CLOSE);
        }
    }

    /** What the precision is taken of. Near the top of a share, it is the part that is missed that has to be told. */
    private double size(Goal goal) {
        boolean share = legend.meaning(goal.measure()).dimension() == Dimension.SHARE && goal.limit() < 1;
        return share ? Math.min(goal.limit(), 10 * (1 - goal.limit())) : goal.limit();
    }

    /** Says whether each of these goals is met, or limits something that was never seen. A search may then go lower. */
    boolean seemsToMeet(List<Goal> on) {
        return standing(on) != Standing.UNSTABLE
                && on.stream()
                        .allMatch(goal -> standings.containsKey(goal)
                                ? standings.get(goal) == Standing.MEETS
                                : unseen.contains(goal));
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
