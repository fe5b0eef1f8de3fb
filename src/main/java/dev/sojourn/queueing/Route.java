package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.expression.ExpressionParser;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Where a customer goes next. Immutable. Wherever a station is named, {@code exit} means leaving. */
public sealed interface Route extends Serializable permits Route.Split, DescribedRoute {
    /** Leaves the system. For a task of a fork, ends the task. */
    static Route exit() {
        return to(RouteSpec.EXIT);
    }

    /** Goes to a station. */
    static Route to(String station) {
        return new DescribedRoute(new RouteSpec.To(station));
    }

    /** Goes to a station with a probability. Add others with {@link Split#or}; the rest leave. */
    static Split chance(double probability, String station) {
        return chance(probability, to(station));
    }

    /** Takes a route with a probability. Add others with {@link Split#or}; the rest leave. */
    static Split chance(double probability, Route route) {
        return random(new double[] {probability}, List.of(route));
    }

    /** Takes each route with its probability; the rest leave. */
    static Split random(double[] probabilities, List<Route> routes) {
        return new Split(probabilities.clone(), routes);
    }

    /** Goes to the stations in turn. */
    static Route roundRobin(String... stations) {
        return roundRobin(Arrays.stream(stations).map(Route::to).toList());
    }

    /** Takes the routes in turn. Each source, station or class that is given the route keeps a turn of its own. */
    static Route roundRobin(List<Route> routes) {
        return new DescribedRoute(new RouteSpec.RoundRobin(DescribedRoute.specsOf(routes), null));
    }

    /** Takes the routes in turn. All round robins with this name have one turn between them, and so equally many routes. */
    static Route roundRobin(String turnName, List<Route> routes) {
        return new DescribedRoute(new RouteSpec.RoundRobin(DescribedRoute.specsOf(routes), turnName));
    }

    /** Goes to the station with the fewest customers present. Ties are broken at random. */
    static Route shortestQueue(String... stations) {
        Checks.require(
                !List.of(stations).contains(RouteSpec.EXIT), "'exit' has no queue to compare. Name only stations.");
        return new DescribedRoute(new RouteSpec.Shortest(DescribedRoute.some(List.of(stations))));
    }

    /**
     * Goes to the station at which the customer's class has had the least mean sojourn since time 0, taken as 0 until one has left it. Ties are broken at random. The rule never forgets, so independent runs can settle on different shares, and results carry a warning.
     */
    static Route shortestResponse(String... stations) {
        Checks.require(
                !List.of(stations).contains(RouteSpec.EXIT), "'exit' has no sojourn to compare. Name only stations.");
        return new DescribedRoute(new RouteSpec.Quickest(DescribedRoute.some(List.of(stations))));
    }

    /**
     * Takes one route if a condition holds, and otherwise another, which may have a condition of its own. A condition such as
     * {@code "a.number < 3 and time < 480"} reads the counts at that instant, {@code time}, and the time at which the customer
     * {@code entered}.
     */
    static Route when(String condition, Route then, Route otherwise) {
        return ExpressionParser.settled(condition)
                .map(holds -> holds ? then : otherwise)
                .orElseGet(() -> new DescribedRoute(
                        RouteSpec.When.of(condition, DescribedRoute.specOf(then), DescribedRoute.specOf(otherwise))));
    }

    /** Goes where a user's rule says, which must be one of these stations or, if listed, {@code exit}. */
    static Route by(Router rule, String... among) {
        return new DescribedRoute(new RouteSpec.Ruled(rule, DescribedRoute.some(List.of(among))));
    }

    /**
     * Sends one task along each branch. A task ends when it is routed to {@code exit}, or to the station that {@code join}
     * names. After the last has ended the customer takes {@code join}; if one was lost, the customer is lost.
     */
    static Route fork(List<Route> branches, Route join) {
        return fork(branches, join, branches.size());
    }

    /** As {@link #fork(List, Route)}, but the customer goes on once this many tasks are done. The others run to their end. */
    static Route fork(List<Route> branches, Route join, int quorum) {
        List<RouteSpec> tasks = DescribedRoute.specsOf(branches);
        Checks.require(
                Checks.atLeast("the quorum", quorum, 1) <= tasks.size(),
                "the quorum is " + quorum + ", but there are only " + tasks.size()
                        + " tasks. Lower it, or add branches.");
        return new DescribedRoute(new RouteSpec.Fork(tasks, DescribedRoute.specOf(join), quorum));
    }

    /** Changes the customer's class, and then takes this route. */
    default Route as(String className) {
        return new DescribedRoute(new RouteSpec.Switch(className, DescribedRoute.specOf(this)));
    }

    /** A random choice of routes. Probabilities that miss 1 only by the rounding of their decimals are scaled to 1. */
    final class Split implements Route {
        private final double[] given;
        private final List<Route> offered;
        /** The routes that can be taken, with the exit for the rest, and their probabilities. */
        final RouteSpec.Chance spec;

        private Split(double[] given, List<Route> offered) {
            Checks.require(given.length == offered.size(), "there must be one probability for each route");
            this.given = given;
            this.offered = List.copyOf(offered);
            List<RouteSpec> routes = new ArrayList<>();
            int decimals = 0;
            for (int i = 0; i < given.length; i++) {
                if (Checks.notNegative("a probability", given[i]) > 0) {
                    routes.add(DescribedRoute.specOf(offered.get(i)));
                    decimals = Math.max(
                            decimals,
                            BigDecimal.valueOf(given[i]).stripTrailingZeros().scale());
                }
            }
            double sum = Arrays.stream(given).sum();
            double allowed = Checks.ROUNDING * 1.000001;
            Checks.require(
                    sum <= 1 + allowed,
                    "the probabilities add up to " + NumberText.of(sum) + ", which is more than 1. Lower one of them.");
            boolean whole =
                    1 - sum <= Math.max(1e-12, Math.min(allowed, 0.499 * routes.size() * Math.pow(10, -decimals)));
            DoubleStream positive = Arrays.stream(given).filter(p -> p > 0);
            double[] probabilities = (whole
                            ? positive.map(p -> p / sum)
                            : DoubleStream.concat(positive, DoubleStream.of(1 - sum)))
                    .toArray();
            if (!whole) {
                routes.add(RouteSpec.To.LEAVE);
            }
            spec = new RouteSpec.Chance(List.copyOf(routes), probabilities);
        }

        /** Adds a station with its probability. */
        public Split or(double probability, String station) {
            return or(probability, to(station));
        }

        /** Adds a route with its probability. */
        public Split or(double probability, Route route) {
            double[] more = Arrays.copyOf(given, given.length + 1);
            more[given.length] = probability;
            return new Split(
                    more, Stream.concat(offered.stream(), Stream.of(route)).toList());
        }

        @Override
        public String toString() {
            return spec.toString();
        }
    }
}
