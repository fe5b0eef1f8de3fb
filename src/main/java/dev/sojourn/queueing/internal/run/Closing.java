package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.Drainable;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.StationState;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a network closes its doors at the horizon, and why it may then fail to empty. */
final class Closing implements Drainable {
    private final NetworkState network;

    private Closing(NetworkState network) {
        this.network = network;
    }

    static void offer(NetworkState network) {
        DeclaredFacts facts = DeclaredFacts.of(network.sim);
        if (network.analysis.population == 0) {
            facts.drainable = new Closing(network);
        } else {
            facts.whyNoDrain =
                    "the customers of a closed class never leave, so the network cannot empty. Run it to the horizon alone";
        }
    }

    @Override
    public void close() {
        network.sources.values().forEach(source -> source.clock.retire());
    }

    @Override
    public int inside() {
        return network.customers.count();
    }

    @Override
    public String whyStuck() {
        List<StationState> occupied = Arrays.stream(network.stations)
                .filter(station -> station != null && station.present > 0)
                .toList();
        for (StationState station : occupied) {
            String cause =
                    station instanceof ComposedStation composed && composed.waiting() > 0 ? cause(composed) : null;
            if (cause != null) {
                return left(station.waiting()) + " at '" + station.analysis.name + "', " + cause;
            }
        }
        return left(network.boundary.inside())
                + (occupied.isEmpty() ? "" : ", some at '" + occupied.get(0).analysis.name + "'")
                + ", and none has gone out for a long time. Check that every route leads to the exit, and that whoever retries is let in";
    }

    private static String left(int count) {
        return count == 1 ? "1 customer is left" : count + " customers are left";
    }

    private @Nullable String cause(ComposedStation station) {
        String remedy = ". Keep somebody on duty in the last step, or give the steps a period";
        List<ResourceState> own = station.pools().isEmpty() ? List.of(station.servers) : station.pools();
        Stream<ResourceState> needed =
                network.resources.stream().filter(resource -> station.analysis.needs(resource.spec.name()));
        List<ResourceState> gone = Stream.concat(own.stream(), needed)
                .filter(units -> units.spec.units().period().isEmpty()
                        && units.spec.units().varies())
                .filter(units -> units.duty < units.spec.most())
                .sorted(Comparator.comparingInt(units -> units.duty))
                .toList();
        int least = station.analysis.classes.stream()
                .mapToInt(visit -> visit.bulk() == null ? 1 : visit.bulk().min())
                .max()
                .orElseThrow();
        if (!gone.isEmpty() && (gone.get(0).duty == 0 || least == 1)) {
            ResourceState units = gone.get(0);
            return units.equals(station.servers)
                    ? "where nobody is on duty any more" + remedy
                    : "and '" + units.spec.name() + "' has " + (units.duty == 0 ? "nobody" : "too few")
                            + " on duty for them" + remedy;
        }
        return least > 1
                ? "where a batch needs " + least + " to start. Lower its 'min', or run to the horizon alone"
                : null;
    }
}
