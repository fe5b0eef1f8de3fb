package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Json;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.TextTable;
import dev.sojourn.report.internal.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison: the differences as a result, then each model's own values and the picks. */
public record ComparisonRenderer(Comparison comparison, List<String> labels) implements Renderer {
    @Override
    public String table(boolean explained) {
        List<String> legend = IntStream.range(0, labels.size())
                .mapToObj(i -> Comparison.letter(i) + "  " + labels.get(i))
                .toList();
        TextTable values = new TextTable("  Measure", "Model", "Estimate", "Interval");
        List<String> picks = new ArrayList<>();
        List<String> gains = new ArrayList<>();
        for (String measure : comparison.watched()) {
            for (int i = 0; i < labels.size(); i++) {
                Estimate own = comparison.models().get(i).get(measure);
                values.row(
                        i == 0 ? "  " + measure : "",
                        Comparison.letter(i),
                        Terms.inTable(comparison.models().get(i)).marked(own),
                        Terms.inTable(comparison.models().get(i)).interval(own));
            }
            comparison.smallest(measure).ifPresent(pick -> picks.add(measure + ", smallest: " + words(pick)));
            if (labels.size() > 2) {
                comparison.largest(measure).ifPresent(pick -> picks.add(measure + ", largest: " + words(pick)));
            }
        }
        forEachGain((name, gain) -> gains.add(name + ": " + Digits.significant(gain, 3) + " times"));
        return ResultTable.of(comparison.differences(), LossOverview.of(comparison), explained)
                + Renderer.section(
                        labels.size() == 2
                                ? "The differences are A minus B"
                                : "The intervals of each measure hold together",
                        legend)
                + "\n" + values
                + Renderer.section("Gain from common random numbers alone, over independent runs", gains)
                + Renderer.section(
                        "With a probability of "
                                + Digits.percent(comparison.differences().confidence(), 6) + " or more",
                        picks);
    }

    private void forEachGain(BiConsumer<String, Double> action) {
        for (String measure : comparison.watched()) {
            for (int i = 0; i < labels.size(); i++) {
                for (int j = i + 1; j < labels.size(); j++) {
                    if (Double.isFinite(comparison.gain(measure, i, j))) {
                        action.accept(comparison.difference(measure, i, j).name(), comparison.gain(measure, i, j));
                    }
                }
            }
        }
    }

    private static List<String> letters(Comparison.Selection selection) {
        return selection.contenders().stream().map(Comparison::letter).toList();
    }

    private static String words(Comparison.Selection selection) {
        String pick = Comparison.letter(selection.pick());
        return selection.margin() == 0 && selection.contenders().size() == 1
                ? pick
                : "one of " + String.join(", ", letters(selection))
                        + (selection.margin() > 0
                                ? ", and " + pick + " is within " + Digits.ceiling(selection.margin()) + " of it"
                                : "");
    }

    @Override
    public List<Map<String, Object>> trees(List<String> added, boolean explained) {
        Map<String, Object> tree = ResultData.tree(comparison.differences(), added, explained);
        Map<String, Double> gains = new LinkedHashMap<>();
        forEachGain(gains::put);
        tree.put("pairingGains", gains);
        List<Object> selections = new ArrayList<>();
        for (String measure : comparison.watched()) {
            comparison.smallest(measure).ifPresent(pick -> selections.add(tree(measure, "smallest", pick)));
            comparison.largest(measure).ifPresent(pick -> selections.add(tree(measure, "largest", pick)));
        }
        tree.put("selections", selections);
        tree.put(
                "models", IntStream.range(0, labels.size()).mapToObj(this::tree).toList());
        return List.of(tree);
    }

    private Map<String, Object> tree(int model) {
        Result own = comparison.models().get(model);
        return Json.object(
                "letter",
                Comparison.letter(model),
                "label",
                labels.get(model),
                "status",
                Wording.status(own.status()),
                "confidence",
                own.confidence(),
                "measures",
                own.estimates().stream().map(ResultData::tree).toList());
    }

    private static Map<String, Object> tree(String measure, String seeking, Comparison.Selection selection) {
        return Json.object(
                "measure",
                measure,
                "seeking",
                seeking,
                "pick",
                Comparison.letter(selection.pick()),
                "contenders",
                letters(selection),
                "margin",
                selection.margin(),
                "probability",
                selection.probability());
    }

    @Override
    public List<List<Object>> rows() {
        return Stream.concat(
                        Stream.of(List.<Object>copyOf(ResultData.COLUMNS)),
                        ResultData.rows(comparison.differences()).stream())
                .toList();
    }

    @Override
    public List<String> warnings() {
        return new ResultRenderer(comparison.differences()).warnings();
    }

    @Override
    public List<String> minorWarnings() {
        return new ResultRenderer(comparison.differences()).minorWarnings();
    }

    @Override
    public HtmlPage headline() {
        return new ComparisonPage(comparison, labels).headline();
    }

    @Override
    public void sections(HtmlPage page, @Nullable Experiment experiment) {
        new ComparisonPage(comparison, labels).sections(page, experiment);
    }
}
