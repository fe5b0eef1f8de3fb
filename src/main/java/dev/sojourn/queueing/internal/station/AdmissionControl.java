package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.Admission;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.Allocation;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.run.RuleSituation;
import dev.sojourn.queueing.internal.station.line.Lane;
import dev.sojourn.random.Law;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The piece of a station that says who joins: balking, room, a user's rule, displacement and retrials. */
final class AdmissionControl {
    private final NetworkState network;
    private final ComposedStation station;
    private final StationAnalysis analysis;
    private final @Nullable Variate balk;
    private final @Nullable RuleSituation situation;
    private final @Nullable Clocks orbit;

    AdmissionControl(NetworkState network, ComposedStation station) {
        this.network = network;
        this.station = station;
        analysis = station.analysis;
        Simulation sim = network.sim;
        Law retry = analysis.spec.retry();
        orbit = retry == null || !analysis.refuses()
                ? null
                : sim.clocks(network.near(analysis.name + ".retry", analysis), retry)
                        .priority(NetworkAnalysis.RETRIES)
                        .onFire(this::retry);
        situation = analysis.spec.admission() == null ? null : new RuleSituation(network, analysis.name + ".admission");
        balk = analysis.has(Feature.BALKING)
                ? sim.variate(network.near(analysis.name + ".balking", analysis), Routing.UNIFORM)
                : null;
    }

    /** Lets the customer join, or turns it away. */
    void offer(Customer customer, ServedClass served) {
        boolean placed = customer.placed;
        customer.placed = false;
        if (balk != null && served.terms.balks() && balks(customer, served.terms.balking(), balk)) {
            turnAway(customer, served, Outcome.BALKED);
            return;
        }
        boolean room = placed || station.room.hasRoom(customer);
        Customer victim =
                !room && served.terms.whenFull() == WhenFull.DISPLACE ? victim(customer, served.priority) : null;
        Admission rule = analysis.spec.admission();
        if ((!room && victim == null) || (rule != null && situation != null && !rule.admits(situation.of(customer)))) {
            turnAway(customer, served, Outcome.REFUSED);
        } else if (victim == null) {
            station.join(customer, served, true);
        } else {
            station.departures.withdraw(victim, Outcome.DISPLACED);
            victim.giveBack(null);
            network.groups.leave(victim);
            station.join(customer, served, false);
            network.boundary.leave(victim, Outcome.DISPLACED);
        }
    }

    private boolean balks(Customer customer, List<Double> chances, Variate uniform) {
        double chance = chances.get(Math.min(station.present, chances.size() - 1));
        network.keys.drawAgain(customer);
        return chance == 1 || (chance > 0 && uniform.next() < chance);
    }

    /** Of the lowest priority, the last to have joined the line, or if none of them waits, the last in service. */
    private @Nullable Customer victim(Customer customer, int priority) {
        Customer waiting = null;
        for (Lane lane : station.lanes) {
            waiting = lesser(waiting, lane.priority < priority ? lane.newest() : null);
        }
        // Where the queue itself is full, one in service makes room only if the arrival could start in its place.
        boolean crowded = analysis.limitsQueue && station.room.isFull();
        Allocation needs = station.classes[customer.kind].lane.allocation;
        Customer active = null;
        for (Customer other = station.inService.first(); other != null; other = station.inService.after(other)) {
            boolean yields = other.priority < priority && !other.isDue();
            active = yields && (!crowded || needs.fitsInPlaceOf(other)) ? lesser(active, other) : active;
        }
        Customer victim = active == null || (waiting != null && waiting.priority <= active.priority) ? waiting : active;
        return victim != null
                        && (analysis.group < 0 || network.groups.admitsInPlaceOf(customer, victim, analysis.group))
                ? victim
                : null;
    }

    private static @Nullable Customer lesser(@Nullable Customer one, @Nullable Customer other) {
        if (one == null || other == null) {
            return one == null ? other : one;
        }
        return (one.priority == other.priority ? one.order > other.order : one.priority < other.priority) ? one : other;
    }

    private void turnAway(Customer customer, ServedClass served, Outcome outcome) {
        station.current.is(customer, outcome);
        served.tallies.add(outcome);
        if (outcome == Outcome.REFUSED) {
            served.tallies.addSentAway();
        }
        network.journal.note(
                outcome == Outcome.BALKED ? Journal.Kind.BALK : Journal.Kind.REFUSE,
                customer,
                served.kind,
                analysis.name);
        network.groups.leave(customer);
        if (orbit == null || outcome == Outcome.BALKED) {
            network.boundary.leave(customer, outcome);
            return;
        }
        customer.joined = network.sim.stamp();
        customer.state = Job.IN_ORBIT;
        customer.target = station;
        served.tallies.orbit.add(1);
        network.keys.drawAgain(customer);
        orbit.start(customer.id);
        if (network.deadlocks != null && (customer.kept != null || customer.join != null)) {
            network.deadlocks.check(customer);
        }
    }

    private void retry(int id) {
        Customer customer = network.customers.get(id);
        customer.state = Job.MOVING;
        station.classes[customer.kind].tallies.orbit.add(-1);
        station.send(customer);
    }
}
