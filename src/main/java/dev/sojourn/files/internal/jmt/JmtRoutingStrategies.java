package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.files.internal.yaml.YamlWriter;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Turns JMT's routing strategies into routes. */
final class JmtRoutingStrategies {
    /** The most entries into which weighted turns or the choices of k nodes are written out. */
    private static final int MOST_ENTRIES = 2000;

    /** A route that is taken with a probability, as a customer of some class. It is followed only if it can be taken. */
    record Chance(double probability, JmtClass kind, Supplier<Object> route) {}

    private final JmtNetwork network;
    private final JmtDistributions laws;
    private final JmtRoutes routes;

    JmtRoutingStrategies(JmtNetwork network, JmtDistributions laws, JmtRoutes routes) {
        this.network = network;
        this.laws = laws;
        this.routes = routes;
    }

    static Map<String, Object> policy(String name, List<?> among) {
        return YamlWriter.map("policy", name, "among", among);
    }

    /** Where the node's output section sends the class. */
    Object route(JmtRoutes.Visit visit) {
        JmtNode node = visit.node();
        JmtParameter all = node.typed(JmtNode.OUTPUT, "RoutingStrategy");
        node.allowOnly(JmtNode.OUTPUT, Set.of(), all);
        JmtParameter strategy = all.forClass(visit.kind());
        List<JmtNode> outputs = node.outputs.stream()
                .filter(output -> !visit.kind().closed() || output.kind != JmtNode.Kind.SINK)
                .toList();
        String type = strategy.type();
        if (outputs.isEmpty() || type.equals("DisabledRoutingStrategy")) {
            throw node.error(
                    strategy.xml(),
                    "class " + UserText.quote(visit.kind().name()) + " comes here, but has nowhere to go",
                    "Connect the node, and enable its routing.");
        }
        return switch (type) {
            case "EmpiricalStrategy" ->
                random(
                        visit,
                        strategy.xml(),
                        strategy.entries().stream()
                                .map(entry -> new Chance(
                                        entry.parts(2).get(1).number(),
                                        visit.kind(),
                                        () -> routes.into(visit.at(
                                                output(node, entry.parts(2).get(0))))))
                                .toList());
            case "ClassSwitchRoutingStrategy" -> switching(visit, strategy);
            case "RandomStrategy",
                    "RoundRobinStrategy",
                    "WeightedRoundRobinStrategy",
                    "ShortestQueueLengthRoutingStrategy",
                    "PowerOfKRoutingStrategy",
                    "FastestServiceRoutingStrategy",
                    "ShortestResponseTimeRoutingStrategy",
                    "LeastUtilizationRoutingStrategy" ->
                outputs.size() == 1 ? routes.into(visit.at(outputs.get(0))) : choice(visit, strategy, outputs);
            default -> throw node.refuse(strategy.xml(), "the routing strategy " + UserText.quote(type));
        };
    }

    private Object choice(JmtRoutes.Visit visit, JmtParameter strategy, List<JmtNode> outputs) {
        return switch (strategy.type()) {
            case "RandomStrategy" -> policy("random", each(visit, outputs));
            case "RoundRobinStrategy" -> turns(visit, outputs);
            case "WeightedRoundRobinStrategy" -> turns(visit, weighted(visit.node(), strategy));
            case "ShortestQueueLengthRoutingStrategy" -> policy("shortest-queue", stations(visit, strategy, outputs));
            case "ShortestResponseTimeRoutingStrategy" -> quickest(visit, strategy, outputs);
            case "PowerOfKRoutingStrategy" -> powerOfK(visit, strategy, outputs);
            case "FastestServiceRoutingStrategy" -> fastest(visit, strategy, outputs);
            default ->
                throw visit.node()
                        .error(
                                strategy.xml(),
                                "the routing strategy " + UserText.quote(strategy.type())
                                        + ", which steers by the averages of the run so far, has no counterpart in Sojourn",
                                "The nearest is Join the Shortest Queue.");
        };
    }

    /** Older releases of JMT, which write no maxEvents, go by the mean so far alone. Later ones prefer idle stations. */
    private Object quickest(JmtRoutes.Visit visit, JmtParameter strategy, List<JmtNode> outputs) {
        if (!network.sim.get("maxEvents").isEmpty()) {
            throw visit.node()
                    .refuse(
                            strategy.xml(),
                            "the routing strategy 'ShortestResponseTimeRoutingStrategy', where it prefers idle nodes,");
        }
        return policy("shortest-response", stations(visit, strategy, outputs));
    }

    /** The connected node that a parameter names. */
    JmtNode output(JmtNode node, JmtParameter name) {
        JmtNode output = network.node(name.xml(), name.text());
        if (!node.outputs.contains(output)) {
            throw node.error(
                    name.xml(),
                    "it sends to " + UserText.quote(output.name) + ", but is not connected to it",
                    "Add the connection.");
        }
        return output;
    }

    private List<Object> each(JmtRoutes.Visit visit, List<JmtNode> outputs) {
        return outputs.stream().map(output -> routes.into(visit.at(output))).toList();
    }

    private Object turns(JmtRoutes.Visit visit, List<JmtNode> order) {
        routes.takesTurns(visit);
        return policy("round-robin", each(visit, order));
    }

    /** Rounds over the outputs, each taking those whose weight reaches a threshold that falls from the largest. */
    private List<JmtNode> weighted(JmtNode node, JmtParameter strategy) {
        Map<JmtNode, Integer> weights = new HashMap<>();
        strategy.entries()
                .forEach(entry -> weights.put(
                        output(node, entry.parts(2).get(0)),
                        entry.parts(2).get(1).integer()));
        int most = weights.values().stream().reduce(0, Math::max);
        if (most == 0 || weights.values().stream().anyMatch(weight -> weight < 0)) {
            throw node.error(strategy.xml(), "the weights must not be negative, and one must be positive", "");
        }
        int step = weights.values().stream().reduce(0, ArithmeticUtils::gcd);
        if (weights.values().stream().mapToLong(weight -> weight / step).sum() > MOST_ENTRIES) {
            throw node.refuse(strategy.xml(), "a weighted round robin with more than " + MOST_ENTRIES + " turns");
        }
        return IntStream.iterate(most, threshold -> threshold > 0, threshold -> threshold - step)
                .boxed()
                .flatMap(threshold ->
                        node.outputs.stream().filter(output -> weights.getOrDefault(output, 0) >= threshold))
                .toList();
    }

    private List<Object> stations(JmtRoutes.Visit visit, JmtParameter strategy, List<JmtNode> outputs) {
        for (JmtNode output : outputs) {
            if (!output.isStation() || !routes.into(visit.at(output)).equals(output.name)) {
                throw visit.node()
                        .refuse(
                                strategy.xml(),
                                "comparing the queue at " + UserText.quote(output.name)
                                        + ", which is not a station that customers enter directly,");
            }
        }
        return outputs.stream().<Object>map(output -> output.name).toList();
    }

    private Object powerOfK(JmtRoutes.Visit visit, JmtParameter strategy, List<JmtNode> outputs) {
        List<JmtParameter> settings = strategy.parts(strategy.parts().size() == 1 ? 1 : 2);
        int k = Math.min(settings.get(0).integer(), outputs.size());
        if (k < 1
                || (settings.size() == 2 && settings.get(1).flag())
                || outputs.size() < visit.node().outputs.size()) {
            throw visit.node()
                    .refuse(strategy.xml(), "PowerOfKRoutingStrategy with memory, with a sink or with k below 1");
        }
        if (CombinatoricsUtils.binomialCoefficientLog(outputs.size(), k) > Math.log(MOST_ENTRIES)) {
            throw visit.node()
                    .refuse(
                            strategy.xml(),
                            "PowerOfKRoutingStrategy with more than " + MOST_ENTRIES + " ways to choose");
        }
        List<Object> names = stations(visit, strategy, outputs);
        List<Object> choices = new ArrayList<>();
        CombinatoricsUtils.combinationsIterator(names.size(), k)
                .forEachRemaining(some -> choices.add(policy(
                        "shortest-queue",
                        Arrays.stream(some).mapToObj(names::get).toList())));
        return choices.size() == 1 ? choices.get(0) : policy("random", choices);
    }

    /** Older releases of JMT, which write no maxEvents, take the least mean service time. Later ones prefer idle stations. */
    private Object fastest(JmtRoutes.Visit visit, JmtParameter strategy, List<JmtNode> outputs) {
        JmtNode node = visit.node();
        if (!network.sim.get("maxEvents").isEmpty() || !outputs.stream().allMatch(JmtNode::isStation)) {
            throw node.refuse(
                    strategy.xml(),
                    "the routing strategy 'FastestServiceRoutingStrategy', where it prefers idle nodes,");
        }
        double[] means = outputs.stream()
                .mapToDouble(output -> laws.mean(laws.of(
                        output, output.typed(JmtNode.SERVICE, "ServiceStrategy").forClass(visit.kind()))))
                .toArray();
        double least = Arrays.stream(means).min().orElseThrow();
        List<JmtNode> best = IntStream.range(0, means.length)
                .filter(i -> means[i] <= least * (1 + 1e-9))
                .mapToObj(outputs::get)
                .toList();
        if (best.size() > 1) {
            throw node.refuse(
                    strategy.xml(), "the routing strategy 'FastestServiceRoutingStrategy' among equally fast stations");
        }
        network.warn(
                strategy.xml(),
                "Fastest Service sends class " + UserText.quote(visit.kind().name()) + " to "
                        + UserText.quote(best.get(0).name)
                        + ", which has the least mean service time. Later releases of JMT than the one that saved this file prefer an idle station.");
        return routes.into(visit.at(best.get(0)));
    }

    private Object switching(JmtRoutes.Visit visit, JmtParameter strategy) {
        List<Chance> chances = new ArrayList<>();
        for (JmtParameter entry : strategy.entries()) {
            List<JmtParameter> parts = entry.parts(3);
            chances.add(new Chance(parts.get(1).number(), visit.kind(), () -> {
                JmtRoutes.Visit there = visit.at(output(visit.node(), parts.get(0)));
                return random(
                        visit,
                        entry.xml(),
                        parts.get(2).parts().stream()
                                .map(change -> {
                                    JmtClass kind = network.kind(
                                            change.xml(), change.parts(2).get(0).text());
                                    return new Chance(
                                            change.parts(2).get(1).number(), kind, () -> routes.into(there.as(kind)));
                                })
                                .toList());
            }));
        }
        return random(visit, strategy.xml(), chances);
    }

    /** A random choice. Like JMT's editor, it scales the probabilities to add up to 1. */
    Object random(JmtRoutes.Visit visit, XmlElement at, List<Chance> chances) {
        double sum = chances.stream().mapToDouble(Chance::probability).sum();
        if (sum <= 0 || chances.stream().anyMatch(chance -> chance.probability() < 0)) {
            throw visit.node()
                    .error(
                            at,
                            "the probabilities of class "
                                    + UserText.quote(visit.kind().name())
                                    + " must not be negative, and one must be positive",
                            "");
        } else if (Math.abs(sum - 1) > 1e-6) {
            network.warn(
                    at,
                    "the probabilities at " + UserText.quote(visit.node().name) + " add up to " + NumberText.of(sum)
                            + ", and were scaled to 1");
        }
        List<Map<String, Object>> list = new ArrayList<>();
        Map<Object, Object> plain = new LinkedHashMap<>();
        for (Chance chance :
                chances.stream().filter(each -> each.probability() > 0).toList()) {
            Object route = chance.route().get();
            double probability = Math.abs(sum - 1) < 1e-12 ? chance.probability() : chance.probability() / sum;
            Map<String, Object> item = YamlWriter.map("to", route);
            if (chance.kind().equals(visit.kind())) {
                plain.put(route, probability);
            } else {
                item.put("class", chance.kind().name());
            }
            item.put("probability", probability);
            list.add(item);
        }
        if (plain.size() == 1 && list.size() == 1) {
            return plain.keySet().iterator().next();
        }
        return plain.size() == list.size() && plain.keySet().stream().allMatch(String.class::isInstance) ? plain : list;
    }
}
