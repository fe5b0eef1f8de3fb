package dev.sojourn.experiment.internal.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A condition on the state may lead somewhere far slower than the usual way, and no probe can make it hold more often
 * without changing the model. So a run that has hardly ever gone that way says so.
 */
public final class UntakenBranches {
    private UntakenBranches() {}

    public static void check(SequentialRun run) {
        if (!run.totals.random || run.isHalted()) {
            return;
        }
        Map<String, Double> draws = new HashMap<>();
        run.totals.counts.forEach(
                counts -> counts.sources().forEach(source -> draws.merge(source.name(), source.draws(), Double::sum)));
        List<String> untaken = run.layout().models().stream()
                .flatMap(model -> model.catalog().facts.branches.stream())
                .filter(branches -> branches.sources().stream()
                                .mapToDouble(name -> draws.getOrDefault(name, 0.0))
                                .sum()
                        > 0)
                .flatMap(branches -> IntStream.range(0, branches.sources().size())
                        .filter(i -> draws.getOrDefault(branches.sources().get(i), 0.0) == 0)
                        .mapToObj(branches::inWords))
                .distinct()
                .toList();
        if (!untaken.isEmpty()) {
            run.warn("this run never went where " + untaken.get(0)
                    + (untaken.size() > 1 ? ", nor " + (untaken.size() - 1) + " more such ways" : "")
                    + ". If that can happen and costs much, the intervals do not allow for it");
        }
    }
}
