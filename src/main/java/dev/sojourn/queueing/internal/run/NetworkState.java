package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.ModelContext;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.queueing.internal.analysis.DailyFactor;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.resource.Dispatcher;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.station.BlockedCustomers;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.DeadlockSearch;
import dev.sojourn.queueing.internal.station.PlainStation;
import dev.sojourn.queueing.internal.station.StationState;
import dev.sojourn.queueing.internal.station.TentativeStarts;
import dev.sojourn.queueing.internal.tally.NullTally;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The changing state of one run of a queueing network. */
public final class NetworkState {
    public final NetworkAnalysis analysis;
    public final Simulation sim;
    public final Catalog catalog;
    /** The engine's time, which is read for durations only, as {@link Simulation#stamp} is. */
    public final Timeline time;

    public final Customers customers = new Customers();
    public final CurrentCustomer current;
    public final CountReader counts;
    public final CustomerStreams keys;
    public final EventRecorder journal;
    public final NullTally none;
    public final SystemBoundary boundary;
    /** By station. */
    public final List<TalliesByClass> tallies = new ArrayList<>();

    public final GroupOccupancy groups;
    /** The network's resources, in their order. */
    public final List<ResourceState> resources = new ArrayList<>();
    /** Those, and the servers and pools of every station that is not plain. */
    public final List<ResourceState> units = new ArrayList<>();
    /** Null for a station that nobody comes to. */
    public final @Nullable StationState[] stations;
    /** By the number of the source; one that never sends has none. */
    public final Map<Integer, ArrivalSource> sources = new TreeMap<>();
    /** The station that each clock and choice belongs to. */
    public final Map<String, StationAnalysis> owners = new LinkedHashMap<>();

    public final Routing routing;

    public final Dispatcher dispatcher = new Dispatcher();
    public final TentativeStarts tentative;
    /** Null unless some station blocks. */
    public final @Nullable BlockedCustomers blocked;
    /** Null unless somebody can hold something while it waits. */
    public final @Nullable DeadlockSearch deadlocks;
    /** How many jobs have joined a line. */
    public long joins;

    @SuppressWarnings("NullAway") // The parts are handed this network, and read only the fields set before them.
    public NetworkState(NetworkAnalysis analysis, Simulation sim) {
        this.analysis = analysis;
        this.sim = sim;
        catalog = ((ModelContext) sim).stampedCatalog();
        time = catalog.line;
        NetworkSpec spec = analysis.spec;
        current = new CurrentCustomer(analysis, catalog.cohorts);
        counts = new CountReader(this);
        keys = new CustomerStreams(sim, current);
        journal = new EventRecorder(sim, spec, current.kept);
        none = new NullTally(sim);
        tentative = new TentativeStarts(sim);
        for (TallyLayout.Book book : analysis.layout.stations) {
            tallies.add(new TalliesByClass(sim, none, book, spec.classes().size()));
        }
        groups = new GroupOccupancy(this);
        TalliesByClass system = analysis.lone
                ? tallies.get(0)
                : new TalliesByClass(
                        sim, none, analysis.layout.system, spec.classes().size());
        if (!analysis.lone) {
            system.whole.unweighted();
        }
        boundary = new SystemBoundary(this, system);
        for (int s = 0; s < spec.sources().size(); s++) {
            ArrivalProcess arrivals = spec.sources().get(s).arrivals();
            String name = analysis.sourceNames.get(s);
            if (!arrivals.isSilent()) {
                sources.put(
                        s,
                        new ArrivalSource(
                                this, s, arrivals.gap() == null ? sim.clock(name) : sim.clock(name, arrivals.gap())));
            }
        }
        blocked = analysis.stations.stream().anyMatch(StationAnalysis::blocks) ? new BlockedCustomers(analysis) : null;
        deadlocks = blocked != null || !spec.resources().isEmpty() ? new DeadlockSearch(this) : null;
        for (ResourceSpec resource : spec.resources()) {
            Tallies own = new Tallies(sim, none, analysis.layout.resources.get(resource.name()), null);
            // What is only used is a sum of the stations' levels.
            resources.add(new ResourceState(
                    this, resource, analysis.isTaken(resource.name()) ? own : own.unweighted(), null));
        }
        stations = new StationState[analysis.stations.size()];
        for (StationAnalysis station : analysis.stations) {
            if (station.runsPlain()) {
                stations[station.index] = new PlainStation(this, station);
            } else if (!station.classes.isEmpty()) {
                stations[station.index] = new ComposedStation(this, station);
            }
        }
        units.forEach(ResourceState::begin);
        routing = new Routing(this);
    }

    /** Connects the parts, sets the first clocks and places the closed classes. */
    public void start() {
        List<StationState> visited =
                Arrays.stream(stations).filter(Objects::nonNull).toList();
        visited.forEach(station -> station.connect(routing));
        sources.forEach((s, source) -> source.start(
                routing.of(analysis.spec.sources().get(s).to(), analysis.sourceNames.get(s) + ".to", null)));
        analysis.factors.forEach(this::follow);
        Closing.offer(this);
        Surge surge = new Surge(this);
        if (!isTerminating() && surge.isWorthTrying()) {
            DeclaredFacts.of(sim).fullStart(surge::arrive);
        }
        journal.keep(() -> {
            analysis.origins.forEach(kind -> populate(kind, surge));
            visited.forEach(StationState::begin);
        });
    }

    /** The first draw is an event at time 0, as the controls see none that is made while the model is built. */
    private void follow(DailyFactor factor) {
        Variate draws = sim.variate(factor.name(), factor.law());
        Clock clock = sim.clock(factor.name() + " is drawn").priority(NetworkAnalysis.STEPS);
        double period = factor.periodIn(analysis, isTerminating());
        long[] count = {0};
        clock.onFire(() -> {
            double value = draws.next();
            factor.sources().forEach(source -> Objects.requireNonNull(sources.get(source))
                    .scale(value));
            if (period > 0) {
                clock.setAt((double) ++count[0] * period);
            }
        });
        clock.setAt(0);
    }

    private void populate(int k, Surge surge) {
        ClassSpec kind = analysis.spec.classes().get(k);
        String start = kind.start();
        for (int i = 0; start != null && i < kind.population(); i++) {
            Customer customer = boundary.create(k);
            keys.open(customer, kind.name().hashCode(), i);
            Optional<StationAnalysis> crowded = DeclaredFacts.of(sim).startsFull ? surge.crowded(k) : Optional.empty();
            Objects.requireNonNull(
                            stations[crowded.map(station -> station.index).orElse(analysis.names.station(start))])
                    .seat(customer);
        }
    }

    /** Starts whoever can use the units that have come free, and lets in the blocked for whom there is room. */
    public void settle() {
        dispatcher.run();
        if (blocked != null) {
            blocked.admit();
        }
    }

    /** Records the station of a clock or choice, and returns its name. */
    public String near(String name, @Nullable StationAnalysis station) {
        if (station != null) {
            owners.put(name, station);
        }
        return name;
    }

    int present(int index) {
        StationState station = stations[index];
        return station == null ? 0 : station.present;
    }

    public boolean isTerminating() {
        return sim.horizon() < Double.POSITIVE_INFINITY;
    }
}
