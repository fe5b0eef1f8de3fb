package dev.sojourn.queueing.internal.spec;

import dev.sojourn.queueing.Router;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A route as the user described it. */
public sealed interface RouteSpec extends Serializable {
    String EXIT = "exit";

    RouteSpec LEAVE = new To(EXIT);

    record To(String station) implements RouteSpec {
        @Override
        public String toString() {
            return station;
        }
    }

    /** A random choice. The probabilities are positive, and add up to 1. */
    record Chance(List<RouteSpec> routes, double[] probabilities) implements RouteSpec {
        @Override
        public String toString() {
            return routes + " with probabilities " + Arrays.toString(probabilities);
        }
    }

    record Switch(String className, RouteSpec then) implements RouteSpec {}

    record RoundRobin(List<RouteSpec> routes, @Nullable String turnName) implements RouteSpec {}

    record Shortest(List<String> among) implements RouteSpec {}

    record Quickest(List<String> among) implements RouteSpec {}

    record Ruled(Router rule, List<String> among) implements RouteSpec {}

    record Fork(List<RouteSpec> branches, RouteSpec join, int quorum) implements RouteSpec {
        /** The station at which tasks end, besides the exit. */
        public String meeting() {
            RouteSpec route = join;
            while (route instanceof Switch change) {
                route = change.then();
            }
            return route instanceof To to ? to.station() : EXIT;
        }
    }
}
