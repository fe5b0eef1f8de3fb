package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.literal.Piece.Stage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The measures of a path, from a count of everything before each step of time. */
final class Sums {
    /** By the real network's names. */
    final Map<String, Double> measures = new TreeMap<>();

    private final Map<String, Double> tops = new HashMap<>();
    private final Map<String, Double> bottoms = new HashMap<>();

    void count(String name) {
        tops.merge(name, 1.0, Double::sum);
    }

    void sample(String name, double value) {
        add(name, value, 1);
    }

    private void add(String name, double top, double bottom) {
        tops.merge(name, top, Double::sum);
        bottoms.merge(name, bottom, Double::sum);
    }

    private void level(String name, double value, double span) {
        add(name, value * span, span);
    }

    /** Adds a span of time in which nothing changes. */
    void pass(LiteralNetwork net, double span) {
        level(
                "system.number",
                (double) net.traveller.inside.stream()
                        .filter(person -> person.brood == null)
                        .count(),
                span);
        level("group.number", net.traveller.places.size(), span);
        for (Desk desk : net.desks) {
            level(desk.name + ".number", desk.present.size(), span);
            level(desk.name + ".queue", desk.queue(), span);
            level(desk.name + ".setup", desk.count(Stage.SETUP), span);
            level(desk.name + ".blocked", desk.count(Stage.DONE), span);
            level(desk.name + ".orbit", net.traveller.orbit[desk.index], span);
            for (int k = 0; k < net.script.kinds.size(); k++) {
                int kind = k;
                level(
                        desk.name + ".c" + k + ".number",
                        (double) desk.present.stream()
                                .filter(person -> person.kind == kind)
                                .count(),
                        span);
            }
            for (Stock stock : desk.serverSets()) {
                double busy = desk.shares()
                        ? Math.min(desk.count(Stage.RUNNING), stock.onDuty - stock.broken())
                        : stock.grips.stream()
                                .filter(grip -> ((Piece) grip.user).stage == Stage.RUNNING)
                                .count();
                double onDuty = Math.max(stock.onDuty, stock.grips.size());
                add(desk.name + ".utilization", busy * span, onDuty * span);
                if (stock != desk.servers) {
                    add(stock.name + ".utilization", busy * span, onDuty * span);
                }
            }
        }
        for (Stock stock : net.resources) {
            level(stock.name + ".busy", stock.grips.size(), span);
            add(
                    stock.name + ".utilization",
                    stock.grips.size() * span,
                    Math.max(stock.onDuty, stock.grips.size()) * span);
        }
        for (Stock stock : net.stocks) {
            if (stock.staff.outage != null) {
                level(
                        stock.name + ".down",
                        stock.isBroken(-1) ? 1 : stock.faults.size() / (double) stock.staff.first,
                        span);
            }
            tops.merge(stock.name + ".overtime", span * Math.max(0, stock.grips.size() - stock.onDuty), Double::sum);
        }
    }

    /** Works out the measures at the horizon. */
    void close(LiteralNetwork net, double horizon) {
        for (Desk desk : net.desks) {
            for (Person person : desk.present) {
                if (!Double.isNaN(person.started)) {
                    sample(desk.name + ".wait", person.started - person.joined);
                }
            }
            for (String share : List.of(".blocking", ".abandonment", ".displaced")) {
                add(desk.name + share, 0, tops.getOrDefault(desk.name + ".arrivals", 0.0));
            }
            add(desk.name + ".throughput", 0, horizon);
            if (!desk.pools.isEmpty()) {
                tops.remove(desk.name + ".overtime");
            }
        }
        add("system.throughput", 0, horizon);
        tops.forEach((name, top) -> measures.put(name, top / bottoms.getOrDefault(name, 1.0)));
    }
}
