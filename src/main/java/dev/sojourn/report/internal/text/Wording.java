package dev.sojourn.report.internal.text;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** How estimates and results are put in words, alike in tables and on pages. */
public final class Wording {
    private static final int NAMED = 4;

    private Wording() {}

    /** Clauses joined as in a sentence. */
    public static String series(List<String> clauses) {
        int last = clauses.size() - 1;
        return last < 1
                ? String.join("", clauses)
                : String.join(", ", clauses.subList(0, last)) + ", and " + clauses.get(last);
    }

    /** The half-width as a percentage of the value, or nothing. */
    public static String precision(Estimate estimate) {
        double share = estimate.halfWidth() / Math.abs(estimate.value());
        return estimate.isExact() || !Double.isFinite(share) ? "" : Digits.percent(share, 2);
    }

    /** The variance ratio, or nothing. */
    public static String gain(Estimate estimate) {
        double ratio = estimate.varianceRatio();
        return estimate.isExact() || !Double.isFinite(ratio) ? "" : Digits.significant(ratio, 3);
    }

    /** The constant as it is written in results. */
    public static String status(Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }

    /** What a status means, as a sentence. */
    public static String meaning(Status status) {
        return switch (status) {
            case CONVERGED -> "The watched measures reached the precision.";
            case COMPLETED -> "The work that was asked for is done.";
            case BUDGET -> "The run stopped short of the precision or the work that was asked for.";
            case UNSTABLE -> "The model has no steady state, so the measures have no long-run values.";
            case DEADLOCK -> "The model deadlocked, so the measures cover only the time until then.";
            case STALLED -> "Time stopped advancing, so the measures cover only the time until then.";
            case INTERRUPTED -> "The run was interrupted. This is the result so far.";
        };
    }

    /** The status and the work done. */
    public static String effort(Result result) {
        return status(result.status()) + (result.status().isDone() ? "" : ", stopped") + " after "
                + Digits.count(result.events()) + " events in " + Digits.significant(result.seconds(), 2) + " s (seed "
                + result.seed() + ")";
    }

    /** Each distinct remark once, after the names of the measures that it concerns. */
    public static List<String> remarks(List<Estimate> estimates, Function<Estimate, List<String>> remarks) {
        boolean several = estimates.stream().map(Estimate::name).distinct().count() < estimates.size();
        Map<String, Set<String>> concerned = new LinkedHashMap<>();
        for (Estimate estimate : estimates) {
            for (String remark : remarks.apply(estimate)) {
                concerned
                        .computeIfAbsent(remark, key -> new LinkedHashSet<>())
                        .add(estimate.name() + (several ? " (" + estimate.estimator() + ")" : ""));
            }
        }
        List<String> lines = new ArrayList<>();
        concerned.forEach((remark, names) -> lines.add(some(List.copyOf(names)) + ": " + remark));
        return lines;
    }

    /** The first few names, and how many more there are. */
    public static String some(List<String> names) {
        return names.size() <= NAMED + 1
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, NAMED)) + " and " + (names.size() - NAMED) + " more";
    }
}
