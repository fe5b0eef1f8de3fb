package dev.sojourn.files;

import dev.sojourn.files.internal.OptionValue;
import dev.sojourn.random.internal.Checks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says which column of a CSV file to read, and how. Immutable: each option returns a new object.
 *
 * <pre>{@code
 * DataColumn calls = DataFile.of(Path.of("calls.csv")).column("duration").unit(TimeUnit.MINUTES).read();
 * Law service = Law.empirical(calls.values());
 * }</pre>
 *
 * <p>The encoding, the separator and the row of headings are found from the file.
 */
public final class DataFile {
    /** A gap this many times the mean is out of reach of a steady stream of arrivals. */
    private static final double LONG_GAP = 30;

    private final Path file;
    private final @Nullable String column;
    private final @Nullable TimeUnit unit;
    private final @Nullable Notation notation;
    private final double scale;
    private final boolean instants;

    private DataFile(
            Path file,
            @Nullable String column,
            @Nullable TimeUnit unit,
            @Nullable Notation notation,
            double scale,
            boolean instants) {
        this.file = file;
        this.column = column;
        this.unit = unit;
        this.notation = notation;
        this.scale = scale;
        this.instants = instants;
    }

    /** Starts with the file's only column of values. Nothing is read yet. */
    public static DataFile of(Path file) {
        return new DataFile(file, null, null, null, 1, false);
    }

    /** Chooses a column by its heading, in any letter case, or by its position from 1. */
    public DataFile column(String heading) {
        return new DataFile(file, Text.strip(heading), unit, notation, scale, instants);
    }

    /** Sets the model's unit of time, to which durations and timestamps are converted. The default is seconds. */
    public DataFile unit(TimeUnit modelUnit) {
        return new DataFile(file, column, modelUnit, notation, scale, instants);
    }

    /** Settles values that could be read in two ways, which are otherwise refused. */
    public DataFile notation(Notation chosen) {
        return new DataFile(file, column, unit, chosen, scale, instants);
    }

    /** Multiplies every value; 1.0 / 60 turns plain numbers of seconds into minutes. */
    public DataFile scale(double factor) {
        return new DataFile(file, column, unit, notation, Checks.positive("scale", factor), instants);
    }

    /** Takes numbers or clock readings as the instants of arrivals, as timestamps always are. */
    public DataFile instants() {
        return new DataFile(file, column, unit, notation, scale, true);
    }

    /**
     * Sets options by their keys in a model file ({@code column}, {@code unit}, {@code scale}, {@code instants} and
     * {@code notation}), with values as they would be typed.
     *
     * @throws IllegalArgumentException if a key is unknown or a value is wrong
     */
    public DataFile withOptions(Map<String, String> options) {
        DataFile result = this;
        for (Map.Entry<String, String> option : options.entrySet()) {
            try {
                result = result.withOption(option.getKey(), new TypedValue(option.getValue()));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("--" + option.getKey() + ": " + e.getMessage(), e);
            }
        }
        return result;
    }

    private DataFile withOption(String key, OptionValue value) {
        return switch (key) {
            case "column" -> column(value.text());
            case "unit" -> unit(value.keyword(TimeUnit.class));
            case "scale" -> scale(value.number());
            case "instants" -> value.flag() ? instants() : this;
            case "notation" -> notation(value.keyword(Notation.class));
            default -> throw new IllegalArgumentException("a data file has no such option");
        };
    }

    /**
     * Reads durations: the values themselves, or the gaps between successive instants.
     *
     * @throws ModelFileException if the file cannot be read, or a value is wrong or ambiguous
     */
    public DataColumn read() {
        ColumnReader.Values read = ColumnReader.read(file, column, notation, false);
        List<String> warnings = new ArrayList<>(read.warnings());
        double divisor = divisor(read, warnings);
        boolean gaps = instants || read.kind().isDated() || read.kind() == Cell.Kind.TIME_OF_DAY;
        double[] values = gaps ? gaps(read, warnings) : read.values();
        if (!gaps && values.length >= 20 && values[0] < values[values.length - 1] && isOrdered(values, 1)) {
            warnings.add(file + ": the values never decrease. If they are times of arrival, read them as instants.");
        } else if (!gaps && read.kind() == Cell.Kind.NUMBER && resembleDates(values)) {
            warnings.add(file + ": the values look like dates written as numbers. If they are, read them as instants,"
                    + " with a scale from their unit (days in a spreadsheet) to the model's.");
        }
        Arrays.setAll(values, i -> values[i] * scale / divisor);
        return new DataColumn(read.name(), values, gaps, warnings);
    }

    /**
     * Counts the column's instants in each step of a repeating period, such as each half hour of the day. For
     * timestamps, time 0 is midnight: on a Monday if the period is whole weeks, and otherwise before the first arrival.
     *
     * @param period the length of the cycle in the model's unit, a whole number of steps
     * @param step the length of one step in the model's unit
     * @throws ModelFileException if the file cannot be read, or a value is wrong or ambiguous
     */
    public RateProfile profile(double period, double step) {
        return count(Checks.positive("period", period), step);
    }

    /** Like {@link #profile(double, double)}, but follows the data once from start to end, after which the rate is 0. */
    public RateProfile profile(double step) {
        return count(Double.POSITIVE_INFINITY, step);
    }

    private RateProfile count(double period, double step) {
        Checks.positive("step", step);
        ColumnReader.Values read = ColumnReader.read(file, column, notation, true);
        List<String> warnings = new ArrayList<>(read.warnings());
        double divisor = divisor(read, warnings);
        double[] times = read.values();
        Arrays.sort(times);
        double day = read.kind().isDated() ? Math.floor(times[0] / Cell.DAY) : 0;
        double weeks = period * divisor / scale / (7 * Cell.DAY);
        if (read.kind().isDated() && weeks > 0.5 && Math.abs(weeks - Math.rint(weeks)) < 1e-9) {
            // Day 0, 1 January 1970, was three days after a Monday.
            day -= Math.floorMod((long) day + 3, 7);
        }
        double origin = day * Cell.DAY;
        Arrays.setAll(times, i -> (times[i] - origin) * scale / divisor);
        return new RateProfile(file.toString(), times, period, step, warnings);
    }

    private double divisor(ColumnReader.Values read, List<String> warnings) {
        if (read.kind() == Cell.Kind.NUMBER && unit != null) {
            throw new ModelFileException(
                    file.toString(),
                    Text.quote(read.name()) + " holds plain numbers, whose own unit is not known",
                    "Leave out the unit, and convert them with a scale if they need it.");
        }
        if (read.kind() != Cell.Kind.NUMBER && unit == null && scale == 1) {
            warnings.add(file + ": " + Text.quote(read.name())
                    + " was read in seconds. Set the unit to the model's unit of time.");
        }
        return unit == null ? 1 : (double) unit.toNanos(1) / 1e9;
    }

    private double[] gaps(ColumnReader.Values read, List<String> warnings) {
        double[] times = read.values();
        if (times.length < 2) {
            throw new ModelFileException(
                    file.toString(), "one instant gives no gap between arrivals", "Add more rows.");
        }
        if (!isOrdered(times, 1) && !isOrdered(times, -1)) {
            warnings.add(file + ": the instants are not in order, and were sorted.");
        }
        Arrays.sort(times);
        double[] gaps = new double[times.length - 1];
        // Seconds since 1970 are exact to a microsecond, and no further.
        Arrays.setAll(
                gaps,
                i -> read.kind().isDated()
                        ? Math.rint((times[i + 1] - times[i]) * 1e6) / 1e6
                        : times[i + 1] - times[i]);
        double ratio = Arrays.stream(gaps).max().orElseThrow() * gaps.length / (times[gaps.length] - times[0]);
        if (ratio > LONG_GAP) {
            warnings.add(file + ": the longest gap is " + Math.round(ratio)
                    + " times the mean. If that is a closed period, use a rate profile.");
        }
        return gaps;
    }

    /** Says whether all values are spreadsheet days, or all Unix seconds or milliseconds, of about 2000 to 2040. */
    private static boolean resembleDates(double[] values) {
        double least = Arrays.stream(values).min().orElseThrow();
        double most = Arrays.stream(values).max().orElseThrow();
        return (least > 36_500 && most < 51_200) || (least > 9e8 && most < 2.2e9) || (least > 9e11 && most < 2.2e12);
    }

    private static boolean isOrdered(double[] values, int direction) {
        return IntStream.range(1, values.length).allMatch(i -> direction * (values[i] - values[i - 1]) >= 0);
    }
}
