package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Simulation;
import dev.sojourn.loss.Continuity;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.loss.internal.spec.LinkSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One run of a loss network. A steady-state run takes what changes only a few times, such as a link that fails for good, as
 * it ends up: the long run is the same, and the model stays Markov.
 */
public final class LossNetworkState {
    /** At one instant calls end first, then links and rates change, and then calls arrive. */
    static final int COMPLETIONS = 2;

    static final int CHANGES = 1;

    public final boolean steady;
    /** Whether any free circuit serves a call as well as any other. Formulas in the numbers of circuits need that. */
    public final boolean interchangeable;

    public final Map<String, LinkState> links = new LinkedHashMap<>();
    public final List<CallStream> streams = new ArrayList<>();
    public final CallRecorder journal;

    public LossNetworkState(
            Simulation sim, List<LinkSpec> linkSpecs, List<CallClassSpec> classes, @Nullable Continuity continuity) {
        interchangeable = continuity == null;
        steady = sim.horizon() == Double.POSITIVE_INFINITY;
        journal = new CallRecorder(sim, streams);
        for (LinkSpec spec : linkSpecs) {
            links.put(spec.name(), new LinkState(spec, steady, !interchangeable));
        }
        // Arrival clocks come first, as the engine keeps the first lone clock outside its event list.
        for (CallClassSpec calls : classes) {
            streams.add(new CallStream(sim, calls, links, steady, continuity));
        }
        links.values().forEach(link -> link.open(sim));
        streams.forEach(calls -> calls.open(sim));
        links.values().forEach(link -> link.scheduleFailures(sim, journal));
        if (steady && streams.size() == 1 && links.values().stream().noneMatch(link -> link.changes)) {
            ErlangJumpChain.offer(sim, streams.get(0));
        }
    }

    public boolean isEmpty() {
        for (int i = 0; i < streams.size(); i++) {
            for (CallRoute route : streams.get(i).routes) {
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
            for (CallStream calls : streams) {
                for (int i = calls.routes.length - 1; i >= 0; i--) {
                    if (calls.routes[i].isOpen()) {
                        preload(calls.routes[i]);
                        more = true;
                        break;
                    }
                }
            }
        }
    }

    private void preload(CallRoute route) {
        if (journal.isHeard()) {
            journal.preload(route);
        } else {
            route.stream.phaseOn(route).begin();
        }
    }
}
