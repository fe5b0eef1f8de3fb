package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.estimators.internal.guard.HeavyTail;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A law that a model draws from, for the {@link HeavyTail} guard.
 *
 * @param forTail the draws that its huge values need
 * @param forBranch those that a rare branch needs, in steady state
 * @param moment the order of the moment that it must have, or 0 if none is needed or the model judges that itself
 */
public record DrawnLaw(String source, Law law, double forTail, double forBranch, int moment) {
    /** The draws that a run needs in all. */
    public double needed() {
        return Math.max(forTail, forBranch);
    }

    /** The laws of a model's clocks and variates, and those that it passed for single draws in a pilot run. */
    static List<DrawnLaw> of(Catalog pilot) {
        Set<VariateStream> clocks =
                pilot.line.groups.stream().map(group -> group.source).collect(Collectors.toSet());
        List<DrawnLaw> laws = new ArrayList<>();
        Map<Law, Double> branches = new HashMap<>();
        for (VariateStream source : pilot.sources) {
            // No clock runs beyond a horizon, which so cuts off its tail.
            boolean cutOff = clocks.contains(source)
                    && pilot.setup.terminating()
                    && !pilot.setup.isOpenEnded()
                    && !pilot.setup.drains();
            int moment = pilot.setup.terminating() ? HeavyTail.TO_A_HORIZON : HeavyTail.IN_STEADY_STATE;
            for (Law law : source.laws()) {
                if (!law.isExponential()) {
                    laws.add(new DrawnLaw(
                            source.name,
                            law,
                            HeavyTail.drawsForTail(law),
                            pilot.setup.terminating() ? 0 : branches.computeIfAbsent(law, HeavyTail::drawsForBranch),
                            cutOff || pilot.facts.judgedTails.test(law) ? 0 : moment));
                }
            }
        }
        return laws;
    }

    /** A shortcut judges for itself which moments it needs, but it can miss a rare branch of a law like any other run. */
    public static List<DrawnLaw> withRareBranches(List<DrawnLaw> laws) {
        return laws.stream()
                .filter(drawn -> drawn.forBranch > 0)
                .map(drawn -> new DrawnLaw(drawn.source, drawn.law, 0, drawn.forBranch, 0))
                .toList();
    }
}
