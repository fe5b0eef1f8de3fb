package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.internal.Timekeeping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Makes timestamps of dates and times of day that are in columns of their own. */
final class Timestamps {
    /** A start and an end that are further apart than so many seconds are not both real. */
    private static final double LIFETIME = 40 * 365 * Cell.DAY;

    /** A first arrival up to so many seconds before the opening is early. One before that belongs to the day before. */
    private static final double EARLY = 3 * 3600;

    private Timestamps() {}

    private static double timeOfDay(double seconds) {
        return seconds - Math.floor(seconds / Cell.DAY) * Cell.DAY;
    }

    /** The opening of the day to which the first arrival belongs. */
    static double opening(double first, Timekeeping time) {
        double sameDay = Math.floor(first / Cell.DAY) * Cell.DAY + time.opening();
        return first < sameDay - EARLY ? sameDay - Cell.DAY : sameDay;
    }

    /** With {@code fillsDown}, a row that has a time but no date is of the date above it, as under a merged cell. */
    static Column join(Table table, Column dates, Column times, boolean fillsDown) {
        if (!dates.kind().isDated()) {
            throw new InputError(
                    table.file,
                    dates.quoted() + " holds no dates",
                    "Of two columns, name the date first and then the time.");
        }
        double[] stamps = secondsOfDay(table, times);
        double day = Double.NaN;
        int filled = 0;
        for (int i = 0; i < stamps.length; i++) {
            boolean above = fillsDown && Double.isNaN(dates.values()[i]);
            day = above ? day : Math.floor(dates.values()[i] / Cell.DAY) * Cell.DAY;
            stamps[i] += day;
            filled += above && !Double.isNaN(stamps[i]) ? 1 : 0;
        }
        if (filled > 0) {
            table.warn(
                    dates.quoted() + " is empty in " + filled + " of the rows, which were given the date above them.");
        }
        return new Column(dates.name() + " and " + times.name(), Cell.Kind.TIMESTAMP, stamps);
    }

    /** Beside a date, numbers are whole hours, a spreadsheet's parts of a day, or hours and minutes as in 0930. */
    private static double[] secondsOfDay(Table table, Column times) {
        double[] present = times.present();
        DoubleUnaryOperator seconds;
        if (!times.isNumeric()) {
            if (times.isDatesOnly() && Arrays.stream(present).anyMatch(x -> x > 0)) {
                throw new InputError(
                        table.file,
                        times.quoted() + " holds no times of day",
                        "Of two columns, name the date first and then the time.");
            }
            seconds = x -> times.kind().isDated() ? timeOfDay(x) : x;
        } else if (Arrays.stream(present).allMatch(x -> x < 1)) {
            seconds = x -> Math.rint(x * Cell.DAY * 1000) / 1000;
        } else if (Arrays.stream(present).allMatch(x -> x <= 24 && x * 4 == Math.rint(x * 4))) {
            seconds = x -> 3600 * x;
        } else if (Arrays.stream(present).allMatch(x -> x <= 2400 && x % 100 < 60 && x == Math.rint(x))) {
            seconds = x -> 3600 * Math.floor(x / 100) + 60 * (x % 100);
        } else {
            throw new InputError(
                    table.file,
                    times.quoted() + " holds numbers that are no times of day",
                    "Write them like 09:30:00, 0930 or 9.");
        }
        return Arrays.stream(times.values()).map(seconds).toArray();
    }

    /** The time from each row's start to its end, or NaN. An end by the clock alone is at most a day after the start. */
    static double[] lengths(Table table, Column until) {
        Column start = table.main;
        boolean byClock = until.isClock() && (start.isClock() || start.kind().isDated());
        if (!byClock && until.kind() != start.kind()) {
            throw new InputError(
                    table.file,
                    start.quoted() + " holds " + start.kind().noun + ", but " + until.quoted() + " holds "
                            + until.kind().noun,
                    "'until' takes the column in which each row ends, or a date and a time as [date, time].");
        }
        boolean wraps = byClock || table.sharesDate;
        double[] lengths = new double[table.lines.length];
        Arrays.setAll(
                lengths,
                i -> start.between(byClock ? timeOfDay(start.values()[i]) : start.values()[i], until.values()[i]));
        // To pass midnight, a row must not take far longer than those that do not.
        double longest = Math.max(
                3600,
                2 * Arrays.stream(lengths).filter(length -> length > 0).max().orElse(Cell.DAY / 4));
        long midnights = IntStream.range(0, lengths.length)
                .filter(i -> lengths[i] < 0 && timeOfDay(until.values()[i]) == 0)
                .count();
        List<Integer> backwards = new ArrayList<>();
        int endless = 0;
        for (int i = 0; i < lengths.length; i++) {
            boolean atMidnight = wraps && lengths[i] < 0 && timeOfDay(until.values()[i]) == 0;
            if ((atMidnight
                            && table.amounts == null
                            && (lengths[i] + Cell.DAY > longest || (midnights > 2 && 100 * midnights > lengths.length)))
                    || (start.kind().isDated() && Math.abs(lengths[i]) > LIFETIME)) {
                endless++;
                lengths[i] = Double.NaN;
            } else if (wraps && lengths[i] < -3600 && (lengths[i] + Cell.DAY <= longest || table.amounts != null)) {
                lengths[i] += Cell.DAY;
            } else if (lengths[i] < 0) {
                backwards.add(table.lines[i]);
                lengths[i] = Double.NaN;
            }
        }
        if (endless > 0) {
            table.warn(until.quoted() + " is " + (wraps ? "00:00" : "decades away") + " in " + endless
                    + " of the rows. That was taken to stand for no end, and they were left out.");
        }
        long sound = Arrays.stream(lengths).filter(length -> length >= 0).count();
        double mean = Arrays.stream(lengths).filter(length -> length >= 0).sum() / (double) sound;
        if (sound == 0 || backwards.size() > sound / 4 || (wraps && mean > 0.75 * Cell.DAY)) {
            throw new InputError(
                    table.file,
                    backwards.isEmpty() ? 0 : backwards.get(0),
                    0,
                    until.quoted() + " is before " + start.quoted() + ", or missing, in many rows",
                    "'column' takes the start, and 'until' the end.");
        } else if (!backwards.isEmpty()) {
            table.warnings.add(
                    table.file + ":" + backwards.get(0) + ": " + until.quoted() + " is before " + start.quoted()
                            + (backwards.size() == 1
                                    ? " in this row, which was"
                                    : " in " + backwards.size() + " rows from here on, which were")
                            + " left out.");
        }
        return lengths;
    }

    /** Times of day that pass midnight once, in their order, go on into a second day. Any others are as they were. */
    static double[] unwrapped(Column column) {
        double[] times = column.values().clone();
        double[] present = column.present();
        long falls = IntStream.range(1, present.length)
                .filter(i -> present[i] < present[i - 1])
                .count();
        boolean midnight = IntStream.range(1, present.length).anyMatch(i -> present[i] < present[i - 1] - Cell.DAY / 2);
        if (column.isClock() && falls == 1 && midnight && present[present.length - 1] < present[0]) {
            Arrays.setAll(times, i -> times[i] + (times[i] < present[0] ? Cell.DAY : 0));
        }
        return times;
    }
}
