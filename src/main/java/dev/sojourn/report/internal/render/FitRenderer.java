package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Dimension;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Fits;
import dev.sojourn.random.Law;
import dev.sojourn.report.internal.html.Chart;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Json;
import dev.sojourn.report.internal.text.Terms;
import dev.sojourn.report.internal.text.TextTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Laws fitted to data, of which one is recommended. */
public record FitRenderer(Fits fits, String data, Fit chosen, Timekeeping time) implements Renderer {
    /** How many laws are drawn over the histogram. */
    private static final int DRAWN = 3;

    private static final String[] HEADINGS = {
        "Law", "AIC above best", "KS distance", "p-value", "Mean", "In a model file"
    };

    @Override
    public Renderer in(Timekeeping next) {
        return new FitRenderer(fits, data, chosen, next);
    }

    private Terms terms() {
        return new Terms(time, Terms.Shares.FRACTION);
    }

    @Override
    public String table(boolean explained) {
        TextTable table = new TextTable(HEADINGS);
        fits.ranking().forEach(fit -> table.row(cells(fit)));
        return TextTable.printable(data + ": " + sample()) + "\n\n" + table + "\nTo paste into a model file:\n"
                + chosen.text() + "\n";
    }

    private String sample() {
        return Digits.count(fits.count())
                + (fits.censored() > 0
                        ? " values, of which " + Digits.count(fits.censored()) + " are censored"
                        : " values with mean " + terms().number(Dimension.TIME, fits.mean(), 6));
    }

    private String[] cells(Fit fit) {
        double excess = fit.aic() - fits.best().aic();
        return new String[] {
            fit.family(),
            Double.isNaN(excess) ? "" : Digits.within(excess, 1),
            Digits.significant(fit.distance(), 2),
            fit.pValue() < 0.001 ? "< 0.001" : Digits.significant(fit.pValue(), 2),
            terms().number(Dimension.TIME, fit.law().mean(), 4),
            fit.text()
        };
    }

    @Override
    public List<Map<String, Object>> trees(List<String> added, boolean explained) {
        Map<String, Object> tree = Json.object("format", 1, "data", data, "count", fits.count(), "mean", fits.mean());
        tree.put("censored", fits.censored());
        tree.put("law", chosen.text());
        tree.put("warnings", Stream.concat(added.stream(), warnings().stream()).toList());
        List<List<Object>> rows = rows();
        List<Object> ranking = new ArrayList<>();
        for (List<?> row : rows.subList(1, rows.size())) {
            Map<Object, Object> fit = new LinkedHashMap<>();
            IntStream.range(0, row.size()).forEach(i -> fit.put(rows.get(0).get(i), row.get(i)));
            ranking.add(fit);
        }
        tree.put("fits", ranking);
        return List.of(tree);
    }

    @Override
    public List<List<Object>> rows() {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(List.of("family", "aic", "distance", "pValue", "mean", "law"));
        for (Fit fit : fits.ranking()) {
            rows.add(List.of(
                    fit.family(),
                    fit.aic(),
                    fit.distance(),
                    fit.pValue(),
                    fit.law().mean(),
                    fit.text()));
        }
        return rows;
    }

    @Override
    public List<String> warnings() {
        return fits.warnings(chosen);
    }

    @Override
    public HtmlPage headline() {
        String rank = chosen.equals(fits.best())
                ? " fits best of the " + fits.ranking().size() + " tried."
                : chosen.equals(fits.recommended())
                        ? " fits best of those that keep the mean."
                        : " was asked for; the " + fits.best().family() + " law fits best.";
        HtmlPage page = new HtmlPage(data, "For " + sample() + ", the " + chosen.family() + " law" + rank);
        page.listing("To paste into a model file", chosen.text());
        return page;
    }

    @Override
    public void sections(HtmlPage page, @Nullable Experiment experiment) {
        if (chosen.law().isContinuous()) {
            page.section("The data and the law");
            page.paragraph(
                    "The histogram ends at the data's 99th percentile. In the quantile plot, a perfect fit lies on the"
                            + " diagonal; look at the upper right, since long values drive queues.");
            page.charts(List.of(histogram(), quantiles()));
        }
        page.section("Ranking");
        page.paragraph(
                "A lower AIC is better, and a difference below 2 means little. A small p-value speaks against a law,"
                        + " but a large one is weak support, as the law was fitted to the same data.");
        HtmlTable grid = new HtmlTable(HEADINGS).optional(4, 5);
        for (Fit fit : fits.ranking()) {
            grid.row(fit.equals(chosen), cells(fit));
        }
        page.table(grid);
    }

    private Chart histogram() {
        List<Fits.Bar> bars = fits.histogram();
        double[] middles =
                bars.stream().mapToDouble(bar -> (bar.from() + bar.to()) / 2).toArray();
        Chart chart = new Chart("Density", terms().titled("value", Dimension.TIME), middles)
                .series(
                        "data",
                        Chart.Style.BARS,
                        bars.stream().mapToDouble(Fits.Bar::density).toArray());
        Stream.concat(Stream.of(chosen), fits.ranking().stream())
                .distinct()
                .limit(DRAWN)
                .forEach(fit -> chart.series(
                        fit.family(),
                        fit.equals(chosen) ? Chart.Style.LINE : Chart.Style.DASHES,
                        bars.stream()
                                .mapToDouble(bar -> density(fit.law(), bar))
                                .toArray()));
        return chart;
    }

    /** The mean density over a bar, which is what the bar estimates. */
    private static double density(Law law, Fits.Bar bar) {
        return (law.survival(bar.from()) - law.survival(bar.to())) / (bar.to() - bar.from());
    }

    private Chart quantiles() {
        List<Fits.Point> points = fits.quantiles(chosen.law());
        double[] fitted = points.stream().mapToDouble(Fits.Point::fitted).toArray();
        return new Chart(
                        terms().titled("Quantiles", Dimension.TIME),
                        terms().titled(chosen.family() + " quantile", Dimension.TIME),
                        fitted)
                .series(
                        "data",
                        Chart.Style.POINTS,
                        points.stream().mapToDouble(Fits.Point::observed).toArray())
                .series("perfect fit", Chart.Style.DASHES, fitted);
    }
}
