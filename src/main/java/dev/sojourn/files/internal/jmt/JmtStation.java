package dev.sojourn.files.internal.jmt;

import dev.sojourn.files.internal.text.UserText;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes one station from a JMT queue or delay, or from a router that is kept, for the classes that reach it. */
final class JmtStation {
    private static final int LONGEST_BALKING = 10_000;

    private final JmtNode node;
    private final JmtDistributions laws;
    private final Map<String, Object> station = new LinkedHashMap<>();
    private final Map<JmtClass, Map<String, Object>> byClass = new LinkedHashMap<>();
    private int servers = Integer.MAX_VALUE;
    private boolean interrupts;

    /** Whether the classes' priorities order its queue; null where nobody waits. */
    @Nullable
    Boolean usesPriorities;

    /** Whether it can turn a customer away for good. */
    boolean loses;

    JmtStation(JmtNode node, Map<JmtClass, Object> routes, JmtDistributions laws, JmtCapacities rooms) {
        this.node = node;
        this.laws = laws;
        routes.keySet().forEach(kind -> byClass.put(kind, new LinkedHashMap<>()));
        if (node.kind == JmtNode.Kind.QUEUE) {
            queue();
        } else {
            station.put("servers", "infinite");
            if (node.kind == JmtNode.Kind.DELAY) {
                node.allowOnly(JmtNode.SERVICE, Set.of(), service());
            }
        }
        room(rooms);
        if (node.isStation() && !station.containsKey("pools")) {
            speeds();
        }
        byClass.forEach((kind, terms) -> {
            if (!station.containsKey("pools")) {
                terms.put(
                        "service",
                        node.isStation()
                                ? JmtLoadDependence.of(node, service().forClass(kind), laws)
                                        .law()
                                : JmtDistributions.ZERO);
            }
            node.named(JmtNode.INPUT, "Impatience")
                    .map(all -> all.forClass(kind))
                    .filter(p -> !p.isBlank())
                    .ifPresent(p -> impatience(p, terms));
            terms.put("next", Objects.requireNonNull(routes.get(kind)));
        });
    }

    private JmtParameter service() {
        return node.typed(JmtNode.SERVICE, "ServiceStrategy");
    }

    private void speeds() {
        List<Double> speeds = alike("a LoadDependentStrategy", kind -> JmtLoadDependence.of(
                        node, service().forClass(kind), laws)
                .speeds());
        if (speeds.size() > 1) {
            if (interrupts
                    || "ps".equals(station.get("discipline"))
                    || Set.of("sjf", "ljf", "sept", "lept").contains(station.getOrDefault("discipline", ""))) {
                throw node.refuse(
                        service().xml(), "a LoadDependentStrategy with sharing, preemption or an order by work");
            }
            station.put("speeds-at-start", speeds);
        }
    }

    /** The one value that all the classes have. */
    private <T> T alike(String what, Function<JmtClass, T> value) {
        List<T> values = byClass.keySet().stream().map(value).distinct().toList();
        if (values.size() > 1) {
            throw node.refuse(node.xml, what + " that differs between classes");
        }
        return values.get(0);
    }

    private void queue() {
        JmtParameter put = node.typed(JmtNode.INPUT, "QueuePutStrategy");
        node.allowOnly(
                JmtNode.INPUT,
                Set.of("size", "dropStrategies", "retrialDistributions", "Impatience", "maxRunning"),
                put);
        for (JmtParameter p : node.parameters(JmtNode.INPUT)) {
            if (p.xml().get("classPath").contains("QueueGetStrategies")
                    && !p.type().equals("FCFSstrategy")) {
                throw node.refuse(p.xml(), "the queue strategy " + UserText.quote(p.type()));
            }
        }
        node.allowOnly(
                JmtNode.SERVICE,
                Set.of(
                        "maxJobs",
                        "maxRunning",
                        "numberOfVisits",
                        "serviceWeights",
                        "classParallelism",
                        "serverNames",
                        "serversPerServerType",
                        "serverCompatibilities",
                        "schedulingPolicy"),
                service());
        requirePlainServers();
        servers = node.named(JmtNode.SERVICE, "maxJobs")
                .map(JmtParameter::integer)
                .orElse(1);
        if (JmtServerTypes.areNeeded(node, byClass.keySet())) {
            servers = JmtServerTypes.write(node, laws, station, byClass);
        } else if (servers != 1) {
            station.put("servers", servers);
        }
        if (node.section(JmtNode.SERVICE).equals("PSServer")) {
            sharing();
        } else {
            order(put, alike("a queue strategy", kind -> put.forClass(kind).type()));
        }
    }

    private void requirePlainServers() {
        node.named(JmtNode.SERVICE, "numberOfVisits")
                .filter(p -> byClass.keySet().stream()
                        .anyMatch(kind -> p.forClass(kind).integer() != 1))
                .ifPresent(p -> {
                    throw node.refuse(p.xml(), "numberOfVisits other than 1");
                });
        for (int section : List.of(JmtNode.INPUT, JmtNode.SERVICE)) {
            node.named(section, "maxRunning").filter(p -> p.integer() > 0).ifPresent(p -> {
                throw node.refuse(p.xml(), "a limit on the customers who share the servers (maxRunning)");
            });
        }
    }

    private void sharing() {
        station.put("discipline", "ps");
        String type = node.named(JmtNode.SERVICE, "PSStrategy")
                .map(all ->
                        alike("a sharing strategy", kind -> all.forClass(kind).type()))
                .orElse("EPSStrategy");
        boolean equals =
                byClass.keySet().stream().map(JmtClass::priority).distinct().count() == 1;
        String plain = equals ? type.replace("Priority", "") : type;
        if (plain.equals("DPSStrategy")) {
            node.named(JmtNode.SERVICE, "serviceWeights")
                    .ifPresent(all -> byClass.forEach((kind, terms) ->
                            terms.put("weight", all.forClass(kind).number())));
        } else if (!plain.equals("EPSStrategy") && !(plain.equals("GPSStrategy") && byClass.size() == 1)) {
            throw node.refuse(node.xml, "the sharing strategy " + UserText.quote(type));
        }
    }

    private void order(JmtParameter put, String type) {
        String base = type.replaceFirst("Strategy(Priority)?$", "");
        String discipline =
                switch (base) {
                    case "Tail", "FCFSPR" -> "fcfs";
                    case "Head" -> "lcfs";
                    case "Rand" -> "siro";
                    case "SJF", "LJF", "SEPT", "LEPT" -> base.toLowerCase(Locale.ROOT);
                    case "SRPT" -> "srpt";
                    case "LCFSPR" -> "lcfs-pr";
                    default -> throw node.refuse(put.xml(), "the queue strategy " + UserText.quote(type));
                };
        if (!discipline.equals("fcfs")) {
            station.put("discipline", discipline);
        }
        usesPriorities = type.endsWith("Priority");
        interrupts = Set.of("FCFSPR", "SRPT", "LCFSPR").contains(base);
        if (station.containsKey("pools") && (interrupts || !discipline.equals("fcfs"))) {
            throw node.refuse(put.xml(), "the queue strategy " + UserText.quote(type) + " with types of server");
        }
        if (interrupts && usesPriorities) {
            station.put("preemption", "resume");
        }
    }

    private void room(JmtCapacities rooms) {
        JmtCapacities.Rule own = alike("a drop rule", kind -> rooms.rule(node, kind));
        Set<JmtClass> held = byClass.keySet().stream()
                .filter(kind -> rooms.regionRule(node, kind) == JmtCapacities.Rule.WAIT)
                .collect(Collectors.toSet());
        loses = own == JmtCapacities.Rule.DROP
                || byClass.keySet().stream().anyMatch(kind -> rooms.regionRule(node, kind) == JmtCapacities.Rule.DROP);
        if (own != JmtCapacities.Rule.UNLIMITED) {
            if (rooms.isInLimitedRegion(node) && (own != JmtCapacities.Rule.DROP || !held.isEmpty())) {
                throw node.refuse(node.xml, "a finite queue inside a finite capacity region, unless both drop,");
            } else if (JmtCapacities.size(node) < servers) {
                throw node.refuse(node.xml, "a capacity below the number of servers");
            }
            station.put("waiting", JmtCapacities.size(node) - servers);
        }
        if (own == JmtCapacities.Rule.BLOCK || own == JmtCapacities.Rule.WAIT || held.size() == byClass.size()) {
            station.put("when-full", "block");
        } else if (!held.isEmpty()) {
            held.forEach(kind -> Objects.requireNonNull(byClass.get(kind)).put("when-full", "block"));
        } else if (own == JmtCapacities.Rule.RETRY) {
            JmtParameter delays = node.named(JmtNode.INPUT, "retrialDistributions")
                    .orElseThrow(() -> node.error(
                            node.xml, "the retrial distributions are missing", "Save the model again from JMT."));
            station.put("retry", alike("a retrial distribution", kind -> laws.of(node, delays.forClass(kind))));
        }
    }

    private void impatience(JmtParameter p, Map<String, Object> terms) {
        if (usesPriorities == null
                || interrupts
                || station.containsKey("when-full")
                || terms.containsKey("when-full")) {
            throw node.refuse(
                    p.xml(), UserText.quote(p.type()) + " together with sharing, preemption, blocking or a delay");
        }
        loses = true;
        if (!p.type().equals("Balking")) {
            terms.put("patience", laws.of(node, p));
            return;
        }
        if (station.containsKey("pools")) {
            throw node.refuse(p.xml(), "balking at a station with several types of server");
        }
        if (p.parts(2).get(1).flag()
                && byClass.keySet().stream().map(JmtClass::priority).distinct().count() > 1) {
            throw node.refuse(p.xml(), "balking that counts only higher priorities");
        }
        // JMT's ranges count those who wait, and nobody balks at an empty queue.
        TreeMap<Integer, Double> ranges = new TreeMap<>(Map.of(0, 0.0));
        p.parts(2)
                .get(0)
                .entries()
                .forEach(range -> ranges.put(
                        Math.max(1, range.parts(4).get(0).integer()),
                        range.parts(4).get(3).number()));
        if ((long) servers + ranges.lastKey() > LONGEST_BALKING) {
            throw node.refuse(p.xml(), "balking that starts beyond " + LONGEST_BALKING + " customers");
        }
        terms.put(
                "balking",
                IntStream.rangeClosed(0, servers + ranges.lastKey())
                        .mapToObj(present -> ranges.floorEntry(Math.max(0, present - servers))
                                .getValue())
                        .toList());
    }

    /** @param turning whether each class has its own turns, so that equal routes must stay apart */
    Map<String, Object> write(boolean turning) {
        for (String key : List.of("service", "patience", "balking", "next")) {
            Set<Object> values = new HashSet<>();
            byClass.values().forEach(terms -> values.add(terms.getOrDefault(key, List.of())));
            Object value = values.iterator().next();
            // JMT keeps the phase or the place in a trace apart for each class too.
            boolean apart = key.equals("next")
                    ? turning
                    : value instanceof Map<?, ?> law
                            && Set.of("mmpp", "map", "trace").contains(law.get("dist"));
            if (values.size() == 1 && !value.equals(List.of()) && !(apart && byClass.size() > 1)) {
                byClass.values().forEach(terms -> terms.remove(key));
                if (!value.equals(JmtRoutes.EXIT)) {
                    station.put(key, value);
                }
            }
        }
        Map<String, Object> rest = new LinkedHashMap<>();
        byClass.forEach((kind, terms) -> rest.put(kind.name(), terms));
        rest.values().removeIf(Map.of()::equals);
        if (!rest.isEmpty()) {
            station.put("by-class", rest);
        }
        return station;
    }
}
