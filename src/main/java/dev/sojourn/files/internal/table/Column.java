package dev.sojourn.files.internal.table;

import dev.sojourn.files.internal.text.UserText;
import java.util.Arrays;

/**
 * The values of one column, or of a date and a time together, row by row; NaN where a row has none. Numbers are as
 * written, and durations and timestamps in seconds.
 */
record Column(String name, Cell.Kind kind, double[] values) {
    /** The values that are there. */
    double[] present() {
        return Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    }

    boolean isNumeric() {
        return kind == Cell.Kind.NUMBER;
    }

    /** Whether these could be times of day. */
    boolean isClock() {
        return !isNumeric() && !kind.isDated() && Arrays.stream(present()).allMatch(value -> value <= Cell.DAY);
    }

    boolean isDatesOnly() {
        return kind.isDated() && Arrays.stream(present()).allMatch(value -> value % Cell.DAY == 0);
    }

    String quoted() {
        return UserText.quote(name);
    }

    /** Seconds since 1970 are exact to a microsecond, and no further. */
    double between(double from, double to) {
        return kind.isDated() ? Math.rint((to - from) * 1e6) / 1e6 : to - from;
    }
}
