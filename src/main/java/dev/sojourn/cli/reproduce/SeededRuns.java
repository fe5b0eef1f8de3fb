package dev.sojourn.cli.reproduce;

import dev.sojourn.cli.io.Terminal;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Runs each case under several seeds. A figure is a formula in the averages of what the runs gave, and its standard error
 * comes from the jackknife over the seeds, so that it does not rest on any run's own claim.
 */
final class SeededRuns {
    /** The chance that a right figure is said to differ from the exact value. */
    private static final double FALSE_ALARM = 1e-5;

    record Figure(double value, double error) {}

    /** The average over the seeds of each number that a run gives. */
    interface Averages {
        double of(String name);

        /** The correlation of two measures, from their variances and that of their sum or, with sign -1, difference. */
        default double correlation(String first, String second, String both, int sign) {
            return sign
                    * (variance(both) - variance(first) - variance(second))
                    / (2 * Math.sqrt(variance(first) * variance(second)));
        }

        /** The squared standard error of a measure, times the length of the run. */
        default double variance(String name) {
            return of(name + " variance");
        }
    }

    private final int seeds;
    private final int stretch;
    private final Terminal terminal;
    private final Map<String, List<Map<String, Double>>> done = new HashMap<>();

    SeededRuns(boolean quick, Terminal terminal) {
        seeds = quick ? 16 : 64;
        stretch = quick ? 1 : 2;
        this.terminal = terminal;
    }

    /** By how many standard errors our figure may miss the exact value. */
    double tolerance() {
        return new TDistribution(seeds - 1).inverseCumulativeProbability(1 - FALSE_ALARM / 2);
    }

    /** The length of a run, given that of a quick one. */
    long length(double quick) {
        return Math.round(quick * stretch);
    }

    /** Runs an experiment, or throws {@link CancellationException} after Ctrl-C. */
    Result run(Experiment experiment, long seed) {
        Result result = terminal.attend(experiment.seed(seed)).run();
        if (result.status() == Status.INTERRUPTED) {
            throw new CancellationException();
        }
        return result;
    }

    /** The value and the variance of each measure in a run of this length. */
    static Map<String, Double> numbers(Result result, long length) {
        Map<String, Double> numbers = new HashMap<>();
        for (Estimate estimate : result.estimates()) {
            numbers.put(estimate.name(), estimate.value());
            numbers.put(estimate.name() + " variance", Math.pow(estimate.standardError(), 2) * (double) length);
        }
        return numbers;
    }

    /** Evaluates a formula on the case with this key, which is run for each seed when first asked for. */
    Figure figure(String key, LongFunction<Map<String, Double>> run, ToDoubleFunction<Averages> formula) {
        List<Map<String, Double>> results = done.computeIfAbsent(
                key, k -> LongStream.rangeClosed(1, seeds).mapToObj(run).toList());
        double[] others = new double[seeds];
        Arrays.setAll(others, left -> formula.applyAsDouble(averages(results, left)));
        return new Figure(
                formula.applyAsDouble(averages(results, -1)),
                Math.sqrt(StatUtils.populationVariance(others) * (seeds - 1)));
    }

    private static Averages averages(List<Map<String, Double>> results, int without) {
        return name -> IntStream.range(0, results.size())
                .filter(i -> i != without)
                .mapToDouble(i -> Objects.requireNonNull(results.get(i).get(name), name))
                .average()
                .orElseThrow();
    }

    /** Declares a measure's named method as a measure of its own, so that one run under {@code controls} shows several. */
    static void expose(Simulation sim, String measure, String method, String name) {
        DeclaredMeasure.Method found = ((DeclaredMeasure) sim.find(Measure.class, measure))
                .methods.stream()
                        .filter(each -> each.name().equals(method))
                        .findFirst()
                        .orElseThrow();
        sim.measure(name).method("controls", found.estimator(), found.controls().toArray(Quantity[]::new));
    }
}
