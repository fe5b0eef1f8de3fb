package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose rows name the nodes of a network, held whole: a list of edges, or a traffic matrix. */
final class NodeTable {
    /** The cells of a full matrix of as many pairs as are allowed, or of their list, many times over. */
    private static final int MOST_CELLS = 50 * Limits.PAIRS;

    final List<String> warnings = new ArrayList<>();
    /** The row of headings, or the first of the data. */
    final Row first;
    /** Whether the first row's headings say which columns hold the nodes. Otherwise they are the first two in use. */
    final boolean namesEnds;

    final int from;
    final int to;

    /** Whether spaces separate the cells, as graph tools write them. */
    final boolean spaced;
    /** The titles and comments above the first row, and the name of the sheet. */
    final String title;

    private final TableSpec spec;
    private final TableLayout layout;
    /** From the first row on. */
    private final List<Row> rows;

    private NodeTable(TableSpec spec) throws IOException {
        this.spec = spec;
        layout = TableLayout.of(spec.file, spec.sheet, null).ofSeveralColumns();
        List<Row> written = readRows();
        spaced = written.stream()
                .allMatch(row -> row.cells().size() == 1 || row.cell(0).startsWith("#"));
        List<Row> all = withoutTotals(NodeHeadings.withoutComments(
                spaced ? written.stream().map(NodeTable::split).toList() : written, spaced));
        OptionalInt named = NodeHeadings.among(all);
        namesEnds = named.isPresent();
        // A title fills one cell.
        rows = namesEnds
                ? all.subList(named.getAsInt(), all.size())
                : all.stream().dropWhile(row -> row.filled() < 2).toList();
        if (rows.isEmpty()) {
            throw error("no row names two nodes", "Put the two nodes in the first two columns, as in a,b.");
        }
        first = rows.get(0);
        from = namesEnds ? NodeHeadings.from(first) : NodeHeadings.firstFilled(rows);
        to = namesEnds ? NodeHeadings.to(first) : from + 1;
        title = Stream.concat(
                        Stream.ofNullable(layout.sheet()),
                        written.stream()
                                .filter(row -> row.line() < first.line())
                                .flatMap(row -> row.cells().stream()))
                .collect(Collectors.joining(" "));
        warnOfDataAbove(all.subList(0, all.size() - rows.size()));
    }

    static NodeTable read(TableSpec spec) {
        Checks.require(
                spec.column.isEmpty() && spec.where.isEmpty() && spec.scale == 1,
                "a table of edges or traffic is read whole, so it takes no column, condition or scale");
        spec.refuse("a table of edges or traffic", "until", "counts", "rates", "censored", "instants", "empty-periods");
        try {
            return new NodeTable(spec);
        } catch (IOException e) {
            throw TextFile.unreadable(spec.file, e);
        }
    }

    private List<Row> readRows() throws IOException {
        List<Row> all = new ArrayList<>();
        try (Rows source = layout.open()) {
            int cells = 0;
            for (Row row = source.next(); row != null; row = source.next()) {
                cells += row.cells().size();
                if (cells > MOST_CELLS) {
                    throw error(
                            "the table has more cells than the limit of " + MOST_CELLS,
                            "Check that it is the right file.");
                }
                all.add(row);
            }
            warnings.addAll(source.warnings());
        }
        return all;
    }

    private static Row split(Row row) {
        return row.cells().size() > 1
                ? row
                : new Row(row.line(), List.of(row.cell(0).split("\\s+")));
    }

    private List<Row> withoutTotals(List<Row> all) {
        List<Row> data = new ArrayList<>();
        Totals totals = new Totals(false, data::add);
        all.forEach(totals::add);
        totals.end().ifPresent(left -> warnings.add(spec.file + left));
        return data;
    }

    private void warnOfDataAbove(List<Row> above) {
        Set<String> nodes = body(true).stream()
                .flatMap(row -> Stream.of(row.cell(from), row.cell(to)))
                .collect(Collectors.toSet());
        above.stream()
                .filter(row -> !row.cell(from).isEmpty() && !row.cell(to).isEmpty())
                .filter(row -> nodes.contains(row.cell(from)) || nodes.contains(row.cell(to)))
                .findFirst()
                .ifPresent(row -> warnings.add(spec.file + ":" + row.line()
                        + ": this row names a node, but all above the headings in line " + first.line()
                        + " was left out. Move the headings to the top."));
    }

    /** The first column whose heading fits, or -1. */
    static int find(Row headings, Pattern heading) {
        return IntStream.range(0, headings.cells().size())
                .filter(i -> heading.matcher(UserText.fold(headings.cell(i))).matches())
                .findFirst()
                .orElse(-1);
    }

    /** The column with this heading, or else the first whose heading fits, or -1. */
    int column(String own, Pattern others) {
        int column = find(first, Pattern.compile(own));
        return column >= 0 ? column : find(first, others);
    }

    /** The rows of data, without the headings that files repeat when they are joined end to end. */
    List<Row> body(boolean headed) {
        return rows.stream()
                .filter(row -> !headed || !row.cells().equals(first.cells()))
                .toList();
    }

    /** Refuses anything to the right of so many columns. */
    void checkWidth(List<Row> body, int width, String remedy) {
        for (Row row : body) {
            for (int i = width; i < row.cells().size(); i++) {
                if (!row.cell(i).isEmpty()) {
                    throw error(row, i, "this row has more than " + width + " cells", remedy);
                }
            }
        }
    }

    /** One more than the last column in which the first row has something. */
    int width() {
        int width = first.cells().size();
        while (first.cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    String node(Row row, int column) {
        if (row.cell(column).isEmpty()) {
            throw error(row, column, "the name of a node is missing", "Write it here, or remove the row.");
        }
        return row.cell(column);
    }

    /** The number in a column of each row, or NaN where there is none. A column of -1 has none. */
    double[] numbers(List<Row> body, int column) {
        if (column < 0 || body.stream().allMatch(row -> Cell.isMissing(row.cell(column)))) {
            double[] none = new double[body.size()];
            Arrays.fill(none, Double.NaN);
            return none;
        }
        ColumnReader reader = new ColumnReader(layout, column, ColumnReader.Role.ANY, spec.notations, false);
        for (Row row : body) {
            String text = row.cell(column);
            Cell cell = Cell.parse(text);
            if (!Cell.isMissing(text)
                    && (cell == null || cell.kind() != Cell.Kind.NUMBER || cell.first() < 0 || cell.second() < 0)) {
                throw error(
                        row, column, UserText.quote(text) + " is not a number of 0 or more", "Write one such as 12.5.");
            }
            reader.add(row);
        }
        double[] values = reader.column().values();
        reader.warnings.stream()
                .filter(warning -> warnings.stream().noneMatch(earlier -> earlier.contains("three decimals")))
                .forEach(warnings::add);
        return values;
    }

    /** Calls a builder, and reports its refusal at a cell; or at the row, for a column of -1. */
    void apply(Row row, int column, Runnable step) {
        try {
            step.run();
        } catch (InputError located) {
            throw located;
        } catch (IllegalArgumentException e) {
            String[] sentences = String.valueOf(e.getMessage()).split("(?<=[^A-Z][^A-Z])\\. ", 2);
            throw error(row, column, sentences[0], sentences.length > 1 ? sentences[1] : "");
        }
    }

    /** The symbol of the unit of time that a text names, if the model has another. */
    Optional<String> otherUnit(String text) {
        return Ambiguities.otherUnit(text, spec.time);
    }

    void warn(String warning) {
        warnings.add(spec.file + ": " + warning);
    }

    InputError error(Row row, int column, String problem, String remedy) {
        return new InputError(spec.file.toString(), row.line(), column + 1, problem, remedy);
    }

    InputError error(String problem, String remedy) {
        return new InputError(spec.file.toString(), problem, remedy);
    }

    /** Ends the reading, with what was found in plain words. */
    NetworkReading reading(String found) {
        return new NetworkReading(
                spec.file.getFileName() + (layout.sheet() == null ? "" : ", sheet " + layout.sheet()) + ": " + found
                        + ".",
                List.copyOf(warnings));
    }
}
