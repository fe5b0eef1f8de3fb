package dev.sojourn.report.internal.text;

import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Writes rows of CSV in which text stays text when a spreadsheet opens it. */
public final class CsvWriter {
    private CsvWriter() {}

    /** One row with its line end. Numbers are written in full; null and what is not finite leave the cell empty. */
    public static String row(List<? extends @Nullable Object> cells) {
        StringJoiner row = new StringJoiner(",", "", "\n");
        for (Object cell : cells) {
            if (cell instanceof Number number) {
                row.add(Double.isFinite(number.doubleValue()) ? number.toString() : "");
            } else {
                row.add(cell == null ? "" : cell(cell.toString()));
            }
        }
        return row.toString();
    }

    /**
     * A cell of text. An apostrophe goes before anything that could start a formula, also after a semicolon, a tab or a
     * line end, where a spreadsheet set to another separator would start a new cell.
     */
    public static String cell(String text) {
        StringBuilder safe = new StringBuilder();
        boolean start = true;
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (start && "=+-@＝＋－＠".indexOf(c) >= 0) {
                safe.append('\'');
            }
            safe.append(c);
            start = ";\t\r\n".indexOf(c) >= 0 || (start && (c <= ' ' || c == '"' || Character.isSpaceChar(c)));
            quoted |= ",;\t\r\n\"".indexOf(c) >= 0;
        }
        return quoted ? '"' + safe.toString().replace("\"", "\"\"") + '"' : safe.toString();
    }
}
