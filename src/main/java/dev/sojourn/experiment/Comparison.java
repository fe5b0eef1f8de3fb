package dev.sojourn.experiment;

import dev.sojourn.experiment.internal.compare.ComparisonRun;
import dev.sojourn.internal.Checks;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The differences between models that ran on common random numbers (Glynn and Iglehart, section 12). Models are numbered
 * from 0 in the order given, and lettered from A. With more than two, the intervals of all pairs hold together for each
 * measure, by Bonferroni's inequality.
 */
public final class Comparison {
    /**
     * The pick of the best model. With at least the stated probability, the true best is among the contenders and the
     * pick is no further from it than the margin.
     *
     * @param contenders the models that no other is shown to beat; only the pick, if it is shown to be the best
     * @param margin 0 if the pick is shown to be the best, and NaN if some difference has no interval
     */
    public record Selection(int pick, List<Integer> contenders, double margin, double probability) {}

    private final Result differences;
    private final List<Result> models;
    private final List<String> watched;
    private final Map<String, Double> gains;

    Comparison(ComparisonRun.Answer answer) {
        differences = new Result(answer.differences());
        models = answer.models().stream().map(Result::new).toList();
        watched = answer.watched();
        gains = answer.gains();
    }

    /** Returns the letter of a model. */
    public static String letter(int model) {
        return String.valueOf((char) ('A' + model));
    }

    /**
     * Returns the differences. For two models they are A minus B, under the measures' own names; for more, they have names
     * such as {@code desk.wait[A-C]}. A variance ratio is against natural estimates from independent runs of equal length.
     */
    public Result differences() {
        return differences;
    }

    /** Returns each model's own estimates, from the same run. */
    public List<Result> models() {
        return models;
    }

    /** Returns the measures whose differences had to reach the precision. */
    public List<String> watched() {
        return watched;
    }

    /**
     * Returns a measure of one model minus that of a later one.
     *
     * @throws IllegalArgumentException if there is no such measure or pair
     */
    public Estimate difference(String measure, int first, int second) {
        Checks.require(
                first >= 0 && first < second && second < models.size(),
                "a difference is between a model and a later one, from 0 to " + (models.size() - 1) + ", not " + first
                        + " and " + second);
        return differences.get(ComparisonRun.name(models.get(0).get(measure).name(), first, second, models.size()));
    }

    /** Returns by what factor common random numbers alone cut the variance of that difference, or NaN if unknown. */
    public double gain(String measure, int first, int second) {
        return gains.getOrDefault(difference(measure, first, second).name(), Double.NaN);
    }

    /**
     * Picks the model with the smallest value, among those that gave one. A model stays a contender unless its interval
     * against some other lies wholly on the worse side. This is subset selection by paired screening, as in Nelson, Swann,
     * Goldsman and Song, <i>Operations Research</i> 49 (2001), on the joint intervals.
     */
    public Optional<Selection> smallest(String measure) {
        return select(measure, 1);
    }

    /** Picks the model with the largest value, in the same way as {@link #smallest}. */
    public Optional<Selection> largest(String measure) {
        return select(measure, -1);
    }

    private Optional<Selection> select(String measure, int sign) {
        List<Integer> known = IntStream.range(0, models.size())
                .filter(i -> Double.isFinite(models.get(i).get(measure).value()))
                .boxed()
                .toList();
        if (known.size() < 2) {
            return Optional.empty();
        }
        List<Integer> contenders = known.stream()
                .filter(i -> known.stream().noneMatch(j -> !j.equals(i) && excess(measure, j, i, sign) < 0))
                .toList();
        ToDoubleFunction<Integer> margin = i -> known.stream()
                .mapToDouble(j -> j.equals(i) ? 0 : excess(measure, i, j, sign))
                .max()
                .orElseThrow();
        int pick = Collections.min(
                known,
                Comparator.comparingDouble(margin)
                        .thenComparingDouble(
                                i -> sign * models.get(i).get(measure).value()));
        return Optional.of(new Selection(pick, contenders, margin.applyAsDouble(pick), differences.confidence()));
    }

    /** The most by which one model may be worse than another. */
    private double excess(String measure, int one, int other, int sign) {
        Estimate estimate = difference(measure, Math.min(one, other), Math.max(one, other));
        return (one < other) == (sign > 0) ? estimate.high() : -estimate.low();
    }

    @Override
    public String toString() {
        return differences.toString();
    }
}
