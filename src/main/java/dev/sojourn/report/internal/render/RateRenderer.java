package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Json;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.TextTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An arrival rate that was counted from data, with a name or a sentence for those. */
public record RateRenderer(Steps rate, String data, Timekeeping time) implements Renderer {
    @Override
    public Renderer in(Timekeeping next) {
        return new RateRenderer(rate, data, next);
    }

    private Terms terms() {
        return new Terms(time, Terms.Shares.FRACTION);
    }

    /** As a model file writes it. */
    private String text() {
        return IntStream.range(0, rate.count())
                .filter(i -> i == 0 || rate.value(i) != rate.value(i - 1))
                .mapToObj(i -> "[" + Digits.significant(rate.time(i), 12) + ", " + NumberText.of(rate.value(i)) + "]")
                .collect(Collectors.joining(
                        ", ",
                        "{"
                                + (rate.period().isPresent()
                                        ? "period: "
                                                + Digits.significant(
                                                        rate.period().getAsDouble(), 12) + ", "
                                        : "")
                                + "steps: [",
                        "]}"));
    }

    private Stream<String[]> cells() {
        return IntStream.range(0, rate.count()).mapToObj(i ->
                new String[] {terms().instant(rate.time(i)), terms().number(Dimension.RATE, rate.value(i), 4)});
    }

    @Override
    public String table(boolean explained) {
        TextTable table = new TextTable("From", "Rate");
        cells().forEach(table::row);
        return Renderer.line(data) + "\n" + table + "\nTo paste into a model file, as a rate:\n" + text() + "\n";
    }

    @Override
    public List<Map<String, Object>> trees(List<String> added, boolean explained) {
        return List.of(Json.object(
                "format",
                1,
                "data",
                data,
                "period",
                rate.period().orElse(Double.NaN),
                "steps",
                rows().subList(1, rate.count() + 1),
                "rate",
                text(),
                "warnings",
                added));
    }

    @Override
    public List<List<Object>> rows() {
        return Stream.concat(
                        Stream.of(List.<Object>of("from", "rate")),
                        IntStream.range(0, rate.count()).mapToObj(i -> List.<Object>of(rate.time(i), rate.value(i))))
                .toList();
    }

    @Override
    public List<String> warnings() {
        return List.of();
    }

    @Override
    public HtmlPage headline() {
        return new HtmlPage("An arrival rate", data);
    }

    @Override
    public void sections(HtmlPage page, @Nullable Experiment experiment) {
        page.section("The rate");
        page.charts(List.of(InputSection.arrivals(Map.of("arrivals", rate), InputSection.length(rate), terms())));
        HtmlTable grid = new HtmlTable("From", "Rate");
        cells().forEach(grid::row);
        page.folded("The numbers", () -> page.table(grid));
        page.listing("To paste into a model file, as a rate", text());
    }
}
