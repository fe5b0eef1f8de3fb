package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.value.Jump;
import dev.sojourn.engine.internal.value.MeanField;
import dev.sojourn.engine.internal.value.PilotPath;
import dev.sojourn.engine.internal.value.Quadratic;
import dev.sojourn.engine.internal.value.ValueModel;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.FlowGraph;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A queueing network as a mean-field model. The coordinates are the numbers of each class at each station. A station's rates
 * follow its number as those of a {@link BirthDeath} process do, and the routes carry them on.
 */
final class NetworkMeanField {
    /** The curvature has the square of this many entries. */
    private static final int MOST_COORDINATES = 1000;

    /** A share of those who take a route, and where they come to. Null is the exit. */
    private record Leg(double share, StationField.@Nullable Visit to) {}

    /**
     * A customer of a class who sets out on a route.
     *
     * @param start what setting out changes
     * @param atExit what more is counted if the route leads out
     */
    private record Traveller(int kind, Jump start, Jump atExit) {}

    private final NetworkState network;
    private final NetworkAnalysis analysis;
    private final MeanField field;
    private final StationField[] stations;

    private NetworkMeanField(NetworkState network, PilotPath pilot) {
        this.network = network;
        analysis = network.analysis;
        field = new MeanField(pilot);
        stations = new StationField[analysis.stations.size()];
        analysis.flows.nodes.stream()
                .mapToInt(FlowGraph.Node::station)
                .distinct()
                .forEach(s -> stations[s] = new StationField(network, analysis.stations.get(s), field, pilot));
    }

    static void declare(NetworkState network) {
        int size = network.analysis.flows.nodes.size();
        if (!network.analysis.flows.forks && size <= MOST_COORDINATES) {
            DeclaredFacts.of(network.sim).valueModel = new ValueModel(
                    "a mean-field model of the network",
                    false,
                    catalog -> MeanField.setupWork(size),
                    (pilot, measures) ->
                            new NetworkMeanField(network, pilot).build().plan(measures));
        }
    }

    private MeanField build() {
        network.sources.keySet().forEach(this::source);
        for (StationField station : stations) {
            for (StationField.Visit visit : station == null ? List.<StationField.Visit>of() : station.visits) {
                departures(visit);
                system(visit.terms().kind()).forEach(tallies -> {
                    field.reward(tallies.number.average(), visit.number());
                    field.reward(tallies.sojourn.flow(), visit.number());
                    field.reward(tallies.wait.flow(), visit.queue());
                });
            }
        }
        return field;
    }

    /** The system's tallies that count a customer of a class. A lone station has counted it already. */
    private List<Tallies> system(int kind) {
        return analysis.lone ? List.of() : StationField.books(network.boundary.tallies, kind);
    }

    private void source(int index) {
        SourceSpec source = analysis.spec.sources().get(index);
        ArrivalProcess arrivals = source.arrivals();
        String name = analysis.sourceNames.get(index);
        int kind = analysis.names.kindOf(source);
        Jump entering = StationField.counts(system(kind), tallies -> tallies.arrivals.rate());
        Jump each = send(
                Quadratic.constant(arrivals.leastRate()),
                new Traveller(kind, entering, Jump.NONE),
                source.to(),
                name + ".to");
        field.effect(name, 1, each.times(arrivals.batch().mean()));
        field.effect(name + ".batch", 1, each.times(-arrivals.batch().mean()));
    }

    private void departures(StationField.Visit visit) {
        ClassService terms = visit.terms();
        String station = visit.station().name;
        Jump served = send(
                visit.completions(),
                leaving(visit, tallies -> tallies.served.rate()),
                terms.next(),
                terms.nameOf(station, ClassTerms::next, "next"));
        // Sharing gives each class a clock of its own, whoever's law it is.
        Stream.of(
                        terms.nameOf(station, ClassTerms::service, "service"),
                        TallyLayout.name(analysis, station, terms.kind()) + ".service")
                .distinct()
                .forEach(name -> field.effect(name, visit.completions().value(), served));
        if (visit.abandonments().value() > 0) {
            Jump gone = send(
                    visit.abandonments(),
                    leaving(visit, tallies -> tallies.abandoned.rate()),
                    terms.abandonTo(),
                    terms.nameOf(station, ClassTerms::abandonTo, "abandon-to"));
            field.effect(
                    terms.nameOf(station, ClassTerms::patience, "patience"),
                    visit.abandonments().value(),
                    gone);
        }
    }

    private Traveller leaving(StationField.Visit visit, Function<Tallies, Quantity> outcome) {
        int kind = visit.terms().kind();
        return new Traveller(kind, visit.leaving(outcome), StationField.counts(system(kind), outcome));
    }

    /** Adds the flows along a route, and returns their mean jump. */
    private Jump send(Quadratic rate, Traveller who, RouteSpec route, String name) {
        Jump mean = Jump.NONE;
        for (Leg leg : follow(route, name, who.kind, rate.value(), who)) {
            Quadratic flow = rate.times(leg.share);
            Quadratic refused = flow.times(refusal(leg));
            field.flow(flow.plus(refused.times(-1)), admitted(leg, who));
            if (refused.value() > 0) {
                field.flow(refused, refused(leg, who));
            }
            mean = mean.plus(meanJump(leg, who));
        }
        return mean;
    }

    private static Quadratic refusal(Leg leg) {
        return leg.to == null ? Quadratic.constant(0) : leg.to.refusal();
    }

    private Jump meanJump(Leg leg, Traveller who) {
        double refused = refusal(leg).value();
        return admitted(leg, who)
                .times(leg.share * (1 - refused))
                .plus(refused(leg, who).times(leg.share * refused));
    }

    private Jump admitted(Leg leg, Traveller who) {
        StationField.Visit to = leg.to;
        if (to == null) {
            return who.start.plus(ending(who.kind)).plus(who.atExit);
        }
        boolean laps =
                to.station().name.equals(analysis.spec.classes().get(who.kind).start());
        return who.start.plus(to.joining()).plus(laps ? ending(who.kind) : Jump.NONE);
    }

    /** One who is held or retries stays where it was. */
    private Jump refused(Leg leg, Traveller who) {
        StationField.Visit to = leg.to;
        if (to == null
                || to.station().blocks(to.terms().kind())
                || to.station().spec.retry() != null) {
            return Jump.NONE;
        }
        return who.start
                .plus(to.turningAway())
                .plus(StationField.counts(system(who.kind), tallies -> tallies.refused.rate()));
    }

    private Jump ending(int kind) {
        List<Tallies> books = system(kind);
        return StationField.counts(books, tallies -> tallies.sojourn.rate())
                .plus(StationField.counts(books, tallies -> tallies.wait.rate()));
    }

    /** The legs of a route. Its choices, under the names that {@link Routing} gives them, get their effects on the way. */
    private List<Leg> follow(RouteSpec route, String name, int kind, double rate, Traveller who) {
        if (route instanceof RouteSpec.To to) {
            return List.of(new Leg(1, visit(to.station(), kind)));
        } else if (route instanceof RouteSpec.Switch change) {
            return follow(change.then(), name, analysis.names.kind(change.className()), rate, who);
        } else if (route instanceof RouteSpec.Chance chance) {
            List<Leg> all = new ArrayList<>();
            for (int i = 0; i < chance.routes().size(); i++) {
                double p = chance.probabilities()[i];
                List<Leg> legs = follow(chance.routes().get(i), name + "." + (i + 1), kind, rate * p, who);
                Jump jump = legs.stream().map(leg -> meanJump(leg, who)).reduce(who.start.times(-1), Jump::plus);
                field.effect(name, i, chance.routes().size() > 1 ? rate : 0, jump);
                legs.forEach(leg -> all.add(new Leg(p * leg.share, leg.to)));
            }
            return all;
        }
        // Where turns or the state decide, the ways are taken as equally likely.
        List<RouteSpec> ways = ways(route);
        return IntStream.range(0, ways.size())
                .boxed()
                .flatMap(i -> follow(ways.get(i), name + "." + (i + 1), kind, rate / ways.size(), who).stream())
                .map(leg -> new Leg(leg.share / ways.size(), leg.to))
                .toList();
    }

    private static List<RouteSpec> ways(RouteSpec route) {
        List<String> among = List.of();
        if (route instanceof RouteSpec.Shortest shortest) {
            among = shortest.among();
        } else if (route instanceof RouteSpec.Quickest quickest) {
            among = quickest.among();
        } else if (route instanceof RouteSpec.Ruled ruled) {
            among = ruled.among();
        }
        return among.isEmpty()
                ? route.routes()
                : among.stream().<RouteSpec>map(RouteSpec.To::new).toList();
    }

    private StationField.@Nullable Visit visit(String station, int kind) {
        return station.equals(RouteSpec.EXIT) ? null : stations[analysis.names.station(station)].visit(kind);
    }
}
