package dev.sojourn.queueing.internal.tally;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.tally.SampleTally;

/**
 * The tallies of a class at a station that every visit changes, as the engine's own classes. A call through an interface
 * would cost a check of the type each time. One that the station does not keep is replaced by one that nobody reads.
 */
public class VisitTallies {
    public final LevelTally queue;
    public final LevelTally serving;
    public final SampleTally wait;
    public final SampleTally sojourn;
    public final Tallies tallies;

    public VisitTallies(Catalog catalog, Tallies tallies) {
        this.tallies = tallies;
        queue = direct(tallies.queue, catalog);
        serving = direct(tallies.serving(), catalog);
        wait = direct(tallies.wait, catalog);
        sojourn = direct(tallies.sojourn, catalog);
    }

    private static LevelTally direct(Level level, Catalog catalog) {
        return level instanceof LevelTally own ? own : new LevelTally("", 0, catalog);
    }

    private static SampleTally direct(Samples samples, Catalog catalog) {
        return samples instanceof SampleTally own ? own : SampleTally.relayTo(samples, catalog);
    }
}
