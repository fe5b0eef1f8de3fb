package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Simulation;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.loss.internal.spec.LinkSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One run of a loss network. A steady-state run takes what changes only a few times, such as a link that fails for good, as
 * it ends up: the long run is the same, and the model stays Markov.
 */
public final class LossNetworkState {
    /** At one instant calls end first, then links and rates change, and then calls arrive. */
    static final int COMPLETIONS = 2;

    static final int CHANGES = 1;

    public final boolean steady;
    public final Map<String, LinkState> trunks = new LinkedHashMap<>();
    public final List<CallStream> traffic = new ArrayList<>();

    public LossNetworkState(Simulation sim, List<LinkSpec> links, List<CallClassSpec> classes) {
        steady = sim.horizon() == Double.POSITIVE_INFINITY;
        for (LinkSpec link : links) {
            trunks.put(link.name(), new LinkState(link, steady));
        }
        // Arrival clocks come first, as the engine keeps the first lone clock outside its event list.
        for (CallClassSpec calls : classes) {
            traffic.add(new CallStream(sim, calls, trunks, steady));
        }
        trunks.values().forEach(trunk -> trunk.open(sim));
        traffic.forEach(calls -> calls.open(sim));
        trunks.values().forEach(trunk -> trunk.scheduleFailures(sim));
        if (steady && traffic.size() == 1 && trunks.values().stream().noneMatch(trunk -> trunk.changes)) {
            ErlangJumpChain.offer(sim, traffic.get(0));
        }
    }

    public boolean isEmpty() {
        for (int i = 0; i < traffic.size(); i++) {
            for (CallRoute route : traffic.get(i).routes) {
                if (route.calls() > 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Fills the network, with calls on their last routes as far as those have room: the congested regime. */
    public void fill() {
        for (boolean more = true; more; ) {
            more = false;
            for (CallStream calls : traffic) {
                for (int i = calls.routes.length - 1; i >= 0; i--) {
                    if (calls.routes[i].isOpen()) {
                        calls.carry(calls.routes[i]);
                        more = true;
                        break;
                    }
                }
            }
        }
    }
}
