package dev.sojourn.loss;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.loss.internal.graph.NetworkGraph;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes one class of calls of a {@link LossNetwork}. A wrong value throws {@link IllegalArgumentException}. */
public final class Calls {
    private final String name;
    private final @Nullable NetworkGraph graph;
    private final List<List<String>> routes = new ArrayList<>();
    private @Nullable Law gap;
    private @Nullable Steps steps;
    private @Nullable Law holding;
    private int size = 1;

    Calls(String name, @Nullable NetworkGraph graph) {
        this.graph = graph;
        this.name = name;
    }

    /** Makes calls arrive as a Poisson process. A rate or a {@link #gap} is required. */
    public Calls rate(double rate) {
        return gap(Law.exponential(Param.rate(Checks.positive(of("the rate"), rate))));
    }

    /** Gives the law of the time between arrivals. */
    public Calls gap(Law law) {
        Checks.positive(of("the mean gap"), law.mean());
        gap = law;
        steps = null;
        return this;
    }

    /**
     * Makes calls arrive as a Poisson process whose rate changes. All classes whose steps repeat must have the same period.
     * Without a period, a steady-state run has the last rate throughout.
     */
    public Calls rate(Steps rates) {
        Limits.check("steps in " + of("the rate"), rates.count(), Limits.PROFILE_STEPS);
        Checks.require(rates.max() > 0, of("the rate") + " needs a step in which calls arrive");
        rate(1);
        steps = rates;
        return this;
    }

    /** Gives the law of the time for which a call holds its circuits, which is required. */
    public Calls holding(Law law) {
        Checks.positive(of("the mean holding time"), law.mean());
        holding = law;
        return this;
    }

    /** Gives the circuits that a call takes on each link of its route. The default is 1. */
    public Calls size(int circuits) {
        Limits.check("circuits in " + of("a call"), Checks.atLeast(of("the size"), circuits, 1), Limits.SERVERS);
        size = circuits;
        return this;
    }

    /** Adds a route. The first needs only room; a later one must also leave each link's reserve free. */
    public Calls route(String... links) {
        Checks.require(links.length > 0, of("a route") + " has no link");
        Set<String> seen = new HashSet<>();
        for (String link : links) {
            Checks.require(seen.add(link), of("a route") + " has link '" + link + "' twice");
        }
        routes.add(List.of(links));
        return this;
    }

    /** Adds the routes between two nodes of the network's {@link Topology}, which must have been given. */
    public Calls between(String from, String to) {
        if (graph == null) {
            throw new IllegalArgumentException(
                    "class '" + name + "' goes between nodes, which needs a topology. Give one first.");
        }
        routes.addAll(graph.routes(from, to));
        return this;
    }

    private String of(String what) {
        return what + " of class '" + name + "'";
    }

    CallClassSpec build() {
        if (gap == null || holding == null || routes.isEmpty()) {
            throw new IllegalArgumentException("class '" + name + "' needs "
                    + (gap == null ? "a rate or a gap" : holding == null ? "a holding time" : "a route"));
        }
        return new CallClassSpec(name, gap, steps, holding, size, List.copyOf(routes));
    }
}
