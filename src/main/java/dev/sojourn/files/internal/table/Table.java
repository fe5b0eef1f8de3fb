package dev.sojourn.files.internal.table;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Timekeeping;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns that a spec names, read in one pass over the rows that it picks. */
final class Table {
    private static final Set<String> SUMMARIES =
            Set.of("total", "totals", "grandtotal", "subtotal", "sum", "average", "mean");

    final TableSpec spec;
    final String file;
    final TableLayout layout;
    final List<String> warnings = new ArrayList<>();
    final Column main;
    final @Nullable Column until;
    final @Nullable Column amounts;

    /** The line of each row, and which rows are censored. */
    final int[] lines;

    final BitSet censored = new BitSet();
    final Neighbours beside;

/** Whether the start and the end of each row take their date from one column. */
final boolean sharesDate;

    private final RowFilter where;
    private final RowFilter censoring;
    private final boolean wallClock;
    private final List<ColumnReader> readers = new ArrayList<>();
    private final IntStream.Builder picked = IntStream.builder();
    private int count;
    private int values;
    private int passedOver;

    @SuppressWarnings("NullAway") // The rows are read before the columns that they give are set.
    private Table(TableSpec spec, boolean ofInstants, boolean wallClock) throws IOException {
        this.spec = spec;
        this.wallClock = wallClock;
        file = spec.file.toString();
        layout = TableLayout.of(spec.file, spec.sheet, spec.column.isEmpty() ? null : spec.column.get(0));
        String amountsName = spec.amounts();
        if (spec.column.isEmpty() && (amountsName != null || !spec.until.isEmpty())) {
            throw new InputError(file, "the column of starts is not named", "Give it as 'column'.");
        }
        where = new RowFilter(layout, "where", spec.where, spec.notations);
        censoring = new RowFilter(layout, "censored", spec.censored, spec.notations);
        int[] places = layout.indices(spec.column);
        boolean byClock = amountsName != null || (ofInstants && spec.time.opens() != null);
        List<ColumnReader> starts = readers(places, byClock);
        boolean dated = places.length == 2
                || layout.body().stream()
                        .map(row -> Cell.parse(row.cell(places[0])))
                        .anyMatch(cell -> cell != null && cell.kind().isDated());
        List<ColumnReader> ends =
                spec.until.isEmpty() ? List.of() : readers(layout.indices(spec.until), byClock || dated);
        List<ColumnReader> numbers =
                amountsName == null ? List.of() : readers(new int[] {layout.index(amountsName)}, false);
        sharesDate = starts.size() == 2 && ends.size() == 2 && starts.get(0).index == ends.get(0).index;
if (readers.stream().map(reader -> reader.index).distinct().count() < readers.size() - (sharesDate ? 1 : 0)) {
            throw new InputError(
                    file,
                    "one column is named for two things",
                    amountsName == null
                            ? "Check 'column' and 'until'."
                            : "'column' takes the start of each interval, and '"
                                    + (spec.counts != null ? "counts" : "rates") + "' its arrivals.");
        }
        beside = new Neighbours(layout, index -> readers.stream().noneMatch(reader -> reader.index == index));
        try (Rows rows = layout.open()) {
            read(rows, starts);
            warnings.addAll(rows.warnings());
        }
        where.review(warnings::add);
        if (count == 0 && passedOver > 0) {
            throw new InputError(file, "no row meets all that 'where' asks", "Check the conditions.");
        }
        censoring.review(warnings::add);
        lines = picked.build().toArray();
        main = column(starts, true);
        until = ends.isEmpty() ? null : column(ends, false);
        amounts = numbers.isEmpty() ? null : column(numbers, false);
        spec.notations.stream()
                .filter(notation -> readers.stream().noneMatch(reader -> reader.concerns(notation))
                        && (spec.where.isEmpty()
                                || !Set.of(Notation.DAY_FIRST, Notation.MONTH_FIRST)
                                        .contains(notation)))
                .forEach(notation -> warn("the notation " + OptionValue.word(notation) + " changes nothing, as "
                        + main.quoted() + " holds " + main.kind().noun + " in each row. Remove it."));
    }

    /**
     * @param ofInstants whether the column is known to hold instants
     * @param wallClock whether timestamps keep their hour of the day, whatever their zone
     */
    static Table read(TableSpec spec, boolean ofInstants, boolean wallClock) {
        spec.time.checked();
        try {
            return new Table(spec, ofInstants, wallClock);
        } catch (IOException e) {
            throw TextFile.unreadable(spec.file, e);
        }
    }

    private List<ColumnReader> readers(int[] places, boolean byClock) {
        List<ColumnReader> made = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            ColumnReader.Role role = places.length == 2 && i == 0
                    ? ColumnReader.Role.DATE
                    : byClock || i == 1 ? ColumnReader.Role.INSTANT : ColumnReader.Role.ANY;
            // The zone of a date or a time alone says nothing.
            made.add(new ColumnReader(layout, places[i], role, spec.notations, wallClock || places.length == 2));
        }
        readers.addAll(made);
        return made;
    }

    private void read(Rows rows, List<ColumnReader> starts) throws IOException {
        // Rows headed "Total" and the like are held back: they are a footer unless ordinary rows follow.
        List<Row> summaries = new ArrayList<>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (layout.isHeading(row, starts.get(0).index)) {
                continue;
            }
            if (spec.amounts() != null && row.cells().stream().anyMatch(Table::isSummary)) {
                // Among counts, one may follow each day or each interval.
                summaries.add(new Row(row.line(), List.of()));
            } else if (summaries.size() < SUMMARIES.size()
                    && row.cells().stream()
                            .filter(cell -> !cell.isEmpty())
                            .limit(1)
                            .anyMatch(Table::isSummary)) {
                summaries.add(row);
            } else {
                if (spec.amounts() == null) {
                    summaries.forEach(this::add);
                    summaries.clear();
                }
                add(row);
            }
        }
        if (!summaries.isEmpty()) {
            warnings.add(file + ":" + summaries.get(0).line()
                    + (summaries.size() == 1
                            ? ": this row looks like a summary and was left out."
                            : ": this row and " + (summaries.size() - 1)
                                    + " more look like summaries, and were left out."));
        }
    }

    private static boolean isSummary(String cell) {
        return cell.length() < 20 && SUMMARIES.contains(UserText.fold(cell).replace(":", ""));
    }

    private void add(Row row) {
        for (int i = layout.width(); layout.sheet() == null && i < row.cells().size(); i++) {
            if (!row.cell(i).isEmpty()) {
                throw new InputError(
                        file,
                        row.line(),
                        i + 1,
                        "this row has more cells than the " + layout.width() + " columns of the file",
                        "Put quotes around cells that hold the separator, such as numbers with a decimal comma.");
            }
        }
        if (!where.holds(row)) {
            passedOver++;
            readers.forEach(reader -> reader.hint(row));
            return;
        }
        readers.forEach(reader -> reader.add(row));
        censored.set(count, !spec.censored.isEmpty() && censoring.holds(row));
        beside.see(row);
        picked.add(row.line());
        values += Cell.isMissing(row.cell(readers.get(0).index)) ? 0 : 1;
        if (values > Limits.DATA_ROWS || ++count > 2 * Limits.DATA_ROWS) {
            throw new InputError(
                    file,
                    row.line(),
                    0,
                    "the column has more values than the limit of " + Limits.DATA_ROWS,
                    "Use a part of the data.");
        }
    }

    private Column column(List<ColumnReader> parts, boolean isStart) {
        Column first = parts.get(0).column();
        Column whole = parts.size() == 1
                ? first
                : Timestamps.join(this, first, parts.get(1).column(), isStart);
        int[] missing = IntStream.range(0, count)
                .filter(i -> Double.isNaN(whole.values()[i]))
                .toArray();
        if (missing.length > 0) {
            warnings.add(file + ":" + lines[missing[0]] + ": " + whole.quoted() + " has no value "
                    + (missing.length == 1
                            ? "in this row, which was"
                            : "in " + missing.length + " rows from here on, which were")
                    + " left out.");
        }
        parts.forEach(part -> warnings.addAll(part.warnings));
        return whole;
    }

    void warn(String warning) {
        warnings.add(file + ": " + warning);
    }

    /** What the values are divided by, after the scale, to give the model's unit. */
    double divisor() {
        if (main.isNumeric() && spec.ownUnit && spec.scale == 1 && amounts == null) {
            throw new InputError(
                    file,
                    main.quoted() + " holds plain numbers, whose own unit is not known",
                    "Leave out the unit, and convert them with a scale if they need it.");
        } else if (!main.isNumeric() && spec.time.unit() == null && spec.scale == 1) {
            warn(main.quoted() + " was read in seconds. Set the unit to the model's unit of time.");
        }
        return main.isNumeric() ? 1 : spec.time.seconds();
    }

    /** The unit in which the values end up, if that is known. */
    Timekeeping time() {
        return spec.time.unit() == null && !main.isNumeric() && spec.scale == 1
                ? Timekeeping.NONE.withUnit(TimeUnit.SECONDS)
                : spec.time;
    }

    /** Stands for this table among others. */
    String identity() {
        return spec.file.toAbsolutePath().normalize() + (layout.sheet() == null ? "" : "#" + layout.sheet());
    }

    /** The values by the line of their row, with NaN for every other line. */
    double[] byLine(double[] byRow) {
        Limits.check("lines in a log whose rows are paired", lines[lines.length - 1], 2 * Limits.DATA_ROWS);
        double[] spread = new double[lines[lines.length - 1] + 1];
        Arrays.fill(spread, Double.NaN);
        IntStream.range(0, count).forEach(i -> spread[lines[i]] = byRow[i]);
        return spread;
    }

    /** The start of a sentence that says what was read. */
    String subject() {
        String rows = spec.where.entrySet().stream()
                .map(each -> each.getKey() + " is " + String.join(" or ", each.getValue()))
                .collect(Collectors.joining(" and "));
        return spec.file.getFileName() + (layout.sheet() == null ? "" : ", sheet " + layout.sheet()) + ", "
                + main.name()
                + (until == null ? "" : " until " + until.name()) + (amounts == null ? "" : " with " + amounts.name())
                + (rows.isEmpty()
                        ? ""
                        : ", in the " + NumberText.count(count) + " of " + NumberText.count(count + passedOver)
                                + " rows where " + rows)
                + ": ";
    }
}
