package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Halt;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The customers that wait for room at a full station. The one that has been blocked longest goes first. */
final class BlockedCustomers {
    /** A blocked customer. One that has been outside since time 0 has no job and no station. */
    private record Held(
            int id, @Nullable Job job, @Nullable GeneralStation at, Destination next, GeneralStation target) {}

    private final NetworkAnalysis plan;
    private final @Nullable StationState[] places;
    /** By station: those who wait to enter. The stations of a group share one gate. */
    private final List<ArrayDeque<Held>> gates = new ArrayList<>();
    /** By station: those who are held there. */
    private final List<ArrayDeque<Held>> held = new ArrayList<>();

    private final ArrayDeque<GeneralStation> opened = new ArrayDeque<>(0);
    private boolean opening;

    BlockedCustomers(NetworkAnalysis plan, @Nullable StationState[] places) {
        this.plan = plan;
        this.places = places;
        if (plan.sites.stream().anyMatch(StationAnalysis::blocks)) {
            Map<Integer, ArrayDeque<Held>> shared = new HashMap<>();
            for (StationAnalysis site : plan.sites) {
                gates.add(
                        site.group < 0
                                ? new ArrayDeque<>(0)
                                : shared.computeIfAbsent(site.group, group -> new ArrayDeque<>(0)));
                held.add(new ArrayDeque<>(0));
            }
        }
    }

    void hold(Job job, GeneralStation at, Destination next, GeneralStation target) {
        Held customer = new Held(job.id, job, at, next, target);
        gates.get(target.site.index).add(customer);
        held.get(at.site.index).add(customer);
        check(customer);
    }

    void holdOutside(int id, GeneralStation target) {
        gates.get(target.site.index).add(new Held(id, null, null, target, target));
    }

    /** Lets in whoever now fits, and then whoever fits into the places that they leave. */
    void open(GeneralStation station) {
        if (gates.isEmpty() || gates.get(station.site.index).isEmpty()) {
            return;
        }
        opened.add(station);
        if (!opening) {
            opening = true;
            while (!opened.isEmpty()) {
                admit(opened.remove().site);
            }
            opening = false;
        }
    }

    private void admit(StationAnalysis site) {
        ArrayDeque<Held> gate = gates.get(site.index);
        for (Held customer = fitting(gate, site); customer != null; customer = fitting(gate, site)) {
            if (customer.at != null && customer.job != null) {
                held.get(customer.at.site.index).remove(customer);
                customer.at.unblock(customer.job, customer.next);
            } else {
                customer.next.send(customer.id);
            }
        }
        if (!gate.isEmpty()) {
            check(gate.element());
            check(gate.getLast());
        }
    }

    private static @Nullable Held fitting(ArrayDeque<Held> gate, StationAnalysis site) {
        for (Iterator<Held> waiting = gate.iterator(); waiting.hasNext(); ) {
            Held customer = waiting.next();
            if (customer.target.hasRoom(customer.id)) {
                waiting.remove();
                return customer;
            } else if (site.group < 0) {
                break;
            }
        }
        return null;
    }

    /** The stations of which one must give up a customer before this one can move. */
    private List<GeneralStation> obstacles(Held customer) {
        if (customer.target.isFull()) {
            return List.of(customer.target);
        }
        List<GeneralStation> members = new ArrayList<>();
        for (String member : plan.spec.groups().get(customer.target.site.group).stations()) {
            if (places[plan.names.station(member)] instanceof GeneralStation station && station.present > 0) {
                members.add(station);
            }
        }
        return members;
    }

    /** Halts if nothing that the customer waits for, directly or not, can ever move. */
    private void check(Held first) {
        if (first.target.present > 0 && first.target.isLive()) {
            return;
        }
        BitSet seen = new BitSet();
        ArrayDeque<Held> pending = new ArrayDeque<>(List.of(first));
        while (!pending.isEmpty()) {
            Held customer = pending.remove();
            if (customer.target.hasRoom(customer.id)) {
                return;
            }
            for (GeneralStation station : obstacles(customer)) {
                if (station.isLive()) {
                    return;
                } else if (!seen.get(station.site.index)) {
                    seen.set(station.site.index);
                    pending.addAll(held.get(station.site.index));
                }
            }
        }
        throw new Halt(
                Halt.Reason.DEADLOCK,
                "deadlock in the cycle " + cycle(first)
                        + ": each holds a customer who waits for room at the next. Add places, or let one of them drop or retry.");
    }

    private String cycle(Held first) {
        Map<String, Integer> path = new LinkedHashMap<>();
        StationAnalysis site =
                first.at != null ? first.at.site : obstacles(first).get(0).site;
        Held customer = first.at != null ? first : held.get(site.index).element();
        while (path.putIfAbsent(site.name, path.size()) == null) {
            site = obstacles(customer).get(0).site;
            customer = held.get(site.index).element();
        }
        List<String> names = new ArrayList<>(path.keySet());
        names.add(site.name);
        return String.join(" -> ", names.subList(names.indexOf(site.name), names.size()));
    }
}
