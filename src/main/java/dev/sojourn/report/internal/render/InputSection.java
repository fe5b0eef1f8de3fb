package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Outline;
import dev.sojourn.report.internal.html.Chart;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.text.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The part of a page that charts what the model was given: its arrival rates and its roster. */
final class InputSection {
    /** More lines than this cannot be told apart. */
    private static final int LINES = 8;

    /** A chart ends after so many steps of a line. */
    private static final int STEPS = 2000;

    private InputSection() {}

    static void add(HtmlPage page, Outline outline, Terms terms) {
        Map<String, Steps> rates = outline.arrivalRates();
        Map<String, Steps> rosters = outline.rosters();
        List<Steps> all = Stream.concat(rates.values().stream(), rosters.values().stream())
                .toList();
        if (all.isEmpty()) {
            return;
        }
        double shown = all.stream().mapToDouble(InputSection::length).max().orElseThrow();
        double end =
                outline.horizon().stream().filter(Double::isFinite).findFirst().orElse(shown);
        List<Chart> charts = new ArrayList<>();
        if (!rates.isEmpty()) {
            charts.add(arrivals(rates, end, terms));
        }
        if (!rosters.isEmpty()) {
            charts.add(chart("On duty", rosters, 1, end, terms));
        }
        page.section(
                rosters.isEmpty() ? "The arrivals" : rates.isEmpty() ? "The roster" : "The arrivals and the roster");
        page.paragraph("These are the model's inputs, as they were read."
                + (Math.max(rates.size(), rosters.size()) > LINES ? " The " + LINES + " largest are drawn." : ""));
        page.charts(charts);
    }

    /** One period, or a little beyond the last change. */
    static double length(Steps steps) {
        return steps.period().orElse(1.1 * steps.time(steps.count() - 1));
    }

    /** Rates over an hour or more are given by the hour, unless the model counts in days. */
    static Chart arrivals(Map<String, Steps> rates, double end, Terms terms) {
        double unit = terms.time().seconds();
        boolean hourly = terms.time().unit() != null && unit <= 3600 && end * unit >= 3600;
        return chart(
                "Arrivals"
                        + (hourly
                                ? " per hour"
                                : terms.time().unit() == null ? " per unit of time" : terms.suffix(Dimension.RATE)),
                rates,
                hourly ? 3600 / unit : 1,
                end,
                terms);
    }

    private static Chart chart(String title, Map<String, Steps> all, double factor, double end, Terms terms) {
        List<Map.Entry<String, Steps>> lines = all.entrySet().stream()
                .sorted(Comparator.comparingDouble(line -> -line.getValue().max()))
                .limit(LINES)
                .toList();
        List<NavigableMap<Double, Double>> changes =
                lines.stream().map(line -> changes(line.getValue(), end)).toList();
        double last = changes.stream()
                .filter(each -> each.size() >= STEPS)
                .mapToDouble(NavigableMap::lastKey)
                .reduce(end, Math::min);
        double[] x = Stream.concat(
                        changes.stream().flatMap(each -> each.headMap(last).keySet().stream()), Stream.of(last))
                .mapToDouble(Double::doubleValue)
                .sorted()
                .distinct()
                .toArray();
        Chart chart = Chart.overTime(title, terms, x).fromZero();
        for (int i = 0; i < lines.size(); i++) {
            NavigableMap<Double, Double> own = changes.get(i);
            chart.series(
                    lines.get(i).getKey(),
                    Chart.Style.STEPS,
                    Arrays.stream(x)
                            .map(time -> factor * own.floorEntry(time).getValue())
                            .toArray());
        }
        return chart;
    }

    private static NavigableMap<Double, Double> changes(Steps steps, double end) {
        NavigableMap<Double, Double> changes = new TreeMap<>();
        for (int i = 0; i < (steps.period().isPresent() ? STEPS : Math.min(STEPS, steps.count())); i++) {
            int repeats = i / steps.count();
            double time = repeats * steps.period().orElse(0) + steps.time(i % steps.count());
            if (i > 0 && time >= end) {
                break;
            }
            changes.put(time, steps.value(i % steps.count()));
        }
        return changes;
    }
}
