package dev.sojourn.queueing.internal.spec;

import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.Router;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A route as the user described it. */
public sealed interface RouteSpec extends Serializable {
    String EXIT = "exit";

    /** The routes within this one, among which it chooses or which it takes in turn. */
    default List<RouteSpec> routes() {
        return List.of();
    }

    /** All the conditions in it. */
    default Stream<String> allConditions() {
        return Stream.concat(
                this instanceof When when ? when.conditions.stream() : Stream.of(),
                routes().stream().flatMap(RouteSpec::allConditions));
    }

    record To(String station) implements RouteSpec {
        public static final RouteSpec LEAVE = new To(EXIT);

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

    /** The first route whose condition holds. The last route has none. */
    record When(List<String> conditions, List<RouteSpec> routes) implements RouteSpec {
        public static When of(String condition, RouteSpec then, RouteSpec otherwise) {
            When rest = otherwise instanceof When when ? when : new When(List.of(), List.of(otherwise));
            Limits.checkRoom("conditions in one route", rest.conditions.size(), Limits.ALTERNATIVES);
            return new When(
                    Stream.concat(Stream.of(condition), rest.conditions.stream())
                            .toList(),
                    Stream.concat(Stream.of(then), rest.routes.stream()).toList());
        }
    }

    record Switch(String className, RouteSpec then) implements RouteSpec {
        @Override
        public List<RouteSpec> routes() {
            return List.of(then);
        }
    }

    record RoundRobin(List<RouteSpec> routes, @Nullable String turnName) implements RouteSpec {}

    record Shortest(List<String> among) implements RouteSpec {}

    record Quickest(List<String> among) implements RouteSpec {}

    record Ruled(Router rule, List<String> among) implements RouteSpec {}

    record Fork(List<RouteSpec> branches, RouteSpec join, int quorum) implements RouteSpec {
        @Override
        public List<RouteSpec> routes() {
            return Stream.concat(branches.stream(), Stream.of(join)).toList();
        }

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
