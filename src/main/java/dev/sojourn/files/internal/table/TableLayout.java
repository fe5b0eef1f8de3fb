package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.Spelling;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the headings and the columns of a table lie, as judged from its first rows.
 *
 * @param sheet the name of a workbook's sheet, or null for a text file
 * @param header the row of headings, which has line 0 and no cells if the file has none
 * @param width how many cells a row may fill
 * @param body the first rows of data
 */
record TableLayout(Path file, @Nullable String sheet, char delimiter, Row header, int width, List<Row> body) {
    /** The delimiter of a file with one column. */
    private static final char NONE = '\1';

    private static final int SAMPLE_ROWS = 200;
    private static final Row NO_HEADER = new Row(0, List.of());

    /** The column is a heading by which to know the row of headings, a position, or null. */
    static TableLayout of(Path file, @Nullable String sheet, @Nullable String column) throws IOException {
        String name = file.toString();
        if (SheetRows.isWorkbook(file)) {
            try (SheetRows book = SheetRows.open(file, sheet)) {
                List<Row> rows = first(book);
                if (rows.isEmpty()) {
                    throw new InputError(
                            name,
                            "the sheet " + UserText.quote(book.name) + " is empty",
                            "Give another as 'sheet': " + String.join(", ", book.names()) + ".");
                }
                // A workbook leaves out the empty cells at the end of a row.
                int widest =
                        rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
                List<Row> full = rows.stream()
                        .map(row -> new Row(
                                row.line(),
                                IntStream.range(0, widest).mapToObj(row::cell).toList()))
                        .toList();
                return of(file, book.name, NONE, full, column);
            }
        }
        StringBuilder start = new StringBuilder();
        try (Reader reader = TextFile.open(file)) {
            for (int c = reader.read(); c >= 0 && start.length() < Limits.ROW_LENGTH; c = reader.read()) {
                start.append((char) c);
            }
        }
        if (sheet != null) {
            throw new InputError(name, "this is no workbook, so it has no sheets", "Remove 'sheet'.");
        }
        String sample = start.toString();
        char delimiter = delimiter(name, sample);
        List<Row> rows = rows(name, sample, delimiter);
        if (rows.isEmpty()) {
            throw new InputError(name, "the file is empty", "Put one value in each row.");
        }
        return of(file, null, delimiter, rows, column);
    }

    private static TableLayout of(
            Path file, @Nullable String sheet, char delimiter, List<Row> rows, @Nullable String column) {
        Row header = column == null || NumberParser.isDigits(column) ? header(rows) : headerWith(rows, column);
        List<Row> body = rows.stream().filter(row -> row.line() > header.line()).toList();
        int width = header.line() > 0 ? header.cells().size() : usualWidth(rows);
        while (header.line() > 0 && width > 1 && header.cell(width - 1).isEmpty() && delimiter == ',') {
            width--;
        }
        return new TableLayout(file, sheet, delimiter, header, width, body);
    }

    /** For a table that cannot have just one column, so that rows such as 1,5 under a title have two. */
    TableLayout ofSeveralColumns() {
        boolean commas = sheet == null
                && delimiter == NONE
                && !body.isEmpty()
                && body.stream()
                        .skip(body.size() / 2)
                        .allMatch(
                                row -> row.cell(0).contains(",") || row.cell(0).startsWith("#"))
                && body.stream()
                        .anyMatch(
                                row -> row.cell(0).contains(",") && !row.cell(0).startsWith("#"));
        return commas ? new TableLayout(file, null, ',', header, width, body) : this;
    }

    /** Reads the table from its start. */
    Rows open() throws IOException {
        return sheet != null
                ? SheetRows.open(file, sheet)
                : new CsvRows(file.toString(), TextFile.open(file), delimiter, false);
    }

    /** Says whether the row is above the data, or repeats a column's heading as files joined end to end do. */
    boolean isHeading(Row row, int index) {
        String heading = header.cell(index);
        return row.line() <= header.line()
                || (!heading.isEmpty() && row.cell(index).equalsIgnoreCase(heading) && !row.hasValue());
    }

    String name(int index) {
        return header.cell(index).isEmpty() ? String.valueOf(index + 1) : header.cell(index);
    }

    /** The places of one column or two. A name with a comma that is no heading is two names, as on a command line. */
    int[] indices(List<String> columns) {
        if (columns.isEmpty()) {
            return new int[] {onlyColumn()};
        }
        String[] halves = columns.get(0).split(",", -1);
        boolean two = columns.size() == 1
                && halves.length == 2
                && matches(header, columns.get(0)).isEmpty();
        return (two ? Stream.of(halves).map(UserText::strip) : columns.stream())
                .mapToInt(this::index)
                .toArray();
    }

    private static List<Row> rows(String file, String sample, char delimiter) throws IOException {
        return first(new CsvRows(file, new StringReader(sample), delimiter, true));
    }

    private static List<Row> first(Rows reader) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (Row row = reader.next(); row != null && rows.size() < SAMPLE_ROWS; row = reader.next()) {
            rows.add(row);
        }
        return rows;
    }

    /** Prefers a delimiter that also splits a row of headings, and the comma last, as it may be a decimal mark. */
    private static char delimiter(String file, String sample) throws IOException {
        if (sample.regionMatches(true, 0, "sep=", 0, 4)
                && sample.length() > 4
                && "\t;|,".indexOf(sample.charAt(4)) >= 0) {
            return sample.charAt(4);
        }
        char best = NONE;
        for (char candidate : new char[] {'\t', ';', '|', ','}) {
            List<Row> rows = sample.indexOf(candidate) < 0 ? List.of() : rows(file, sample, candidate);
            if (usualWidth(rows) > 1) {
                int headings = header(rows).cells().size();
                if (headings > 1 && rows.stream().anyMatch(Row::hasValue)) {
                    return candidate;
                }
                // One heading above rows such as 1,5 is one column with decimal commas.
                best = best == NONE && !(candidate == ',' && headings == 1) ? candidate : best;
            }
        }
        return best;
    }

    /** The median number of cells in the later half of the rows, which is past any title. */
    private static int usualWidth(List<Row> rows) {
        int[] widths = rows.stream()
                .skip(rows.size() / 2)
                .mapToInt(row -> row.cells().size())
                .sorted()
                .toArray();
        return widths.length == 0 ? 0 : widths[widths.length / 2];
    }

    /** The fullest row of words above the data, or the last if each fills one cell. */
    private static Row header(List<Row> rows) {
        int width = usualWidth(rows);
        Row header = NO_HEADER;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (!row.hasValue()) {
                boolean words = !row.cells().stream().allMatch(Cell::isMissing);
                header = words && (row.filled() > header.filled() || header.filled() == 1) ? row : header;
            } else if (row.cells().size() >= width
                    && (header.filled() >= width
                            || i + 1 == rows.size()
                            || rows.get(i + 1).hasValue())) {
                break;
            }
        }
        return header;
    }

    private static Row headerWith(List<Row> rows, String column) {
        Row header = NO_HEADER;
        for (Row row : rows) {
            boolean better = header.line() == 0 || (row.filled() > header.filled() && !row.hasValue());
            header = better && !matches(row, column).isEmpty() ? row : header;
        }
        return header.line() > 0 ? header : header(rows);
    }

    private static List<Integer> matches(Row row, String column) {
        List<Integer> exact = new ArrayList<>();
        List<Integer> near = new ArrayList<>();
        String folded = UserText.fold(column);
        for (int i = 0; i < row.cells().size(); i++) {
            if (UserText.fold(row.cell(i)).equals(folded)) {
                (row.cell(i).equals(column) ? exact : near).add(i);
            }
        }
        return exact.isEmpty() ? near : exact;
    }

    /** The place of a column that is given by its heading, or by its position from 1. */
    int index(String column) {
        List<Integer> found = matches(header, column);
        if (found.size() > 1) {
            throw new InputError(
                    file.toString(),
                    header.line(),
                    found.get(1) + 1,
                    "two columns are headed " + UserText.quote(column),
                    "Rename one, or give the column's position from 1.");
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        double position = NumberParser.isDigits(column) ? Double.parseDouble(column) : 0;
        if (position >= 1 && position <= width) {
            return (int) position - 1;
        }
        throw new InputError(
                file.toString(),
                header.line(),
                0,
                "there is no column " + UserText.quote(column)
                        + (sheet == null ? "" : " in the sheet " + UserText.quote(sheet)),
                header.line() > 0
                        ? Spelling.suggest(
                                column,
                                header.cells().stream().map(UserText::printable).toList())
                        : "The file has no headings, so give a position from 1 to " + width + ".");
    }

    private int onlyColumn() {
        int[] used = IntStream.range(0, width)
                .filter(i -> body.stream().anyMatch(row -> Cell.resemblesValue(row.cell(i))))
                .toArray();
        if (used.length <= 1) {
            return used.length == 0 ? 0 : used[0];
        }
        throw new InputError(
                file.toString(),
                header.line(),
                0,
                "several columns hold values",
                header.line() > 0
                        ? "Name one as the column: "
                                + Arrays.stream(used)
                                        .limit(20)
                                        .mapToObj(i -> UserText.quote(header.cell(i)))
                                        .collect(Collectors.joining(", "))
                                + "."
                        : "Give the column's position from 1; or, for one column with decimal commas, add a heading.");
    }
}
