package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import java.util.List;

/** The kinds of {@link Route} that users meet only through its factories. */
final class Routes {
    static final String EXIT = "exit";

    record To(String station) implements Route {
        @Override
        public String toString() {
            return station;
        }
    }

    record Switch(String className, Route then) implements Route {}

    record RoundRobin(List<Route> routes) implements Route {}

    record Shortest(List<String> among) implements Route {}

    record Quickest(List<String> among) implements Route {}

    record Ruled(Router rule, List<String> among) implements Route {}

    record Fork(List<Route> branches, Route join) implements Route {
        /** The station at which tasks end, besides the exit. */
        String meeting() {
            Route route = join;
            while (route instanceof Switch change) {
                route = change.then();
            }
            return route instanceof To to ? to.station() : EXIT;
        }
    }

    private Routes() {}

    static <T> List<T> some(List<T> choices) {
        Checks.require(!choices.isEmpty(), "a route needs at least one place to go. Name one.");
        return List.copyOf(choices);
    }
}
