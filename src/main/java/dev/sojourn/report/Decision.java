package dev.sojourn.report;

import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Forecast;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.experiment.SweepResult;
import dev.sojourn.files.internal.CsvText;
import dev.sojourn.random.internal.Checks;
import dev.sojourn.report.internal.Json;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A comparison, a sweep, a sizing or a forecast, ready to be written. Immutable. It keeps the conventions of {@link Report}.
 *
 * <pre>{@code
 * System.out.print(Decision.of(Experiment.of(before).compare(after)).table());
 * }</pre>
 */
public final class Decision {
    private final Forms forms;
    private final List<String> added;
    private final boolean explained;

    private Decision(Forms forms, List<String> added, boolean explained) {
        this.forms = forms;
        this.added = added;
        this.explained = explained;
    }

    /** Returns the report of a comparison, with the models under their own names. */
    public static Decision of(Comparison comparison) {
        return of(comparison, comparison.models().stream().map(Result::model).toList());
    }

    /** Returns the report of a comparison, with a label for each model. */
    public static Decision of(Comparison comparison, List<String> labels) {
        Checks.require(labels.size() == comparison.models().size(), "there must be one label for each model");
        return new Decision(new ComparisonForms(comparison, List.copyOf(labels)), List.of(), false);
    }

    /** Returns the report of a sweep. Its JSON has one line for each point. */
    public static Decision of(SweepResult sweep) {
        return new Decision(new SweepForms(sweep), List.of(), false);
    }

    /** Returns the report of a sizing. */
    public static Decision of(SizingResult sizing) {
        return new Decision(new SizingForms(sizing), List.of(), false);
    }

    /** Returns the report of a forecast. */
    public static Decision of(Forecast forecast) {
        return new Decision(new ForecastForms(forecast), List.of(), false);
    }

    /** Adds warnings from elsewhere, such as those of the model file. */
    public Decision withWarnings(List<String> warnings) {
        return new Decision(
                forms,
                Stream.concat(added.stream(), warnings.stream()).distinct().toList(),
                explained);
    }

    /** Adds to the table and the JSON how the runs were planned. */
    public Decision explained() {
        return new Decision(forms, added, true);
    }

    /** Returns a table for people. */
    public String table() {
        return forms.table(explained);
    }

    /** Returns JSON, with one object on a line. */
    public String json() {
        return forms.trees(added, explained).stream()
                .map(tree -> Json.text(tree) + "\n")
                .collect(Collectors.joining());
    }

    /** Returns CSV with a header. */
    public String csv() {
        return forms.rows().stream().map(CsvText::row).collect(Collectors.joining());
    }

    /** Returns every reason for doubt. */
    public List<String> warnings() {
        return Stream.concat(added.stream(), forms.warnings().stream()).toList();
    }
}
