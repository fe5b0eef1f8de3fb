package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.run.Destination;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.station.line.Lane;
import dev.sojourn.queueing.internal.station.service.ClockPool;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.VisitTallies;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one class meets at a {@link ComposedStation} in one run. */
@SuppressWarnings("NullAway.Init")
public // The station's pieces fill in their parts while it is built.
final class ServedClass extends VisitTallies {
    public final ComposedStation station;
    public final ClassService terms;
    public final int kind;
    final int priority;
    /** Whether its wait can end without what it needs: by being pushed out, or in a batch that another class leads. */
    final boolean mayEscape;

    /** Where a customer waits for its first service, and where to go on with it. They differ in what is still needed. */
    public Lane lane;

    public Lane laneAgain;
    Destination next;
    Destination abandonTo;

    /** The clocks of its services, and the variate of its work where that must be known beforehand. */
    public ClockPool clocks;

    public @Nullable Variate work;

    @Nullable
    ClockPool patience;

    public @Nullable ClockPool setup;

    @Nullable
    Set<ResourceState> givesBack;

    ServedClass(ComposedStation station, ClassService terms, Catalog catalog, Tallies tallies) {
        super(catalog, tallies);
        this.station = station;
        this.terms = terms;

        kind = terms.kind();
        priority = terms.priority();
        mayEscape = (station.analysis.has(Feature.DISPLACEMENT) && station.analysis.canBeDisplaced(terms))
                || (terms.sharesBatches()
                        && station.analysis.any(
                                other -> other.sharesBatches() && !other.uses().equals(terms.uses())));
    }

    /** The name of a clock or a variate. Classes that were not given the term for themselves share the station's. */
    public String nameOf(Function<ClassTerms, @Nullable Object> term, String key) {
        return terms.nameOf(station.analysis.name, term, key);
    }
}
