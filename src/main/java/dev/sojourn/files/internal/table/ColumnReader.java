package dev.sojourn.files.internal.table;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.table.CsvRows.Row;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads one column under both notations at once, and keeps the one that fits every row. */
final class ColumnReader {
    /** Numbers as they are; durations and timestamps in seconds. */
    record Values(String name, Cell.Kind kind, double[] values, List<String> warnings) {}

    private static final Set<String> SUMMARIES =
            Set.of("total", "totals", "grandtotal", "subtotal", "sum", "average", "mean");

    /** The values under one notation, up to the first row that does not fit it. */
    private static final class Reading {
        final DoubleStream.Builder values = DoubleStream.builder();

        @Nullable
        Row misfit;

        void add(double value, Row row) {
            if (misfit == null && Double.isNaN(value)) {
                misfit = row;
            } else if (misfit == null) {
                values.add(value);
            }
        }
    }

    private final String file;
    private final CsvLayout layout;
    private final @Nullable Notation notation;
    private final boolean wallClock;
    private final Reading first = new Reading();
    private final Reading second = new Reading();
    private final List<String> warnings = new ArrayList<>();
    private Cell.@Nullable Kind kind;
    private @Nullable Row differing;
    private int count;
    private int missing;
    private int firstMissing;

    private ColumnReader(String file, CsvLayout layout, @Nullable Notation notation, boolean wallClock) {
        this.file = file;
        this.layout = layout;
        this.notation = notation;
        this.wallClock = wallClock;
    }

    /** With {@code wallClock}, a timestamp's zone is ignored, so that it keeps its hour of the day. */
    static Values read(Path file, @Nullable String column, @Nullable Notation notation, boolean wallClock) {
        try {
            CsvLayout layout = CsvLayout.of(file, column);
            try (Reader text = TextFile.open(file)) {
                return new ColumnReader(file.toString(), layout, notation, wallClock)
                        .read(new CsvRows(file.toString(), text, layout.delimiter(), false));
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private Values read(CsvRows rows) throws IOException {
        // Rows headed "Total" and the like are held back: they are a footer unless ordinary rows follow.
        List<Row> footer = new ArrayList<>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (layout.isHeading(row)) {
                continue;
            }
            if (isSummary(row) && footer.size() < SUMMARIES.size()) {
                footer.add(row);
            } else {
                footer.forEach(this::add);
                footer.clear();
                add(row);
            }
        }
        if (kind == null) {
            throw new InputError(
                    file,
                    layout.header().line(),
                    0,
                    "the column " + UserText.quote(layout.name()) + " holds no values",
                    "Check the file and the column.");
        }
        for (Row row : footer) {
            warnings.add(file + ":" + row.line() + ": this row looks like a summary and was left out.");
        }
        if (missing > 0) {
            warnings.add(file + ":" + firstMissing + ": " + UserText.quote(layout.name()) + " has no value "
                    + (missing == 1 ? "in this row, which was" : "in " + missing + " rows from here on, which were")
                    + " left out.");
        }
        return new Values(layout.name(), kind, choose(kind).values.build().toArray(), warnings);
    }

    private static boolean isSummary(Row row) {
        for (String cell : row.cells()) {
            if (!cell.isEmpty()) {
                return SUMMARIES.contains(UserText.fold(cell).replace(":", ""));
            }
        }
        return false;
    }

    private void add(Row row) {
        for (int i = layout.width(); i < row.cells().size(); i++) {
            if (!row.cell(i).isEmpty()) {
                throw new InputError(
                        file,
                        row.line(),
                        i + 1,
                        "this row has more cells than the " + layout.width() + " columns of the file",
                        "Put quotes around cells that hold the separator, such as numbers with a decimal comma.");
            }
        }
        String text = row.cell(layout.index());
        if (Cell.isMissing(text)) {
            firstMissing = missing++ == 0 ? row.line() : firstMissing;
            return;
        }
        Cell cell = Cell.parse(text);
        if (cell == null) {
            throw error(
                    row,
                    "is not a number, a duration or a timestamp",
                    "Write it like 12.5, 00:03:20 or 2024-03-01 09:30:00, or empty the cell.");
        }
        if (kind != null && cell.kind() != kind) {
            throw error(
                    row,
                    "is " + cell.kind().noun + ", but the value before it is " + kind.noun,
                    "Write the whole column in one way.");
        }
        kind = cell.kind();
        if (!kind.isDated() && (cell.first() < 0 || cell.second() < 0)) {
            throw error(row, "is negative, which a time cannot be", "Correct it, or empty the cell.");
        }
        if (++count > Limits.DATA_ROWS) {
            throw new InputError(
                    file,
                    row.line(),
                    0,
                    "the column has more values than the limit of " + Limits.DATA_ROWS,
                    "Use a part of the data.");
        }
        double offset = wallClock ? 0 : cell.offset();
        first.add(cell.first() - offset, row);
        second.add(cell.second() - offset, row);
        differing = differing == null && cell.first() != cell.second() ? row : differing;
    }

    private Reading choose(Cell.Kind found) {
        if (notation == found.first || notation == found.second) {
            Reading asked = notation == found.first ? first : second;
            if (asked.misfit != null) {
                throw error(
                        asked.misfit,
                        "does not fit the notation " + OptionValue.word(asked == first ? found.first : found.second),
                        "Correct the value or the notation.");
            }
            return asked;
        }
        Row one = first.misfit;
        Row other = second.misfit;
        if (one != null && other != null) {
            Row earlier = one.line() < other.line() ? one : other;
            throw error(
                    one.line() < other.line() ? other : one,
                    "is not in the same notation as " + UserText.quote(earlier.cell(layout.index())) + " on line "
                            + earlier.line(),
                    "Write the whole column in one way.");
        }
        if (one != null || other != null || differing == null) {
            return one == null ? first : second;
        }
        if (found == Cell.Kind.NUMBER) {
            // Semicolons go with decimal commas, and the other separators with decimal points.
            boolean point = differing.cell(layout.index()).contains(".");
            if (point != (layout.delimiter() == ';')) {
                warnings.add(file + ":" + differing.line() + ": " + UserText.quote(differing.cell(layout.index()))
                        + " was read as having three decimals. If the mark separates thousands, set the notation to "
                        + OptionValue.word(point ? found.second : found.first) + ".");
                return point ? first : second;
            }
        }
        throw error(
                differing,
                "can be read in two ways",
                "Set the notation to " + OptionValue.word(found.first) + " or " + OptionValue.word(found.second) + ".");
    }

    private InputError error(Row row, String problem, String remedy) {
        return new InputError(
                file, row.line(), layout.index() + 1, UserText.quote(row.cell(layout.index())) + " " + problem, remedy);
    }
}
