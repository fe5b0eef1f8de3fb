package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Forecast;
import dev.sojourn.experiment.Result;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.html.HtmlTable;
import dev.sojourn.report.internal.text.Digits;
import dev.sojourn.report.internal.text.Json;
import dev.sojourn.report.internal.text.TextTable;
import dev.sojourn.report.internal.text.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A forecast: what the run would take, and then each method. */
public record ForecastRenderer(Forecast forecast) implements Renderer {
    private static final List<String> COLUMNS =
            List.of("measure", "estimator", "events", "seconds", "basis", "variance", "efficiency");

    private String head() {
        Result pilot = forecast.pilot();
        return Double.isNaN(forecast.events())
                ? "no prediction (" + Wording.status(pilot.status()) + ")"
                : "the run would take about " + events(forecast.events()) + " events and " + time(forecast.seconds())
                        + (forecast.basis() == Forecast.Basis.FORMULA
                                ? ", by the model's formula"
                                : ", by a pilot run");
    }

    @Override
    public String table(boolean explained) {
        Result pilot = forecast.pilot();

        TextTable table = new TextTable("Measure", "Estimator", "Efficiency", "Over natural", "Events", "Time", "From");
        String last = "";
        for (Forecast.Method method : forecast.methods()) {
            double natural = forecast.methods().stream()
                    .filter(m -> m.measure().equals(method.measure())
                            && m.estimator().equals("natural"))
                    .mapToDouble(Forecast.Method::efficiency)
                    .findFirst()
                    .orElse(Double.NaN);
            boolean exact = method.variance() == 0;
            double ratio = method.efficiency() / natural;
            table.row(
                    method.measure().equals(last) ? "" : method.measure(),
                    method.estimator(),
                    exact ? "exact" : Digits.significant(method.efficiency(), 2),
                    Double.isFinite(ratio) ? Digits.significant(ratio, 2) : "",
                    exact ? "" : events(method.events()),
                    exact ? "" : time(method.seconds()),
                    word(method.basis()));
            last = method.measure();
        }
        return Renderer.line(pilot.model() + ": " + head())
                + (forecast.methods().isEmpty()
                        ? ""
                        : "\n" + table + "\n"
                                + Renderer.line(
                                        "Efficiency is 1 / (variance x seconds). A method's events are those that its variance calls for;")
                                + Renderer.line(
                                        "a run also needs its pilots, and enough length to judge that variance."))
                + (explained ? Renderer.section("How the pilot was planned", pilot.explanation()) : "");
    }

    private static String events(double events) {
        return events < 1e9
                ? Digits.count(new BigDecimal(Math.ceil(events))
                        .round(new MathContext(2))
                        .longValue())
                : Digits.significant(events, 2);
    }

    private static String time(double seconds) {
        return Double.isNaN(seconds)
                ? "unknown"
                : seconds < 0.001
                        ? "under 1 ms"
                        : seconds < 100
                                ? Digits.significant(seconds, 2) + " s"
                                : seconds < 6000
                                        ? Digits.significant(seconds / 60, 2) + " min"
                                        : seconds < 172_800
                                                ? Digits.significant(seconds / 3600, 2) + " h"
                                                : Digits.significant(seconds / 86_400, 2) + " days";
    }

    private static String word(Forecast.Basis basis) {
        return basis.name().toLowerCase(Locale.ROOT);
    }

    private static List<Object> cells(Forecast.Method m) {
        return List.of(
                m.measure(),
                m.estimator(),
                Renderer.plain(Math.ceil(m.events())),
                m.seconds(),
                word(m.basis()),
                m.variance(),
                m.efficiency());
    }

    @Override
    public List<Map<String, Object>> trees(List<String> added, boolean explained) {
        Result pilot = forecast.pilot();
        List<Object> methods = new ArrayList<>();
        for (Forecast.Method method : forecast.methods()) {
            Map<String, Object> tree = new LinkedHashMap<>();
            List<Object> cells = cells(method);
            for (int c = 0; c < cells.size(); c++) {
                tree.put(COLUMNS.get(c), cells.get(c));
            }
            methods.add(tree);
        }
        return List.of(Json.object(
                "format",
                1,
                "model",
                pilot.model(),
                "seed",
                pilot.seed(),
                "confidence",
                pilot.confidence(),
                "status",
                Wording.status(pilot.status()),
                "events",
                Renderer.plain(Math.ceil(forecast.events())),
                "seconds",
                forecast.seconds(),
                "basis",
                word(forecast.basis()),
                "warnings",
                Renderer.join(added, warnings()),
                "watched",
                pilot.watched(),
                "methods",
                methods,
                "pilot",
                ResultData.tree(pilot, List.of(), explained)));
    }

    /** The first row, which has no measure, is the whole run's. */
    @Override
    public List<List<Object>> rows() {
        Result pilot = forecast.pilot();
        List<Object> lead = List.of(pilot.model(), pilot.seed(), Wording.status(pilot.status()));
        Forecast.Method whole = new Forecast.Method(
                "", "", Double.NaN, Double.NaN, forecast.events(), forecast.seconds(), forecast.basis());
        List<List<Object>> rows = new ArrayList<>(
                List.of(Renderer.join(List.of("model", "seed", "status"), COLUMNS), Renderer.join(lead, cells(whole))));
        forecast.methods().forEach(method -> rows.add(Renderer.join(lead, cells(method))));
        return rows;
    }

    @Override
    public List<String> warnings() {
        return forecast.pilot().warnings();
    }

    @Override
    public HtmlPage headline() {
        return new HtmlPage(forecast.pilot().model(), "The forecast: " + head() + ".");
    }

    @Override
    public void sections(HtmlPage page, @Nullable Experiment experiment) {
        page.section("Methods");
        page.paragraph("The events and the time that each method's variance calls for, without the pilots.");
        HtmlTable grid = new HtmlTable("Measure", "Estimator", "Events", "Time");
        forecast.methods().forEach(m -> grid.row(m.measure(), m.estimator(), events(m.events()), time(m.seconds())));
        page.table(grid);
    }
}
