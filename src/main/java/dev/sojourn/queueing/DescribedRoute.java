package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import java.util.List;

/** Any route but a random choice. It keeps the description out of the public interface. */
record DescribedRoute(RouteSpec spec) implements Route {
    static RouteSpec specOf(Route route) {
        return route instanceof DescribedRoute described ? described.spec : ((Route.Split) route).spec;
    }

    static List<RouteSpec> specsOf(List<Route> routes) {
        return some(routes).stream().map(DescribedRoute::specOf).toList();
    }

    static <T> List<T> some(List<T> choices) {
        Checks.require(!choices.isEmpty(), "a route needs at least one place to go. Name one.");
        return List.copyOf(choices);
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}
