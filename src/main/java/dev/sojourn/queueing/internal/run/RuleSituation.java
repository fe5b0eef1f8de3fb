package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.Situation;

/** The situation that one user's rule is shown. */
final class RuleSituation implements Situation {
    private final NetworkState network;
    private final Variate uniform;
    private int id;

    RuleSituation(NetworkState network, String name) {
        this.network = network;
        uniform = network.sim.variate(name, Routing.UNIFORM);
    }

    Situation of(int customer) {
        id = customer;
        return this;
    }

    @Override
    public String className() {
        return network.plan.spec.classes().get(network.customers.kind[id]).name();
    }

    @Override
    public double entered() {
        // Reading the time tells the engine that real times are needed.
        return Math.min(network.customers.entered[id], now());
    }

    @Override
    public double now() {
        return network.sim.now();
    }

    @Override
    public int number(String station) {
        return network.present(network.plan.names.station(station));
    }

    @Override
    public int queue(String station) {
        StationState place = network.places[network.plan.names.station(station)];
        return place == null ? 0 : place.waiting();
    }

    @Override
    public double uniform() {
        network.keys.drawAgain(id);
        return uniform.next();
    }
}
