package dev.sojourn.report;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Slice;
import dev.sojourn.files.internal.CsvText;
import dev.sojourn.report.internal.Json;
import dev.sojourn.report.internal.ResultData;
import dev.sojourn.report.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A result, ready to be written. Immutable. No form depends on the locale, and each ends with a line end.
 *
 * <pre>{@code
 * System.out.print(Report.of(result).table());
 * }</pre>
 */
public final class Report {
    private final Result result;
    private final List<String> added;
    private final boolean explained;

    private Report(Result result, List<String> added, boolean explained) {
        this.result = result;
        this.added = added;
        this.explained = explained;
    }

    /** Returns the report of a result. */
    public static Report of(Result result) {
        return new Report(result, List.of(), false);
    }

    /** Adds warnings from elsewhere, such as those of the model file. */
    public Report withWarnings(List<String> warnings) {
        return new Report(
                result, Stream.concat(added.stream(), warnings.stream()).toList(), explained);
    }

    /** Adds to the table and the JSON how the run was planned, and why each method was or was not used. */
    public Report explained() {
        return new Report(result, added, true);
    }

    /** Returns a table for people, rounded to the digits that each interval supports. It only marks {@link #warnings}. */
    public String table() {
        return ResultTable.of(result, explained);
    }

    /** Returns JSON on one line, with numbers in full. An unknown number is {@code null}. */
    public String json() {
        return Json.text(ResultData.tree(result, added, explained)) + "\n";
    }

    /** Returns CSV with a header, and a row for each estimate and each slice of a curve. An unknown number is empty. */
    public String csv() {
        StringBuilder text = new StringBuilder(CsvText.row(ResultData.COLUMNS));
        ResultData.rows(result).forEach(row -> text.append(CsvText.row(row)));
        return text.toString();
    }

    /** Returns every reason for doubt. One that several measures share is given once, with their names. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(added);
        warnings.addAll(result.warnings());
        warnings.addAll(Words.remarks(result.estimates(), Estimate::warnings));
        List<Estimate> slices = result.watched().stream()
                .flatMap(name -> result.curve(name).stream())
                .map(Slice::estimate)
                .toList();
        warnings.addAll(Words.remarks(slices, Estimate::warnings));
        return List.copyOf(warnings);
    }
}
