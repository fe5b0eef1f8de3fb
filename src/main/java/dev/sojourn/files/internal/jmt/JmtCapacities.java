package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The capacities of a JMT model's queues and regions. Where JMT lets customers wait outside, they wait at a gate: a station
 * with no delay, which holds them while the place behind it blocks.
 */
final class JmtCapacities {
    /** What becomes of a customer who finds a queue full. */
    enum Rule {
        UNLIMITED,
        DROP,
        BLOCK,
        WAIT,
        RETRY
    }

    /**
     * @param capacity negative for none
     * @param byClass the capacities of single classes that are below it
     */
    record Region(
            XmlElement xml,
            String name,
            List<JmtNode> members,
            int capacity,
            Map<JmtClass, Integer> byClass,
            Set<JmtClass> dropped) {
        boolean isLimited() {
            return capacity >= 0 || !byClass.isEmpty();
        }

        Rule rule(JmtClass kind) {
            return capacity < 0 && !byClass.containsKey(kind)
                    ? Rule.UNLIMITED
                    : dropped.contains(kind) ? Rule.DROP : Rule.WAIT;
        }
    }

    final List<Region> regions = new ArrayList<>();

    private final JmtNetwork network;
    private final Map<JmtNode, Region> regionOf = new HashMap<>();

    JmtCapacities(JmtNetwork network) {
        this.network = network;
        for (XmlElement xml : network.sim.all("blockingRegion")) {
            Region region = region(xml);
            regions.add(region);
            for (JmtNode member : region.members()) {
                if (regionOf.put(member, region) != null) {
                    throw member.refuse(xml, "being in two regions");
                } else if (region.isLimited() && !member.isStation() && !member.passes()) {
                    throw member.refuse(xml, "a fork, join, source or sink inside a finite capacity region");
                } else if (!region.byClass().isEmpty() && switches(member)) {
                    throw member.refuse(xml, "a change of class inside a region with a capacity for one class");
                }
            }
        }
    }

    private static boolean switches(JmtNode node) {
        return node.kind == JmtNode.Kind.CLASS_SWITCH
                || node.typed(JmtNode.OUTPUT, "RoutingStrategy").parts().stream()
                        .anyMatch(strategy -> strategy.type().equals("ClassSwitchRoutingStrategy"));
    }

    private Region region(XmlElement xml) {
        int capacity = Integer.MAX_VALUE;
        Set<JmtClass> dropped = new HashSet<>();
        Map<JmtClass, Integer> byClass = new LinkedHashMap<>();
        List<JmtNode> members = new ArrayList<>();
        for (XmlElement global : xml.all("globalConstraint")) {
            capacity = Math.min(capacity, limit(global, "maxJobs"));
        }
        for (XmlElement each : xml.children) {
            switch (each.tag) {
                case "regionNode" -> members.add(network.node(each, each.required("nodeName")));
                case "dropRules" -> {
                    if (each.get("dropThisClass").equalsIgnoreCase("true")) {
                        dropped.add(network.kind(each, each.required("jobClass")));
                    }
                }
                case "globalConstraint", "classSize", "classSoftDeadline", "classDueDate" -> {}
                case "classConstraint" -> {
                    int own = limit(each, "maxJobsPerClass");
                    if (network.classes.size() == 1) {
                        capacity = Math.min(capacity, own);
                    } else if (own < capacity) {
                        byClass.put(network.kind(each, each.required("jobClass")), own);
                    }
                }
                case "globalMemoryConstraint" ->
                    require(limit(each, "maxMemory") == Integer.MAX_VALUE, xml, each, "a limit on memory");
                case "classMemoryConstraint" ->
                    require(limit(each, "maxMemoryPerClass") == Integer.MAX_VALUE, xml, each, "a limit on memory");
                case "classWeight" -> require(each.number(each.required("weight")) == 1, xml, each, "a class's weight");
                default -> require(false, xml, each, "<" + each.tag + ">");
            }
        }
        boolean shared = capacity < Integer.MAX_VALUE;
        // JMT gives a free place to the highest priority that waits outside.
        require(
                !shared
                        || network.classes.values().stream()
                                        .filter(kind -> !dropped.contains(kind))
                                        .map(JmtClass::priority)
                                        .distinct()
                                        .count()
                                <= 1,
                xml,
                xml,
                "waiting outside in order of priority");
        return new Region(xml, xml.required("name"), members, shared ? capacity : -1, byClass, dropped);
    }

    private static int limit(XmlElement xml, String attribute) {
        int value = xml.integer(xml.required(attribute));
        return value < 0 ? Integer.MAX_VALUE : value;
    }

    private static void require(boolean holds, XmlElement region, XmlElement at, String what) {
        if (!holds) {
            throw at.error(
                    "region " + UserText.quote(region.get("name")) + ": " + what + " has no counterpart in Sojourn",
                    "");
        }
    }

    boolean isInLimitedRegion(JmtNode node) {
        Region region = regionOf.get(node);
        return region != null && region.isLimited();
    }

    Rule regionRule(JmtNode node, JmtClass kind) {
        Region region = regionOf.get(node);
        return region == null ? Rule.UNLIMITED : region.rule(kind);
    }

    /** The most customers at the node, or a negative number. */
    static int size(JmtNode node) {
        return node.kind == JmtNode.Kind.QUEUE
                ? node.named(JmtNode.INPUT, "size").map(JmtParameter::integer).orElse(-1)
                : -1;
    }

    /** The rule of a queue for one class. */
    Rule rule(JmtNode node, JmtClass kind) {
        int size = size(node);
        Collection<JmtClass> classes = network.classes.values();
        if (size < 0
                || (classes.stream().allMatch(JmtClass::closed)
                        && classes.stream().mapToLong(JmtClass::population).sum() <= size
                        && network.nodes.values().stream().noneMatch(each -> each.kind == JmtNode.Kind.FORK))) {
            return Rule.UNLIMITED;
        }
        JmtParameter rule = node.named(JmtNode.INPUT, "dropStrategies")
                .orElseThrow(() -> node.error(node.xml, "the drop rules are missing", "Save the model again from JMT."))
                .forClass(kind);
        return switch (UserText.fold(rule.text())) {
            case "drop" -> Rule.DROP;
            case "basblocking" -> Rule.BLOCK;
            case "retrial" -> Rule.RETRY;
            // Those outside keep their order of arrival, so that for FCFS the limit changes nothing.
            case "waitingqueue" -> isFirstComeFirstServed(node) ? Rule.UNLIMITED : Rule.WAIT;
            default -> throw node.refuse(rule.xml(), "the drop rule " + UserText.quote(rule.text()));
        };
    }

    private static boolean isFirstComeFirstServed(JmtNode node) {
        return node.section(JmtNode.SERVICE).equals("Server")
                && node.named(JmtNode.INPUT, "Impatience")
                        .map(JmtParameter::isBlank)
                        .orElse(true)
                && node.typed(JmtNode.INPUT, "QueuePutStrategy").parts().stream()
                        .allMatch(put -> put.type().equals("TailStrategy"));
    }

    /** @param direct whether the customer comes straight from a server, which can be held */
    void checkEntry(JmtNode sender, JmtRoutes.Visit visit, boolean direct) {
        if (!direct && rule(visit.node(), visit.kind()) == Rule.BLOCK) {
            throw visit.node()
                    .refuse(
                            visit.node().xml,
                            "BAS blocking of " + UserText.quote(sender.name) + ", which has no server to hold,");
        }
    }

    boolean hasGate(JmtNode sender, JmtRoutes.Visit visit) {
        return rule(visit.node(), visit.kind()) == Rule.WAIT
                || (regionRule(visit.node(), visit.kind()) == Rule.WAIT
                        && !Objects.equals(regionOf.get(visit.node()), regionOf.get(sender)));
    }

    String gate(JmtNode node) {
        String name = "before " + node.name;
        while (network.nodes.containsKey(name)) {
            name += "'";
        }
        return name;
    }
}
