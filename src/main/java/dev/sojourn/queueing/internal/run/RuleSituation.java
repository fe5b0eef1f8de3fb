package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.Situation;
import dev.sojourn.queueing.internal.station.StationState;

/** The situation that one user's rule is shown. */
public final class RuleSituation implements Situation {
    private final NetworkState network;
    private final Variate uniform;

    @SuppressWarnings("NullAway.Init") // It is set before each call of the rule.
    private Customer customer;

    public RuleSituation(NetworkState network, String name) {
        this.network = network;
        uniform = network.sim.variate(name, Routing.UNIFORM);
    }

    public Situation of(Customer next) {
        customer = next;
        return this;
    }

    @Override
    public String className() {
        return network.analysis.spec.classes().get(customer.kind).name();
    }

    @Override
    public double entered() {
        // Reading the time tells the engine that real times are needed.
        return Math.min(customer.entered, now());
    }

    @Override
    public double now() {
        return network.sim.now();
    }

    @Override
    public int number(String station) {
        return network.present(network.analysis.names.station(station));
    }

    @Override
    public int queue(String name) {
        StationState station = network.stations[network.analysis.names.station(name)];
        return station == null ? 0 : station.waiting();
    }

    @Override
    public double uniform() {
        network.keys.drawAgain(customer);
        return uniform.next();
    }
}
