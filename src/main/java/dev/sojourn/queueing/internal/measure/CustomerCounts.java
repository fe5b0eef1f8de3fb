package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.tally.NullTally;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The counts of customers. A run to a horizon has them as measures, for each replication. A formula can also read their
 * rates, in any run.
 */
final class CustomerCounts {
    private final NetworkState network;
    private final Simulation sim;
    private final Count left;
    private final Count overrun;

    CustomerCounts(NetworkState network) {
        this.network = network;
        sim = network.sim;
        Catalog catalog = network.catalog;
        // Both are declared whether or not the run drains, so that the two kinds of run have the same columns.
        int first = catalog.width();
        left = network.isTerminating() ? sim.count("system.left") : network.none;
        overrun = network.isTerminating() ? catalog.unlistedCount("system.overrun") : network.none;
        if (network.isTerminating()) {
            catalog.telling.clear(catalog.setup.drains() ? first : first + 1);
            catalog.facts.leftColumn = first;
        }
        for (StationAnalysis station : network.analysis.stations) {
            if (station.blocks() && !holdsAll(station, -1)) {
                TalliesByClass tallies = network.tallies.get(station.index);
                Stream.concat(Stream.of(tallies.whole), Arrays.stream(tallies.parts))
                        .distinct()
                        .forEach(each -> each.sentAway = catalog.unlistedCount(each.page.name() + ".sent-away"));
            }
        }
        sim.onEnd(() -> {
            left.add(network.boundary.inside());
            overrun.add(catalog.setup.drains() ? Math.max(0, network.time.now - sim.horizon()) : 0);
        });
    }

    /** Whether all of a class, or with -1 of any, whom a station refuses only wait for room. */
    static boolean holdsAll(StationAnalysis station, int kind) {
        return !station.losesUnheld
                && station.spec.admission() == null
                && !station.any(visit -> (kind < 0 || visit.kind() == kind) && !station.blocks(visit.kind()));
    }

    /** The measures of the system as a whole. */
    void declareEnd() {
        boolean drains = network.catalog.setup.drains();
        if (network.isTerminating()) {
            NetworkMeasures.positive(sim.measure("system.arrived", network.boundary.arrived.perRun()));
            NetworkMeasures.positive(sim.measure("system.left", drains ? sim.constant(0) : left.perRun()));
        }
        if (drains) {
            yielding("system.overrun", overrun.perRun());
        } else {
            network.catalog.facts.readable.put("system.overrun", new Constant(0));
        }
    }

    /**
     * @param held whether those who are refused there only wait for room, and so are not lost
     * @param open whether anybody arrives, unlike in a closed class
     */
    void declare(String name, Tallies tallies, boolean held, boolean open) {

        Count refused = Objects.requireNonNullElse(tallies.sentAway, tallies.refused);
        Quantity lost = Stream.of(held ? network.none : refused, tallies.balked, tallies.abandoned, tallies.displaced)
                .map(Count::rate)
                .reduce(sim.constant(0), Quantity::plus);
        boolean counted = !(tallies.arrivals instanceof NullTally);
        // In the long run all who come are served, where none can be lost.
        Quantity arrivals = counted ? tallies.arrivals.rate() : tallies.throughput();
        Map<String, Formula> readable = network.catalog.facts.readable;
        readable.put(name + ".arrival-rate", Formula.of(arrivals));
        readable.put(name + ".loss-rate", Formula.of(lost));
        if (network.isTerminating()) {
            Quantity runs = Ratio.of(Columns.RUNS, Columns.TIME);
            if (open && !name.equals(NetworkSpec.SYSTEM)) {
                yielding(name + ".arrived", arrivals.over(runs));
            }
            yielding(name + ".completed", tallies.throughput().over(runs));
            if (lost instanceof Constant) {
                readable.put(name + ".lost", Formula.of(lost));
            } else {
                yielding(name + ".lost", lost.over(runs));
            }
        }
    }

    private void yielding(String name, Quantity quantity) {
        if (!network.catalog.measures.containsKey(name)) {
            ((DeclaredMeasure) NetworkMeasures.positive(sim.measure(name, quantity))).yields = true;
        }
    }
}
