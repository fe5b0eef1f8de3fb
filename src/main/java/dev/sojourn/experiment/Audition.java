package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.experiment.SizingResult.Standing;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Runs one candidate of a search until its intervals say whether it meets the goals. */
final class Audition {
    /** The most looks at one candidate. Each comes after four times the work of the last, or more. */
    static final int LOOKS = 12;

    private static final double GROWTH = 4;
    /** The events after which a model's shortcuts are worth their trials. */
    private static final double PLAIN = 1 << 18;
    /** The events after which something that has no bound and was never seen is taken to be 0. */
    private static final double UNSEEN = 1 << 19;

    final double value;
    final Findings findings;
    final Result result;

    private final Map<Goal, Standing> standings = new LinkedHashMap<>();
    private final Set<List<Object>> looks = new HashSet<>();
    private final List<Goal> goals;
    private final boolean thorough;
    private final Options options;

    /**
     * @param goals those that must be decided
     * @param thorough whether to decide them all although one has failed
     */
    Audition(double value, Model model, Options settings, List<Goal> goals, boolean thorough, Meter meter) {
        this.value = value;
        this.goals = goals;
        this.thorough = thorough;
        options = settings;
        Subject subject = new Subject(model, settings);
        List<String> watched = Subject.watched(subject.catalog, settings);
        String unstable = settings.terminating() ? null : subject.catalog.facts.unstable;
        if (unstable != null) {
            findings = new Findings();
            findings.end(Status.UNSTABLE);
            findings.warnings.add(unstable);
        } else {
            for (Goal goal : goals) {
                DeclaredMeasure target = subject.catalog.measures.get(goal.measure());
                if (target != null && target.infinite != null && !settings.terminating()) {
                    standings.put(goal, goal.isUpper() ? Standing.FAILS : Standing.MEETS);
                }
            }
            findings = run(model, subject, watched, meter);
        }
        result = new Result(model.name(), settings, findings, meter);
    }

    private Findings run(Model model, Subject subject, List<String> watched, Meter meter) {
        if (options.isFixed()) {
            Findings found = new Inquiry(model, options, meter).answer();
            goals.forEach(goal -> judge(
                    goal, Objects.requireNonNull(found.best.get(goal.measure())).reading(), (double) meter.events));
            return found;
        }
        if (options.chooses() && !model.shortcuts().isEmpty()) {
            // Most candidates are far from the boundary, and a glance at the model itself settles them.
            Options glance = options.with(
                    o -> o.stopping = (study, own) -> Math.min(look(study), study.measuredEvents < PLAIN ? GROWTH : 0));
            Study study = Studies.run(subject, glance, watched, false, meter);
            if (isDecided() || study.status.compareTo(Status.BUDGET) > 0 || meter.stopped()) {
                Findings found = new Findings();
                found.add(study);
                found.watched.addAll(watched);
                found.warnings.addAll(subject.catalog.facts.warnings);
                Stream.concat(subject.catalog.measures.keySet().stream(), watched.stream())
                        .filter(study.targets::containsKey)
                        .forEach(name ->
                                found.add(study.verdict(name), Options.label(study.plan.analysis()), false, Map.of()));
                return found;
            }
        }
        // The estimates that are reported must be those that decide.
        standings
                .keySet()
                .removeIf(goal -> subject.catalog.measures.containsKey(goal.measure())
                        && Objects.requireNonNull(subject.catalog.measures.get(goal.measure())).infinite == null);
        return new Inquiry(model, options.with(o -> o.stopping = (study, own) -> look(study)), meter).answer();
    }

    private double look(Study study) {
        looks.add(List.of(study, study.measuredEvents));
        List<Goal> own = goals.stream()
                .filter(goal -> study.watched.contains(goal.measure()))
                .toList();
        own.forEach(goal -> judge(goal, study.verdict(goal.measure()).best(), study.measuredEvents));
        return isDecided() || standings.keySet().containsAll(own) || looks.size() >= LOOKS ? 0 : GROWTH;
    }

    private boolean isDecided() {
        return standings.size() == goals.size() || (!thorough && standings.containsValue(Standing.FAILS));
    }

    private void judge(Goal goal, Reading reading, double events) {
        boolean nothing = reading.unseen && reading.value == 0 && Double.isNaN(reading.high) && events >= UNSEEN;
        double low = nothing ? 0 : reading.low;
        double high = nothing ? 0 : reading.high;
        // What was seen only a few times has a rough interval, which is given room.
        double room = reading.sparse ? high - low : 0;
        if (reading.correlated
                || reading.doubt != null
                || (nothing && goal.limit() == 0)
                || standings.containsKey(goal)) {
            return;
        }
        if (goal.isUpper() ? high + room <= goal.limit() : low - room >= goal.limit()) {
            standings.put(goal, Standing.MEETS);
        } else if (goal.isUpper() ? low - room > goal.limit() : high + room < goal.limit()) {
            standings.put(goal, Standing.FAILS);
        } else if (!options.isFixed() && reading.isSound() && reading.halfWidth() <= options.allowed(goal.limit())) {
            standings.put(goal, Standing.TOO_CLOSE);
        }
    }

    /** How the candidate did on some of its goals together. */
    Standing standing(List<Goal> on) {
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
