package dev.sojourn.report;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.Fit;
import dev.sojourn.files.Fits;
import dev.sojourn.files.internal.CsvText;
import dev.sojourn.report.internal.Json;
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
    private final Content content;
    private final List<String> added;
    private final boolean explained;
    private final @Nullable Experiment experiment;
    private final List<Map.Entry<String, String>> listings;

    private Report(
            Content content,
            List<String> added,
            boolean explained,
            @Nullable Experiment experiment,
            List<Map.Entry<String, String>> listings) {
        this.content = content;
        this.added = added;
        this.explained = explained;
        this.experiment = experiment;
        this.listings = listings;
    }

    private Report(Content content) {
        this(content, List.of(), false, null, List.of());
    }

    /** Returns the report of a result. */
    public static Report of(Result result) {
        return new Report(new ResultContent(result));
    }

    /** Returns the report of laws fitted to the data of this name, which recommends the best. */
    public static Report of(Fits fits, String data) {
        return of(fits, data, fits.best());
    }

    /** Returns the report of laws fitted to the data of this name, which recommends the chosen one. */
    public static Report of(Fits fits, String data, Fit chosen) {
        return new Report(new FitContent(fits, data, chosen));
    }

    /** Adds warnings from elsewhere, such as those of the model file. */
    public Report withWarnings(List<String> warnings) {
        List<String> all = Stream.concat(added.stream(), warnings.stream()).toList();
        return new Report(content, all, explained, experiment, listings);
    }

    /** Adds to the table and the JSON how the run was planned, and why each method was or was not used. */
    public Report explained() {
        return new Report(content, added, true, experiment, listings);
    }

    /**
     * Names the experiment that gave the answer. The page then has a diagram of the model, and a sample path and
     * distributions from a short {@link Experiment#replay replay}, which the experiment's observers also see.
     */
    public Report from(Experiment source) {
        return new Report(content, added, explained, source, listings);
    }

    /** Adds text, such as a command or the model's source, to the page's section on how to repeat the work. */
    public Report withListing(String title, String text) {
        List<Map.Entry<String, String>> all = Stream.concat(listings.stream(), Stream.of(Map.entry(title, text)))
                .toList();
        return new Report(content, added, explained, experiment, all);
    }

    /** Returns a table for people, rounded to the digits that each interval supports. It only marks {@link #warnings}. */
    public String table() {
        return content.table(explained);
    }

    /** Returns JSON on one line, with numbers in full. An unknown number is {@code null}. */
    public String json() {
        return Json.text(content.tree(added, explained)) + "\n";
    }

    /** Returns CSV with a header, with numbers in full. An unknown number is empty. */
    public String csv() {
        return content.rows().stream().map(CsvText::row).collect(Collectors.joining());
    }

    /** Returns one page that needs no other file and no network. Save it as UTF-8. */
    public String html() {
        Page page = content.headline();
        page.warnings(warnings());
        content.sections(page, experiment);
        if (!listings.isEmpty()) {
            page.section("How to repeat this");
            listings.forEach(listing -> page.listing(listing.getKey(), listing.getValue()));
        }
        return page.toString();
    }

    /** Returns every reason for doubt. One that several measures share is given once, with their names. */
    public List<String> warnings() {
        return Stream.concat(added.stream(), content.warnings().stream())
                .distinct()
                .toList();
    }
}
