package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.split.Importances;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.NetworkCounts;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.GroupSpec;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.station.StationState;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The importance functions of a queueing network. A station overflows, or has a queue, when many are present. That can also
 * begin upstream, with a crowd that a slow station gathers and then lets go, so those stations' total is a second way.
 */
final class NetworkImportance {
    private final Importances all;
    private final NetworkState network;
    private final NetworkAnalysis analysis;

    private NetworkImportance(Importances all, NetworkState network) {
        this.all = all;
        this.network = network;
        analysis = network.analysis;
    }

    /** @param extras the quantities of the added measures, which have their own counts as functions already */
    static void declare(Importances all, NetworkState network, List<Quantity> extras) {
        NetworkImportance declared = new NetworkImportance(all, network);
        network.analysis.stations.stream()
                .filter(station -> network.stations[station.index] != null)
                .forEach(declared::station);
        for (int i = 0; i < extras.size(); i++) {
            declared.added(network.analysis.spec.extras().get(i), extras.get(i));
        }
    }

    private static Stream<Tallies> withClasses(TalliesByClass tallies) {
        return Stream.concat(Stream.of(tallies.whole), Arrays.stream(tallies.parts))
                .filter(Objects::nonNull);
    }

    private static Stream<Quantity> losses(Tallies tallies) {
        return Stream.of(tallies.refused.rate(), tallies.balked.rate(), tallies.displaced.rate());
    }

    private void station(StationAnalysis station) {
        TalliesByClass own = network.tallies.get(station.index);
        List<Quantity> rare = new ArrayList<>();
        withClasses(own).forEach(tallies -> {
            losses(tallies).forEach(rare::add);
            rare.addAll(List.of(tallies.queue.average(), tallies.wait.mean()));
        });
        if (Stream.of(Tallies.Entry.REFUSED, Tallies.Entry.BALKED, Tallies.Entry.DISPLACED)
                .anyMatch(own.whole::has)) {
            Stream.concat(withClasses(network.boundary.tallies), network.boundary.nominal.values().stream())
                    .flatMap(NetworkImportance::losses)
                    .forEach(rare::add);
        }
        List<StationState> here = List.of(stateOf(station.index));
        List<StationState> upstream = upstream(station);
        for (Quantity quantity : rare) {
            add(quantity, station.name + ".number", here);
            addUpstream(quantity, station, upstream);
            for (int g = 0; g < analysis.spec.groups().size(); g++) {
                GroupSpec group = analysis.spec.groups().get(g);
                List<?> places = network.groups.taken.get(g);
                if (group.stations().contains(station.name)
                        && (group.capacity() < NetworkSpec.UNLIMITED
                                || !group.byClass().isEmpty())) {
                    all.add(quantity, group.name() + ".number", places::size);
                }
            }
        }
    }

    private void added(MeasureSpec extra, Quantity quantity) {
        if (extra.isOverTime() && extra.statistic() == MeasureSpec.Statistic.ABOVE) {
            NetworkCounts.Counted count = analysis.counts().get(extra.of());
            if (count.place() == NetworkCounts.Place.STATION && network.stations[count.index()] != null) {
                StationAnalysis station = analysis.stations.get(count.index());
                addUpstream(quantity, station, upstream(station));
            }
        } else if (extra.statistic() == MeasureSpec.Statistic.ABOVE) {
            DelayImportance.declare(all, network, extra, quantity);
        }
    }

    private StationState stateOf(int station) {
        return Objects.requireNonNull(network.stations[station]);
    }

    /** The station, and all from which a customer can come to it. */
    private List<StationState> upstream(StationAnalysis station) {
        List<Integer> found = new ArrayList<>(List.of(station.index));
        for (int i = 0; i < found.size(); i++) {
            analysis.stations.get(found.get(i)).feeders.stream()
                    .filter(feeder -> !found.contains(feeder) && network.stations[feeder] != null)
                    .forEach(found::add);
        }
        return found.stream().map(this::stateOf).toList();
    }

    /** In a closed network the total never changes. */
    private void addUpstream(Quantity rare, StationAnalysis station, List<StationState> upstream) {
        if (upstream.size() > 1 && analysis.open) {
            add(rare, "the number at or before " + station.name, upstream);
        }
    }

    private void add(Quantity rare, String name, List<StationState> stations) {
        StationState[] each = stations.toArray(StationState[]::new);
        all.add(rare, name, () -> {
            int sum = 0;
            for (StationState station : each) {
                sum += station.present;
            }
            return sum;
        });
    }
}
