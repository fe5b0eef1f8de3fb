package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.files.internal.yaml.YamlWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Turns the server types of a JMT queue into pools. */
final class JmtServerTypes {
    private static final String AGAIN = "Save the model again from JMT.";

    private JmtServerTypes() {}

    /** Whether the servers differ, or some class that comes cannot simply take any one of them. */
    static boolean areNeeded(JmtNode node, Set<JmtClass> classes) {
        List<JmtParameter> skills = list(node, "serverCompatibilities");
        return list(node, "serverNames").size() > 1
                || skills.size() > 1
                || classes.stream()
                        .anyMatch(kind -> needs(node, kind) != 1
                                || skills.stream()
                                        .anyMatch(type -> !type.forClass(kind).flag()));
    }

    private static List<JmtParameter> list(JmtNode node, String name) {
        return node.named(JmtNode.SERVICE, name).map(JmtParameter::parts).orElse(List.of());
    }

    private static int needs(JmtNode node, JmtClass kind) {
        return node.named(JmtNode.SERVICE, "classParallelism")
                .map(all -> all.forClass(kind).integer())
                .orElse(1);
    }

    /** Adds the pools to a station and its classes' terms, and returns the number of servers. */
    static int write(
            JmtNode node,
            JmtDistributions laws,
            Map<String, Object> station,
            Map<JmtClass, Map<String, Object>> byClass) {
        List<JmtParameter> names = list(node, "serverNames");
        List<JmtParameter> counts = list(node, "serversPerServerType");
        List<JmtParameter> skills = list(node, "serverCompatibilities");
        if (names.isEmpty() || counts.size() != names.size() || skills.size() != names.size()) {
            throw node.error(node.xml, "each type of server needs a name, a number and its classes", AGAIN);
        }
        if (!node.section(JmtNode.SERVICE).equals("Server")
                || !byClass.keySet().stream().allMatch(kind -> node.typed(JmtNode.INPUT, "QueuePutStrategy")
                        .forClass(kind)
                        .type()
                        .startsWith("TailStrategy"))) {
            throw node.refuse(
                    node.xml, "several types of server, or several for one customer, with a strategy other than FCFS");
        }
        String policy = node.named(JmtNode.SERVICE, "schedulingPolicy")
                .map(JmtParameter::text)
                .orElse("ALIS")
                .replaceFirst("(?s) .*", "");
        List<Integer> types =
                new ArrayList<>(IntStream.range(0, names.size()).boxed().toList());
        switch (types.size() == 1 ? "Order" : policy) {
            case "Order" -> {}
            case "ALIS" -> station.put("pool-order", "until-full");
            case "Fairness" -> station.put("pool-order", "in-turn");
            case "ALFS" ->
                types.sort(Comparator.comparingLong(type -> skills.get(type).parts().stream()
                        .filter(JmtParameter::flag)
                        .count()));
            default -> throw node.refuse(node.xml, "choosing among types of server by " + UserText.quote(policy));
        }
        Map<String, Object> pools = new LinkedHashMap<>();
        int servers = 0;
        for (int type : types) {
            Map<String, Object> serves = new LinkedHashMap<>();
            for (JmtClass kind : byClass.keySet()) {
                if (skills.get(type).forClass(kind).flag()) {
                    serves.put(
                            kind.name(),
                            laws.of(
                                    node,
                                    service(
                                            node,
                                            type * skills.get(type).parts().size(),
                                            kind)));
                }
            }
            String name = names.get(type).text().replaceFirst("^" + Pattern.quote(node.name + " - "), "");
            if (pools.put(name, YamlWriter.map("servers", counts.get(type).integer(), "serves", serves)) != null) {
                throw node.error(
                        names.get(type).xml(),
                        "the name " + UserText.quote(name) + " is used twice",
                        "Rename one of them.");
            }
            servers += counts.get(type).integer();
        }
        station.put("pools", pools);
        byClass.forEach((kind, terms) -> {
            if (needs(node, kind) != 1) {
                terms.put("servers", needs(node, kind));
            }
        });
        return servers;
    }

    /** The strategies are listed type by type, or once for all types. */
    private static JmtParameter service(JmtNode node, int first, JmtClass kind) {
        JmtParameter all = node.typed(JmtNode.SERVICE, "ServiceStrategy");
        List<JmtParameter> strategies = all.parts();
        if (strategies.isEmpty()) {
            throw node.error(all.xml(), "the service times are missing", AGAIN);
        }
        return strategies.get((first + kind.index()) % strategies.size());
    }
}
