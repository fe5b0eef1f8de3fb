package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.report.internal.html.Chart;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The page of a comparison. */
record ComparisonPage(Comparison comparison, List<String> labels) {
    private Terms terms() {
        return Terms.onPage(comparison.differences());
    }

    HtmlPage headline() {
        Result differences = comparison.differences();
        List<String> clauses =
                comparison.watched().stream().limit(3).map(this::clause).toList();
        HtmlPage page = new HtmlPage(
                labels.size() == 2 ? name(0) + " against " + name(1) : labels.size() + " models compared",
                ResultSections.sentence(differences, clauses));
        page.status(differences.status().isDone(), Wording.effort(differences));
        if (labels.size() == 2) {
            new ResultSections(page, differences, terms().ofDifferences()).cards(": " + name(0) + " minus " + name(1));
        }
        return page;
    }

    private String clause(String measure) {
        if (labels.size() > 2) {
            return comparison
                    .smallest(measure)
                    .map(pick -> measure + " is smallest for "
                            + pick.contenders().stream().map(this::name).collect(Collectors.joining(" or ")))
                    .orElse(measure + " is unknown");
        }
        Estimate difference = comparison.difference(measure, 0, 1);
        if (difference.low() > 0 || difference.high() < 0) {
            String amount = difference.isExact()
                    ? terms().ofDifferences().value(difference).replaceFirst("^-", "")
                    : terms().ofDifferences()
                            .range(
                                    difference.dimension(),
                                    Math.min(Math.abs(difference.low()), Math.abs(difference.high())),
                                    Math.max(Math.abs(difference.low()), Math.abs(difference.high())));
            return measure + " is " + (difference.low() > 0 ? "higher" : "lower") + " for " + name(0) + " than for "
                    + name(1) + " by " + amount;
        }
        return "no difference is shown in " + measure + " (" + name(0) + " minus " + name(1) + " "
                + terms().ofDifferences().claim(difference) + ")";
    }

    /** A model's own name, if each has another, and otherwise its label. */
    private String name(int model) {
        return comparison.models().stream().map(Result::model).distinct().count() == labels.size()
                        && labels.stream().allMatch(label -> label.matches("(?i).*\\.(ya?ml|json|jsim[gw])"))
                ? comparison.models().get(model).model()
                : labels.get(model);
    }

    void sections(HtmlPage page, @Nullable Experiment experiment) {
        page.section("The models");
        page.list(IntStream.range(0, labels.size())
                .mapToObj(i -> Comparison.letter(i) + ": " + name(i)
                        + (name(i).equals(labels.get(i)) ? "" : " (" + labels.get(i) + ")"))
                .toList());
        page.paragraph(
                "They ran on the same random numbers, so a difference can be clear even where their own intervals overlap.");
        List<Chart> charts = new ArrayList<>();
        HtmlTable grid = new HtmlTable("Measure", "Model", "Estimate", "Interval");
        for (String measure : comparison.watched()) {
            List<Estimate> own = comparison.models().stream()
                    .map(model -> model.get(measure))
                    .toList();
            charts.add(Chart.over(
                            measure,
                            "model",
                            IntStream.range(0, own.size()).mapToObj(this::name).toList())
                    .of(own.get(0).dimension(), terms())
                    .estimates(measure, Chart.Style.POINTS, own));
            for (int i = 0; i < own.size(); i++) {
                grid.row(
                        i == 0 ? HtmlTable.noted(measure, own.get(0).meaning()) : "",
                        name(i),
                        terms().value(own.get(i)),
                        terms().interval(own.get(i)));
            }
        }
        page.charts(charts.stream().limit(ResultSections.FEATURED).toList());
        page.table(grid);
        ResultSections sections = new ResultSections(page, comparison.differences(), terms().ofDifferences());
        sections.measures(
                labels.size() == 2
                        ? "Differences: " + name(0) + " minus " + name(1)
                        : "Differences, whose intervals hold together");
        if (experiment != null) {
            NetworkSection.add(
                    page,
                    "The network of " + name(0),
                    experiment,
                    comparison.models().get(0));
            InputSection.add(page, experiment.outline(), terms());
        }
        sections.convergence();
        sections.methods();
    }
}
