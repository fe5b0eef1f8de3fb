package dev.sojourn.files.internal.table;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Timekeeping;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The instants of the arrivals in a log, row by row. */
public final class Instants {
    private final Table table;
    private final double divisor;

    /** In the table's own unit; NaN for a row without one. */
    private final double[] times;

    private Instants(TableSpec spec) {
        spec.refuse("times of arrival", "until", "counts", "rates", "per", "censored", "empty-periods");
        Checks.require(!Boolean.FALSE.equals(spec.instants), "times of arrival are instants. Remove 'instants'.");
        table = Table.read(spec, Table.Use.INSTANTS, spec.time.opens() != null);
        divisor = table.divisor();
        times = Timestamps.unwrapped(table.main);
        Ambiguities.ofInstants(table, false);
    }

    public static Instants read(TableSpec spec) {
        return new Instants(spec);
    }

    private double first() {
        return Arrays.stream(times).filter(time -> !Double.isNaN(time)).min().orElseThrow();
    }

    /**
     * The model's times by the line of their row. Time 0 is the opening on the first day, or else the first arrival.
     *
     * @param together the logs of one model, which share their time 0 if they are written alike
     */
    public double[] byRow(List<Instants> together) {
        Column column = table.main;
        TableSpec spec = table.spec;
        double first = together.stream()
                .filter(other -> other.table.main.isNumeric() == column.isNumeric()
                        && other.table.main.kind().isDated() == column.kind().isDated()
                        && other.table.spec.scale == spec.scale)
                .mapToDouble(Instants::first)
                .reduce(first(), Math::min);
        double origin =
                spec.time.opens() == null ? first : column.isNumeric() ? 0 : Timestamps.opening(first, spec.time);
        long early = Arrays.stream(times).filter(time -> time < origin).count();
        if (early > 0) {
            table.warn(early + " of the arrivals are before the opening at " + spec.time.opens()
                    + " on the first day, and come at time 0. To keep their times, make 'opens' earlier.");
        }
        return table.byLine(Arrays.stream(times)
                .map(time -> Math.max(0, column.between(origin, time)) * spec.scale / divisor)
                .toArray());
    }

    /** Stands for the table, so that durations from its rows can be told from others. */
    public String log() {
        return table.identity();
    }

    /** What was read, in a sentence, given what {@link #byRow} returned. */
    public String summary(double[] byRow) {
        DoubleSummaryStatistics span =
                Arrays.stream(byRow).filter(time -> !Double.isNaN(time)).summaryStatistics();
        Timekeeping time = table.time();
        return table.subject() + Traffic.of(table, times).inWords() + " The last comes at "
                + (time.opens() == null ? "time " + time.durationText(span.getMax()) : time.instantText(span.getMax()))
                + ".";
    }

    public List<String> warnings() {
        return List.copyOf(table.warnings);
    }
}
