package dev.sojourn.files;

import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.options.TypedValue;
import dev.sojourn.files.internal.table.ColumnSpec;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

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
    private final ColumnSpec spec;

    private DataFile(ColumnSpec spec) {
        this.spec = spec;
    }

    /** Starts with the file's only column of values. Nothing is read yet. */
    public static DataFile of(Path file) {
        return new DataFile(ColumnSpec.of(file));
    }

    /** Chooses a column by its heading, in any letter case, or by its position from 1. */
    public DataFile column(String heading) {
        return new DataFile(spec.withColumn(heading));
    }

    /** Sets the model's unit of time, to which durations and timestamps are converted. The default is seconds. */
    public DataFile unit(TimeUnit modelUnit) {
        return new DataFile(spec.withUnit(modelUnit));
    }

    /** Settles values that could be read in two ways, which are otherwise refused. */
    public DataFile notation(Notation chosen) {
        return new DataFile(spec.withNotation(chosen));
    }

    /** Multiplies every value; 1.0 / 60 turns plain numbers of seconds into minutes. */
    public DataFile scale(double factor) {
        return new DataFile(spec.withScale(factor));
    }

    /** Takes numbers or clock readings as the instants of arrivals, as timestamps always are. */
    public DataFile instants() {
        return new DataFile(spec.withInstants());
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
        return new DataColumn(ModelFileException.reading(spec::read));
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
        return new RateProfile(ModelFileException.reading(() -> spec.profile(period, step)));
    }

    /** Like {@link #profile(double, double)}, but follows the data once from start to end, after which the rate is 0. */
    public RateProfile profile(double step) {
        return new RateProfile(ModelFileException.reading(() -> spec.profile(step)));
    }
}
