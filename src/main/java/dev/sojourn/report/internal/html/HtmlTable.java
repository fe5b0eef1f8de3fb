package dev.sojourn.report.internal.html;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** A table on a page. */
public final class HtmlTable {
    private static final String NOTE = "\0";

    private final List<String> headings;
    private final BitSet optional = new BitSet();
    private final StringBuilder rows = new StringBuilder();

    public HtmlTable(String... headings) {
        this.headings = List.of(headings);
    }

    /** Names the columns, from 0, that a narrow screen leaves out. */
    public HtmlTable optional(int... columns) {
        Arrays.stream(columns).forEach(optional::set);
        return this;
    }

    /** A cell with a line in small print beneath it. */
    public static String noted(String text, String note) {
        return note.isEmpty() ? text : text + NOTE + note;
    }

    public HtmlTable row(String... cells) {
        return row(false, cells);
    }

    public HtmlTable row(boolean bold, String... cells) {
        rows.append(bold ? "\n<tr class='strong'>" : "\n<tr>").append(cells("td", List.of(cells)));
        return this;
    }

    /** Adds a bar to the last cell so far, filled to this share. */
    public HtmlTable bar(double share) {
        rows.append(Html.format(
                "<span class='bar'><i style='width:%s%'></i></span>", 100 * Math.max(0, Math.min(1, share))));
        return this;
    }

    /** End tags are optional in HTML, which lets {@link #bar} go on where a row stopped. */
    private String cells(String tag, List<String> cells) {
        StringBuilder html = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            html.append(Html.format(optional.get(i) ? "<%s class='optional'>" : "<%s>", tag));
            // A long name may wrap after its dots.
            String[] lines = cells.get(i).split(NOTE, 2);
            html.append(Html.format("%s", lines[0]).replaceAll("\\.(?=\\p{L})", ".<wbr>"));
            html.append(lines.length > 1 ? Html.format("<small>%s</small>", lines[1]) : "");
        }
        return html.toString();
    }

    String html() {
        return "<table><thead><tr>" + cells("th", headings) + "<tbody>" + rows + "</table>";
    }
}
