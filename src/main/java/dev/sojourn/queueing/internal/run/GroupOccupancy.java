package dev.sojourn.queueing.internal.run;

import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.spec.GroupSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.station.StationState;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The groups of stations in one run, and who is inside each. A move within a group needs no new place in it, and a
 * customer and all its tasks share one, unless the group counts tasks.
 */
public final class GroupOccupancy {
    /** One customer's place in a group. */
    public static final class Place {
        int group;
        /** The class in which the customer entered the group. */
        public int kind;
        /** Null if it is shared with tasks. */
        public @Nullable Customer owner;

        private double since;
        private int members;
        private int position;
    }

    public final List<Tallies> tallies = new ArrayList<>();
    /** By group, the places that are taken. */
    public final List<List<Place>> taken = new ArrayList<>();

    private final NetworkState network;
    private final int[] room;
    /** By group and class; empty for a group in which no class has its own capacity. */
    private final int[][] classRoom;

    private final ArrayDeque<Place> spare = new ArrayDeque<>(0);

    GroupOccupancy(NetworkState network) {
        this.network = network;
        NetworkSpec spec = network.analysis.spec;
        classRoom = spec.groups().stream()
                .map(group -> group.byClass().isEmpty()
                        ? new int[0]
                        : spec.classes().stream()
                                .mapToInt(kind -> group.capacityOf(kind.name()))
                                .toArray())
                .toArray(int[][]::new);
        room = spec.groups().stream().mapToInt(GroupSpec::capacity).toArray();
        for (TallyLayout.Page page : network.analysis.layout.groups) {
            tallies.add(new Tallies(network.sim, network.none, page, null).unweighted());
            taken.add(new ArrayList<>());
        }
    }

    /** The place that the customer, or one of its party, has in the group. */
    private static @Nullable Place placeOf(Customer customer, int group) {
        if (customer.place != null && customer.place.group == group) {
            return customer.place;
        }
        for (int i = 0; customer.party != null && i < customer.party.size(); i++) {
            if (customer.party.get(i).group == group) {
                return customer.party.get(i);
            }
        }
        return null;
    }

    public boolean admits(Customer customer, int group) {
        return (room[group] > 0 && !isFullFor(customer.kind, group)) || placeOf(customer, group) != null;
    }

    /** Whether the class has reached a capacity of its own. */
    public boolean isFullFor(int kind, int group) {
        return classRoom[group].length > 0 && classRoom[group][kind] <= 0;
    }

    /** Whether a customer could come in, if another were to leave the group. */
    public boolean admitsInPlaceOf(Customer customer, Customer other, int group) {
        Place place = other.place;
        return admits(customer, group)
                || (place != null
                        && place.members == 1
                        && (place.kind == customer.kind || !isFullFor(customer.kind, group)));
    }

    public void enter(Customer customer, int group) {
        if (customer.place != null) {
            return;
        }
        Place place = placeOf(customer, group);
        if (place == null) {
            place = spare.isEmpty() ? new Place() : spare.pop();
            place.group = group;
            place.kind = customer.kind;
            place.since = network.sim.stamp();
            place.position = taken.get(group).size();
            place.owner = customer.party == null
                            || network.analysis.spec.groups().get(group).countsTasks()
                    ? customer
                    : null;
            taken.get(group).add(place);
            if (customer.party != null && place.owner == null) {
                customer.party.add(place);
            }
            count(place, 1);
        }
        place.members++;
        customer.place = place;
    }

    private void count(Place place, int change) {
        room[place.group] -= change;
        if (classRoom[place.group].length > 0) {
            classRoom[place.group][place.kind] -= change;
        }
        tallies.get(place.group).addNumber(change);
    }

    /** Lets a customer that forks share its places, the present one and later ones, with its tasks. */
    void share(Customer customer) {
        if (customer.place != null
                && network.analysis.spec.groups().get(customer.place.group).countsTasks()) {
            leave(customer);
        }
        if (room.length > 0 && customer.party == null) {
            customer.party = new ArrayList<>(1);
            if (customer.place != null) {
                customer.place.owner = null;
                customer.party.add(customer.place);
            }
        }
    }

    /** Takes the customer out of its group if it is bound for a station outside. A fork and the exit decide for themselves. */
    public void follow(Customer customer, Destination next) {
        StationState station = next.station();
        if (customer.place != null && station != null && station.analysis.group != customer.place.group) {
            leave(customer);
        }
    }

    public void leave(Customer customer) {
        Place place = customer.place;
        customer.place = null;
        if (place == null || --place.members > 0) {
            return;
        }
        List<Place> all = taken.get(place.group);
        Place last = all.remove(all.size() - 1);
        if (place.position < all.size()) {
            last.position = place.position;
            all.set(last.position, last);
        }
        if (customer.party != null) {
            customer.party.remove(place);
        }
        count(place, -1);
        network.current.is(customer);
        tallies.get(place.group).sojourn.add(network.sim.stamp() - place.since);
        tallies.get(place.group).add(Outcome.SERVED);
        spare.push(place);
        if (network.blocked != null) {
            network.blocked.noteRoomInGroup(place.group);
        }
    }
}
