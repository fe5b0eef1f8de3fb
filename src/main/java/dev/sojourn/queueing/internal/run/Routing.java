package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.station.StationState;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns routes into the destinations of one run. */
public final class Routing {
    /** Whose turn it is in a round robin, or in several that share it. */
    public static final class Turn {
        public int next;
    }

    /** What a route compares stations by. */
    private interface Cost {
        double at(int station, Customer customer);
    }

    public static final Law UNIFORM = Law.uniform(0, 1);

    public final List<Turn> turns = new ArrayList<>(0);

    private final NetworkState network;
    private final NetworkAnalysis analysis;
    private final CustomerStreams keys;
    private final ResponseTimes sojourns;
    private final Map<String, Destination> made = new HashMap<>();
    private final Map<String, Turn> namedTurns = new HashMap<>();

    Routing(NetworkState network) {
        this.network = network;
        analysis = network.analysis;
        keys = network.keys;
        sojourns = new ResponseTimes(network.sim, network.tallies, analysis.stations);
    }

    /** Routes of one name are one destination. The station is the sender, or null for a source. */
    public Destination of(RouteSpec route, String name, @Nullable StationAnalysis from) {
        return route instanceof RouteSpec.To to
                ? to(to.station(), false)
                : made.computeIfAbsent(name, key -> make(route, key, from, false));
    }

    /** The route of a class after its service. A task that has been served at the station of its join ends there. */
    public Destination after(ClassService visit, StationAnalysis from) {
        Destination next = of(visit.next(), visit.nameOf(from.name, ClassTerms::next, "next"), from);
        return analysis.flows.meetings.contains(from.name) ? endingAt(from.index, next) : next;
    }

    /** @param branch whether this is a task's first step, which leads into a station even if that is the join's */
    private Destination make(RouteSpec route, String name, @Nullable StationAnalysis from, boolean branch) {
        if (route instanceof RouteSpec.To to) {
            return to(to.station(), branch);
        } else if (route instanceof RouteSpec.Chance chance) {
            Destination[] ways = each(chance.routes(), name, from, branch);
            return ways.length == 1
                    ? ways[0]
                    : random(ways, network.sim.choice(network.near(name, from), chance.probabilities()));
        } else if (route instanceof RouteSpec.When when) {
            return conditional(name, when.conditions(), each(when.routes(), name, from, branch));
        } else if (route instanceof RouteSpec.Switch change) {
            int kind = analysis.names.kind(change.className());
            Destination then = make(change.then(), name, from, branch);
            return junction(customer -> {
                customer.kind = kind;
                return then;
            });
        } else if (route instanceof RouteSpec.RoundRobin robin) {
            return inTurn(each(robin.routes(), name, from, branch), robin.turnName());
        } else if (route instanceof RouteSpec.Shortest shortest) {
            return least(shortest.among(), (station, customer) -> network.present(station), name, branch);
        } else if (route instanceof RouteSpec.Quickest quickest) {
            quickest.among().forEach(station -> sojourns.follow(analysis.names.station(station)));
            return least(quickest.among(), (station, customer) -> sojourns.mean(station, customer.kind), name, branch);
        } else if (route instanceof RouteSpec.Ruled rule) {
            return ruled(rule, name, branch);
        }
        RouteSpec.Fork fork = (RouteSpec.Fork) route;
        int meeting = fork.meeting().equals(RouteSpec.EXIT) ? -1 : analysis.names.station(fork.meeting());
        return Objects.requireNonNull(network.boundary.forks)
                .fork(
                        each(fork.branches(), name, from, true),
                        make(fork.join(), name + ".join", from, false),
                        fork.quorum(),
                        meeting);
    }

    private Destination[] each(List<RouteSpec> routes, String name, @Nullable StationAnalysis from, boolean branch) {
        Destination[] ways = new Destination[routes.size()];
        for (int i = 0; i < ways.length; i++) {
            ways[i] = routes.get(i) instanceof RouteSpec.To to
                    ? to(to.station(), branch)
                    : make(routes.get(i), name + "." + (i + 1), from, branch);
        }
        return ways;
    }

    private static Destination junction(Function<Customer, Destination> chooser) {
        return new Destination.Junction() {
            @Override
            Destination choose(Customer customer) {
                return chooser.apply(customer);
            }
        };
    }

    private Destination random(Destination[] ways, Choice choice) {
        return new Destination.Junction() {
            @Override
            Destination choose(Customer customer) {
                keys.draw(customer);
                return ways[choice.pick()];
            }
        };
    }

    private Destination conditional(String name, List<String> conditions, Destination[] ways) {
        List<String> counters = IntStream.rangeClosed(1, ways.length)
                .mapToObj(i -> name + ", way " + i)
                .toList();
        VariateStream[] taken = counters.stream()
                .map(counter -> (VariateStream) network.sim.variate(counter, Law.deterministic(0)))
                .toArray(VariateStream[]::new);
        if (conditions.stream().allMatch(network.catalog.facts.readsState)) {
            network.catalog.facts.branches.add(new DeclaredFacts.Branches(name, conditions, counters));
        }
        BooleanSupplier[] tests = conditions.stream().map(network.counts::test).toArray(BooleanSupplier[]::new);
        CurrentCustomer current = network.current;
        boolean timed = analysis.conditions.readsTime;
        return new Destination.Junction() {
            @Override
            Destination choose(Customer customer) {
                if (timed) {
                    current.customer = customer;
                }
                int i = 0;
                while (i < tests.length && !tests[i].getAsBoolean()) {
                    i++;
                }
                taken[i].count();
                return ways[i];
            }
        };
    }

    private Destination inTurn(Destination[] ways, @Nullable String turnName) {
        Turn turn = turnName == null ? new Turn() : namedTurns.computeIfAbsent(turnName, key -> new Turn());
        turns.add(turn);
        return junction(customer -> {
            Destination way = ways[turn.next];
            turn.next = turn.next + 1 == ways.length ? 0 : turn.next + 1;
            return way;
        });
    }

    private Destination least(List<String> among, Cost cost, String name, boolean branch) {
        Variate tieBreak = network.sim.variate(name, UNIFORM);
        Destination[] ways = among.stream().map(station -> to(station, branch)).toArray(Destination[]::new);
        int[] stations = among.stream().mapToInt(analysis.names::station).toArray();
        int[] best = new int[ways.length];
        return junction(customer -> {
            double least = Double.POSITIVE_INFINITY;
            int tied = 0;
            for (int i = 0; i < stations.length; i++) {
                double here = cost.at(stations[i], customer);
                if (here <= least) {
                    tied = here < least ? 0 : tied;
                    least = here;
                    best[tied++] = i;
                }
            }
            keys.draw(customer);
            return ways[best[tied == 1 ? 0 : Math.min(tied - 1, (int) (tieBreak.next() * tied))]];
        });
    }

    private Destination ruled(RouteSpec.Ruled route, String name, boolean branch) {
        Map<String, Destination> ways = new HashMap<>();
        route.among().forEach(station -> ways.put(station, to(station, branch)));
        RuleSituation situation = new RuleSituation(network, name);
        return junction(customer -> {
            String station = route.rule().next(situation.of(customer));
            Destination way = ways.get(station);
            if (way == null) {
                throw new IllegalStateException(
                        "the rule of '" + name + "' chose '" + station + "', which is not among " + route.among());
            }
            return way;
        });
    }

    private Destination to(String name, boolean branch) {
        if (name.equals(RouteSpec.EXIT)) {
            return network.boundary;
        }
        int index = analysis.names.station(name);
        StationState station = network.stations[index];
        Destination entrance =
                station == null ? network.boundary : station.analysis.starts ? finishLine(station) : station;
        return !branch && analysis.flows.meetings.contains(name) ? endingAt(index, entrance) : entrance;
    }

    /** Ends the tasks whose join names the station, and sends all others on. */
    private Destination endingAt(int station, Destination others) {
        return junction(
                customer -> customer.join != null && customer.join.meetsAt(station) ? network.boundary : others);
    }

    /** The way into a station at which some closed class starts. */
    private Destination finishLine(StationState station) {
        boolean[] starts = new boolean[analysis.spec.classes().size()];
        for (int kind : analysis.origins) {
            starts[kind] = station.analysis.name.equals(
                    analysis.spec.classes().get(kind).start());
        }
        SystemBoundary boundary = network.boundary;
        return new Destination() {
            @Override
            public void send(Customer customer) {
                if (starts[customer.origin] && customer.join == null) {
                    boundary.lap(customer);
                }
                station.send(customer);
            }

            @Override
            public StationState station() {
                return station;
            }
        };
    }
}
