package dev.sojourn.report;

import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Forecast;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.experiment.SweepResult;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.random.Fit;
import dev.sojourn.random.Fits;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.render.ComparisonRenderer;
import dev.sojourn.report.internal.render.FitRenderer;
import dev.sojourn.report.internal.render.ForecastRenderer;
import dev.sojourn.report.internal.render.Parameters;
import dev.sojourn.report.internal.render.RateRenderer;
import dev.sojourn.report.internal.render.Renderer;
import dev.sojourn.report.internal.render.ResultRenderer;
import dev.sojourn.report.internal.render.SizingRenderer;
import dev.sojourn.report.internal.render.SweepRenderer;
import dev.sojourn.report.internal.text.CsvWriter;
import dev.sojourn.report.internal.text.Json;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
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
    private Renderer forms;
    private List<String> added = List.of();
    private List<String> readings = List.of();
    private boolean explained;
    private @Nullable Experiment experiment;
    private List<Map.Entry<String, String>> listings = List.of();
    private Timekeeping time = Timekeeping.NONE;

    private Report(Renderer forms) {
        this.forms = forms;
    }

    private Report with(Consumer<Report> change) {
        Report copy = new Report(forms);
        copy.added = added;
        copy.readings = readings;
        copy.explained = explained;
        copy.experiment = experiment;
        copy.listings = listings;
        copy.time = time;
        change.accept(copy);
        copy.forms = copy.forms.in(copy.time);
        return copy;
    }

    private static <T> List<T> joined(List<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).distinct().toList();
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
        return new Report(new SweepRenderer(sweep, Parameters.PLAIN));
    }

    /** Returns the report of a sizing. */
    public static Report of(SizingResult sizing) {
        return new Report(new SizingRenderer(sizing, Parameters.PLAIN));
    }

    /** Returns the report of a forecast. */
    public static Report of(Forecast forecast) {
        return new Report(new ForecastRenderer(forecast));
    }

    /** Returns the report of laws fitted to the data of this name, with the {@link Fits#recommended recommended} one to paste. */
    public static Report of(Fits fits, String data) {
        return of(fits, data, fits.recommended());
    }

    /** Returns the report of laws fitted to the data of this name, which recommends the chosen one. */
    public static Report of(Fits fits, String data, Fit chosen) {
        return new Report(new FitRenderer(fits, data, chosen, Timekeeping.NONE));
    }

    /** Returns the report of an arrival rate that was counted from data, under a name or a sentence that says which. */
    public static Report of(Steps rate, String data) {
        return new Report(new RateRenderer(rate, data, Timekeeping.NONE));
    }

    /** Gives the unit of time of a fit or a rate. A result has that of its model. */
    public Report withUnit(TimeUnit unit) {
        return with(copy -> copy.time = time.withUnit(unit));
    }

    /** Gives the time of day at which a rate starts. The {@link #withUnit unit} comes first. */
    public Report withOpening(LocalTime clock) {
        return with(copy -> copy.time = time.withOpens(clock).checked());
    }

    /** Names the parameters of a sweep or a sizing that are durations, so that they are shown with the model's unit. */
    public Report withDurations(List<String> parameters) {
        return with(copy -> copy.forms = forms.with(new Parameters(Set.copyOf(parameters))));
    }

    /** Adds to the page what was read from data files, such as a model file's readings. */
    public Report withReadings(List<String> sentences) {
        return with(copy -> copy.readings = joined(readings, sentences));
    }

    /** Adds warnings from elsewhere, such as those of the model file. */
    public Report withWarnings(List<String> warnings) {
        return with(copy -> copy.added = joined(added, warnings));
    }

    /** Adds to the table and the JSON how the run was planned, and why each method was or was not used. */
    public Report explained() {
        return with(copy -> copy.explained = true);
    }

    /**
     * Names the experiment that gave the answer. The page then has a diagram of the model, and a sample path and
     * distributions from a short {@link Experiment#replay replay}, which the experiment's observers also see. For a
     * comparison it is the first model's, and for a sizing that of the value found. A sweep makes no use of it.
     */
    public Report from(Experiment source) {
        return with(copy -> copy.experiment = source);
    }

    /** Adds text, such as a command or the model's source, to the page's section on how to repeat the work. */
    public Report withListing(String title, String text) {
        return with(copy -> copy.listings = joined(listings, List.of(Map.entry(title, text))));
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
        page.warnings(joined(added, forms.warnings()));
        if (!readings.isEmpty()) {
            page.section("What was read");
            page.list(readings);
        }
        forms.sections(page, experiment);
        if (!forms.minorWarnings().isEmpty()) {
            page.section("Warnings about other measures");
            page.paragraph("These measures were not watched, so the run did not wait for them.");
            page.list(forms.minorWarnings());
        }
        if (!listings.isEmpty()) {
            page.section("How to repeat this");
            listings.forEach(listing -> page.listing(listing.getKey(), listing.getValue()));
        }
        return page.toString();
    }

    /** Returns every reason for doubt. One that several measures share is given once, with their names. Those about measures that
     * are not watched come last. */
    public List<String> warnings() {
        return joined(joined(added, forms.warnings()), forms.minorWarnings());
    }
}
