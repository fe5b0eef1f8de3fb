package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.SweepResult;
import dev.sojourn.report.internal.html.Chart;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.Wording;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The page of a sweep. Charts run along the parameter with the most values, with a line for each setting of the others. */
record SweepPage(SweepResult sweep, Parameters parameters) {
    private static final int LINES = 8;

    HtmlPage headline() {
        Result first = sweep.points().get(0).result();
        HtmlPage page = new HtmlPage(first.model(), sentence());
        page.status(
                sweep.status().isDone(),
                sweep.points().stream()
                                .filter(point -> point.result().status().isDone())
                                .count() + " of "
                        + sweep.points().size() + " points done after " + Digits.count(sweep.events()) + " events in "
                        + Digits.significant(sweep.seconds(), 2) + " s (seed " + first.seed() + ")");
        return page;
    }

    private String sentence() {
        for (String measure : measures()) {
            List<SweepResult.Point> known = sweep.points().stream()
                    .filter(point -> estimate(point, measure)
                            .filter(e -> Double.isFinite(e.value()))
                            .isPresent())
                    .sorted(Comparator.comparingDouble(
                            point -> point.result().get(measure).value()))
                    .toList();
            if (!known.isEmpty()) {
                return "The estimate of " + measure + " goes from " + at(known.get(0), measure) + " to "
                        + at(known.get(known.size() - 1), measure) + "."
                        + (unstable() == 0
                                ? ""
                                : " At " + unstable() + " of the "
                                        + sweep.points().size() + " points the model is unstable.");
            }
        }
        return "No point gave an estimate.";
    }

    private long unstable() {
        return sweep.points().stream().filter(SweepPage::isUnstable).count();
    }

    private static boolean isUnstable(SweepResult.Point point) {
        return point.result().status() == Status.UNSTABLE;
    }

    private String at(SweepResult.Point point, String measure) {
        return Terms.onPage(point.result()).value(point.result().get(measure)) + " (at "
                + parameters.place(point.values(), point.result()) + ")";
    }

    private List<String> measures() {
        return sweep.points().stream()
                .flatMap(point -> point.result().watched().stream())
                .distinct()
                .toList();
    }

    /** What an unstable point measured has no limit, and would mislead beside the others. */
    private static Optional<Estimate> estimate(SweepResult.Point point, String measure) {
        Result result = point.result();
        return !isUnstable(point) && result.watched().contains(measure)
                ? Optional.of(result.get(measure))
                : Optional.empty();
    }

    void sections(HtmlPage page) {
        String level = Digits.percent(sweep.points().get(0).result().confidence(), 6);
        String axis = Collections.max(sweep.parameters(), Comparator.comparingInt(name -> values(name).length));
        Map<String, Map<Double, SweepResult.Point>> lines = new LinkedHashMap<>();
        for (SweepResult.Point point : sweep.points()) {
            Map<String, Double> others = new LinkedHashMap<>(point.values());
            Double x = others.remove(axis);
            lines.computeIfAbsent(parameters.place(others, point.result()), key -> new HashMap<>())
                    .put(x, point);
        }
        page.section("Against " + axis);
        page.paragraph("The whiskers are " + level + " intervals, each by itself; a narrow one hides behind its point."
                + (unstable() == 0
                        ? ""
                        : " A cross marks a point at which the model is unstable, and so has no long-run value.")
                + (lines.size() > LINES ? " The first " + LINES + " of " + lines.size() + " lines are drawn." : ""));
        page.charts(measures().stream()
                .limit(ResultSections.FEATURED)
                .map(measure -> chart(measure, axis, lines))
                .toList());
        page.list(measures().stream()
                .limit(ResultSections.FEATURED)
                .flatMap(measure -> any(measure).stream())
                .filter(e -> !e.meaning().isEmpty()
                        && sweep.points().stream()
                                .flatMap(point -> estimate(point, e.name()).stream())
                                .allMatch(other -> other.meaning().equals(e.meaning())))
                .map(e -> e.name() + ": " + e.meaning())
                .toList());
        page.section("Points");
        HtmlTable grid = new HtmlTable("At", "Measure", "Estimate", level + " interval", "Estimator").optional(4);
        for (SweepResult.Point point : sweep.points()) {
            Status status = point.result().status();
            String place = parameters.place(point.values(), point.result())
                    + (status.isDone() ? "" : " (" + Wording.status(status) + ")");
            List<Estimate> shown = measures().stream()
                    .flatMap(measure -> estimate(point, measure).stream())
                    .toList();
            if (shown.isEmpty()) {
                grid.row(place, "", "", "", "");
            }
            for (Estimate e : shown) {
                grid.row(
                        place,
                        e.name(),
                        Terms.onPage(point.result()).marked(e),
                        Terms.onPage(point.result()).interval(e),
                        e.estimator());
                place = "";
            }
        }
        page.table(grid);
    }

    private Optional<Estimate> any(String measure) {
        return sweep.points().stream()
                .flatMap(point -> estimate(point, measure).stream())
                .findFirst();
    }

    private double[] values(String parameter) {
        return sweep.points().stream()
                .mapToDouble(point -> Objects.requireNonNull(point.values().get(parameter)))
                .distinct()
                .sorted()
                .toArray();
    }

    private Chart chart(String measure, String axis, Map<String, Map<Double, SweepResult.Point>> lines) {
        double[] x = values(axis);
        Terms terms = sweep.points().stream()
                .map(point -> Terms.onPage(point.result()))
                .max(Comparator.comparing(each -> each.time().unit() != null))
                .orElseThrow();
        Chart chart = new Chart(measure, parameters.axis(axis, terms), x)
                .of(any(measure).map(Estimate::dimension).orElse(Dimension.NUMBER), terms);
        lines.entrySet().stream().limit(LINES).forEach(line -> chart.points(
                        line.getKey().isEmpty() ? measure : line.getKey(),
                        Arrays.stream(x)
                                .mapToObj(at -> Optional.ofNullable(
                                                line.getValue().get(at))
                                        .flatMap(point -> estimate(point, measure)))
                                .toList())
                .unstable(line.getValue().entrySet().stream()
                        .filter(point -> isUnstable(point.getValue()))
                        .mapToDouble(Map.Entry::getKey)
                        .toArray()));
        return chart;
    }
}
