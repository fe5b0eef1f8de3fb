package dev.sojourn.queueing.internal.tally;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import java.util.Arrays;

/** The ledger of a station or the system, with one for each class there. */
public final class TalliesByClass {
    public final Tallies whole;
    /** By class. A class that is alone here, or never comes, has the whole's. */
    public final Tallies[] parts;

    public TalliesByClass(Simulation sim, NullTally none, TallyLayout.Book book, int classes) {
        whole = new Tallies(sim, none, book.whole(), null);
        parts = new Tallies[classes];
        Arrays.fill(parts, whole);
        if (book.parts().size() > 1) {
            book.parts().forEach((kind, page) -> parts[kind] = new Tallies(sim, none, page, whole).unweighted());
        }
    }
}
