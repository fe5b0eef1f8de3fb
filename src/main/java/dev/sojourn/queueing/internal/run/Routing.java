package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns routes into the hops of one run. */
public final class Routing {
    /** Takes its routes in turn. */
    public static final class Turns extends Destination.Junction {
        private final Destination[] hops;
        public int next;

        Turns(Destination[] hops) {
            this.hops = hops;
        }

        @Override
        Destination choose(int id) {
            Destination hop = hops[next];
            next = next + 1 == hops.length ? 0 : next + 1;
            return hop;
        }
    }

    /** What a route compares stations by. */
    private interface Cost {
        double at(int station, int id);
    }

    static final Law UNIFORM = Law.uniform(0, 1);

    public final List<Turns> turns = new ArrayList<>(0);
    private final NetworkState network;
    private final NetworkAnalysis plan;
    private final Customers customers;
    private final CustomerStreams keys;
    private final ResponseTimes sojourns;
    private final Map<String, Destination> made = new HashMap<>();

    Routing(NetworkState network) {
        this.network = network;
        plan = network.plan;
        customers = network.customers;
        keys = network.keys;
        sojourns = new ResponseTimes(network.sim, network.ledgers, plan.sites);
    }

    /** Routes of one name are one hop. The site is that of the sender, or null for a source. */
    Destination of(RouteSpec route, String name, @Nullable StationAnalysis from) {
        return route instanceof RouteSpec.To to
                ? to(to.station())
                : made.computeIfAbsent(name, key -> make(route, key, from));
    }

    private Destination make(RouteSpec route, String name, @Nullable StationAnalysis from) {
        if (route instanceof RouteSpec.To to) {
            return to(to.station());
        } else if (route instanceof RouteSpec.Chance split) {
            Destination[] hops = each(split.routes(), name, from);
            return hops.length == 1
                    ? hops[0]
                    : random(hops, network.sim.choice(network.near(name, from), split.probabilities()));
        } else if (route instanceof RouteSpec.Switch change) {
            int kind = plan.names.kind(change.className());
            Destination then = make(change.then(), name, from);
            return junction(id -> {
                customers.kind[id] = kind;
                return then;
            });
        } else if (route instanceof RouteSpec.RoundRobin robin) {
            Turns hop = new Turns(each(robin.routes(), name, from));
            turns.add(hop);
            return hop;
        } else if (route instanceof RouteSpec.Shortest shortest) {
            return least(shortest.among(), (station, id) -> network.present(station), name);
        } else if (route instanceof RouteSpec.Quickest quickest) {
            quickest.among().forEach(station -> sojourns.follow(plan.names.station(station)));
            return least(quickest.among(), (station, id) -> sojourns.mean(station, customers.kind[id]), name);
        } else if (route instanceof RouteSpec.Ruled rule) {
            return ruled(rule, name);
        }
        RouteSpec.Fork fork = (RouteSpec.Fork) route;
        int meeting = fork.meeting().equals(RouteSpec.EXIT) ? -1 : plan.names.station(fork.meeting());
        return Objects.requireNonNull(network.boundary.forks)
                .fork(each(fork.branches(), name, from), make(fork.join(), name + ".join", from), meeting);
    }

    private Destination[] each(List<RouteSpec> routes, String name, @Nullable StationAnalysis from) {
        Destination[] hops = new Destination[routes.size()];
        for (int i = 0; i < hops.length; i++) {
            hops[i] = routes.get(i) instanceof RouteSpec.To to
                    ? to(to.station())
                    : make(routes.get(i), name + "." + (i + 1), from);
        }
        return hops;
    }

    private static Destination junction(IntFunction<Destination> chooser) {
        return new Destination.Junction() {
            @Override
            Destination choose(int id) {
                return chooser.apply(id);
            }
        };
    }

    private Destination random(Destination[] hops, Choice choice) {
        return new Destination.Junction() {
            @Override
            Destination choose(int id) {
                keys.draw(id);
                return hops[choice.pick()];
            }
        };
    }

    private Destination least(List<String> among, Cost cost, String name) {
        Variate tieBreak = network.sim.variate(name, UNIFORM);
        Destination[] hops = among.stream().map(this::to).toArray(Destination[]::new);
        int[] stations = among.stream().mapToInt(plan.names::station).toArray();
        int[] best = new int[hops.length];
        return junction(id -> {
            double least = Double.POSITIVE_INFINITY;
            int tied = 0;
            for (int i = 0; i < stations.length; i++) {
                double here = cost.at(stations[i], id);
                if (here <= least) {
                    tied = here < least ? 0 : tied;
                    least = here;
                    best[tied++] = i;
                }
            }
            keys.draw(id);
            return hops[best[tied == 1 ? 0 : Math.min(tied - 1, (int) (tieBreak.next() * tied))]];
        });
    }

    private Destination ruled(RouteSpec.Ruled route, String name) {
        Map<String, Destination> hops = new HashMap<>();
        route.among().forEach(station -> hops.put(station, to(station)));
        RuleSituation view = new RuleSituation(network, name);
        return junction(id -> {
            String station = route.rule().next(view.of(id));
            Destination hop = hops.get(station);
            if (hop == null) {
                throw new IllegalStateException(
                        "the rule of '" + name + "' chose '" + station + "', which is not among " + route.among());
            }
            return hop;
        });
    }

    private Destination to(String station) {
        SystemBoundary boundary = network.boundary;
        StationState place = station.equals(RouteSpec.EXIT) ? null : network.places[plan.names.station(station)];
        if (place == null) {
            return boundary;
        }
        Destination entrance = place.site.starts ? finishLine(place) : place;
        ForkJoin forks = boundary.forks;
        return forks == null || !plan.flows.meetings.contains(station)
                ? entrance
                : junction(id -> forks.endsAt(id, place.site.index) ? boundary : entrance);
    }

    /** The way into a station at which some closed class starts. */
    private Destination finishLine(StationState place) {
        boolean[] starts = new boolean[plan.spec.classes().size()];
        for (int kind : plan.origins) {
            starts[kind] = place.site.name.equals(plan.spec.classes().get(kind).start());
        }
        SystemBoundary boundary = network.boundary;
        return new Destination() {
            @Override
            void send(int id) {
                if (starts[customers.origin[id]] && (boundary.forks == null || !boundary.forks.isTask(id))) {
                    boundary.lap(id);
                }
                place.send(id);
            }

            @Override
            StationState place() {
                return place;
            }
        };
    }
}
