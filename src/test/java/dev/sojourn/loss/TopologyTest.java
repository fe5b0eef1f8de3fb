package dev.sojourn.loss;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.ModelFile;
import dev.sojourn.loss.internal.graph.NetworkGraph;
import dev.sojourn.loss.internal.graph.NetworkGraph.Edge;
import dev.sojourn.random.Law;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TopologyTest {
    private static LossNetwork.Builder line() {
        return LossNetwork.builder()
                .topology(t -> t.edge("a", "b").edge("b", "c").circuits(1));
    }

    /** With one circuit on each link and loads of 1, five states are equally likely. False alarms: under 1 in 600. */
    @Test
    void fixedRoutesHaveTheProductForm() {
        Result result = Experiment.of(
                        line().traffic(t -> t.rate(1).holding(Networks.UNIT)).build())
                .events(200_000)
                .run();
        assertAgrees(0.6, result.get("a-b.blocking"));
        assertAgrees(0.8, result.get("a-c.blocking"));
        assertAgrees(2.0 / 3, result.get("system.blocking"));
        assertAgrees(0.6, result.get("b-c.utilization"));
    }

    /** Under light load, dozens of the 455 routes are taken a few times only. */
    @Test
    void aRouteThatIsSeldomTakenIsNoSeldomEvent() {
        Result result = ModelFile.read(Path.of("models/published/optical-network.yaml"))
                .with(Map.of("erlangs", "340"))
                .experiment()
                .precision(0.05)
                .run();
        assertEquals(
                List.of(),
                result.estimates().stream()
                        .flatMap(e -> e.warnings().stream())
                        .filter(warning -> warning.matches("clock '[^']*route.*"))
                        .toList());
    }

    private static void assertRates(Consumer<TrafficMatrix> traffic, double ab, double ac, double bc) {
        LossNetwork.Builder byHand = line();
        Law holding = Law.exponential(mean(2));
        double[] rates = {ab, ac, bc};
        for (int i = 0; i < 3; i++) {
            double rate = rates[i];
            String[] ends = List.of("a-b", "a-c", "b-c").get(i).split("-", -1);
            if (rate > 0) {
                byHand.calls(
                        String.join("-", ends),
                        c -> c.rate(rate).holding(holding).between(ends[0], ends[1]));
            }
        }
        assertEquals(rounded(byHand), rounded(line().traffic(traffic.andThen(t -> t.holding(holding)))));
    }

    /** The description, with its numbers in single precision. */
    private static String rounded(LossNetwork.Builder network) {
        return Pattern.compile("\\d+\\.\\d+")
                .matcher(network.build().toString())
                .replaceAll(number -> "" + Float.parseFloat(number.group()));
    }

    @Test
    void eachWayToGiveTheTrafficGivesItsRates() {
        assertRates(t -> t.rate(3).scale(2), 6, 6, 6);
        assertRates(t -> t.rate(3).scale(Steps.startingAt(2)).erlangs(), 3, 3, 3);
        assertRates(t -> t.total(6), 2, 2, 2);
        assertRates(t -> t.pair("c", "a", 1).pair("a", "c", 2).pair("b", "c", 1).pair("a", "b", 0), 0, 3, 1);
        assertRates(t -> t.pair("a", "c", 3).pair("b", "c", 1).total(8), 0, 6, 2);
        // a then b has the chance 1/2 * 1/2, and b then a has 1/4 * 2/3.
        assertRates(t -> t.weight("a", 2).weight("b", 1).weight("c", 1).total(12), 5, 5, 2);
        assertRates(t -> t.weight("a", 2).weight("c", 1).total(4), 0, 4, 0);
    }

    private static List<String> classes(Consumer<Topology> edges) {
        return List.copyOf(LossNetwork.builder()
                .topology(edges.andThen(t -> t.circuits(1)))
                .traffic(t -> t.rate(1).holding(Networks.UNIT))
                .build()
                .routes()
                .keySet());
    }

    @Test
    void numberedAndLetteredNodesGoInOrderAndOthersAsNamed() {
        assertEquals(List.of("n2-n9", "n2-n10", "n9-n10"), classes(t -> t.edge("n10", "n2")
                .edge("n9", "n2")));
        assertEquals(List.of("a-b", "a-c", "b-c"), classes(t -> t.edge("c", "a").edge("b", "c")));
        assertEquals(List.of("west-mid", "west-east", "mid-east"), classes(t -> t.edge("west", "mid")
                .edge("mid", "east")));
    }

    @Test
    void ofRoutesOfEqualLengthTheOneWithFewerLinksComesFirst() {
        var graph = new NetworkGraph(
                List.of(new Edge("a", "b", 0.1), new Edge("b", "c", 0.7), new Edge("a", "c", 0.8)), 3, false);
        assertEquals(List.of(List.of("a-c"), List.of("a-b", "b-c")), graph.routes("a", "c"));
    }

    @Test
    void routesEqualThoseOfAnExhaustiveSearch() {
        for (int seed = 0; seed < 300; seed++) {
            var random = new Random(seed);
            List<Edge> edges = new ArrayList<>();
            Map<String, Double> lengths = new HashMap<>();
            for (int i = 1; i < 7; i++) {
                for (int j = 0, tree = random.nextInt(i); j < i; j++) {
                    if (j == tree || random.nextInt(5) < 2) {
                        edges.add(new Edge("" + j, "" + i, 1 + random.nextInt(seed % 2 == 0 ? 2 : 30)));
                    }
                }
            }
            edges.forEach(edge -> lengths.put(edge.link(), edge.length()));
            List<List<String>> all = walks(edges, List.of("0"), "6").toList();
            int k = 2 + seed % 3;
            List<List<String>> shortest = new NetworkGraph(edges, k, false).routes("0", "6");
            assertTrue(all.containsAll(shortest));
            assertEquals(
                    all.stream()
                            .map(route -> sum(List.of(route), lengths))
                            .sorted()
                            .limit(k)
                            .toList(),
                    shortest.stream()
                            .distinct()
                            .map(route -> sum(List.of(route), lengths))
                            .toList());
            List<List<String>> disjoint = new NetworkGraph(edges, k, true).routes("0", "6");
            List<List<String>> best = disjointSets(all, k)
                    .min(Comparator.comparingInt((List<List<String>> set) -> -set.size())
                            .thenComparingDouble(set -> sum(set, lengths)))
                    .orElseThrow();
            assertTrue(all.containsAll(disjoint));
            assertEquals(
                    disjoint.stream().flatMap(List::stream).count(),
                    disjoint.stream().flatMap(List::stream).distinct().count());
            assertEquals(best.size(), disjoint.size());
            assertEquals(sum(best, lengths), sum(disjoint, lengths));
        }
    }

    private static double sum(List<List<String>> routes, Map<String, Double> lengths) {
        return routes.stream().flatMap(List::stream).mapToDouble(lengths::get).sum();
    }

    /** Every route without a loop from the last of the nodes to the end. */
    private static Stream<List<String>> walks(List<Edge> edges, List<String> nodes, String end) {
        String at = nodes.get(nodes.size() - 1);
        if (at.equals(end)) {
            return Stream.of(List.of());
        }
        return edges.stream()
                .filter(edge -> edge.from().equals(at) || edge.to().equals(at))
                .flatMap(edge -> {
                    String next = edge.from().equals(at) ? edge.to() : edge.from();
                    return nodes.contains(next)
                            ? Stream.empty()
                            : walks(edges, joined(nodes, List.of(next)), end)
                                    .map(rest -> joined(List.of(edge.link()), rest));
                });
    }

    private static Stream<List<List<String>>> disjointSets(List<List<String>> routes, int most) {
        List<List<List<String>>> sets = new ArrayList<>(List.of(List.of()));
        for (int i = 0; i < routes.size() && most > 0; i++) {
            List<String> route = routes.get(i);
            List<List<String>> others = routes.stream()
                    .skip(i + 1)
                    .filter(other -> Collections.disjoint(route, other))
                    .toList();
            disjointSets(others, most - 1).forEach(rest -> sets.add(joined(List.of(route), rest)));
        }
        return sets.stream();
    }

    private static <T> List<T> joined(List<T> some, List<T> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
