package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Timekeeping;
import java.util.Arrays;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Warns where a column could mean something else than it was read as, and names the key that settles it. */
final class Ambiguities {
    private static final Pattern UNIT_IN_HEADING = Pattern.compile(
            "(?i)(?:^|[^\\p{L}]|(?-i:(?<=\\p{Ll})(?=\\p{Lu})))(ms|millis(?:econds)?|s(?=\\W*$)|secs?|seconds?|min(?=\\W*$)|mins|minutes?|h(?=\\W*$)|hrs?|hours?|days?)(?!\\p{L})");

    private Ambiguities() {}

    /** For a column that was taken as the instants of single arrivals. */
    static void ofInstants(Table table, boolean byTheDay) {
        Column column = table.main;
        Neighbours beside = table.beside;
        ofStarts(table, byTheDay);
        if (table.spec.instants != null) {
            return;
        }
        String asCounts = " are counts of arrivals, give ";
        String otherwise = ". If each row is one arrival, give 'instants: true'.";
        double[] values = column.present();
        boolean whole = column.isNumeric() && Arrays.stream(values).allMatch(x -> x == Math.rint(x));
        if (isEvenlySpaced(column)
                && beside.numbers().isPresent()
                && !(whole && beside.intervals().isPresent())) {
            table.warn(column.quoted() + " is evenly spaced, and each row was read as one arrival. If the numbers in '"
                    + beside.numbers().get() + "'" + asCounts + "'counts: "
                    + beside.numbers().get() + "' in a rate" + otherwise);
        } else if (column.isNumeric()
                && (beside.intervals().isPresent() || (whole && !isOrdered(values, 1) && !isOrdered(values, -1)))) {
            table.warn(column.quoted() + " was read as instants, one arrival for each row. If its numbers" + asCounts
                    + asCounts(table) + otherwise);
        }
    }

    private static String asCounts(Table table) {
        return "'counts: " + UserText.printable(table.main.name())
                + "' in a rate, with the start of each interval as 'column"
                + table.beside.intervals().map(name -> ": " + name).orElse("") + "'";
    }

    /** For instants of any kind, which may lack their date or their time of day. */
    static void ofStarts(Table table, boolean byTheDay) {
        Column column = table.main;
        String name = UserText.printable(column.name());
        double[] values = column.present();
        boolean hours = column.isNumeric() && Arrays.stream(values).allMatch(x -> x <= 24) && !isOrdered(values, 1);
        if ((column.isClock() || hours) && table.beside.dates().isPresent()) {
            table.warn(column.quoted()
                    + " has no dates, so all days were stacked on one. To keep them apart, give 'column: ["
                    + table.beside.dates().get() + ", " + name + "]'.");
        } else if (column.isClock() && restarts(values) > 0 && table.spec.amounts() == null) {
            table.warn(column.quoted() + " has no dates and seems to run through " + (restarts(values) + 1)
                    + " days, which were stacked on one. Give the date too, as 'column: [date, " + name + "]'.");
        } else if (column.isDatesOnly() && !byTheDay) {
            table.warn(column.quoted()
                    + " holds dates without times, so everything happens at midnight. Give the time of day too, as 'column: ["
                    + name + ", " + table.beside.timesOfDay().orElse("time") + "]', or count by the day in a rate.");
        } else if (column.isNumeric() && table.spec.scale == 1 && resembleDates(values)) {
            table.warn(column.quoted()
                    + " looks like dates written as numbers, and was read in the model's unit. Give a 'scale' from their unit"
                    + " (days in a spreadsheet, seconds in Unix time).");
        }
        ofUnit(table);
    }

    /** How often times of day that mostly rise begin again, other than once at midnight. */
    private static long restarts(double[] times) {
        long falls = IntStream.range(1, times.length)
                .filter(i -> times[i] < times[i - 1] - 2 * 3600)
                .count();
        return 4 * falls > times.length || (falls == 1 && times[times.length - 1] < times[0]) ? 0 : falls;
    }

    /** For a column that was taken as durations. */
    static void ofDurations(Table table) {
        Column column = table.main;
        double[] values = column.present();
        ofUnit(table);
        if (table.spec.instants != null) {
            return;
        }
        String settle = "read them as instants, with 'instants: true'; if they are durations, give 'instants: false'.";
        if (values.length >= 20 && values[0] < values[values.length - 1] && isOrdered(values, 1)) {
            table.warn("the values never decrease. If they are times of arrival, " + settle);
        } else if (column.isNumeric() && resembleDates(values)) {
            table.warn("the values look like dates written as numbers. If they are, give 'instants: true',"
                    + " with a scale from their unit (days in a spreadsheet) to the model's.");
        } else if (column.isClock()
                && (median(values) >= 6 * 3600
                        || (median(values) >= 3600 && restarts(values) > 0 && mostlyRise(values)))) {
            table.warn(column.quoted()
                    + " was read as durations, but looks like times of day. If they are times of arrival, "
                    + table.beside
                            .dates()
                            .map(dates ->
                                    "give 'column: [" + dates + ", " + UserText.printable(column.name()) + "]' or ")
                            .orElse("")
                    + settle);
        } else if (column.isNumeric()
                && table.beside.intervals().isPresent()
                && Arrays.stream(values).allMatch(x -> x == Math.rint(x))) {
            table.warn(column.quoted()
                    + " was read as durations, but stands beside evenly spaced times. If its numbers are counts of arrivals, give "
                    + asCounts(table) + ". If they are durations, give 'instants: false'.");
        }
    }

    /** Plain numbers are in the model's unit, which their heading may deny. */
    private static void ofUnit(Table table) {
        if (table.main.isNumeric() && table.spec.scale == 1) {
            otherUnit(table.main, table.spec.time)
                    .ifPresent(unit -> table.warn(table.main.quoted() + " was read in " + table.spec.time.name()
                            + ", the model's unit. If it is in another, as its heading says, give 'scale: 1" + unit
                            + "'."));
        }
    }

    /** The symbol of the unit that a heading names, if the model has another. */
    static Optional<String> otherUnit(Column column, Timekeeping time) {
        return otherUnit(column.name(), time);
    }

    static Optional<String> otherUnit(String heading, Timekeeping time) {
        Matcher word = UNIT_IN_HEADING.matcher(heading);
        if (time.unit() == null || !word.find() || Timekeeping.secondsIn(word.group(1)) == time.seconds()) {
            return Optional.empty();
        }
        double seconds = Timekeeping.secondsIn(word.group(1));
        return Optional.of(
                seconds < 1 ? "ms" : seconds == 1 ? "s" : seconds == 60 ? "min" : seconds == 3600 ? "h" : "d");
    }

    static double median(double[] values) {
        return Arrays.stream(values)
                .sorted()
                .skip(values.length / 2)
                .findFirst()
                .orElseThrow();
    }

    private static boolean mostlyRise(double[] values) {
        return 5
                        * IntStream.range(1, values.length)
                                .filter(i -> values[i] < values[i - 1])
                                .count()
                < values.length;
    }

    /** Whether nearly all distinct values are one step apart, and come equally often. Those of a busy log do not. */
    static boolean isEvenlySpaced(Column column) {
        TreeMap<Double, Integer> often = new TreeMap<>();
        Arrays.stream(column.present()).forEach(value -> often.merge(value, 1, Integer::sum));
        double[] distinct =
                often.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        if (distinct.length < 3) {
            return false;
        }
        double[] gaps = IntStream.range(1, distinct.length)
                .mapToDouble(i -> distinct[i] - distinct[i - 1])
                .toArray();
        double step = median(gaps);
        double usual =
                median(often.values().stream().mapToDouble(Integer::doubleValue).toArray());
        return (column.isNumeric() || step >= 60)
                && Arrays.stream(gaps)
                                .filter(gap -> Math.abs(gap - step) <= 1e-6 * step)
                                .count()
                        >= 0.7 * gaps.length
                && often.values().stream()
                                .filter(count -> Math.abs(count - usual) <= (usual > 2 ? 1 : 0))
                                .count()
                        >= 0.8 * distinct.length;
    }

    /** Says whether all values are spreadsheet days, or all Unix seconds or milliseconds, of about 2000 to 2040. */
    private static boolean resembleDates(double[] values) {
        double least = Arrays.stream(values).min().orElseThrow();
        double most = Arrays.stream(values).max().orElseThrow();
        return (least > 36_500 && most < 51_200) || (least > 9e8 && most < 2.2e9) || (least > 9e11 && most < 2.2e12);
    }

    static boolean isOrdered(double[] values, int direction) {
        return IntStream.range(1, values.length).allMatch(i -> direction * (values[i] - values[i - 1]) >= 0);
    }
}
