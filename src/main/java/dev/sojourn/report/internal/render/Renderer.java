package dev.sojourn.report.internal.render;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.report.internal.html.HtmlPage;
import dev.sojourn.report.internal.text.TextTable;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms in which one kind of report is written. */
public interface Renderer {
    String table(boolean explained);

    /** The JSON objects. The added warnings go before their own. */
    List<Map<String, Object>> trees(List<String> added, boolean explained);

    /** The CSV rows, the header first. */
    List<List<Object>> rows();

    List<String> warnings();

    /** Those about measures that nobody asked for, which go last. */
    default List<String> minorWarnings() {
        return List.of();
    }

    /** The same report in this unit and by this clock. A result has its model's already. */
    default Renderer in(Timekeeping time) {
        return this;
    }

    /** The same report with its parameters written in this way, if it varies any. */
    default Renderer with(Parameters parameters) {
        return this;
    }

    /** Begins a page with the answer. */
    HtmlPage headline();

    /** Adds the evidence to the page. The experiment, if it is known, gives a diagram and paths. */
    void sections(HtmlPage page, @Nullable Experiment experiment);

    /** A row with more cells before it. */
    static List<Object> join(List<?> before, List<?> row) {
        return Stream.<Object>concat(before.stream(), row.stream()).toList();
    }

    /** A whole number is written without a fraction. */
    static Number plain(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return (long) value;
        }
        return value;
    }

    static String line(String text) {
        return TextTable.printable(text) + "\n";
    }

    /** A title and its lines after an empty line, or nothing if there are none. */
    static String section(String title, List<String> lines) {
        return lines.isEmpty()
                ? ""
                : "\n" + line(title)
                        + lines.stream().map(each -> line("  " + each)).collect(Collectors.joining());
    }
}
