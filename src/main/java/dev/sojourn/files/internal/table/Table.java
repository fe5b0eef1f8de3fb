package dev.sojourn.files.internal.table;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Timekeeping;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The columns that a spec names, read in one pass over the rows that it picks. */
final class Table {
    /** What is to be made of the columns. */
    enum Use {
        DURATIONS,
        INSTANTS,
        /** For this, rows that were not picked still show when the arrivals were being counted. */
        RATE
    }

    final TableSpec spec;
    final String file;
    final TableLayout layout;
    final List<String> warnings = new ArrayList<>();
    final Column main;
    final @Nullable Column until;
    final @Nullable Column amounts;

    /** The line of each row. */
    final int[] lines;

    /** The rows that {@code where} picks, which for any use but a rate are all; and those that are censored. */
    final BitSet picked = new BitSet();

    final BitSet censored = new BitSet();
    final Neighbours beside;

    /** Whether the start and the end of each row take their date from one column. */
    final boolean sharesDate;

    private final RowFilter where;
    private final RowFilter censoring;
    private final boolean wallClock;
    private final List<ColumnReader> readers = new ArrayList<>();
    private final IntStream.Builder allLines = IntStream.builder();
    private final LongStream.Builder unmet = LongStream.builder();
    private final BitSet allCensored = new BitSet();
    private int count;
    private int values;
    private int passedOver;

    @SuppressWarnings("NullAway") // The rows are read before the columns that they give are set.
    private Table(TableSpec spec, Use use, boolean wallClock) throws IOException {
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
        boolean byClock = amountsName != null || (use != Use.DURATIONS && spec.time.opens() != null);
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
        Column all = column(starts, true);
        long[] failed = unmet.build().toArray();
        long decisive = use == Use.RATE && all.kind().isDated() ? ofTheCalendar(all, failed) : -1;
        int[] kept = IntStream.range(0, failed.length)
                .filter(i -> failed[i] == 0 || ((failed[i] & decisive) == 0 && !Double.isNaN(all.values()[i])))
                .toArray();
        int[] everyLine = allLines.build().toArray();
        lines = Arrays.stream(kept).map(i -> everyLine[i]).toArray();
        for (int i = 0; i < kept.length; i++) {
            picked.set(i, failed[kept[i]] == 0);
            censored.set(i, allCensored.get(kept[i]));
        }
        main = part(all, kept);
        until = ends.isEmpty() ? null : part(column(ends, false), kept);
        amounts = numbers.isEmpty() ? null : part(column(numbers, false), kept);
        readers.forEach(reader -> warnings.addAll(reader.warnings));
        spec.notations.stream()
                .filter(notation -> readers.stream().noneMatch(reader -> reader.concerns(notation))
                        && (spec.where.isEmpty()
                                || !Set.of(Notation.DAY_FIRST, Notation.MONTH_FIRST)
                                        .contains(notation)))
                .forEach(notation -> warn("the notation " + OptionValue.word(notation) + " changes nothing, as "
                        + main.quoted() + " holds " + main.kind().noun + " in each row. Remove it."));
    }

    /** With {@code wallClock}, timestamps keep their hour of the day, whatever their zone. */
    static Table read(TableSpec spec, Use use, boolean wallClock) {
        spec.time.checked();
        try {
            return new Table(spec, use, wallClock);
        } catch (IOException e) {
            throw TextFile.unreadable(spec.file, e);
        }
    }

    private List<ColumnReader> readers(int[] places, boolean byClock) {
        List<ColumnReader> made = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            ColumnReader.Role role = places.length == 2 && i == 0
                    ? ColumnReader.Role.DATE
                    : i == 1 ? ColumnReader.Role.INSTANT : byClock ? clockRole(places[0]) : ColumnReader.Role.ANY;
            // The zone of a date or a time alone says nothing.
            made.add(new ColumnReader(layout, places[i], role, spec.notations, wallClock || places.length == 2));
        }
        readers.addAll(made);
        return made;
    }

    /** Plain numbers are times of the model, unless their heading or their leading zeros show them to be times of day. */
    private ColumnReader.Role clockRole(int index) {
        List<String> sample = layout.body().stream()
                .map(row -> row.cell(index))
                .filter(NumberParser::isDigits)
                .toList();
        if (spec.time.unit() == null || sample.isEmpty()) {
            return ColumnReader.Role.INSTANT;
        } else if (UserText.fold(layout.name(index)).matches("hour|hr|hourofday|starthour")
                && sample.stream().allMatch(text -> Double.parseDouble(text) <= 24)
                && spec.scale == 1) {
            return ColumnReader.Role.HOUR;
        }
        return sample.stream().anyMatch(text -> text.matches("0\\d{3}"))
                        && sample.stream().allMatch(text -> text.matches("[0-2]\\d[0-5]\\d"))
                        && spec.scale == 1
                ? ColumnReader.Role.DIGITS
                : ColumnReader.Role.INSTANT;
    }

    private void read(Rows rows, List<ColumnReader> starts) throws IOException {
        Totals totals = new Totals(spec.amounts() != null, this::add);
        Consumer<Row> next = where.asksFor(Totals::isLabel) ? this::add : totals::add;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            if (!layout.isHeading(row, starts.get(0).index)) {
                next.accept(row);
            }
        }
        totals.end().ifPresent(left -> warnings.add(file + left));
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
        long failed = where.unmet(row);
        unmet.add(failed);
        allLines.add(row.line());
        if (failed != 0) {
            passedOver++;
            readers.forEach(reader -> reader.pass(row));
        } else {
            readers.forEach(reader -> reader.add(row));
            allCensored.set(count++ + passedOver, !spec.censored.isEmpty() && censoring.unmet(row) == 0);
            beside.see(row);
            values += Cell.isMissing(row.cell(readers.get(0).index)) ? 0 : 1;
        }
        if (values > Limits.DATA_ROWS || count + passedOver > Limits.TABLE_ROWS) {
            throw new InputError(
                    file,
                    row.line(),
                    0,
                    values > Limits.DATA_ROWS
                            ? "the column has more values than the limit of " + Limits.DATA_ROWS
                            : "the table has more rows than the limit of " + Limits.TABLE_ROWS,
                    "Use a part of the data.");
        }
    }

    private Column column(List<ColumnReader> parts, boolean isStart) {
        Column first = parts.get(0).column();
        return parts.size() == 1
                ? first
                : Timestamps.join(this, first, parts.get(1).column(), isStart);
    }

    /** The bits of the conditions that pick whole days, as one on the month or the weekday does. */
    private static long ofTheCalendar(Column times, long[] failed) {
        Map<Double, Long> firsts = new HashMap<>();
        long mixed = 0;
        for (int i = 0; i < failed.length; i++) {
            long own = failed[i];
            mixed |= Double.isNaN(times.values()[i])
                    ? 0
                    : own ^ firsts.computeIfAbsent(Math.floor(times.values()[i] / Cell.DAY), day -> own);
        }
        return ~mixed;
    }

    private Column part(Column whole, int[] kept) {
        Column part = new Column(
                whole.name(),
                whole.kind(),
                Arrays.stream(kept).mapToDouble(i -> whole.values()[i]).toArray());
        int[] missing =
                picked.stream().filter(i -> Double.isNaN(part.values()[i])).toArray();
        if (missing.length == picked.cardinality()) {
            throw new InputError(file, "no row has a value in " + part.quoted(), "Check the file and the columns.");
        } else if (missing.length > 0) {
            warnings.add(file + ":" + lines[missing[0]] + ": " + part.quoted() + " has no value "
                    + (missing.length == 1
                            ? "in this row, which was"
                            : "in " + missing.length + " rows from here on, which were")
                    + " left out.");
        }
        return part;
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
        Limits.check("lines in a log that is replayed", lines[lines.length - 1], Limits.TABLE_ROWS);
        double[] spread = new double[lines[lines.length - 1] + 1];
        Arrays.fill(spread, Double.NaN);
        IntStream.range(0, lines.length).forEach(i -> spread[lines[i]] = byRow[i]);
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
