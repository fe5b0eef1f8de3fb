package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.LevelTally;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model as smooth flows between a few numbers, its coordinates, around their means. The drift is the sum of each flow's rate
 * times its jump. It need only be roughly right: an error loses gain, and adds no bias.
 */
public final class MeanField {
    record Flow(Quadratic rate, Jump jump) {}

    /** The rate at which columns grow, other than by the jumps of flows. */
    record Reward(LinearForm columns, Quadratic rate) {}

    /** A clock or variate, or one outcome of a choice. */
    record Cause(String source, int outcome) {}

    /** Jumps, each weighted by how often it comes. */
    private record Weighted(double weight, Jump sum) {}

    final PilotPath pilot;
    final List<List<LevelTally>> coordinates = new ArrayList<>();
    final List<Flow> flows = new ArrayList<>();
    final List<Reward> rewards = new ArrayList<>();
    private final Map<Cause, Weighted> effects = new LinkedHashMap<>();

    public MeanField(PilotPath pilot) {
        this.pilot = pilot;
    }

    /** Adds a coordinate, the sum of some levels. Coordinates are best added in the order in which things pass through them. */
    public Quadratic coordinate(List<LevelTally> levels) {
        coordinates.add(levels);
        return Quadratic.linear(mean(levels), LinearForm.of(coordinates.size() - 1));
    }

    double mean(List<LevelTally> levels) {
        return levels.stream().mapToDouble(level -> pilot.mean(level.average())).sum();
    }

    public void flow(Quadratic rate, Jump jump) {
        flows.add(new Flow(rate, jump));
    }

    /** Says what a time average, or the flow of a series of samples, is as a function of the state. */
    public void reward(Quantity perTime, Quadratic rate) {
        rewards.add(new Reward(LinearForm.perTime(perTime), rate));
    }

    /**
     * Says what a firing of a clock does on average. For a variate, it is what a draw of 0 in place of the mean does. Several
     * calls for one name are averaged by their weights.
     */
    public void effect(String source, double weight, Jump jump) {
        effect(source, -1, weight, jump);
    }

    /** The same for an outcome of a choice, but for what all outcomes do alike. */
    public void effect(String choice, int outcome, double weight, Jump jump) {
        if (weight > 0) {
            effects.merge(
                    new Cause(choice, outcome),
                    new Weighted(weight, jump.times(weight)),
                    (a, b) -> new Weighted(a.weight + b.weight, a.sum.plus(b.sum)));
        }
    }

    Map<Cause, Jump> effects() {
        Map<Cause, Jump> means = new LinkedHashMap<>();
        effects.forEach((cause, all) -> means.put(cause, all.sum.times(1 / all.weight)));
        return means;
    }

    /** The controls for these measures, or null if no value function was found or no draw has an effect. */
    public @Nullable ValuePlan plan(List<Formula> measures) {
        if (coordinates.isEmpty()) {
            return null;
        }
        PoissonEquation equation = new PoissonEquation(this);
        return QuadraticPlan.of(this, measures.stream().map(equation::solve).toList());
    }

    /** The work of {@link #plan} for one measure and so many coordinates, in events. */
    public static double setupWork(int coordinates) {
        return 20_000 + 50.0 * coordinates * coordinates;
    }
}
