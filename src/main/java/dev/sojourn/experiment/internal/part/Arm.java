package dev.sojourn.experiment.internal.part;

import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.SamplePath;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/** Something that every part runs, and that fills one block of columns. The arms of a part share their streams. */
public interface Arm extends Serializable {
    SamplePath open(long seed, long index);

    /** Where its block begins. Arms with the same offset are added up. */
    int offset();

    /** The number of tally columns, which are kept again for each slice of time. */
    int tallies();

    /** The number of columns that it reads into: its tallies, and room for its controls. */
    int span();

    /** The same arm in the same columns, run in another way. */
    Arm with(UnaryOperator<EngineSetup> change);
}
