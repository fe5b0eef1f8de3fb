package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.ServedClass;
import java.util.List;

/** Round robin: service in turns of limited length, each with an overhead. A job that is not done goes to the back. */
public final class QuantumService extends TimedService {
    /** Work beyond a quantum by no more than this share of it is rounding, and gets no turn of its own. */
    private static final double ROUNDING = 1e-9;

    public QuantumService(NetworkState network, ComposedStation station, List<ServedClass> classes) {
        super(network, station, true);
        declare(network, classes, this::endTurn);
    }

    @Override
    public void start(Customer customer) {
        if (resumes(customer)) {
            return;
        }
        ClassTerms.Quantum quantum = customer.served.terms.quantum();
        double turn = quantum == null || customer.left <= quantum.length() * (1 + ROUNDING)
                ? customer.left
                : quantum.length();
        customer.left -= turn;
        borrow(customer, customer.served.clocks).setAfter(turn + (quantum == null ? 0 : quantum.overhead()));
    }

    @Override
    public void stop(Customer customer, Preemption rule) {
        super.stop(customer, rule);
        customer.left = rule == Preemption.RESUME ? customer.left : customer.work;
    }

    private void endTurn(Customer customer) {
        customer.clock = null;
        if (customer.left > 0) {
            station.interruptions.sendToBack(customer);
        } else {
            station.departures.finish(customer);
        }
    }
}
