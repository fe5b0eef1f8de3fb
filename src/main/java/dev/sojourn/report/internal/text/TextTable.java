package dev.sojourn.report.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Columns of text for a terminal. A column in which no row has anything is left out. */
public final class TextTable {
    /** A longer cell pushes its own row out, and not all the others. */
    private static final int WIDEST = 48;

    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();
    private final BitSet headings = new BitSet();

    public TextTable(String... header) {
        this.header = List.of(header);
    }

    /** Adds a row. One without cells is an empty line. */
    public TextTable row(String... cells) {
        rows.add(Arrays.stream(cells).map(TextTable::printable).toList());
        return this;
    }

    /** Adds an empty line and the header again. */
    public TextTable repeatHeader() {
        rows.add(List.of());
        rows.add(header);
        return this;
    }

    /** Adds an empty line and a heading, which does not widen the first column. */
    public TextTable heading(String text) {
        rows.add(List.of());
        headings.set(rows.size());
        return row(text);
    }

    /** Replaces the characters on which a terminal would act. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder(text);
        for (int i = 0; i < shown.length(); i++) {
            if (Character.isISOControl(shown.charAt(i))) {
                shown.setCharAt(i, Character.isWhitespace(shown.charAt(i)) ? ' ' : '?');
            }
        }
        return shown.toString();
    }

    /** Returns the lines, each with its line end. */
    @Override
    public String toString() {
        int[] widths = new int[header.size()];
        for (int r = 0; r < rows.size(); r++) {
            List<String> row = rows.get(r);
            for (int c = 0; c < row.size() && !row.equals(header) && !headings.get(r); c++) {
                if (!row.get(c).isEmpty()) {
                    widths[c] =
                            Math.max(widths[c], Math.max(width(header.get(c)), Math.min(WIDEST, width(row.get(c)))));
                }
            }
        }
        StringBuilder text = new StringBuilder(line(header, widths));
        rows.forEach(row -> text.append(line(row, widths)));
        return text.toString();
    }

    private static String line(List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int c = 0; c < cells.size(); c++) {
            if (widths[c] > 0) {
                String cell = printable(cells.get(c));
                line.append(cell).append(" ".repeat(2 + Math.max(0, widths[c] - width(cell))));
            }
        }
        return line.toString().stripTrailing() + "\n";
    }

    /** The cells of a terminal that the text takes: two for an East Asian character, none for a combining mark. */
    private static int width(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean wide = (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60);
            width += wide ? 2 : Character.getType(c) == Character.NON_SPACING_MARK ? 0 : 1;
        }
        return width;
    }
}
