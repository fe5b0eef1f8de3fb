package dev.sojourn.files.internal.table;

import dev.sojourn.files.Notation;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Checks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Which column of a CSV file to read, and how its values become durations or arrival rates.
 *
 * @param column a heading, a position from 1, or null for the only column of values
 * @param unit the model's unit of time, or null for seconds
 * @param instants whether plain numbers are times of arrival
 */
public record ColumnSpec(
        Path file,
        @Nullable String column,
        @Nullable TimeUnit unit,
        @Nullable Notation notation,
        double scale,
        boolean instants) {
    /** A gap this many times the mean is out of reach of a steady stream of arrivals. */
    private static final double LONG_GAP = 30;

    public static ColumnSpec of(Path file) {
        return new ColumnSpec(file, null, null, null, 1, false);
    }

    public ColumnSpec withColumn(String heading) {
        return new ColumnSpec(file, UserText.strip(heading), unit, notation, scale, instants);
    }

    public ColumnSpec withUnit(TimeUnit modelUnit) {
        return new ColumnSpec(file, column, modelUnit, notation, scale, instants);
    }

    public ColumnSpec withNotation(Notation chosen) {
        return new ColumnSpec(file, column, unit, chosen, scale, instants);
    }

    public ColumnSpec withScale(double factor) {
        return new ColumnSpec(file, column, unit, notation, Checks.positive("scale", factor), instants);
    }

    public ColumnSpec withInstants() {
        return new ColumnSpec(file, column, unit, notation, scale, true);
    }

    /** Reads the values themselves, or the gaps between successive instants. */
    public Durations read() {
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
        return new Durations(read.name(), values, gaps, List.copyOf(warnings));
    }

    /** Counts the instants in each step of a repeating period. */
    public ArrivalRates profile(double period, double step) {
        return count(Checks.positive("period", period), step);
    }

    /** Counts the instants in each step, once from start to end. */
    public ArrivalRates profile(double step) {
        return count(Double.POSITIVE_INFINITY, step);
    }

    private ArrivalRates count(double period, double step) {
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
        return new ArrivalRates(file.toString(), times, period, step, warnings);
    }

    private double divisor(ColumnReader.Values read, List<String> warnings) {
        if (read.kind() == Cell.Kind.NUMBER && unit != null) {
            throw new InputError(
                    file.toString(),
                    UserText.quote(read.name()) + " holds plain numbers, whose own unit is not known",
                    "Leave out the unit, and convert them with a scale if they need it.");
        }
        if (read.kind() != Cell.Kind.NUMBER && unit == null && scale == 1) {
            warnings.add(file + ": " + UserText.quote(read.name())
                    + " was read in seconds. Set the unit to the model's unit of time.");
        }
        return unit == null ? 1 : (double) unit.toNanos(1) / 1e9;
    }

    private double[] gaps(ColumnReader.Values read, List<String> warnings) {
        double[] times = read.values();
        if (times.length < 2) {
            throw new InputError(file.toString(), "one instant gives no gap between arrivals", "Add more rows.");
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
