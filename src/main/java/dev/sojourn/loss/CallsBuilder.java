package dev.sojourn.loss;

import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.random.internal.Checks;
import dev.sojourn.random.internal.Limits;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes one class of calls of a {@link LossNetwork}. A wrong value throws {@link IllegalArgumentException}. */
public final class CallsBuilder {
    private final String name;
    private final List<List<String>> routes = new ArrayList<>();
    private @Nullable Law gap;
    private @Nullable RateSteps steps;
    private @Nullable Law holding;
    private int size = 1;

    CallsBuilder(String name) {
        this.name = name;
    }

    /** Makes calls arrive as a Poisson process. This, {@link #gap} or {@link #rateSteps} is required. */
    public CallsBuilder rate(double rate) {
        return gap(Law.exponential(Param.rate(Checks.positive(of("the rate"), rate))));
    }

    /** Gives the law of the time between arrivals. */
    public CallsBuilder gap(Law law) {
        Checks.positive(of("the mean gap"), law.mean());
        gap = law;
        steps = null;
        return this;
    }

    /**
     * Makes calls arrive as a Poisson process whose rate changes. The last rate holds for ever, and a steady-state run has
     * that rate throughout.
     *
     * @param pairs each {@code {start, rate}}, with starts that rise from 0
     */
    public CallsBuilder rateSteps(double[]... pairs) {
        return varying(RateSteps.of(of("the rate"), 0, pairs));
    }

    /** Like {@link #rateSteps}, but the steps repeat with the period. All such classes must have the same one. */
    public CallsBuilder periodicRate(double period, double[]... pairs) {
        return varying(RateSteps.of(of("the rate"), Checks.positive(of("the period"), period), pairs));
    }

    private CallsBuilder varying(RateSteps rates) {
        rate(1);
        steps = rates;
        return this;
    }

    /** Gives the law of the time for which a call holds its circuits, which is required. */
    public CallsBuilder holding(Law law) {
        Checks.positive(of("the mean holding time"), law.mean());
        holding = law;
        return this;
    }

    /** Gives the circuits that a call takes on each link of its route. The default is 1. */
    public CallsBuilder size(int circuits) {
        Limits.check("circuits in " + of("a call"), Checks.atLeast(of("the size"), circuits, 1), Limits.SERVERS);
        size = circuits;
        return this;
    }

    /** Adds a route. The first needs only room; a later one must also leave each link's reserve free. */
    public CallsBuilder route(String... links) {
        Checks.require(links.length > 0, of("a route") + " has no link");
        Set<String> seen = new HashSet<>();
        for (String link : links) {
            Checks.require(seen.add(link), of("a route") + " has link '" + link + "' twice");
        }
        routes.add(List.of(links));
        return this;
    }

    private String of(String what) {
        return what + " of class '" + name + "'";
    }

    CallClass build() {
        if (gap == null || holding == null || routes.isEmpty()) {
            throw new IllegalArgumentException("class '" + name + "' needs "
                    + (gap == null ? "a rate or a gap" : holding == null ? "a holding time" : "a route"));
        }
        return new CallClass(name, gap, steps, holding, size, List.copyOf(routes));
    }
}
