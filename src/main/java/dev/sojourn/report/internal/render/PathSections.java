package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.report.internal.html.Chart;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The parts of a page that show a {@link PathSample}. */
final class PathSections {
    /** A path with more changes than this is drawn from evenly spaced readings. */
    private static final int POINTS = 1500;
    /** A steady-state path is drawn for at least this many events. */
    private static final int LEAST_EVENTS = 400;

    private static final int TAIL_POINTS = 200;

    private PathSections() {}

    static void add(HtmlPage page, Experiment experiment, Result result) {
        PathSample sample = new PathSample(experiment, result);
        Terms terms = Terms.onPage(result);
        distributions(page, sample, terms);
        if (!sample.levels.isEmpty() && sample.times.get(sample.times.size() - 1) > 0) {
            double period = experiment.outline().period().orElse(0);
            path(page, sample, terms, result.warmup(), result.status().isDone() ? period : Double.POSITIVE_INFINITY);
        }
    }

    /** @param beyond the least time to show after the warm-up, if the sample has that much */
    private static void path(HtmlPage page, PathSample sample, Terms terms, double warmup, double beyond) {
        double[] times = sample.times.stream().mapToDouble(Double::doubleValue).toArray();
        double wanted =
                Math.max(Math.max(3 * warmup, warmup + beyond), times[Math.min(LEAST_EVENTS, times.length - 1)]);
        double end = Math.min(sample.end, Double.isFinite(sample.horizon) ? Double.POSITIVE_INFINITY : wanted);
        int changes = lastAt(times, end) + 1;
        double[] x = changes <= POINTS
                ? DoubleStream.concat(
                                Arrays.stream(times, 0, changes),
                                DoubleStream.of(end > times[changes - 1] ? end : 1.02 * end))
                        .distinct()
                        .toArray()
                : IntStream.rangeClosed(0, POINTS)
                        .mapToDouble(i -> end * i / POINTS)
                        .toArray();
        Chart chart = Chart.overTime(sample.ofStations ? "Customers at each station" : "Levels", terms, x);
        sample.levels.forEach((name, builder) -> {
            double[] level = builder.build().toArray();
            chart.series(
                    name,
                    Chart.Style.STEPS,
                    Arrays.stream(x).map(t -> level[lastAt(times, t)]).toArray());
        });
        page.section("A sample path");
        page.paragraph("One path from the start"
                + (changes <= POINTS ? "" : ", read at " + Digits.count(POINTS) + " evenly spaced times")
                + ". It shows how the model moves, and is not an estimate."
                + (warmup > 0
                        ? " The shaded warm-up, until "
                                + (terms.time().opens() == null
                                        ? "time " + terms.number(Dimension.TIME, warmup, 3)
                                        : terms.instant(warmup))
                                + ", is not measured."
                        : ""));
        page.charts(List.of(warmup > 0 ? chart.shade(warmup, "warm-up") : chart));
    }

    /** The index of the last of the sorted values that is at most x, or -1. */
    private static int lastAt(double[] sorted, double x) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] <= x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    private static void distributions(HtmlPage page, PathSample sample, Terms terms) {
        Dimension dimension = sample.ofStations ? Dimension.TIME : Dimension.NUMBER;
        List<Chart> charts = new ArrayList<>();
        HtmlTable grid = new HtmlTable("Of", "Values", "Above 0", "Median", "90%", "99%").optional(1);
        sample.values.forEach((name, builder) -> {
            double[] sorted = builder.build().sorted().toArray();
            if (sorted.length >= 20 && sorted[0] < sorted[sorted.length - 1]) {
                charts.add(tail(name, terms.titled("x", dimension), sorted));
                grid.row(
                        name,
                        Digits.count(sorted.length),
                        Digits.percent(above(sorted, 0), 2),
                        terms.number(dimension, quantile(sorted, 0.5), 2),
                        terms.number(dimension, quantile(sorted, 0.9), 2),
                        terms.number(dimension, quantile(sorted, 0.99), 2));
            }
        });
        if (!charts.isEmpty()) {
            page.section(sample.ofStations ? "How long customers wait" : "Distributions");
            page.paragraph("From a short replay of " + (sample.paths == 1 ? "one path" : sample.paths + " replications")
                    + ", after any warm-up. These figures are rough and have no interval; for one that has, add a quantile"
                    + " or a threshold to the model's measures.");
            page.charts(charts);
            page.table(grid);
        }
    }

    private static Chart tail(String name, String axis, double[] sorted) {
        double from = Math.min(0, sorted[0]);
        double high = quantile(sorted, 0.995);
        double to = high > from ? high : sorted[sorted.length - 1];
        double[] x = IntStream.rangeClosed(0, TAIL_POINTS)
                .mapToDouble(i -> from + (to - from) * i / TAIL_POINTS)
                .toArray();
        return new Chart("% with " + name + " above x", axis, x)
                .series(
                        "% above",
                        Chart.Style.AREA,
                        Arrays.stream(x).map(t -> 100 * above(sorted, t)).toArray());
    }

    private static double above(double[] sorted, double x) {
        return 1 - (lastAt(sorted, x) + 1.0) / sorted.length;
    }

    private static double quantile(double[] sorted, double p) {
        return sorted[(int) Math.ceil(p * sorted.length) - 1];
    }
}
