package dev.sojourn.report.internal.html;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.report.internal.text.Json;
import dev.sojourn.report.internal.text.Terms;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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

    String title;
    private final Map<String, Object> data;
    private final List<Object> series = new ArrayList<>();
    private final List<Object> levels = new ArrayList<>();
    private final List<Object> crosses = new ArrayList<>();

    /** What turns a time of the model into hours since the opening, and a value into what is shown. */
    private DoubleUnaryOperator toX = x -> x;

    private double factor = 1;

    /** The values of x rise. */
    public Chart(String title, String xLabel, double[] x) {
        this.title = title;
        data = Json.object("xLabel", xLabel, "x", brief(x), "series", series, "levels", levels, "unstable", crosses);
    }

    /** Returns a chart over the model's time, by its clock if it has one. */
    public static Chart overTime(String title, Terms terms, double[] times) {
        Timekeeping time = terms.time();
        if (time.opens() == null) {
            return new Chart(title, terms.titled("time", Dimension.TIME), times);
        }
        DoubleUnaryOperator hours = t -> t * time.seconds() / 3600;
        Chart chart =
                new Chart(title, "time of day", Arrays.stream(times).map(hours).toArray());
        chart.toX = hours;
        chart.data.put("clock", Json.object("opens", time.opening()));
        return chart;
    }

    /** Says what the values are, before any are added. */
    public Chart of(Dimension dimension, Terms terms) {
        title = terms.titled(title, dimension);
        factor = terms.factor(dimension);
        return this;
    }

    public Chart fromZero() {
        data.put("fromZero", true);
        return this;
    }

    /** Marks the places at which the latest series has no value, as the model is unstable. */
    public Chart unstable(double[] x) {
        crosses.add(Json.object("series", series.size() - 1, "x", brief(x)));
        return this;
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
        series.add(Json.object("name", name, "style", look, "y", shown(y), "low", shown(low), "high", shown(high)));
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
        levels.add(Json.object("y", factor * y, "label", label));
        return this;
    }

    /** Shades everything to the left of x. */
    public Chart shade(double x, String label) {
        data.put("shade", Json.object("x", toX.applyAsDouble(x), "label", label));
        return this;
    }

    String json() {
        return Json.text(data);
    }

    private double[] shown(double[] values) {
        return brief(Arrays.stream(values).map(y -> factor * y).toArray());
    }

    private static double[] brief(double[] values) {
        return Arrays.stream(values)
                .map(x ->
                        Double.isFinite(x) ? BigDecimal.valueOf(x).round(DIGITS).doubleValue() : x)
                .toArray();
    }
}
