package dev.sojourn.experiment.internal.search;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.internal.ObservedModel;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Where a search begins: at the lowest candidate that meets the goals by its model's queueing formulas. Nothing is simulated. */
final class FormulaStart {
    private FormulaStart() {}

    /** Returns a place from 0 to the top, or -1 if no goal has a formula. */
    static int among(int top, List<Goal> goals, IntFunction<Bisection.Candidate> candidates) {
        if (meets(candidates.apply(top), goals).isEmpty()) {
            return -1;
        }
        int low = -1;
        int high = top;
        while (high - low > 1) {
            int middle = (low + high) / 2;
            if (meets(candidates.apply(middle), goals).orElse(false)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Math.min(high, top - 1);
    }

    private static Optional<Boolean> meets(Bisection.Candidate candidate, List<Goal> goals) {
        Catalog catalog = new ObservedModel(candidate.model(), candidate.options()).catalog;
        boolean stable = candidate.options().terminating() || catalog.facts.unstable == null;
        return goals.stream()
                .flatMap(goal -> {
                    DeclaredMeasure measure = catalog.measures.get(goal.measure());
                    double value = measure == null ? Double.NaN : measure.approximation.getAsDouble();
                    return Double.isNaN(value)
                            ? Stream.<Boolean>of()
                            : Stream.of(goal.isUpper() ? value <= goal.limit() : value >= goal.limit());
                })
                .reduce(Boolean::logicalAnd)
                .map(all -> all && stable);
    }
}
