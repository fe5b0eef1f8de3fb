package dev.sojourn.random.internal;

import dev.sojourn.random.Law;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A law whose draws begin at a fixed place in a record. */
public interface Replayed {
    /** Returns this law as it runs when it has been running for ever. */
    Law stationary();

    /** Returns the law of one of its values, drawn at random. */
    Law marginal();

    /** Returns the log from whose rows the values are, if they are. */
    @Nullable
    Log log();

    /** The values of a log by row, with NaN for a row that has none. */
    final class Log implements Serializable {
        public final String name;
        public final double[] byRow;

        public Log(String name, double[] byRow) {
            this.name = name;
            this.byRow = byRow;
        }
    }
}
