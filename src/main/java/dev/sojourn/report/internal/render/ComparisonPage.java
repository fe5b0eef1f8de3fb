package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.report.internal.html.Chart;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The page of a comparison. */
record ComparisonPage(Comparison comparison, List<String> labels) {
    HtmlPage headline() {
        Result differences = comparison.differences();
        List<String> clauses =
                comparison.watched().stream().limit(3).map(this::clause).toList();
        HtmlPage page = new HtmlPage(
                labels.size() == 2 ? labels.get(0) + " against " + labels.get(1) : labels.size() + " models compared",
                ResultSections.sentence(differences, clauses));
        page.status(differences.status().isDone(), Wording.effort(differences));
        if (labels.size() == 2) {
            new ResultSections(page, differences).cards(", A minus B");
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
                    ? Wording.value(difference).replaceFirst("^-", "")
                    : Digits.interval(
                            Math.min(Math.abs(difference.low()), Math.abs(difference.high())),
                            Math.max(Math.abs(difference.low()), Math.abs(difference.high())));
            return measure + " is " + (difference.low() > 0 ? "higher" : "lower") + " in A than in B by " + amount;
        }
        return "no difference is shown in " + measure + " (A minus B " + Wording.claim(difference) + ")";
    }

    private String name(int model) {
        return Comparison.letter(model) + " (" + labels.get(model) + ")";
    }

    void sections(HtmlPage page, @Nullable Experiment experiment) {
        page.section("The models");
        page.list(IntStream.range(0, labels.size())
                .mapToObj(i -> Comparison.letter(i) + ": " + labels.get(i))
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
                            IntStream.range(0, own.size())
                                    .mapToObj(Comparison::letter)
                                    .toList())
                    .estimates(measure, Chart.Style.POINTS, own));
            for (int i = 0; i < own.size(); i++) {
                grid.row(
                        i == 0 ? measure : "",
                        Comparison.letter(i),
                        Wording.value(own.get(i)),
                        Wording.interval(own.get(i)));
            }
        }
        page.charts(charts.stream().limit(ResultSections.FEATURED).toList());
        page.table(grid);
        ResultSections sections = new ResultSections(page, comparison.differences());
        sections.measures(labels.size() == 2 ? "Differences, A minus B" : "Differences, whose intervals hold together");
        if (experiment != null) {
            NetworkSection.add(
                    page, "The network of A", experiment, comparison.models().get(0));
        }
        sections.convergence();
        sections.methods();
    }
}
