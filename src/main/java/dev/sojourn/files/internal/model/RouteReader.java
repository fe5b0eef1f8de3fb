package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.NumberText;
import dev.sojourn.queueing.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads a route of a queueing network, in any of its forms. */
final class RouteReader {
    private final Set<String> stations;
    private final Set<String> classes;

    RouteReader(Set<String> stations, Set<String> classes) {
        this.stations = stations;
        this.classes = classes;
    }

    Route read(Node node) {
        return node.build(() -> {
            if (node.isScalar()) {
                return Route.to(place(node));
            } else if (node.isList()) {
                return choices(node.items());
            } else if (hasKey(node, "policy")) {
                return policy(node.fields("policy", "among", "join", "quorum", "turn-name"));
            } else if (hasKey(node, "to")) {
                return choices(List.of(node));
            }
            return Route.random(
                    node.entries().stream()
                            .mapToDouble(entry -> probability(entry.value()))
                            .toArray(),
                    node.entries().stream()
                            .map(entry -> Route.to(place(entry.key())))
                            .toList());
        });
    }

    /** A station may be named like a key. Its probability then tells it apart. */
    private boolean hasKey(Node node, String key) {
        return node.entries().stream()
                .anyMatch(entry -> UserText.fold(entry.name()).equals(key)
                        && !(stations.contains(entry.name()) && isNumber(entry.value())));
    }

    private static boolean isNumber(Node node) {
        return node.isScalar()
                && (!Double.isNaN(NumberParser.plain(node.resolved()))
                        || node.text().matches(".+\\$.*|\\$.*[-+*/].*"));
    }

    private String place(Node node) {
        return !stations.contains(node.text()) && node.is("exit") ? "exit" : node.nameAmong("station", stations);
    }

    static double probability(Node node) {
        double p = node.number();
        if (p < 0 || p > 1) {
            throw node.error("a probability must lie from 0 to 1, but is " + NumberText.of(p), "Write 0.3 for 30%.");
        }
        return p;
    }

    /** Those for whom no condition holds, and no other route is given, leave. */
    private Route choices(List<Node> items) {
        CaseList cases = new CaseList(items, "route");
        Route otherwise = cases.rest().isEmpty() && !items.isEmpty() ? Route.exit() : chances(cases.rest());
        return cases.fold(item -> chances(List.of(item)), otherwise, Route::when);
    }

    private Route chances(List<Node> items) {
        double[] probabilities = new double[items.size()];
        List<Route> routes = new ArrayList<>();
        for (Node item : items) {
            if (!item.isMapping()) {
                throw item.error(
                        "a list of places does not say how to choose",
                        "Write probabilities, as in {a: 0.5, b: 0.5}, or a policy, as in {policy: round-robin, among: [a, b]}.");
            }
            Fields f = item.fields("to", "class", "probability", "when");
            probabilities[routes.size()] =
                    items.size() == 1 && !f.has("probability") ? 1 : probability(f.required("probability"));
            Route route = read(f.required("to"));
            routes.add(f.has("class") ? route.as(f.required("class").nameAmong("class", classes)) : route);
        }
        return routes.size() == 1 && probabilities[0] == 1 ? routes.get(0) : Route.random(probabilities, routes);
    }

    private static void only(Fields f, String key, String policy, String owner, String what) {
        if (f.has(key) && !policy.equals(owner)) {
            throw f.required(key).error("only " + what, "Remove it, or write 'policy: " + owner + "'.");
        }
    }

    private Route policy(Fields f) {
        String policy =
                f.required("policy").keyword("shortest-queue", "shortest-response", "round-robin", "random", "fork");
        Node among = f.required("among");
        if (among.items().isEmpty()) {
            throw among.error("there is nowhere to go", "Name at least one station.");
        }
        only(f, "join", policy, "fork", "a fork has a join");
        only(f, "quorum", policy, "fork", "a fork has a quorum");
        only(f, "turn-name", policy, "round-robin", "a round robin has a turn");
        if (policy.startsWith("shortest")) {
            String[] names = among.items().stream()
                    .map(item -> item.nameAmong("station", stations))
                    .toArray(String[]::new);
            return policy.equals("shortest-queue") ? Route.shortestQueue(names) : Route.shortestResponse(names);
        }
        List<Route> routes = among.items().stream().map(this::read).toList();
        return switch (policy) {
            case "round-robin" ->
                f.has("turn-name")
                        ? Route.roundRobin(f.required("turn-name").text(), routes)
                        : Route.roundRobin(routes);
            case "fork" ->
                Route.fork(
                        routes,
                        f.optional("join").map(this::read).orElse(Route.exit()),
                        f.optional("quorum")
                                .map(quorum -> quorum.integer(1, routes.size()))
                                .orElse(routes.size()));
            default ->
                Route.random(
                        routes.stream()
                                .mapToDouble(route -> 1.0 / routes.size())
                                .toArray(),
                        routes);
        };
    }
}
