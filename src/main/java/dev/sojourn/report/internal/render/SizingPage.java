package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.report.internal.html.Chart;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The page of a sizing. */
record SizingPage(SizingResult sizing, SizingRenderer words) {
    private Terms terms() {
        return Terms.onPage(sizing.result());
    }

    HtmlPage headline() {
        Result result = sizing.result();
        HtmlPage page = new HtmlPage(result.model(), words.answer(terms()));
        page.status(result.status().isDone(), Wording.effort(result));
        sizing.value().ifPresent(value -> {
            List<HtmlPage.Card> cards = new ArrayList<>();
            cards.add(new HtmlPage.Card(sizing.parameter(), words.value(value), "the smallest shown to be enough", ""));
            for (Goal goal : sizing.goals()) {
                Estimate estimate = result.get(goal.measure());
                cards.add(new HtmlPage.Card(
                        words.inWords(goal, terms()),
                        terms().value(estimate),
                        "interval: " + terms().interval(estimate),
                        estimate.meaning()));
            }
            page.cards(cards);
        });
        return page;
    }

    void sections(HtmlPage page, @Nullable Experiment experiment) {
        page.section("The values that were tried");
        page.paragraph(
                "Each ran only until it was clear on which side of the limit it lies. The intervals on this page are"
                        + " wider than usual, so that all verdicts hold together.");
        page.charts(sizing.goals().stream().map(this::chart).toList());
        HtmlTable grid = new HtmlTable(sizing.parameter(), "Verdict", "Measure", "Estimate", "Interval").optional(3);
        for (SizingResult.Candidate candidate : sizing.candidates()) {
            String value = words.value(candidate.value());
            String verdict = SizingRenderer.word(candidate).replace('-', ' ');
            boolean chosen = candidate.value() == sizing.value().orElse(Double.NaN);
            if (SizingRenderer.measured(candidate).isEmpty()) {
                grid.row(value, verdict, "", "", "");
            }
            for (Estimate e : SizingRenderer.measured(candidate)) {
                grid.row(chosen, value, verdict, e.name(), terms().marked(e), terms().interval(e));
                value = "";
                verdict = "";
            }
        }
        page.table(grid);
        if (sizing.value().isPresent()) {
            new ResultSections(page, sizing.result(), terms()).all(experiment);
        }
    }

    private Chart chart(Goal goal) {
        List<SizingResult.Candidate> tried = sizing.candidates();
        Dimension dimension = words.dimension(goal);
        return new Chart(
                        goal.measure(),
                        words.parameters().axis(sizing.parameter(), terms()),
                        tried.stream()
                                .mapToDouble(SizingResult.Candidate::value)
                                .toArray())
                .of(dimension, terms())
                .points(
                        goal.measure(),
                        tried.stream()
                                .map(each -> SizingRenderer.measured(each).stream()
                                        .filter(e -> e.name().equals(goal.measure()))
                                        .findFirst())
                                .toList())
                .unstable(tried.stream()
                        .filter(each -> each.standing() == SizingResult.Standing.UNSTABLE)
                        .mapToDouble(SizingResult.Candidate::value)
                        .toArray())
                .level(goal.limit(), "limit " + terms().number(dimension, goal.limit(), 6));
    }
}
