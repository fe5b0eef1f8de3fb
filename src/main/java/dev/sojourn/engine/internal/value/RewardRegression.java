package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Learns how the part of a measure that a mean-field model does not describe, such as a tail or a user's tally, depends on the
 * coordinates. The pilot's batches are few, so coordinates are taken one at a time, while one explains more than chance would.
 */
public final class RewardRegression {
    /** The square of a t statistic that the best of some dozen useless coordinates seldom reaches. */
    private static final double SIGNIFICANT = 10;

    private RewardRegression() {}

    /** The slope in each coordinate of the columns that are not known, weighted by their factors. */
    public static double[] slopes(PilotPath pilot, List<List<LevelTally>> coordinates, double[] factors, BitSet known) {
        int n = coordinates.size();
        double[] rest = factors.clone();
        known.stream().forEach(column -> rest[column] = 0);
        Arrays.fill(rest, 0, Columns.FIRST, 0);
        double[] slopes = new double[n];
        LinearForm unknown = LinearForm.of(rest);
        if (unknown.columns.length == 0) {
            return slopes;
        }
        double[] response = deviations(pilot, unknown);
        double[][] left = new double[n][];
        // Each of what is left of the coordinates, as a combination of the whole ones.
        double[][] mix = new double[n][n];
        double[] whole = new double[n];
        for (int j = 0; j < n; j++) {
            left[j] = deviations(
                    pilot,
                    coordinates.get(j).stream()
                            .map(level -> LinearForm.of(level.column))
                            .reduce(LinearForm.ZERO, LinearForm::plus));
            whole[j] = LinearAlgebra.dot(left[j], left[j]);
            mix[j][j] = 1;
        }
        for (int free = response.length - 2; free > response.length / 2; free--) {
            int best = -1;
            double most = SIGNIFICANT * LinearAlgebra.dot(response, response) / (free + SIGNIFICANT);
            for (int j = 0; j < n; j++) {
                double size = LinearAlgebra.dot(left[j], left[j]);
                double explained = Math.pow(LinearAlgebra.dot(left[j], response), 2) / size;
                if (size > 1e-9 * whole[j] && explained > most) {
                    most = explained;
                    best = j;
                }
            }
            if (best < 0) {
                break;
            }
            double[] taken = left[best].clone();
            double[] combination = mix[best].clone();
            LinearAlgebra.addTo(slopes, takeOut(response, taken), combination);
            for (int j = 0; j < n; j++) {
                LinearAlgebra.addTo(mix[j], -takeOut(left[j], taken), combination);
            }
        }
        return slopes;
    }

    /** Each batch's sum less its share of the total. */
    private static double[] deviations(PilotPath pilot, LinearForm form) {
        double rate = form.value(pilot.sums()) / pilot.sums()[Columns.TIME];
        return Arrays.stream(pilot.rows())
                .mapToDouble(row -> form.value(row) - rate * row[Columns.TIME])
                .toArray();
    }

    /** Removes a series' projection on another, and returns its coefficient. */
    private static double takeOut(double[] series, double[] other) {
        double coefficient = LinearAlgebra.dot(series, other) / LinearAlgebra.dot(other, other);
        LinearAlgebra.addTo(series, -coefficient, other);
        return coefficient;
    }
}
