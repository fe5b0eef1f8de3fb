package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.Catalog;
import java.io.Serializable;

/** Controls whose weights are the slopes of value functions. Each measure has the same number of columns, side by side. */
public interface ValuePlan extends Serializable {
    /** The sums of these controls in one run. */
    interface Sums {
        /** Brings the weights up to date, and returns the number of events until that is needed again. */
        default int refresh() {
            return Integer.MAX_VALUE;
        }

        /** Adds the sums since the last reading to the row. */
        void read(double[] row, int offset);
    }

    int measures();

    int columnsEach();

    default int width() {
        return measures() * columnsEach();
    }

    /** Says whether they follow every random clock. A short trial may miss what another one, such as a failure, adds. */
    boolean followsAll();

    /** The counted work that these controls add to an event, where one without controls takes 1. */
    double extraWork();

    /** Starts the sums in a run that has just been built. */
    Sums open(Catalog catalog);
}
