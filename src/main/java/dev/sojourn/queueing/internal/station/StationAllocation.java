package dev.sojourn.queueing.internal.station;

import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.resource.Allocation;
import dev.sojourn.queueing.internal.resource.Alternatives;
import dev.sojourn.queueing.internal.resource.Claimant;
import dev.sojourn.queueing.internal.resource.Demand;
import dev.sojourn.queueing.internal.resource.OneUnit;
import dev.sojourn.queueing.internal.resource.PoolServers;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.spec.UnitsSpec;
import dev.sojourn.queueing.internal.station.line.Lane;
import dev.sojourn.queueing.internal.station.service.BulkService;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The piece of a station that says what each class must hold to be served, and sorts the classes into lanes by that. */
final class StationAllocation {
    /** What makes two customers need the same. */
    private record Needs(
            int priority,
            BitSet pools,
            int servers,
            UnitsSpec uses,
            UnitsSpec takes,
            BulkService.@Nullable Loader loader,
            int stop) {}

    final ResourceState servers;
    /** The station's own servers, if they need only be counted. */
    final @Nullable ResourceState counted;

    final List<ResourceState> pools = new ArrayList<>(0);
    /** From the highest priority down. */
    final List<Lane> lanes = new ArrayList<>();

    private final NetworkState network;
    private final StationAnalysis analysis;
    private final Claimant claimant;
    /** The pools in the order in which they are tried. */
    private final List<ResourceState> poolOrder;

    StationAllocation(NetworkState network, StationAnalysis analysis, Claimant claimant) {
        this.network = network;
        this.analysis = analysis;
        this.claimant = claimant;
        StationSpec spec = analysis.spec;
        servers = new ResourceState(network, spec.servers(), network.tallies.get(analysis.index).whole, analysis);
        servers.claimants.add(claimant);
        for (PoolSpec pool : spec.pools()) {
            TallyLayout.Page page =
                    network.analysis.layout.pools.get(analysis.index).get(pools.size());
            ResourceState state = new ResourceState(
                    network, pool.servers(), new Tallies(network.sim, network.none, page, null).unweighted(), analysis);
            state.pool = pools.size();
            state.claimants.add(claimant);
            pools.add(state);
        }
        poolOrder = new ArrayList<>(pools);
        boolean tracked = servers.failures != null
                || servers.byPriority
                || servers.byRank
                || spec.servers().suspends()
                || (analysis.holds && !spec.servers().isInfinite());
        counted = tracked || spec.shares() ? null : servers;
    }

    /** Gives each class its lanes. */
    void sort(List<ServedClass> classes) {
        Map<Needs, Lane> made = new LinkedHashMap<>();
        ClassTerms.Bulk common = analysis.spec.common().bulk();
        BulkService.Loader together = common == null ? null : new BulkService.Loader(common);
        for (ServedClass served : classes) {
            ClassService terms = served.terms;
            ClassTerms.Bulk bulk = terms.bulk();
            BulkService.Loader loader =
                    bulk == null ? null : terms.own().bulk() == null ? together : new BulkService.Loader(bulk);
            BitSet able = new BitSet();
            for (int p = 0; p < pools.size(); p++) {
                able.set(p, analysis.spec.pools().get(p).lawOf(terms.className()) != null);
            }
            int stop = terms.polling() == null ? -1 : served.kind;
            UnitsSpec takes = terms.takes().isEmpty() ? UnitsSpec.NONE : terms.takes();
            served.lane = made.computeIfAbsent(
                    new Needs(served.priority, able, terms.servers(), terms.uses(), takes, loader, stop), this::lane);
            served.laneAgain = made.computeIfAbsent(
                    new Needs(served.priority, able, terms.servers(), terms.uses(), UnitsSpec.NONE, null, stop),
                    this::lane);
            served.givesBack = terms.givesBack().isEmpty()
                    ? null
                    : terms.givesBack().stream()
                            .map(name -> network.resources.get(network.analysis.names.resource(name)))
                            .collect(Collectors.toSet());
        }
        lanes.addAll(made.values());
        lanes.sort(Comparator.comparingInt((Lane lane) -> lane.priority).reversed());
    }

    private Lane lane(Needs needs) {
        List<Demand> demands = new ArrayList<>();
        if (counted == null && !analysis.spec.shares()) {
            demands.add(new OneUnit(servers, needs.priority));
        }
        if (!pools.isEmpty()) {
            demands.add(
                    new PoolServers(poolOrder, analysis.spec.poolOrder(), needs.pools, needs.servers, needs.priority));
        }
        if (!needs.uses.isEmpty() || !needs.takes.isEmpty()) {
            demands.add(new Alternatives(network, needs.priority, needs.uses, needs.takes, claimant));
        }
        return new Lane(needs.priority, new Allocation(counted, demands), needs.loader, !analysis.spec.isInOrder());
    }

    /** The servers that are there: those on duty, and those in overtime unless the number is only of the former. */
    int staff(boolean overtime) {
        int staff = pools.isEmpty() ? Math.max(servers.duty, overtime ? servers.held : 0) : 0;
        for (int i = 0; i < pools.size(); i++) {
            staff += Math.max(pools.get(i).duty, overtime ? pools.get(i).held : 0);
        }
        return staff;
    }

    boolean isInFirstOrder() {
        return poolOrder.equals(pools);
    }
}
