package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.internal.clock.Timeline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * In a run that drains: the counts and samples of the customers who arrived in each slice of time, whenever they come
 * about. Those of customers from before the first slice belong to the warm-up, and are dropped.
 */
public final class Cohorts {
    private static final int PRESENT = -2;

    /** The columns that are kept here. */
    private final BitSet columns = new BitSet();

    private final double[] starts;
    private final Timeline line;
    private final double[][] sums;
    private int cohort = PRESENT;

    public Cohorts(List<Double> starts, Timeline line) {
        // The same allowance for rounding as where a path is cut.
        this.starts = starts.stream()
                .mapToDouble(start -> start - 2 * Timeline.TOLERANCE * start)
                .toArray();
        this.line = line;
        sums = new double[starts.size()][0];
    }

    /** Says that what is added from here to the end of the event concerns a customer who arrived at this time. */
    public void date(double arrived) {
        cohort = cohortAt(arrived);
    }

    public void endEvent() {
        cohort = PRESENT;
    }

    private int cohortAt(double time) {
        int place = Arrays.binarySearch(starts, time);
        return place >= 0 ? place : -place - 2;
    }

    void add(int column, double amount) {
        int to = cohort == PRESENT ? cohortAt(line.now) : cohort;
        if (to >= 0) {
            if (column >= sums[to].length) {
                sums[to] = Arrays.copyOf(sums[to], 2 * column);
            }
            sums[to][column] += amount;
            columns.set(column);
        }
    }

    /** Adds the sums of all cohorts to a block of a row. */
    public void addTotal(double[] row, int offset) {
        for (int s = 0; s < sums.length; s++) {
            addTo(s, row, offset);
        }
    }

    /** Adds the sums of one cohort to a block of a row. */
    public void addTo(int slice, double[] row, int offset) {
        double[] own = sums[slice];
        for (int c = columns.nextSetBit(0); c >= 0 && c < own.length; c = columns.nextSetBit(c + 1)) {
            row[offset + c] += own[c];
        }
    }

    /** Takes all that is kept here out of a block. */
    public void clearIn(double[] block) {
        columns.stream().forEach(c -> block[c] = 0);
    }
}
