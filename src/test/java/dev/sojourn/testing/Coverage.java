package dev.sojourn.testing;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * How the intervals of many seeds compare with an exact value.
 *
 * @param width the mean half-width over 1.96 times the root mean squared error, where estimates are not exact
 * @param widthError the relative standard error of that figure
 * @param worst the largest error, in half-widths of its own interval
 */
public record Coverage(
        int seeds,
        int covered,
        int exact,
        double width,
        double widthError,
        double worst,
        double events,
        String method) {
    public static final String HEAD =
            "| Model | Precision | Seeds | Covered | Width | Worst | Events | Usual method |\n|---|---|---|---|---|---|---|---|";

    private record One(double error, double halfWidth, boolean covers, boolean exact, long events, String method) {}

    /** Runs the seeds after the first, on all cores. A run that does not converge counts as a miss. */
    public static Coverage of(long first, int seeds, double exact, String measure, LongFunction<Result> run) {
        List<One> runs = LongStream.rangeClosed(first + 1, first + seeds)
                .parallel()
                .mapToObj(seed -> {
                    Result result = run.apply(seed);
                    Estimate estimate = result.get(measure);
                    boolean covers = result.status().isDone() && estimate.low() <= exact && exact <= estimate.high();
                    return new One(
                            estimate.value() - exact,
                            estimate.halfWidth(),
                            covers,
                            estimate.isExact(),
                            result.events(),
                            estimate.estimator());
                })
                .toList();
        List<One> rough = runs.stream().filter(one -> !one.exact).toList();
        double square = rough.stream()
                .mapToDouble(one -> Math.pow(one.error, 2))
                .average()
                .orElse(Double.NaN);
        double fourth = rough.stream()
                .mapToDouble(one -> Math.pow(one.error, 4))
                .average()
                .orElse(Double.NaN);
        double half = rough.stream().mapToDouble(One::halfWidth).average().orElse(Double.NaN);
        Map<String, Long> methods = runs.stream().collect(Collectors.groupingBy(One::method, Collectors.counting()));
        return new Coverage(
                seeds,
                (int) runs.stream().filter(One::covers).count(),
                seeds - rough.size(),
                rough.size() < 30 ? Double.NaN : half / (1.96 * Math.sqrt(square)),
                0.5 * Math.sqrt((fourth / (square * square) - 1) / rough.size()),
                runs.stream()
                        .mapToDouble(one -> one.error == 0 ? 0 : Math.abs(one.error) / one.halfWidth)
                        .max()
                        .orElseThrow(),
                runs.stream().mapToLong(One::events).average().orElseThrow(),
                Collections.max(methods.entrySet(), Map.Entry.comparingByValue())
                        .getKey());
    }

    /** Says whether coverage is not below 93%, nor the width above 1.3, each at this level of significance. Under 88% never passes. */
    public boolean passes(double level) {
        double z = new NormalDistribution(null, 0, 1).inverseCumulativeProbability(1 - level);
        boolean covers = seeds >= 2000
                ? covered >= 0.93 * seeds
                : new BinomialDistribution(null, seeds, 0.93).cumulativeProbability(covered) >= level;
        return covers && covered >= 0.88 * seeds && !(width > 1.3 * (1 + z * widthError));
    }

    public String line(String name, double precision) {
        String wide = Double.isNaN(width) ? (exact > 0 ? "exact" : "") : String.format(Locale.ROOT, "%.2f", width);
        return String.format(
                Locale.ROOT,
                "| %s | %.0f%% | %d | %.1f%% | %s | %.1f | %.1e | %s |",
                name,
                100 * precision,
                seeds,
                100.0 * covered / seeds,
                wide,
                worst,
                events,
                method);
    }
}
