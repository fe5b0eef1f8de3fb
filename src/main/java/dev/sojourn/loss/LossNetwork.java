package dev.sojourn.loss;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.FormulaMeasures;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.loss.internal.graph.NetworkGraph;
import dev.sojourn.loss.internal.measure.LossFacts;
import dev.sojourn.loss.internal.measure.LossMeasures;
import dev.sojourn.loss.internal.rare.LossImportance;
import dev.sojourn.loss.internal.run.LossNetworkState;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.loss.internal.spec.LinkSpec;
import dev.sojourn.loss.internal.spec.OccupancySpec;
import java.time.LocalTime;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Links with circuits, and classes of calls that try their routes in order and are lost when none has room. Immutable.
 *
 * <pre>{@code
 * var trunk = LossNetwork.builder()
 *         .link("trunk", l -> l.circuits(100))
 *         .calls("voice", c -> c.rate(140).holding(Law.exponential(mean(1))).route("trunk"))
 *         .build();
 * }</pre>
 *
 * <p>A {@link Topology} and a {@link TrafficMatrix} make the links, the classes and their routes from a map:
 *
 * <pre>{@code
 * var ring = LossNetwork.builder()
 *         .topology(t -> t.edge("a", "b").edge("b", "c").edge("c", "d").edge("d", "a").circuits(16).paths(2))
 *         .traffic(t -> t.rate(5).holding(Law.exponential(mean(1))))
 *         .continuity(Continuity.FIRST_FIT)
 *         .build();
 * }</pre>
 *
 * <p>The measures are {@code CLASS.blocking}, {@code CLASS.carried} (calls in progress), {@code CLASS.overflow} (the share
 * of arrivals carried on a later route), {@code LINK.occupancy} (busy circuits) and {@code system.blocking} (all losses
 * over all arrivals). Failures add {@code CLASS.dropped} (the share of arrivals cut off) and {@code LINK.availability}. A
 * topology, or more than 20 classes, adds {@code LINK.utilization}.
 *
 * <p>Blocking has the estimators of Srikant and Whitt, <i>Variance reduction in simulations of loss models</i> (1999). With
 * L losses and A arrivals in time t, n calls in progress on average, the known arrival rate λ and mean holding time m:
 *
 * <ul>
 *   <li>{@code natural} is L / A, {@code simple} is L / (λ t), and {@code indirect} is 1 - n / (λ m);
 *   <li>{@code time-congestion} is the share of time in which no route has room, which is not kept under {@link Continuity};
 *   <li>{@code combination} is p natural + (1 - p) indirect, with p fitted to the least variance;
 *   <li>{@code linear-natural}, {@code linear-indirect} and {@code grand-combination} subtract fitted multiples of the
 *       errors in the sample arrival rate A / t and the sample mean holding time n t / (A - L);
 *   <li>{@code modified-indirect} and {@code modified-combination} put those two sample values in place of λ and m, which
 *       brings them back to the natural estimator.
 * </ul>
 */
public final class LossNetwork implements Model {
    private static final long serialVersionUID = 1;

    private final String name;
    private final List<LinkSpec> links;
    private final List<CallClassSpec> classes;

    private final List<OccupancySpec> occupancies;
    private final FormulaMeasures formulas;
    private final Timekeeping time;
    private final @Nullable Continuity continuity;
    /** Whether it has a topology. */
    private final boolean mapped;

    private LossNetwork(Builder parts, FormulaMeasures formulas) {
        this.formulas = formulas;
        name = parts.name;
        links = List.copyOf(parts.links.values());
        classes = List.copyOf(parts.classes.values());
        occupancies = List.copyOf(parts.occupancies.values());
        time = parts.time.checked();
        continuity = parts.continuity;
        mapped = parts.graph != null;
    }

    /** Starts a network without links or calls. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public void build(Simulation sim) {
        DeclaredFacts.of(sim).time = time;
        LossNetworkState network = new LossNetworkState(sim, links, classes, continuity);
        sim.offer(CallJournal.NAME, new CallJournal(network.journal));
        LossFacts.declare(sim, network);
        occupancies.forEach(occupancy -> LossMeasures.declare(sim, network, occupancy));
        sim.describe(() -> LossMeasures.declare(sim, network, mapped));
        LossImportance.declare(sim, network);
        formulas.declare(sim);
        DeclaredFacts.of(sim).whyNoDrain =
                "in a loss network nobody waits, so every call already counts when it arrives";
    }

    @Override
    public String name() {
        return name;
    }

    /** Returns each link's number of circuits, in the order given. */
    public Map<String, Integer> circuits() {
        Map<String, Integer> circuits = new LinkedHashMap<>();
        links.forEach(link -> circuits.put(link.name(), link.circuits()));
        return Collections.unmodifiableMap(circuits);
    }

    /** Returns each class's routes in the order in which they are tried, as for a diagram. */
    public Map<String, List<List<String>>> routes() {
        Map<String, List<List<String>>> routes = new LinkedHashMap<>();
        classes.forEach(calls -> routes.put(calls.name(), calls.routes()));
        return Collections.unmodifiableMap(routes);
    }

    /** Describes the network in full: equal descriptions mean equal networks. */
    @Override
    public String toString() {
        String kind = (mapped ? " on a topology" : "") + (continuity == null ? "" : " with " + continuity);
        return Stream.of(links, classes, occupancies)
                .flatMap(List::stream)
                .map(part -> "\n  " + part)
                .collect(Collectors.joining("", "loss network '" + name + "'" + kind, formulas.toString() + time));
    }

    /** Collects links, then the calls that use them. A wrong value throws {@link IllegalArgumentException}. */
    public static final class Builder {
        private final Map<String, LinkSpec> links = new LinkedHashMap<>();
        private final Map<String, CallClassSpec> classes = new LinkedHashMap<>();
        private final Map<String, OccupancySpec> occupancies = new LinkedHashMap<>();
        private final Map<String, String> formulas = new LinkedHashMap<>();
        /** The links of the topology that {@link #link} has not described further. */
        private final Map<String, Link> edges = new HashMap<>();

        private @Nullable NetworkGraph graph;
        private @Nullable Continuity continuity;
        private String name = "Loss network";
        private Timekeeping time = Timekeeping.NONE;

        private Builder() {}

        /** Gives the unit in which the model's times are counted. Results then show it. */
        public Builder unit(TimeUnit unit) {
            time = time.withUnit(unit);
            return this;
        }

        /** Gives the time of day at time 0, so that results show the clock. It needs a {@link #unit}. */
        public Builder opens(LocalTime clock) {
            time = time.withOpens(clock);
            return this;
        }

        /** Gives the name that results carry. */
        public Builder name(String text) {
            name = text;
            return this;
        }

        /** Makes a call need the same circuits on every link, and adjacent ones. By default any free circuits will do. */
        public Builder continuity(Continuity rule) {
            continuity = rule;
            return this;
        }

        /** Adds a link for each edge of a map, on which later classes can find their routes. */
        public Builder topology(Consumer<Topology> description) {
            Checks.require(graph == null, "the network already has a topology");
            Topology topology = new Topology();
            description.accept(topology);
            graph = topology.graph();
            for (Link link : topology.describedLinks()) {
                checkLink(link.name);
                links.put(link.name, link.build());
                edges.put(link.name, link);
            }
            return this;
        }

        /** Adds a class of calls for each pair of nodes with traffic. The {@link #topology} comes first. */
        public Builder traffic(Consumer<TrafficMatrix> description) {
            if (graph == null) {
                throw new IllegalArgumentException("traffic between nodes needs a topology. Give one first.");
            }
            TrafficMatrix matrix = new TrafficMatrix(graph);
            description.accept(matrix);
            matrix.forEachClass(classes.size(), (className, calls) -> {
                Checks.require(
                        !classes.containsKey(className),
                        "there is already a class named '" + className + "'. Give each kind of traffic its own name.");
                calls(className, calls);
            });
            return this;
        }

        private void checkLink(String linkName) {
            checkName("link", linkName, links.keySet());
            Limits.checkRoom("links", links.size(), Limits.STATIONS);
        }

        /** Adds a link, or says how one of the {@link #topology} differs from the others. */
        public Builder link(String linkName, Consumer<Link> description) {
            Link link = edges.remove(linkName);
            if (link == null) {
                checkLink(linkName);
                link = new Link(linkName);
            }
            description.accept(link);
            if (graph != null && !link.hasCircuits()) {
                throw new IllegalArgumentException(
                        "the topology has no link '" + linkName + "'. " + graph.suggestLink(linkName));
            }
            links.put(linkName, link.build());
            return this;
        }

        /** Adds a class of calls. */
        public Builder calls(String className, Consumer<Calls> description) {
            checkName("class", className, classes.keySet());
            Calls calls = new Calls(className, graph);
            description.accept(calls);
            classes.put(className, calls.build());
            return this;
        }

        /** Adds a measure: the share of time for which an occupancy, such as {@code trunk.occupancy}, is above a number. */
        public Builder above(String measure, String of, double threshold) {
            return occupancy(measure, of, false, Checks.notNegative("the threshold", threshold));
        }

        /** Adds a measure: a quantile of an occupancy over time. */
        public Builder quantile(String measure, String of, double p) {
            return occupancy(measure, of, true, Checks.fraction("the quantile", p));
        }

        private Builder occupancy(String measure, String of, boolean isQuantile, double argument) {
            List<String> known =
                    links.keySet().stream().map(link -> link + ".occupancy").toList();
            Checks.require(
                    known.contains(of),
                    "'" + of + "' is not the occupancy of a link that has been added. " + Spelling.suggest(of, known));
            checkName("measure", measure, occupancies.keySet());
            occupancies.put(
                    measure, new OccupancySpec(measure, of.substring(0, of.indexOf('.')), isQuantile, argument));
            return this;
        }

        /** Adds a measure that is a formula in the others, such as {@code "3 * voice.carried - trunk.occupancy"}. */
        public Builder formula(String measure, String formula) {
            FormulaMeasures.add(formulas, measure, formula);
            return this;
        }

        private static void checkName(String kind, String name, Set<String> taken) {
            Checks.require(!name.isBlank(), "a " + kind + " needs a name");
            Checks.require(
                    !name.contains(".") && !name.equals("system"),
                    "a " + kind + " cannot be named '" + name + "'. Measures need the dot and the name 'system'.");
            Checks.require(!taken.contains(name), "there is already a " + kind + " named '" + name + "'");
        }

        /** A link that is no edge and has no calls is most likely a misspelt edge, which would be left unchanged. */
        private void checkOtherLinks(NetworkGraph map) {
            for (String link : links.keySet()) {
                if (!map.hasLink(link)
                        && classes.values().stream()
                                .flatMap(calls -> calls.routes().stream())
                                .noneMatch(route -> route.contains(link))) {
                    throw new IllegalArgumentException("link '" + link
                            + "' is not in the topology, and no route uses it. " + map.suggestLink(link));
                }
            }
        }

        /** Returns the network, after checking that its parts fit together. */
        public LossNetwork build() {
            Checks.require(!classes.isEmpty(), "a loss network needs a class of calls");
            double period = 0;
            for (CallClassSpec calls : classes.values()) {
                for (List<String> route : calls.routes()) {
                    for (String link : route) {
                        if (!links.containsKey(link)) {
                            throw new IllegalArgumentException("class '" + calls.name() + "' has a route over '" + link
                                    + "', but there is no such link. " + Spelling.suggest(link, links.keySet()));
                        }
                    }
                }
                double own = calls.steps() == null ? 0 : calls.steps().period().orElse(0);
                Checks.require(
                        own == 0 || period == 0 || own == period,
                        "class '" + calls.name() + "' has period " + NumberText.of(own) + ", but an earlier one has "
                                + NumberText.of(period) + ". Write both over one common period.");
                period = Math.max(period, own);
            }
            if (graph != null) {
                checkOtherLinks(graph);
            }
            return new LossNetwork(this, FormulaMeasures.of(formulas, new LossNetwork(this, FormulaMeasures.NONE)));
        }
    }
}
