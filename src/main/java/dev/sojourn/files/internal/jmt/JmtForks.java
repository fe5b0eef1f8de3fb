package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.files.internal.yaml.YamlWriter;
import dev.sojourn.internal.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a JMT fork and its join into one route. */
final class JmtForks {
    private static final int MOST_TASKS = 1000;

    private record Position(JmtNode node, int depth) {}

    /** The node at which a fork's tasks meet, and the names of those that they can pass before. */
    private record Span(@Nullable JmtNode join, Set<String> inside) {}

    private final JmtNetwork network;
    private final JmtRoutes routes;
    private final Map<JmtNode, Span> spans = new HashMap<>();

    JmtForks(JmtNetwork network, JmtRoutes routes) {
        this.network = network;
        this.routes = routes;
    }

    /** The route into a sink, or of a task into a join. */
    Object end(JmtRoutes.Visit visit) {
        JmtNode node = visit.node();
        if (node.kind == JmtNode.Kind.JOIN) {
            for (JmtParameter all : node.parameters(JmtNode.INPUT)) {
                JmtParameter strategy = all.forClass(visit.kind());
                if (!strategy.type().equals("NormalJoin")) {
                    throw node.refuse(strategy.xml(), "the join strategy " + UserText.quote(strategy.type()));
                }
            }
        } else if (visit.forks().stream().anyMatch(fork -> span(fork).join() != null)) {
            throw node.refuse(node.xml, "a task that leaves before its join");
        }
        return JmtRoutes.EXIT;
    }

    Object route(JmtRoutes.Visit visit) {
        JmtNode fork = visit.node();
        fork.allowOnly(JmtNode.OUTPUT, Set.of("jobsPerLink", "block", "isSimplifiedFork", "ForkStrategy"));
        fork.named(JmtNode.OUTPUT, "block").filter(block -> block.integer() > 0).ifPresent(block -> {
            throw fork.refuse(block.xml(), "a limit on the customers inside a fork");
        });
        if (visit.forks().contains(fork)) {
            throw fork.refuse(fork.xml, "a task that comes back to its own fork");
        }
        JmtRoutes.Visit task = new JmtRoutes.Visit(
                fork,
                visit.kind(),
                Stream.concat(visit.forks().stream(), Stream.of(fork)).toList());
        List<Object> branches = new ArrayList<>();
        if (fork.named(JmtNode.OUTPUT, "isSimplifiedFork")
                .map(JmtParameter::flag)
                .orElse(true)) {
            int each = fork.named(JmtNode.OUTPUT, "jobsPerLink")
                    .map(p -> count(fork, p))
                    .orElse(1);
            fork.outputs.forEach(output -> branches.addAll(tasks(task.at(output), each)));
        } else {
            branches.addAll(
                    byChance(task, fork.typed(JmtNode.OUTPUT, "ForkStrategy").forClass(visit.kind())));
        }
        Map<String, Object> route = JmtRoutingStrategies.policy("fork", branches);
        Span span = span(fork);
        JmtNode join = span.join();
        if (join != null) {
            Object after = routes.inline(visit.at(join));
            // Tasks would end at the station that the join names, unless it hides in a choice.
            boolean clear = after.equals(JmtRoutes.EXIT)
                    || after instanceof Map<?, ?>
                    || (after instanceof String name
                            && network.nodes.containsKey(name)
                            && !span.inside().contains(name));
            route.put("join", clear ? after : JmtRoutingStrategies.policy("random", List.of(after)));
        }
        return route;
    }

    private static int count(JmtNode fork, JmtParameter tasks) {
        if (tasks.integer() < 0 || tasks.integer() > MOST_TASKS) {
            throw fork.error(tasks.xml(), "the tasks on one link must number from 0 to " + MOST_TASKS, "");
        }
        return tasks.integer();
    }

    private List<Object> tasks(JmtRoutes.Visit task, int count) {
        return IntStream.range(0, count).mapToObj(i -> routes.into(task)).toList();
    }

    /** A link that is not taken gets a task that ends at once. */
    private List<Object> byChance(JmtRoutes.Visit task, JmtParameter strategy) {
        JmtNode fork = task.node();
        if (!strategy.type().equals("ProbabilitiesFork")) {
            throw fork.refuse(strategy.xml(), "the fork strategy " + UserText.quote(strategy.type()));
        }
        List<Object> branches = new ArrayList<>();
        boolean sure = false;
        for (JmtParameter path : strategy.entries()) {
            List<JmtParameter> link = path.parts(2).get(0).parts(2);
            JmtNode output = network.node(path.xml(), link.get(0).text());
            List<Object> chances = new ArrayList<>();
            double taken = 0;
            for (JmtParameter entry : path.parts(2).get(1).parts()) {
                double probability =
                        link.get(1).number() * entry.parts(2).get(1).number();
                List<Object> tasks = probability == 0
                        ? List.of()
                        : tasks(task.at(output), count(fork, entry.parts(2).get(0)));
                if (probability == 1) {
                    branches.addAll(tasks);
                } else if (!tasks.isEmpty()) {
                    chances.add(YamlWriter.map(
                            "to",
                            tasks.size() == 1 ? tasks.get(0) : JmtRoutingStrategies.policy("fork", tasks),
                            "probability",
                            probability));
                }
                taken += tasks.isEmpty() ? 0 : probability;
            }
            if (!chances.isEmpty()) {
                branches.add(chances);
            }
            sure |= taken > 1 - 1e-9;
        }
        if (!sure) {
            throw fork.refuse(strategy.xml(), "a fork that may send no task at all");
        }
        return branches;
    }

    private Span span(JmtNode fork) {
        return spans.computeIfAbsent(fork, JmtForks::search);
    }

    private static Span search(JmtNode fork) {
        Set<JmtNode> joins = new HashSet<>();
        Set<String> inside = new HashSet<>();
        Set<Position> seen = new HashSet<>();
        Deque<Position> pending = new ArrayDeque<>(List.of(new Position(fork, 1)));
        while (!pending.isEmpty()) {
            Position at = pending.remove();
            for (JmtNode node : at.node().outputs) {
                int depth = at.depth() + (node.kind == JmtNode.Kind.FORK ? 1 : node.kind == JmtNode.Kind.JOIN ? -1 : 0);
                if (depth == 0) {
                    joins.add(node);
                } else if (depth < Limits.NESTING && !node.equals(fork) && seen.add(new Position(node, depth))) {
                    inside.add(node.name);
                    pending.add(new Position(node, depth));
                }
            }
        }
        if (joins.size() > 1) {
            throw fork.refuse(fork.xml, "a fork whose tasks can meet at several joins");
        }
        return new Span(joins.stream().findFirst().orElse(null), inside);
    }
}
