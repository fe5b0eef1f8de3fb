package dev.sojourn.loss;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.loss.internal.graph.NetworkGraph;
import dev.sojourn.random.Law;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Describes Poisson calls between the nodes of a {@link Topology}. The nodes a and c get a class named {@code a-c}, for
 * both directions, unless their rate is 0. The rates come from one of {@link #rate}, {@link #pair} and {@link #weight}, or
 * are equal shares of a {@link #total}. A wrong value throws {@link IllegalArgumentException}.
 */
public final class TrafficMatrix {
    private final NetworkGraph graph;
    private final List<String> nodes;
    /** By the {@link #key} of each pair. */
    private final Map<Integer, Double> rates = new TreeMap<>();

    private final Map<Integer, Double> weights = new TreeMap<>();
    private double each;
    private double total;
    private Steps scale = Steps.startingAt(1);
    private @Nullable Law holding;
    private boolean erlangs;
    private int size = 1;
    private String suffix = "";

    TrafficMatrix(NetworkGraph graph) {
        this.graph = graph;
        nodes = graph.nodes();
    }

    /** Gives every pair of nodes this arrival rate. */
    public TrafficMatrix rate(double rate) {
        each = Checks.positive("the rate of each pair", rate);
        return this;
    }

    /** Adds to the arrival rate between two nodes, in whichever order they are named. */
    public TrafficMatrix pair(String from, String to, double rate) {
        int key = key(graph.index(from), graph.index(to));
        Checks.notNegative("the rate between '" + from + "' and '" + to + "'", rate);
        Checks.require(
                rate == 0 || !from.equals(to),
                "calls from '" + from + "' to itself would use no link. Leave them out.");
        rates.merge(key, rate, Double::sum);
        return this;
    }

    /**
     * Gives a node its part in the {@link #total}. A call's first end is drawn in proportion to the weights, and its second
     * likewise from the other nodes. A node without a weight has no calls of its own.
     */
    public TrafficMatrix weight(String node, double weight) {
        weights.put(graph.index(node), Checks.notNegative("the weight of node '" + node + "'", weight));
        return this;
    }

    /** Gives the arrival rate of all pairs together. The rates of {@link #pair} then only say how it is shared. */
    public TrafficMatrix total(double rate) {
        total = Checks.positive("the total rate", rate);
        return this;
    }

    /** Multiplies every rate, as for a year's growth. */
    public TrafficMatrix scale(double factor) {
        return scale(Steps.startingAt(Checks.positive("the scale of the traffic", factor)));
    }

    /** Multiplies every rate by a factor that changes with the time. */
    public TrafficMatrix scale(Steps factors) {
        Checks.require(factors.max() > 0, "the traffic needs a step in which calls arrive");
        scale = factors;
        return this;
    }

    /** Takes the rates as offered loads in erlangs, so that each is divided by the mean holding time. */
    public TrafficMatrix erlangs() {
        erlangs = true;
        return this;
    }

    /** Gives the law of the time for which a call holds its circuits, which is required. */
    public TrafficMatrix holding(Law law) {
        Checks.positive("the mean holding time of the traffic", law.mean());
        holding = law;
        return this;
    }

    /** Gives the circuits that a call takes on each link of its route. The default is 1. */
    public TrafficMatrix size(int circuits) {
        Limits.check("circuits in a call", Checks.atLeast("the size of a call", circuits, 1), Limits.SERVERS);
        size = circuits;
        return this;
    }

    /** Tells these calls from other traffic between the same nodes. With {@code video}, a class is {@code a-c-video}. */
    public TrafficMatrix name(String text) {
        Checks.require(!text.isBlank(), "the name of the traffic is empty");
        suffix = "-" + text;
        return this;
    }

    private int key(int one, int other) {
        return Math.min(one, other) * nodes.size() + Math.max(one, other);
    }

    /** Hands on the name and the description of each class, where there are already so many. */
    void forEachClass(int present, BiConsumer<String, Consumer<Calls>> classes) {
        Law law = holding;
        if (law == null) {
            throw new IllegalArgumentException("the traffic needs a holding time");
        }
        Map<Integer, Double> shares = shares();
        shares.values().removeIf(share -> share == 0);
        Checks.require(!shares.isEmpty(), "no pair of nodes has any traffic");
        Limits.check("classes of calls", (long) present + shares.size(), Limits.PAIRS);
        double sum = shares.values().stream().mapToDouble(share -> share).sum();
        shares.forEach((key, share) -> {
            String from = nodes.get(key / nodes.size());
            String to = nodes.get(key % nodes.size());
            double rate = (total > 0 ? total * share / sum : share) / (erlangs ? law.mean() : 1);
            classes.accept(
                    from + "-" + to + suffix,
                    calls -> arrivals(calls, rate).holding(law).size(size).between(from, to));
        });
    }

    private Map<Integer, Double> shares() {
        Checks.require(
                each == 0 || (total == 0 && rates.isEmpty() && weights.isEmpty()),
                "a rate for each pair cannot go with a total, a matrix or weights. To multiply those, give a scale.");
        Checks.require(rates.isEmpty() || weights.isEmpty(), "the traffic cannot have both a matrix and weights");
        if (!rates.isEmpty()) {
            return rates;
        }
        Checks.require(
                each > 0 || total > 0,
                weights.isEmpty()
                        ? "the traffic needs a rate, a total or a matrix"
                        : "weights need a total rate to share");
        int[] ends = IntStream.range(0, nodes.size())
                .filter(node -> weights.isEmpty() || weights.getOrDefault(node, 0.0) > 0)
                .toArray();
        Limits.check("pairs of nodes", (long) ends.length * (ends.length - 1) / 2, Limits.PAIRS);
        double sum = weights.values().stream().mapToDouble(weight -> weight).sum();
        Map<Integer, Double> shares = new TreeMap<>();
        for (int i = 0; i < ends.length; i++) {
            for (int j = i + 1; j < ends.length; j++) {
                double u = weights.getOrDefault(ends[i], 0.0) / sum;
                double v = weights.getOrDefault(ends[j], 0.0) / sum;
                shares.put(
                        key(ends[i], ends[j]),
                        each > 0 ? each : weights.isEmpty() ? 1 : u * v / (1 - u) + v * u / (1 - v));
            }
        }
        return shares;
    }

    private Calls arrivals(Calls calls, double rate) {
        if (!scale.varies()) {
            return calls.rate(rate * scale.value(0));
        }
        Steps steps = Steps.of(
                IntStream.range(0, scale.count()).mapToDouble(scale::time).toArray(),
                IntStream.range(0, scale.count())
                        .mapToDouble(step -> rate * scale.value(step))
                        .toArray());
        return calls.rate(
                scale.period().isPresent() ? steps.repeating(scale.period().getAsDouble()) : steps);
    }
}
