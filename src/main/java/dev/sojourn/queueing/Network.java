package dev.sojourn.queueing;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Simulation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The changing state of one run of a queueing network. */
final class Network {
    final Plan plan;
    final Simulation sim;
    final Customers customers = new Customers();
    final Keys keys;
    final Journal journal;
    final Nothing none;
    final Boundary boundary;
    /** Counts arrivals in a terminating run. */
    final Count arrived;

    final List<Ledgers> ledgers = new ArrayList<>();
    final Groups groups;
    final Blockades blockades;
    /** Null for a station that nobody comes to. */
    final @Nullable Place[] places;
    /** By the number of the source; one that never sends has none. */
    final Map<Integer, Inlet> inlets = new TreeMap<>();
    /** The station that each clock and choice belongs to. */
    final Map<String, Site> owners = new LinkedHashMap<>();

    /** By the number of the station, for those that have pools. */
    final Map<Integer, Pools> pools = new HashMap<>();

    final Hops hops;

    @SuppressWarnings("NullAway") // The parts are handed this network, and read only the fields set before them.
    Network(Plan plan, Simulation sim) {
        this.plan = plan;
        this.sim = sim;
        keys = new Keys(sim);
        journal = new Journal(sim, plan.spec);
        none = new Nothing(sim);
        arrived = isTerminating() && plan.open ? sim.count("system.arrived") : none;
        int classes = plan.spec.classes().size();
        for (Layout.Book book : plan.layout.stations) {
            ledgers.add(new Ledgers(sim, none, book, classes));
        }
        groups = new Groups(sim, plan, none, customers);
        Ledgers system = plan.lone ? ledgers.get(0) : new Ledgers(sim, none, plan.layout.system, classes);
        if (!plan.lone) {
            system.whole.unweighted();
        }
        boundary = new Boundary(sim, plan, customers, keys, journal, system);
        for (int s = 0; s < plan.spec.sources().size(); s++) {
            Arrivals arrivals = plan.spec.sources().get(s).arrivals();
            String name = plan.sourceNames.get(s);
            if (!arrivals.isSilent()) {
                inlets.put(
                        s, new Inlet(this, s, arrivals.gap == null ? sim.clock(name) : sim.clock(name, arrivals.gap)));
            }
        }
        places = new Place[plan.sites.size()];
        blockades = new Blockades(plan, places);
        for (Site site : plan.sites) {
            if (plan.layout.plain[site.index]) {
                places[site.index] = new PlainStation(this, site, ledgers.get(site.index));
            } else if (!site.cares.isEmpty()) {
                places[site.index] = new GeneralStation(this, site, ledgers.get(site.index));
            }
        }
        hops = new Hops(this);
    }

    /** Connects the parts, sets the first clocks and places the closed classes. */
    void start() {
        for (Place place : places) {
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
            Spec.Kind kind = plan.spec.classes().get(k);
            String start = kind.start();
            for (int i = 0; start != null && i < kind.population(); i++) {
                int id = boundary.create(k);
                keys.open(id, kind.name().hashCode(), i);
                Objects.requireNonNull(places[plan.names.station(start)]).seat(id);
            }
        }
    }

    /** Records the station of a clock or choice, and returns its name. */
    String near(String name, @Nullable Site site) {
        if (site != null) {
            owners.put(name, site);
        }
        return name;
    }

    int present(int station) {
        Place place = places[station];
        return place == null ? 0 : place.present;
    }

    boolean isTerminating() {
        return sim.horizon() < Double.POSITIVE_INFINITY;
    }
}
