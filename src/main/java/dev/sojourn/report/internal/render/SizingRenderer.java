package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Json;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.TextTable;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sizing: the answer, and how each candidate that was tried did. */
public record SizingRenderer(SizingResult sizing, Parameters parameters) implements Renderer {
    @Override
    public Renderer with(Parameters next) {
        return new SizingRenderer(sizing, next);
    }

    String value(double value) {
        return parameters.value(sizing.parameter(), value, sizing.result());
    }

    /** A goal with its limit in these terms. */
    String inWords(Goal goal, Terms terms) {
        Dimension dimension = dimension(goal);
        return terms.suffix(dimension).isEmpty()
                ? goal.toString()
                : goal.measure() + (goal.isUpper() ? " <= " : " >= ") + terms.number(dimension, goal.limit(), 6);
    }

    Dimension dimension(Goal goal) {
        return sizing.candidates().stream()
                .flatMap(each -> measured(each).stream())
                .filter(estimate -> estimate.name().equals(goal.measure()))
                .map(Estimate::dimension)
                .findFirst()
                .orElse(Dimension.NUMBER);
    }

    String answer(Terms terms) {
        String goals = sizing.goals().stream().map(goal -> inWords(goal, terms)).collect(Collectors.joining(" and "));
        String answer = sizing.value().isPresent()
                ? sizing.parameter() + " = " + value(sizing.value().getAsDouble())
                        + " is the smallest value shown to meet "
                : "No value of " + sizing.parameter() + " is shown to meet ";
        return answer + goals + ", at " + Digits.percent(sizing.result().confidence(), 6) + " confidence.";
    }

    @Override
    public String table(boolean explained) {
        Result result = sizing.result();
        Terms terms = Terms.inTable(result);
        TextTable table =
                new TextTable(sizing.parameter(), "Verdict", "Events", "Measure", "Estimate", "Interval", "Estimator");
        for (SizingResult.Candidate candidate : sizing.candidates()) {
            String[] lead = {
                value(candidate.value()),
                word(candidate).replace('-', ' '),
                Digits.count(candidate.result().events())
            };
            if (measured(candidate).isEmpty()) {
                table.row(lead);
            }
            for (Estimate e : measured(candidate)) {
                table.row(lead[0], lead[1], lead[2], e.name(), terms.marked(e), terms.interval(e), e.estimator());
                Arrays.fill(lead, "");
            }
        }
        return Renderer.line(result.model() + ": " + Wording.effort(result)) + "\n"
                + Renderer.line(answer(terms)) + "\n"
                + table + "\n"
                + Renderer.line("The intervals are wider than usual, so that all verdicts hold together.")
                + (explained ? Renderer.section("How the search was planned", result.explanation()) : "");
    }

    static String word(SizingResult.Candidate candidate) {
        return candidate.standing().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static List<Estimate> measured(SizingResult.Candidate candidate) {
        Result result = candidate.result();
        return candidate.standing() == SizingResult.Standing.UNSTABLE
                ? List.of()
                : result.watched().stream().map(result::get).toList();
    }

    @Override
    public List<Map<String, Object>> trees(List<String> added, boolean explained) {
        Map<String, Object> tree = ResultData.tree(sizing.result(), added, explained);
        tree.put("parameter", sizing.parameter());
        tree.put("value", Renderer.plain(sizing.value().orElse(Double.NaN)));
        tree.put("goals", sizing.goals().stream().map(Goal::toString).toList());
        tree.put(
                "candidates",
                sizing.candidates().stream()
                        .map(each -> Json.object(
                                "value",
                                Renderer.plain(each.value()),
                                "verdict",
                                word(each),
                                "events",
                                each.result().events(),
                                "confidence",
                                each.result().confidence(),
                                "measures",
                                measured(each).stream().map(ResultData::tree).toList()))
                        .toList());
        return List.of(tree);
    }

    @Override
    public List<List<Object>> rows() {
        List<List<Object>> rows = new ArrayList<>(
                List.of(Renderer.join(List.of("parameter", "candidate", "verdict", "chosen"), ResultData.COLUMNS)));
        int measure = ResultData.COLUMNS.indexOf("measure");
        for (SizingResult.Candidate each : sizing.candidates()) {
            List<Object> lead = List.of(
                    sizing.parameter(),
                    Renderer.plain(each.value()),
                    word(each),
                    each.value() == sizing.value().orElse(Double.NaN));
            ResultData.rowsOrStatus(each.result()).stream()
                    .filter(row -> each.result().watched().isEmpty()
                            || each.result().watched().contains(row.get(measure).toString()))
                    .forEach(row -> rows.add(Renderer.join(lead, row)));
        }
        return rows;
    }

    @Override
    public List<String> warnings() {
        Result result = sizing.result();
        return Stream.concat(
                        result.warnings().stream(),
                        Wording.remarks(
                                result.watched().stream().map(result::get).toList(), Estimate::warnings)
                                .stream())
                .toList();
    }

    @Override
    public HtmlPage headline() {
        return new SizingPage(sizing, this).headline();
    }

    @Override
    public void sections(HtmlPage page, @Nullable Experiment experiment) {
        new SizingPage(sizing, this).sections(page, experiment);
    }
}
