package dev.sojourn.queueing;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Turns routes into the hops of one run. */
final class Hops {
    /** Takes its routes in turn. */
    static final class Turns extends Hop.Junction {
        private final Hop[] hops;
        int next;

        Turns(Hop[] hops) {
            this.hops = hops;
        }

        @Override
        Hop choose(int id) {
            Hop hop = hops[next];
            next = next + 1 == hops.length ? 0 : next + 1;
            return hop;
        }
    }

    /** What a route compares stations by. */
    private interface Cost {
        double at(int station, int id);
    }

    static final Law UNIFORM = Law.uniform(0, 1);

    final List<Turns> turns = new ArrayList<>(0);
    private final Network network;
    private final Plan plan;
    private final Customers customers;
    private final Keys keys;
    private final Sojourns sojourns;
    private final Map<String, Hop> made = new HashMap<>();

    Hops(Network network) {
        this.network = network;
        plan = network.plan;
        customers = network.customers;
        keys = network.keys;
        sojourns = new Sojourns(network.sim, network.ledgers, plan.sites);
    }

    /** Routes of one name are one hop. The site is that of the sender, or null for a source. */
    Hop of(Route route, String name, @Nullable Site from) {
        return route instanceof Routes.To to
                ? to(to.station())
                : made.computeIfAbsent(name, key -> make(route, key, from));
    }

    private Hop make(Route route, String name, @Nullable Site from) {
        if (route instanceof Routes.To to) {
            return to(to.station());
        } else if (route instanceof Route.Split split) {
            Hop[] hops = each(split.routes, name, from);
            return hops.length == 1
                    ? hops[0]
                    : random(hops, network.sim.choice(network.near(name, from), split.probabilities));
        } else if (route instanceof Routes.Switch change) {
            int kind = plan.names.kind(change.className());
            Hop then = make(change.then(), name, from);
            return junction(id -> {
                customers.kind[id] = kind;
                return then;
            });
        } else if (route instanceof Routes.RoundRobin robin) {
            Turns hop = new Turns(each(robin.routes(), name, from));
            turns.add(hop);
            return hop;
        } else if (route instanceof Routes.Shortest shortest) {
            return least(shortest.among(), (station, id) -> network.present(station), name);
        } else if (route instanceof Routes.Quickest quickest) {
            quickest.among().forEach(station -> sojourns.follow(plan.names.station(station)));
            return least(quickest.among(), (station, id) -> sojourns.mean(station, customers.kind[id]), name);
        } else if (route instanceof Routes.Ruled rule) {
            return ruled(rule, name);
        }
        Routes.Fork fork = (Routes.Fork) route;
        int meeting = fork.meeting().equals(Routes.EXIT) ? -1 : plan.names.station(fork.meeting());
        return Objects.requireNonNull(network.boundary.forks)
                .fork(each(fork.branches(), name, from), make(fork.join(), name + ".join", from), meeting);
    }

    private Hop[] each(List<Route> routes, String name, @Nullable Site from) {
        Hop[] hops = new Hop[routes.size()];
        for (int i = 0; i < hops.length; i++) {
            hops[i] = routes.get(i) instanceof Routes.To to
                    ? to(to.station())
                    : make(routes.get(i), name + "." + (i + 1), from);
        }
        return hops;
    }

    private static Hop junction(IntFunction<Hop> chooser) {
        return new Hop.Junction() {
            @Override
            Hop choose(int id) {
                return chooser.apply(id);
            }
        };
    }

    private Hop random(Hop[] hops, Choice choice) {
        return new Hop.Junction() {
            @Override
            Hop choose(int id) {
                keys.draw(id);
                return hops[choice.pick()];
            }
        };
    }

    private Hop least(List<String> among, Cost cost, String name) {
        Variate tieBreak = network.sim.variate(name, UNIFORM);
        Hop[] hops = among.stream().map(this::to).toArray(Hop[]::new);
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

    private Hop ruled(Routes.Ruled route, String name) {
        Map<String, Hop> hops = new HashMap<>();
        route.among().forEach(station -> hops.put(station, to(station)));
        View view = new View(network, name);
        return junction(id -> {
            String station = route.rule().next(view.of(id));
            Hop hop = hops.get(station);
            if (hop == null) {
                throw new IllegalStateException(
                        "the rule of '" + name + "' chose '" + station + "', which is not among " + route.among());
            }
            return hop;
        });
    }

    private Hop to(String station) {
        Boundary boundary = network.boundary;
        Place place = station.equals(Routes.EXIT) ? null : network.places[plan.names.station(station)];
        if (place == null) {
            return boundary;
        }
        Hop entrance = place.site.starts ? finishLine(place) : place;
        Forks forks = boundary.forks;
        return forks == null || !plan.flows.meetings.contains(station)
                ? entrance
                : junction(id -> forks.endsAt(id, place.site.index) ? boundary : entrance);
    }

    /** The way into a station at which some closed class starts. */
    private Hop finishLine(Place place) {
        boolean[] starts = new boolean[plan.spec.classes().size()];
        for (int kind : plan.origins) {
            starts[kind] = place.site.name.equals(plan.spec.classes().get(kind).start());
        }
        Boundary boundary = network.boundary;
        return new Hop() {
            @Override
            void send(int id) {
                if (starts[customers.origin[id]] && (boundary.forks == null || !boundary.forks.isTask(id))) {
                    boundary.lap(id);
                }
                place.send(id);
            }

            @Override
            Place place() {
                return place;
            }
        };
    }
}
