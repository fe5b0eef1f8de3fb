package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A drift or a value function that a user's model gives. It is expanded around the pilot's means, and the jumps are observed. */
public final class GivenField {
    /** The step of the differences, in standard deviations of a level. */
    private static final double STEP = 0.25;

    private final MeanField field;
    private final String what;
    private final UnaryOperator<double[]> function;
    private final int results;
    private final double[] centre;
    private final double[] steps;

    private GivenField(
            PilotPath pilot, List<LevelTally> levels, String what, UnaryOperator<double[]> function, int results) {
        this.what = what;
        this.function = function;
        this.results = results;
        field = new MeanField(pilot);
        centre = new double[levels.size()];
        steps = new double[levels.size()];
        for (int j = 0; j < centre.length; j++) {
            Quadratic own = field.coordinate(List.of(levels.get(j)));
            field.reward(levels.get(j).average(), own);
            centre[j] = own.value();
            double[] seen = pilot.levels()[pilot.catalog().levels.indexOf(levels.get(j))];
            DoubleSummaryStatistics range = Arrays.stream(seen).summaryStatistics();
            double spread = Math.sqrt(Series.powers(Series.centred(seen), 2) / seen.length);
            // The function is asked only about values within those that the level has had.
            steps[j] = Math.max(
                    0, Math.min(STEP * spread, Math.min(centre[j] - range.getMin(), range.getMax() - centre[j])));
        }
        new ObservedJumps(pilot, levels)
                .means()
                .forEach((cause, jump) ->
                        field.effect(cause.source(), cause.outcome(), 1, new Jump(jump.state(), LinearForm.ZERO)));
    }

    public static ValueModel ofDrift(List<LevelTally> levels, UnaryOperator<double[]> drift) {
        return new ValueModel("the model's drift", true, catalog -> work(catalog, levels), (pilot, measures) -> {
            GivenField given = new GivenField(pilot, levels, "drift", drift, levels.size());
            List<Quadratic> rates = given.expand();
            for (int i = 0; i < rates.size(); i++) {
                given.field.flow(rates.get(i), new Jump(LinearForm.of(i), LinearForm.ZERO));
            }
            return given.field.plan(measures);
        });
    }

    public static ValueModel ofValue(List<LevelTally> levels, ToDoubleFunction<double[]> value) {
        return new ValueModel("the model's own function", true, catalog -> work(catalog, levels), (pilot, measures) -> {
            GivenField given =
                    new GivenField(pilot, levels, "value function", x -> new double[] {value.applyAsDouble(x)}, 1);
            Quadratic expanded = given.expand().get(0);
            int n = levels.size();
            double[] slope = new double[n];
            double[] curvature = new double[n * n];
            expanded.slope().addTo(slope, 1);
            expanded.addBends(curvature, n, 1);
            return QuadraticPlan.of(given.field, List.of(new ValueFunction(slope, curvature, new double[0])));
        });
    }

    private static double work(Catalog catalog, List<LevelTally> levels) {
        return MeanField.setupWork(levels.size()) + ObservedJumps.work(catalog);
    }

    /** The function at the centre, moved by so many steps in two coordinates. */
    private double[] at(int i, int iSteps, int j, int jSteps) {
        double[] x = centre.clone();
        x[i] += iSteps * steps[i];
        x[j] += jSteps * steps[j];
        double[] result = function.apply(x.clone()).clone();
        Checks.require(
                result.length == results,
                "the drift must have one number for each of its " + results + " levels, but has " + result.length);
        if (!Double.isFinite(Series.sum(result))) {
            throw new IllegalArgumentException("the " + what + " is not a finite number where its levels are "
                    + Arrays.stream(x).mapToObj(NumberText::of).toList());
        }
        return result;
    }

    /** Each result to the second order, by central differences. */
    private List<Quadratic> expand() {
        int n = centre.length;
        double[] middle = at(0, 0, 0, 0);
        double[][] up = new double[n][];
        double[][] down = new double[n][];
        Arrays.setAll(up, j -> at(j, 1, j, 0));
        Arrays.setAll(down, j -> at(j, -1, j, 0));
        double[][] slopes = new double[results][n];
        List<List<Quadratic.Bend>> bends = Stream.<List<Quadratic.Bend>>generate(ArrayList::new)
                .limit(results)
                .toList();
        for (int j = 0; j < n; j++) {
            for (int i = 0; i <= j && steps[j] > 0; i++) {
                double[] both = i == j || steps[i] == 0 ? middle : at(i, 1, j, 1);
                double[] neither = i == j || steps[i] == 0 ? middle : at(i, -1, j, -1);
                for (int r = 0; r < results && steps[i] > 0; r++) {
                    double along = up[j][r] - 2 * middle[r] + down[j][r];
                    double second = i == j
                            ? along
                            : both[r] - 2 * middle[r] + neither[r] - along - (up[i][r] - 2 * middle[r] + down[i][r]);
                    slopes[r][j] = (up[j][r] - down[j][r]) / (2 * steps[j]);
                    if (Math.abs(second) > 1e-12 * Math.abs(middle[r])) {
                        bends.get(r)
                                .add(new Quadratic.Bend(
                                        second / (steps[i] * steps[j]), LinearForm.of(i), LinearForm.of(j)));
                    }
                }
            }
        }
        return IntStream.range(0, results)
                .mapToObj(r -> new Quadratic(middle[r], LinearForm.of(slopes[r]), bends.get(r)))
                .toList();
    }
}
