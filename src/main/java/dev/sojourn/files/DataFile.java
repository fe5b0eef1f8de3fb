package dev.sojourn.files;

import dev.sojourn.files.internal.options.DataOption;
import dev.sojourn.files.internal.table.ArrivalRates;
import dev.sojourn.files.internal.table.DemandTable;
import dev.sojourn.files.internal.table.Durations;
import dev.sojourn.files.internal.table.EdgeTable;
import dev.sojourn.files.internal.table.Instants;
import dev.sojourn.files.internal.table.TableSpec;
import dev.sojourn.internal.Checks;
import dev.sojourn.loss.Topology;
import dev.sojourn.loss.TrafficMatrix;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Says which rows and columns of a CSV file or an .xlsx workbook to read, and how. Immutable: each option returns a new object.
 *
 * <pre>{@code
 * DataColumn calls = DataFile.of(Path.of("calls.csv")).column("duration").unit(TimeUnit.MINUTES).read();
 * Law service = Law.empirical(calls.values());
 * }</pre>
 *
 * <p>The encoding, the separator and the row of headings are found from the file.
 */
public final class DataFile {
    private final TableSpec spec;

    private DataFile(TableSpec spec) {
        this.spec = spec;
    }

    /** Starts with the file's only column of values. Nothing is read yet. */
    public static DataFile of(Path file) {
        return new DataFile(new TableSpec(file));
    }

    private DataFile with(Consumer<TableSpec> change) {
        return new DataFile(spec.with(change));
    }

    /** Chooses a workbook's sheet by its name, or by its position from 1. The default is the first. */
    public DataFile sheet(String name) {
        return with(s -> s.sheet = name);
    }

    /** Chooses a column by its heading, in any letter case, or by its position from 1. */
    public DataFile column(String heading) {
        return with(s -> s.column = TableSpec.columns(List.of(heading)));
    }

    /** Chooses two columns that make one timestamp. */
    public DataFile column(String date, String time) {
        return with(s -> s.column = TableSpec.columns(List.of(date, time)));
    }

    /** Makes each duration or interval last from the {@link #column} to this one. */
    public DataFile until(String heading) {
        return with(s -> s.until = TableSpec.columns(List.of(heading)));
    }

    /** The same, to a date and a time. */
    public DataFile until(String date, String time) {
        return with(s -> s.until = TableSpec.columns(List.of(date, time)));
    }

    /** Keeps only the rows that have one of these values in a column. Several columns must all match. */
    public DataFile where(String heading, String... values) {
        return with(s -> s.where = TableSpec.and(s.where, heading, List.of(values)));
    }

    /** For a fit: says that the true duration is longer in the rows that have one of these values in a column. */
    public DataFile censored(String heading, String... values) {
        return with(s -> s.censored = TableSpec.and(s.censored, heading, List.of(values)));
    }

    /** For a profile: makes the {@link #column} the start of each interval, and this one its number of arrivals. */
    public DataFile counts(String heading) {
        return with(s -> s.counts = heading);
    }

    /**
     * The same for a column of arrival rates.
     *
     * @param per the time that the rates are for, in the model's unit: 60 for calls an hour in a model in minutes
     */
    public DataFile rates(String heading, double per) {
        return with(s -> {
            s.rates = heading;
            s.per = Checks.positive("per", per);
        });
    }

    /** For a profile: says whether periods without arrivals were closed, and do not count, or only quiet. */
    public DataFile emptyPeriodsClosed(boolean closed) {
        return with(s -> s.emptyPeriods = closed ? TableSpec.EmptyPeriods.CLOSED : TableSpec.EmptyPeriods.QUIET);
    }

    /** Sets the model's unit of time, to which durations and timestamps are converted. The default is seconds. */
    public DataFile unit(TimeUnit modelUnit) {
        return with(s -> s.unit(modelUnit));
    }

    /** Sets the time of day at the model's time 0, to which timestamps are aligned. It needs a {@link #unit}. */
    public DataFile opens(LocalTime clock) {
        return with(s -> s.time = s.time.withOpens(clock));
    }

    /** Settles values that could be read in two ways, which are otherwise refused. Each kind of value may have one. */
    public DataFile notation(Notation chosen) {
        return with(s -> s.notation(chosen));
    }

    /** Multiplies every value; 1.0 / 60 turns plain numbers of seconds into minutes. */
    public DataFile scale(double factor) {
        return with(s -> s.scale = Checks.positive("scale", factor));
    }

    /** Takes numbers or clock readings as the instants of arrivals, as timestamps always are. */
    public DataFile instants() {
        return instants(true);
    }

    /** Says whether the column holds instants or durations, where it could hold either. */
    public DataFile instants(boolean areInstants) {
        return with(s -> s.instants = areInstants);
    }

    /**
     * Sets options by their keys in a model file, such as {@code column} or {@code unit}, with values as they would be typed:
     * {@code date,time} for two columns, and {@code type=sales} for a condition.
     *
     * @throws IllegalArgumentException if a key is unknown or a value is wrong
     */
    public DataFile withOptions(Map<String, String> options) {
        return with(s -> DataOption.typed(options, s));
    }

    /**
     * Reads durations: the values themselves, the time {@link #until} another column, or the gaps between successive instants.
     *
     * @throws ModelFileException if the file cannot be read, or a value is wrong or ambiguous
     */
    public DataColumn read() {
        return new DataColumn(ModelFileException.reading(() -> Durations.read(spec)));
    }

    /**
     * Reads the instants of arrivals. Time 0 is the {@link #opens opening} on the first day, or else the first arrival.
     *
     * @throws ModelFileException if the file cannot be read, or a value is wrong or ambiguous
     */
    public ArrivalLog arrivals() {
        return ModelFileException.reading(() -> new ArrivalLog(Instants.read(spec)));
    }

    /**
     * Counts the arrivals in each step of a repeating period, such as each half hour of the day. For timestamps, time 0 is
     * midnight or the {@link #opens opening}: on a Monday if the period is whole weeks, and otherwise on the first day.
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

    /**
     * Adds the edge of each row to a topology: two nodes, and perhaps a length, circuits and a reserve. Of the options, it
     * takes {@link #sheet} and {@link #notation}.
     *
     * @return reasons for doubt
     * @throws ModelFileException if the file cannot be read, or a value is wrong or ambiguous
     */
    public List<String> addEdgesTo(Topology topology) {
        return ModelFileException.reading(() -> EdgeTable.addTo(topology, spec, key -> false))
                .warnings();
    }

    /** Like {@link #addEdgesTo}, for the rates of a square matrix, or of rows of two nodes and a rate. */
    public List<String> addPairsTo(TrafficMatrix traffic) {
        return ModelFileException.reading(() -> DemandTable.addTo(traffic, spec, null, key -> false))
                .warnings();
    }

    private RateProfile count(double period, double step) {
        return new RateProfile(
                ModelFileException.reading(() -> ArrivalRates.read(spec, period, Checks.positive("step", step))));
    }
}
