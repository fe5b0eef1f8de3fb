package dev.sojourn.loss.internal.rare;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.split.Importances;
import dev.sojourn.loss.internal.run.CallRoute;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import java.util.Objects;

/** Declares how the rare blocking of a loss network can be estimated: its importance functions, and its sampler. */
public final class LossImportance {
    private LossImportance() {}

    public static void declare(Simulation sim, LossNetworkState network) {
        DeclaredFacts.of(sim).importances.add(all -> {
            network.streams.forEach(stream -> functions(all, stream, network.interchangeable));
            all.offer = new ProductFormOffer(network);
        });
    }

    /**
     * Any link of a route can shut it, so each is a way. With several routes, all must be shut at once. Under continuity, a
     * route can be shut while every link has room.
     */
    private static void functions(Importances all, CallStream stream, boolean interchangeable) {
        if (stream.lost == null || stream.routes.length == 0) {
            return;
        }
        Quantity lost = stream.lost.rate();
        CallRoute[] routes = stream.routes;
        if (routes.length > 1 || !interchangeable) {
            all.add(lost, "the room for " + stream.calls.name(), () -> -room(routes));
        }
        Quantity offFirstRoute = routes.length == 1
                ? lost
                : Objects.requireNonNull(stream.overflow).rate();
        for (LinkState link : routes[0].links) {
            all.add(offFirstRoute, link.spec.name() + ".occupancy", Objects.requireNonNull(link.busy)::value);
        }
    }

    private static double room(CallRoute[] routes) {
        double sum = 0;
        for (CallRoute route : routes) {
            sum += route.room();
        }
        return sum;
    }
}
