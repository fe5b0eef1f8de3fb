package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.SweepResult;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.TextTable;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sweep, with one row for each point and measure. */
public record SweepRenderer(SweepResult sweep, Parameters parameters) implements Renderer {
    @Override
    public Renderer with(Parameters next) {
        return new SweepRenderer(sweep, next);
    }

    @Override
    public String table(boolean explained) {
        Result first = sweep.points().get(0).result();
        List<String> header = new ArrayList<>(sweep.parameters());
        header.addAll(List.of(
                "Measure",
                "Estimate",
                Digits.percent(first.confidence(), 6) + " interval",
                "+/-",
                "Estimator",
                "Status"));
        TextTable table = new TextTable(header.toArray(String[]::new));
        StringBuilder plans = new StringBuilder();
        for (SweepResult.Point point : sweep.points()) {
            Result result = point.result();
            String status = result.status().isDone() ? "" : Wording.status(result.status());
            // What an unstable point measured has no limit, and would mislead beside the others.
            boolean shown = !result.watched().isEmpty() && result.status() != Status.UNSTABLE;
            if (!shown) {
                row(table, point, "", "", "", "", "", status);
            }
            for (String measure : shown ? result.watched() : List.<String>of()) {
                Estimate e = result.get(measure);
                row(
                        table,
                        point,
                        measure,
                        Terms.inTable(result).marked(e),
                        Terms.inTable(result).interval(e),
                        Wording.precision(e),
                        e.estimator(),
                        status);
            }
            plans.append(
                    explained
                            ? Renderer.section(
                                    "How the run at " + parameters.place(point.values(), result) + " was planned",
                                    result.explanation())
                            : "");
        }
        return Renderer.line(first.model() + ": " + sweep.points().size()
                        + (sweep.points().size() == 1 ? " point" : " points") + " after " + Digits.count(sweep.events())
                        + " events in " + Digits.significant(sweep.seconds(), 2) + " s (seed " + first.seed() + ")")
                + "\n" + table + plans;
    }

    private void row(TextTable table, SweepResult.Point point, String... cells) {
        table.row(Stream.concat(
                        point.values().entrySet().stream()
                                .map(each -> parameters.value(each.getKey(), each.getValue(), point.result())),
                        Stream.of(cells))
                .toArray(String[]::new));
    }

    @Override
    public List<Map<String, Object>> trees(List<String> added, boolean explained) {
        return sweep.points().stream()
                .map(point -> {
                    Map<String, Object> values = new LinkedHashMap<>();
                    point.values().forEach((name, value) -> values.put(name, Renderer.plain(value)));
                    Map<String, Object> tree = ResultData.tree(point.result(), added, explained);
                    tree.put("parameters", values);
                    return tree;
                })
                .toList();
    }

    @Override
    public List<List<Object>> rows() {
        List<String> names = sweep.parameters().stream()
                .map(name -> ResultData.COLUMNS.contains(name) ? "parameter." + name : name)
                .toList();
        List<List<Object>> rows = new ArrayList<>(List.of(Renderer.join(names, ResultData.COLUMNS)));
        for (SweepResult.Point point : sweep.points()) {
            List<Number> values =
                    point.values().values().stream().map(Renderer::plain).toList();
            ResultData.rowsOrStatus(point.result()).forEach(row -> rows.add(Renderer.join(values, row)));
        }
        return rows;
    }

    /** Of the measures' own warnings, those of the watched ones, which are all that the table shows. */
    @Override
    public List<String> warnings() {
        Map<String, List<String>> places = new LinkedHashMap<>();
        for (SweepResult.Point point : sweep.points()) {
            Result result = point.result();
            List<Estimate> watched = result.status() == Status.UNSTABLE
                    ? List.of()
                    : result.watched().stream().map(result::get).toList();
            Stream.concat(result.warnings().stream(), Wording.remarks(watched, Estimate::warnings).stream())
                    .forEach(warning -> places.computeIfAbsent(warning, key -> new ArrayList<>())
                            .add("[" + parameters.place(point.values(), result) + "]"));
        }
        return places.entrySet().stream()
                .map(each -> "at " + Wording.some(each.getValue()) + ": " + each.getKey())
                .toList();
    }

    @Override
    public HtmlPage headline() {
        return new SweepPage(sweep, parameters).headline();
    }

    @Override
    public void sections(HtmlPage page, @Nullable Experiment experiment) {
        new SweepPage(sweep, parameters).sections(page);
    }
}
