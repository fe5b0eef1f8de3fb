package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.variate.VariateStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The controls from quadratic value functions. Each surprise is weighted by what its jump is worth in the state at the start of
 * its window of events.
 *
 * @param levels for each coordinate, the places of its levels
 * @param centre the mean of each coordinate
 * @param jumps for each surprise, what one unit of it does to the coordinates
 * @param window the events for which the weights are kept
 */
record QuadraticPlan(
        int[][] levels,
        double[] centre,
        List<Surprises.Origin> surprises,
        List<LinearForm> jumps,
        List<Weights> weights,
        int window,
        double extraWork,
        boolean followsAll)
        implements ValuePlan {
    /** The columns of a measure: the surprises times the slope, the curvature and the squared jump, and two edge terms. */
    static final int COLUMNS = 5;

    /** The gain for which the window is made. Stale weights leave about the window over the memory of the natural variance. */
    private static final double USUAL_GAIN = 24;

    /** With more clocks of one name, adding up their readings costs more than following their rate. */
    private static final int MANY_CLOCKS = 8;

    /** The work of a window, in events: for each of its products with the curvature, for each other term, and once. */
    private static final double PRODUCT = 0.005;

    private static final double TERM = 0.05;
    private static final double REFRESH = 8;
    /** The work of passing an event's draws on. */
    private static final double DRAWS = 0.1;

    /**
     * A value function, as the run needs it.
     *
     * @param worths for each surprise, what its jump is worth at the mean state; {@code bends} has the second order
     */
    record Weights(double[] slope, double[][] curvature, double[] worths, double[] bends) implements Serializable {}

    static @Nullable QuadraticPlan of(MeanField field, List<ValueFunction> functions) {
        Catalog catalog = field.pilot.catalog();
        Map<String, Integer> sources = new HashMap<>();
        catalog.sources.forEach(source -> sources.put(source.name, sources.size()));
        Map<VariateStream, ClockGroup> groups = new HashMap<>();
        catalog.line.groups.forEach(group -> groups.put(group.source, group));
        List<Surprises.Origin> surprises = new ArrayList<>();
        List<Jump> jumps = new ArrayList<>();
        double[] terms = {0};
        field.effects().forEach((cause, jump) -> {
            Integer place = sources.get(cause.source());
            VariateStream source = place == null ? null : catalog.sources.get(place);
            if (place != null && source != null && (cause.outcome() >= 0 || DrawSurprises.areIn(source))) {
                ClockGroup group = groups.get(source);
                boolean byRate = group != null
                        && !group.peeked
                        && !Double.isNaN(group.unitRate)
                        && (group.varied || group.cancellations > 0 || group.running() > MANY_CLOCKS);
                surprises.add(new Surprises.Origin(place, cause.outcome(), group == null ? -1 : group.index, byRate));
                jumps.add(jump);
                terms[0] += 1 + jump.state().columns.length + (group == null || byRate ? 0 : group.running());
            }
        });
        if (surprises.isEmpty() || !functions.stream().allMatch(ValueFunction::isFinite)) {
            return null;
        }
        int n = field.coordinates.size();
        Map<LevelTally, Integer> places = new HashMap<>();
        catalog.levels.forEach(level -> places.put(level, places.size()));
        double work = REFRESH + TERM * terms[0] + PRODUCT * functions.size() * n * n;
        // The least of (1 / gain + window / memory) (1 + work / window).
        int window = (int) Math.ceil(Math.max(2 * work, Math.sqrt(work * field.pilot.memoryEvents() / USUAL_GAIN)));
        return new QuadraticPlan(
                field.coordinates.stream()
                        .map(levels -> levels.stream()
                                .mapToInt(level -> places.getOrDefault(level, -1))
                                .toArray())
                        .toArray(int[][]::new),
                field.coordinates.stream().mapToDouble(field::mean).toArray(),
                surprises,
                jumps.stream().map(Jump::state).toList(),
                functions.stream().map(function -> weights(function, jumps)).toList(),
                window,
                DRAWS + work / window,
                catalog.line.groups.stream().noneMatch(group -> isMissing(group, surprises)));
    }

    /** A clock that was always cancelled in time has done nothing. */
    private static boolean isMissing(ClockGroup group, List<Surprises.Origin> followed) {
        return group.source.wasRandom()
                && (group.firings() > 0 || group.cancellations == 0)
                && followed.stream().noneMatch(origin -> origin.group() == group.index);
    }

    private static Weights weights(ValueFunction function, List<Jump> jumps) {
        int n = function.slope().length;
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(function.curvature(), i * n, i * n + n));
        return new Weights(
                function.slope(),
                rows,
                jumps.stream().mapToDouble(function::worth).toArray(),
                jumps.stream().mapToDouble(jump -> function.bend(jump.state())).toArray());
    }

    @Override
    public int measures() {
        return weights.size();
    }

    @Override
    public int columnsEach() {
        return COLUMNS;
    }

    @Override
    public Sums open(Catalog catalog) {
        return new QuadraticSums(this, catalog);
    }
}
