package dev.sojourn.files.internal.table;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.UserText;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one column under both notations at once, and keeps the one that fits every row. */
final class ColumnReader {
    /** What a column is known to hold, which allows for more spellings. */
    enum Role {
        ANY,
        /** Instants, so that 09:30 is a time of day, and 09:30-10:00 its start. */
        INSTANT,
        /** Times of day as whole hours, and as in 0930. */
        HOUR,
        DIGITS,
        /** Dates, which may be written as 20240311, as 240311, as a spreadsheet's number of days, or as days of one week. */
        DATE
    }

    private static final Pattern SPAN =
            Pattern.compile("(?i)(.*\\d:\\d\\d(?: ?[ap]m)?) ?(?:[-–]|to) ?\\d\\d?:\\d\\d(?::\\d\\d)?(?: ?[ap]m)?");

    /** The values under one notation, up to the first row that does not fit it. */
    private static final class Reading {
        final DoubleStream.Builder values = DoubleStream.builder();

        @Nullable
        Row misfit;

        void judge(double value, Row row) {
            misfit = misfit == null && Double.isNaN(value) ? row : misfit;
        }
    }

    final int index;
    final List<String> warnings = new ArrayList<>();

    private final String file;
    private final TableLayout layout;
    private final Role role;
    private final Set<Notation> notations;
    private final boolean wallClock;
    private final Reading first = new Reading();
    private final Reading second = new Reading();

    /** The notation that rows which are left out have shown, if any has. */
    private @Nullable Notation hinted;

    private Cell.@Nullable Kind kind;
    private Cell.@Nullable Kind passedKind;
    private @Nullable Row differing;

    /** The rows before the first value that was picked. */
    private int firstPicked;

    /** With {@code wallClock}, a timestamp's zone is ignored, so that it keeps its hour of the day. */
    ColumnReader(TableLayout layout, int index, Role role, Set<Notation> notations, boolean wallClock) {
        file = layout.file().toString();
        this.layout = layout;
        this.index = index;
        this.role = role;
        this.notations = notations;
        this.wallClock = wallClock;
    }

    private @Nullable Cell parse(String text) {
        if (role == Role.DATE && text.matches("\\d{8}|\\d{6}")) {
            String year = text.substring(0, text.length() - 4);
            return Cell.parse((year.length() == 4 ? "" : Integer.parseInt(year) < 70 ? "20" : "19")
                    + text.replaceFirst("(\\d\\d)(\\d\\d)$", "-$1-$2"));
        } else if (role == Role.DATE && text.matches("\\d{5}")) {
            return Cell.parse(
                    LocalDate.of(1899, 12, 30).plusDays(Long.parseLong(text)).toString());
        }
        if (role == Role.HOUR && text.matches("\\d\\d?")) {
            return Cell.parse(text + ":00:00");
        } else if (role == Role.DIGITS && text.matches("\\d{1,4}")) {
            return Cell.parse(String.format(
                    Locale.ROOT, "%d:%02d:00", Integer.parseInt(text) / 100, Integer.parseInt(text) % 100));
        }
        Cell cell = Cell.parse(text);
        if (cell == null && role == Role.DATE && text.length() >= 3) {
            // 1 January 2024 was a Monday.
            return Stream.of(DayOfWeek.values())
                    .filter(day -> day.name().regionMatches(true, 0, text, 0, text.length()))
                    .findFirst()
                    .map(day -> Cell.parse(LocalDate.of(2024, 1, day.getValue()).toString()))
                    .orElse(null);
        } else if (cell != null || role != Role.INSTANT) {
            return cell;
        }
        Matcher span = SPAN.matcher(text);
        return span.matches() ? Cell.parse(span.group(1)) : null;
    }

    /** Reads a row that was not picked. It may settle the notation of the others, and whatever is wrong in it counts as missing. */
    void pass(Row row) {
        firstPicked += kind == null ? 1 : 0;
        Cell cell = parse(row.cell(index));
        passedKind = passedKind == null && cell != null ? cell.kind() : passedKind;
        if (cell == null || cell.kind() != Objects.requireNonNullElse(kind, passedKind)) {
            first.values.add(Double.NaN);
            second.values.add(Double.NaN);
            return;
        }
        if (hinted == null && Double.isNaN(cell.first() + cell.second())) {
            hinted = Double.isNaN(cell.first()) ? cell.kind().second : cell.kind().first;
        }
        keep(cell);
    }

    private void keep(Cell cell) {
        double offset = wallClock ? 0 : cell.offset();
        first.values.add(cell.first() - offset);
        second.values.add(cell.second() - offset);
    }

    void add(Row row) {
        String text = row.cell(index);
        if (Cell.isMissing(text)) {
            firstPicked += kind == null ? 1 : 0;
            first.values.add(Double.NaN);
            second.values.add(Double.NaN);
            return;
        }
        Cell cell = parse(text);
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
            throw error(row, "is negative, which a time or a count cannot be", "Correct it, or empty the cell.");
        }
        keep(cell);
        first.judge(cell.first(), row);
        second.judge(cell.second(), row);
        differing = differing == null && cell.first() != cell.second() ? row : differing;
    }

    /** Ends the reading. */
    Column column() {
        kind = kind == null ? passedKind : kind;
        if (kind == null) {
            throw new InputError(
                    file,
                    layout.header().line(),
                    0,
                    "the column " + UserText.quote(layout.name(index)) + " holds no values",
                    "Check the file and the column.");
        }
        double[] values = choose(kind).values.build().toArray();
        if (passedKind != null && passedKind != kind) {
            // Those before the first row that was picked are of another kind.
            Arrays.fill(values, 0, firstPicked, Double.NaN);
        }
        return new Column(layout.name(index), kind, values);
    }

    /** Whether the notation is one of the two that this column's values have. */
    boolean concerns(Notation notation) {
        return kind != null && (notation == kind.first || notation == kind.second);
    }

    private Reading choose(Cell.Kind found) {
        if (notations.contains(found.first) || notations.contains(found.second)) {
            Reading asked = notations.contains(found.first) ? first : second;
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
                    "is not in the same notation as " + UserText.quote(earlier.cell(index)) + " on line "
                            + earlier.line(),
                    "Write the whole column in one way.");
        }
        if (one != null || other != null || differing == null) {
            return one == null ? first : second;
        }
        if (hinted == found.first || hinted == found.second) {
            return hinted == found.first ? first : second;
        } else if (role == Role.INSTANT && found == Cell.Kind.DURATION) {
            return second;
        }
        if (found == Cell.Kind.NUMBER) {
            // Semicolons go with decimal commas, and the other separators with decimal points.
            boolean point = differing.cell(index).contains(".");
            if (point != (layout.delimiter() == ';')) {
                warnings.add(file + ":" + differing.line() + ": " + UserText.quote(differing.cell(index))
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
        return new InputError(file, row.line(), index + 1, UserText.quote(row.cell(index)) + " " + problem, remedy);
    }
}
