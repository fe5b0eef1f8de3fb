package dev.sojourn.queueing;

import dev.sojourn.engine.Simulation;
import java.util.Arrays;

/** The ledger of a station or the system, with one for each class there. */
final class Ledgers {
    final Ledger whole;
    /** By class. A class that is alone here, or never comes, has the whole's. */
    final Ledger[] parts;

    Ledgers(Simulation sim, Nothing none, Layout.Book book, int classes) {
        whole = new Ledger(sim, none, book.whole(), null);
        parts = new Ledger[classes];
        Arrays.fill(parts, whole);
        if (book.parts().size() > 1) {
            book.parts().forEach((kind, page) -> parts[kind] = new Ledger(sim, none, page, whole).unweighted());
        }
    }
}
