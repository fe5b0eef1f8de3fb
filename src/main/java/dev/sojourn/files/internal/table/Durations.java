package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.random.Fits;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** The durations in a table, in the model's unit of time: a column's values, the time between two columns, or the gaps between instants. */
public final class Durations {
    /** A gap this many times the mean is out of reach of a steady stream of arrivals. */
    private static final double LONG_GAP = 30;

    /** Times of day that are mostly within so many seconds of midnight are durations that a spreadsheet has shown as such. */
    private static final double SHORT = 2 * 3600;

    /** The days from which spreadsheets and databases count a duration that they show with a date. */
    private static final List<LocalDate> DAYS_ZERO = List.of(
            LocalDate.of(1970, 1, 1),
            LocalDate.of(1904, 1, 1),
            LocalDate.of(1900, 1, 1),
            LocalDate.of(1899, 12, 31),
            LocalDate.of(1899, 12, 30));

    /** Whether they lie between the column's instants. */
    public final boolean gaps;

    private final Table table;

    /** One for each row, or NaN; or one for each gap. */
    private final double[] all;

    private Durations(TableSpec spec) {
        spec.refuse("durations, but only with a rate", "counts", "rates", "per", "empty-periods");
        if (!spec.until.isEmpty()) {
            spec.refuse("'until'", "instants");
        }
        table = Table.read(
                spec,
                !spec.until.isEmpty() || Boolean.TRUE.equals(spec.instants) ? Table.Use.INSTANTS : Table.Use.DURATIONS,
                false);
        double divisor = table.divisor();
        Column until = table.until;
        OptionalDouble zero = zeroOfDurations();
        gaps = until == null && zero.isEmpty();
        if (until != null) {
            all = Timestamps.lengths(table, until);
            if (table.main.isDatesOnly() && table.beside.timesOfDay().isPresent()) {
                table.warn("the durations are whole days, as " + table.main.quoted()
                        + " holds dates without times. 'column' and 'until' also take [date, time].");
            }
        } else if (gaps) {
            spec.refuse("the gaps between instants", "censored");
            all = gaps();
        } else {
            all = Arrays.stream(table.main.values())
                    .map(value -> table.main.between(zero.getAsDouble(), value))
                    .toArray();
            if (table.main.isNumeric() || table.main.kind() == Cell.Kind.DURATION) {
                Ambiguities.ofDurations(table);
            }
        }
        Arrays.setAll(all, i -> all[i] * spec.scale / divisor);
    }

    public static Durations read(TableSpec spec) {
        return new Durations(spec);
    }

    /** What stands for a duration of 0, or nothing if the column holds instants. */
    private OptionalDouble zeroOfDurations() {
        Column column = table.main;
        Boolean instants = table.spec.instants;
        double[] values = column.present();
        if (Boolean.TRUE.equals(instants) || table.until != null) {
            return OptionalDouble.empty();
        } else if (column.kind().isDated()) {
            double least = Arrays.stream(values).min().orElseThrow();
            OptionalDouble zero = DAYS_ZERO.stream()
                    .mapToDouble(day -> Cell.DAY * (double) day.toEpochDay())
                    .filter(day -> least >= day && least < day + Cell.DAY)
                    .findFirst();
            if (instants != null && zero.isEmpty()) {
                table.warn(
                        column.quoted()
                                + " holds timestamps, which are instants although 'instants' is false. For the time until another column, give 'until'.");
            } else if (instants == null && zero.isPresent()) {
                table.warn(
                        column.quoted()
                                + " was read as instants. If these are durations that a spreadsheet has given a date, give 'instants: false'.");
            }
            return instants == null ? OptionalDouble.empty() : zero;
        } else if (column.kind() == Cell.Kind.TIME_OF_DAY && instants == null) {
            boolean ordered = Ambiguities.isOrdered(values, 1)
                    || !Arrays.equals(Timestamps.unwrapped(column), column.values())
                    || Ambiguities.isOrdered(values, -1);
            boolean small = Ambiguities.median(values) < SHORT;
            if (small || !ordered) {
                table.warn(
                        column.quoted() + " holds times of day, which were read as "
                                + (small && !ordered
                                        ? "durations, since a spreadsheet may show 3 minutes as 12:03:00 AM. Give 'instants: false' to confirm that, or 'instants: true' if they are times of arrival."
                                        : "times of arrival. Give 'instants: true' to confirm that, or 'instants: false' if they are durations."));
            }
            return small && !ordered ? OptionalDouble.of(0) : OptionalDouble.empty();
        }
        return OptionalDouble.of(0);
    }

    private double[] gaps() {
        double[] times = Arrays.stream(Timestamps.unwrapped(table.main))
                .filter(time -> !Double.isNaN(time))
                .toArray();
        if (times.length < 2) {
            throw new InputError(table.file, "one instant gives no gap between arrivals", "Add more rows.");
        }
        if (!Ambiguities.isOrdered(times, 1) && !Ambiguities.isOrdered(times, -1)) {
            table.warn("the instants are not in order, and were sorted.");
        }
        Ambiguities.ofInstants(table, false);
        Arrays.sort(times);
        double[] between = new double[times.length - 1];
        Arrays.setAll(between, i -> table.main.between(times[i], times[i + 1]));
        double ratio = Arrays.stream(between).max().orElseThrow() * between.length / (times[between.length] - times[0]);
        if (ratio > LONG_GAP) {
            table.warn("the longest gap is " + Math.round(ratio)
                    + " times the mean. If that is a closed period, use a rate profile.");
        }
        return between;
    }

    public String name() {
        return table.main.name() + (table.until == null ? "" : " until " + table.until.name());
    }

    /** Those that are there, censored or not, in their order. */
    public double[] values() {
        return Arrays.stream(all).filter(value -> !Double.isNaN(value)).toArray();
    }

    private double[] values(boolean censored) {
        return IntStream.range(0, all.length)
                .filter(i -> table.censored.get(i) == censored && !Double.isNaN(all[i]))
                .mapToDouble(i -> all[i])
                .toArray();
    }

    public Fits fits() {
        return gaps
                ? Fits.ofGaps(all)
                : table.spec.censored.isEmpty() ? Fits.of(values()) : Fits.ofCensored(values(false), values(true));
    }

    /** Stands for the table, as {@link Instants#log} does. */
    public String log() {
        return table.identity();
    }

    /** The values by the line of their row. */
    public double[] byRow() {
        return table.byLine(all);
    }

    public Timekeeping time() {
        return table.time();
    }

    /** What was read, in a sentence. */
    public String summary() {
        DoubleSummaryStatistics found = Arrays.stream(values()).summaryStatistics();
        int censored = values(true).length;
        DoubleFunction<String> text = value -> time().durationText(Double.parseDouble(NumberText.of(value, 4)));
        return table.subject() + NumberText.count(found.getCount()) + (gaps ? " gap" : " duration")
                + (found.getCount() == 1 ? "" : "s") + (gaps ? " between arrivals" : "")
                + (censored > 0
                        ? ", of which " + NumberText.count(censored) + " are censored,"
                        : " with a mean of " + text.apply(found.getAverage()) + ",")
                + " from " + NumberText.of(found.getMin(), 4) + " to " + text.apply(found.getMax()) + ".";
    }

    public List<String> warnings() {
        return List.copyOf(table.warnings);
    }
}
