package dev.sojourn.report;

import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Forecast;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.experiment.SweepResult;
import dev.sojourn.internal.Checks;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Fits;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.render.ComparisonRenderer;
import dev.sojourn.report.internal.render.FitRenderer;
import dev.sojourn.report.internal.render.ForecastRenderer;
import dev.sojourn.report.internal.render.Renderer;
import dev.sojourn.report.internal.render.ResultRenderer;
import dev.sojourn.report.internal.render.SizingRenderer;
import dev.sojourn.report.internal.render.SweepRenderer;
import dev.sojourn.report.internal.text.CsvWriter;
import dev.sojourn.report.internal.text.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An answer, ready to be written. Immutable. No form depends on the locale, and each ends with a line end.
 *
 * <pre>{@code
 * Report report = Report.of(experiment.run()).from(experiment);
 * System.out.print(report.table());
 * Files.writeString(Path.of("desk.html"), report.html());
 * }</pre>
 */
public final class Report {
    private final Renderer forms;
    private final List<String> added;
    private final boolean explained;
    private final @Nullable Experiment experiment;
    private final List<Map.Entry<String, String>> listings;

    private Report(
            Renderer forms,
            List<String> added,
            boolean explained,
            @Nullable Experiment experiment,
            List<Map.Entry<String, String>> listings) {
        this.forms = forms;
        this.added = added;
        this.explained = explained;
        this.experiment = experiment;
        this.listings = listings;
    }

    private Report(Renderer forms) {
        this(forms, List.of(), false, null, List.of());
    }

    /** Returns the report of a result. */
    public static Report of(Result result) {
        return new Report(new ResultRenderer(result));
    }

    /** Returns the report of a comparison, with the models under their own names. */
    public static Report of(Comparison comparison) {
        return of(comparison, comparison.models().stream().map(Result::model).toList());
    }

    /** Returns the report of a comparison, with a label for each model. */
    public static Report of(Comparison comparison, List<String> labels) {
        Checks.require(labels.size() == comparison.models().size(), "there must be one label for each model");
        return new Report(new ComparisonRenderer(comparison, List.copyOf(labels)));
    }

    /** Returns the report of a sweep. */
    public static Report of(SweepResult sweep) {
        return new Report(new SweepRenderer(sweep));
    }

    /** Returns the report of a sizing. */
    public static Report of(SizingResult sizing) {
        return new Report(new SizingRenderer(sizing));
    }

    /** Returns the report of a forecast. */
    public static Report of(Forecast forecast) {
        return new Report(new ForecastRenderer(forecast));
    }

    /** Returns the report of laws fitted to the data of this name, which recommends the best. */
    public static Report of(Fits fits, String data) {
        return of(fits, data, fits.best());
    }

    /** Returns the report of laws fitted to the data of this name, which recommends the chosen one. */
    public static Report of(Fits fits, String data, Fit chosen) {
        return new Report(new FitRenderer(fits, data, chosen));
    }

    /** Adds warnings from elsewhere, such as those of the model file. */
    public Report withWarnings(List<String> warnings) {
        List<String> all =
                Stream.concat(added.stream(), warnings.stream()).distinct().toList();
        return new Report(forms, all, explained, experiment, listings);
    }

    /** Adds to the table and the JSON how the run was planned, and why each method was or was not used. */
    public Report explained() {
        return new Report(forms, added, true, experiment, listings);
    }

    /**
     * Names the experiment that gave the answer. The page then has a diagram of the model, and a sample path and
     * distributions from a short {@link Experiment#replay replay}, which the experiment's observers also see. For a
     * comparison it is the first model's, and for a sizing that of the value found. A sweep makes no use of it.
     */
    public Report from(Experiment source) {
        return new Report(forms, added, explained, source, listings);
    }

    /** Adds text, such as a command or the model's source, to the page's section on how to repeat the work. */
    public Report withListing(String title, String text) {
        List<Map.Entry<String, String>> all = Stream.concat(listings.stream(), Stream.of(Map.entry(title, text)))
                .toList();
        return new Report(forms, added, explained, experiment, all);
    }

    /** Returns a table for people, rounded to the digits that each interval supports. It only marks {@link #warnings}. */
    public String table() {
        return forms.table(explained);
    }

    /** Returns JSON on one line, or one for each point of a sweep, with numbers in full. An unknown number is {@code null}. */
    public String json() {
        return forms.trees(added, explained).stream()
                .map(tree -> Json.text(tree) + "\n")
                .collect(Collectors.joining());
    }

    /** Returns CSV with a header, with numbers in full. An unknown number is empty. */
    public String csv() {
        return forms.rows().stream().map(CsvWriter::row).collect(Collectors.joining());
    }

    /** Returns one page that needs no other file and no network. Save it as UTF-8. */
    public String html() {
        HtmlPage page = forms.headline();
        page.warnings(warnings());
        forms.sections(page, experiment);
        if (!listings.isEmpty()) {
            page.section("How to repeat this");
            listings.forEach(listing -> page.listing(listing.getKey(), listing.getValue()));
        }
        return page.toString();
    }

    /** Returns every reason for doubt. One that several measures share is given once, with their names. */
    public List<String> warnings() {
        return Stream.concat(added.stream(), forms.warnings().stream())
                .distinct()
                .toList();
    }
}
