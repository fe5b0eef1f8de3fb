package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.tally.NullTally;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The changing state of one run of a queueing network. */
public final class NetworkState {
    public final NetworkAnalysis plan;
    public final Simulation sim;
    public final Customers customers = new Customers();
    public final CustomerStreams keys;
    public final EventRecorder journal;
    public final NullTally none;
    public final SystemBoundary boundary;
    /** Counts arrivals in a terminating run. */
    public final Count arrived;

    public final List<TalliesByClass> ledgers = new ArrayList<>();
    public final GroupOccupancy groups;
    final BlockedCustomers blockades;
    /** Null for a station that nobody comes to. */
    public final @Nullable StationState[] places;
    /** By the number of the source; one that never sends has none. */
    public final Map<Integer, ArrivalSource> inlets = new TreeMap<>();
    /** The station that each clock and choice belongs to. */
    public final Map<String, StationAnalysis> owners = new LinkedHashMap<>();

    /** By the number of the station, for those that have pools. */
    public final Map<Integer, Pools> pools = new HashMap<>();

    public final Routing hops;

    @SuppressWarnings("NullAway")
    public // The parts are handed this network, and read only the fields set before them.
    NetworkState(NetworkAnalysis plan, Simulation sim) {
        this.plan = plan;
        this.sim = sim;
        keys = new CustomerStreams(sim);
        journal = new EventRecorder(sim, plan.spec);
        none = new NullTally(sim);
        arrived = isTerminating() && plan.open ? sim.count("system.arrived") : none;
        int classes = plan.spec.classes().size();
        for (TallyLayout.Book book : plan.layout.stations) {
            ledgers.add(new TalliesByClass(sim, none, book, classes));
        }
        groups = new GroupOccupancy(sim, plan, none, customers);
        TalliesByClass system = plan.lone ? ledgers.get(0) : new TalliesByClass(sim, none, plan.layout.system, classes);
        if (!plan.lone) {
            system.whole.unweighted();
        }
        boundary = new SystemBoundary(sim, plan, customers, keys, journal, system);
        for (int s = 0; s < plan.spec.sources().size(); s++) {
            ArrivalProcess arrivals = plan.spec.sources().get(s).arrivals();
            String name = plan.sourceNames.get(s);
            if (!arrivals.isSilent()) {
                inlets.put(
                        s,
                        new ArrivalSource(
                                this, s, arrivals.gap() == null ? sim.clock(name) : sim.clock(name, arrivals.gap())));
            }
        }
        places = new StationState[plan.sites.size()];
        blockades = new BlockedCustomers(plan, places);
        for (StationAnalysis site : plan.sites) {
            if (plan.layout.plain[site.index]) {
                places[site.index] = new PlainStation(this, site, ledgers.get(site.index));
            } else if (!site.cares.isEmpty()) {
                places[site.index] = new GeneralStation(this, site, ledgers.get(site.index));
            }
        }
        hops = new Routing(this);
    }

    /** Connects the parts, sets the first clocks and places the closed classes. */
    public void start() {
        for (StationState place : places) {
            if (place != null) {
                place.connect(hops);
            }
        }
        inlets.forEach((s, inlet) ->
                inlet.start(hops.of(plan.spec.sources().get(s).to(), plan.sourceNames.get(s) + ".to", null)));
        if (plan.population > 0) {
            journal.keep(this::populate);
        }
    }

    private void populate() {
        for (int k : plan.origins) {
            ClassSpec kind = plan.spec.classes().get(k);
            String start = kind.start();
            for (int i = 0; start != null && i < kind.population(); i++) {
                int id = boundary.create(k);
                keys.open(id, kind.name().hashCode(), i);
                Objects.requireNonNull(places[plan.names.station(start)]).seat(id);
            }
        }
    }

    /** Records the station of a clock or choice, and returns its name. */
    String near(String name, @Nullable StationAnalysis site) {
        if (site != null) {
            owners.put(name, site);
        }
        return name;
    }

    int present(int station) {
        StationState place = places[station];
        return place == null ? 0 : place.present;
    }

    public boolean isTerminating() {
        return sim.horizon() < Double.POSITIVE_INFINITY;
    }
}
