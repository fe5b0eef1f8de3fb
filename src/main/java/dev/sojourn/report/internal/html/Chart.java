package dev.sojourn.report.internal.html;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.report.internal.text.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The data of one chart, which report.js draws. */
public final class Chart {
    /** How a series is drawn. An interval is a band around a line or steps, and whiskers on points. */
    public enum Style {
        LINE,
        DASHES,
        STEPS,
        AREA,
        BARS,
        POINTS
    }

    private static final MathContext DIGITS = new MathContext(9);

    final String title;
    private final Map<String, Object> data;
    private final List<Object> series = new ArrayList<>();
    private final List<Object> levels = new ArrayList<>();

    /** The values of x rise. */
    public Chart(String title, String xLabel, double[] x) {
        this.title = title;
        data = Json.object("xLabel", xLabel, "x", brief(x), "series", series, "levels", levels);
    }

    /** Returns a chart over things with names, in place of numbers. */
    public static Chart over(String title, String xLabel, List<String> names) {
        Chart chart = new Chart(
                title, xLabel, IntStream.range(0, names.size()).asDoubleStream().toArray());
        chart.data.put("names", names);
        return chart;
    }

    public Chart series(String name, Style style, double[] y) {
        return series(name, style, y, new double[0], new double[0]);
    }

    public Chart series(String name, Style style, double[] y, double[] low, double[] high) {
        String look = style.name().toLowerCase(Locale.ROOT);
        series.add(Json.object("name", name, "style", look, "y", brief(y), "low", brief(low), "high", brief(high)));
        return this;
    }

    public Chart estimates(String name, Style style, List<Estimate> estimates) {
        return withGaps(name, style, estimates.stream().map(Optional::of).toList());
    }

    /** Adds points with whiskers, and a gap for each estimate that is missing. */
    public Chart points(String name, List<Optional<Estimate>> estimates) {
        return withGaps(name, Style.POINTS, estimates);
    }

    private Chart withGaps(String name, Style style, List<Optional<Estimate>> estimates) {
        Function<Function<Estimate, Double>, double[]> each = part -> estimates.stream()
                .mapToDouble(e -> e.map(part).orElse(Double.NaN))
                .toArray();
        return series(name, style, each.apply(Estimate::value), each.apply(Estimate::low), each.apply(Estimate::high));
    }

    /** Adds a horizontal line. */
    public Chart level(double y, String label) {
        levels.add(Json.object("y", y, "label", label));
        return this;
    }

    /** Shades everything to the left of x. */
    public Chart shade(double x, String label) {
        data.put("shade", Json.object("x", x, "label", label));
        return this;
    }

    String json() {
        return Json.text(data);
    }

    private static double[] brief(double[] values) {
        return Arrays.stream(values)
                .map(x ->
                        Double.isFinite(x) ? BigDecimal.valueOf(x).round(DIGITS).doubleValue() : x)
                .toArray();
    }
}
