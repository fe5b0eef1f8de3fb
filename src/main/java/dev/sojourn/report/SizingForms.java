package dev.sojourn.report;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.report.internal.Digits;
import dev.sojourn.report.internal.Json;
import dev.sojourn.report.internal.ResultData;
import dev.sojourn.report.internal.TextTable;
import dev.sojourn.report.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sizing: the answer, and how each candidate that was tried did. */
record SizingForms(SizingResult sizing) implements Forms {
    String answer() {
        String goals = sizing.goals().stream().map(Goal::toString).collect(Collectors.joining(" and "));
        String answer = sizing.value().isPresent()
                ? sizing.parameter() + " = " + Digits.significant(sizing.value().getAsDouble(), 10)
                        + " is the smallest value shown to meet "
                : "No value of " + sizing.parameter() + " is shown to meet ";
        return answer + goals + ", at " + Digits.percent(sizing.result().confidence(), 6) + " confidence.";
    }

    @Override
    public String table(boolean explained) {
        Result result = sizing.result();

        TextTable table =
                new TextTable(sizing.parameter(), "Verdict", "Events", "Measure", "Estimate", "Interval", "Estimator");
        for (SizingResult.Candidate candidate : sizing.candidates()) {
            String[] lead = {
                Digits.significant(candidate.value(), 10),
                word(candidate).replace('-', ' '),
                Digits.count(candidate.result().events())
            };
            if (measured(candidate).isEmpty()) {
                table.row(lead);
            }
            for (Estimate e : measured(candidate)) {
                table.row(lead[0], lead[1], lead[2], e.name(), Forms.marked(e), Words.interval(e), e.estimator());
                Arrays.fill(lead, "");
            }
        }
        return Forms.line(result.model() + ": " + Words.effort(result)) + "\n"
                + Forms.line(answer()) + "\n"
                + table + "\n"
                + Forms.line("The intervals are wider than usual, so that all verdicts hold together.")
                + (explained ? Forms.section("How the search was planned", result.explanation()) : "");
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
        tree.put("value", Forms.plain(sizing.value().orElse(Double.NaN)));
        tree.put("goals", sizing.goals().stream().map(Goal::toString).toList());
        tree.put(
                "candidates",
                sizing.candidates().stream()
                        .map(each -> Json.object(
                                "value",
                                Forms.plain(each.value()),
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
                List.of(Forms.join(List.of("parameter", "candidate", "verdict", "chosen"), ResultData.COLUMNS)));
        int measure = ResultData.COLUMNS.indexOf("measure");
        for (SizingResult.Candidate each : sizing.candidates()) {
            List<Object> lead = List.of(
                    sizing.parameter(),
                    Forms.plain(each.value()),
                    word(each),
                    each.value() == sizing.value().orElse(Double.NaN));
            ResultData.rowsOrStatus(each.result()).stream()
                    .filter(row -> each.result().watched().isEmpty()
                            || each.result().watched().contains(row.get(measure).toString()))
                    .forEach(row -> rows.add(Forms.join(lead, row)));
        }
        return rows;
    }

    @Override
    public List<String> warnings() {
        Result result = sizing.result();
        return Stream.concat(
                        result.warnings().stream(),
                        Words.remarks(result.watched().stream().map(result::get).toList(), Estimate::warnings).stream())
                .toList();
    }

    @Override
    public Page headline() {
        return new SizingPage(sizing).headline();
    }

    @Override
    public void sections(Page page, @Nullable Experiment experiment) {
        new SizingPage(sizing).sections(page, experiment);
    }
}
