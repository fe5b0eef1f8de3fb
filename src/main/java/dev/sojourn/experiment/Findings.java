package dev.sojourn.experiment;

import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.estimators.internal.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The estimates and remarks of a result, while they are being gathered. */
final class Findings {
    Status status = Status.CONVERGED;
    double warmup;
    final Set<String> warnings = new LinkedHashSet<>();
    final List<String> explanation = new ArrayList<>();
    final List<String> watched = new ArrayList<>();
    final Map<String, Estimate> best = new LinkedHashMap<>();
    final Map<String, List<Estimate>> shown = new LinkedHashMap<>();
    final Map<String, List<Slice>> curves = new LinkedHashMap<>();

    /** Keeps the worse of the statuses. */
    void end(Status next) {
        status = next.compareTo(status) > 0 ? next : status;
    }

    /** Takes over how a study went. */
    void add(Study study) {
        end(study.status);
        warnings.addAll(study.warnings);
        explanation.addAll(study.explanation);
        warmup = Math.max(warmup, study.plan.warmupTime());
    }

    /**
     * Records a measure.
     *
     * @param reasons why each method that the verdict does not mention was not used
     */
    void add(Verdict verdict, String analysis, boolean everyMethod, Map<String, String> reasons) {
        String name = verdict.target().name;
        Map<String, String> why = new LinkedHashMap<>(verdict.reasons());
        reasons.forEach(why::putIfAbsent);
        List<String> lines = new ArrayList<>();
        why.forEach((method, reason) -> lines.add(method + ": " + reason));
        Estimate chosen = new Estimate(name, analysis, verdict.best(), lines);
        best.put(name, chosen);
        shown.put(name, new ArrayList<>(everyMethod ? List.of() : List.of(chosen)));
        if (everyMethod) {
            addBeside(verdict, analysis);
        }
    }

    /** Shows all of a verdict's methods beside those that the measure already has. */
    void addBeside(Verdict verdict, String analysis) {
        String name = verdict.target().name;
        List<Estimate> list = shown.computeIfAbsent(name, key -> new ArrayList<>());
        Estimate chosen = best.get(name);
        List<Reading> readings = new ArrayList<>(verdict.all());
        // Where methods share a name, the one that was chosen stands for them.
        readings.removeIf(reading -> reading != verdict.best() && reading.method.equals(verdict.best().method));
        for (Reading reading : readings) {
            if (list.stream().noneMatch(estimate -> estimate.estimator().equals(reading.method))) {
                boolean same = chosen != null && chosen.estimator().equals(reading.method);
                list.add(same ? chosen : new Estimate(name, analysis, reading, List.of()));
            }
        }
    }

    /** Says whether all of these measures were left to the natural estimator. */
    boolean isNatural(List<String> names) {
        return names.stream()
                .map(best::get)
                .allMatch(e -> e != null && e.estimator().equals(Estimators.NATURAL));
    }

    /** Records a measure that has one estimate. */
    void add(Estimate estimate) {
        best.put(estimate.name(), estimate);
        shown.put(estimate.name(), List.of(estimate));
    }

    /** Keeps the place of a measure that has no estimate yet. */
    void addUnknown(String name, String why) {
        Reading none = new Reading(Estimators.NATURAL, Double.NaN);
        none.warnings.add(why);
        add(new Estimate(name, "none", none, List.of()));
    }

    /** Records a measure's slice. */
    void add(String measure, double from, double to, Verdict verdict, String analysis) {
        Estimate estimate = new Estimate(verdict.target().name, analysis, verdict.best(), List.of());
        best.put(estimate.name(), estimate);
        curves.computeIfAbsent(measure, key -> new ArrayList<>()).add(new Slice(from, to, estimate));
    }
}
