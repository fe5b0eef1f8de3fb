package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.Journal.Event;
import dev.sojourn.queueing.Journal.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The orders in which the manual lets stations complete within an instant. */
final class CompletionOrders {
    private CompletionOrders() {}

    /** Those in which a station comes before all that were seen to send to it, unless routes lead back. */
    static List<List<Integer>> allowed(Script script, List<Event> log) {
        List<List<Integer>> orders = new ArrayList<>(List.of(List.of()));
        for (int station = 0; station < script.stops.size(); station++) {
            List<List<Integer>> longer = new ArrayList<>();
            for (List<Integer> order : orders) {
                for (int at = 0; at <= order.size(); at++) {
                    longer.add(new ArrayList<>(order));
                    longer.get(longer.size() - 1).add(at, station);
                }
            }
            orders = longer;
        }
        Map<Long, Integer> last = new HashMap<>();
        for (Event event : log) {
            if (event.kind() == Kind.JOIN) {
                int to = Integer.parseInt(event.station().substring(1));
                Integer from = last.put(event.customer(), to);
                if (from != null && !reach(script, to).contains(from)) {
                    orders.removeIf(order -> order.indexOf(from) < order.indexOf(to));
                }
            }
        }
        return orders;
    }

    private static Set<Integer> reach(Script script, int from) {
        Set<Integer> reached = new HashSet<>(Set.of(from));
        for (int round = 0; round < script.stops.size(); round++) {
            for (int station : List.copyOf(reached)) {
                for (Script.Terms terms : script.stops.get(station).terms) {
                    addEnds(terms.next, reached);
                    addEnds(terms.abandonTo, reached);
                }
            }
            reached.remove(Script.EXIT);
        }
        return reached;
    }

    private static void addEnds(Script.Way way, Set<Integer> ends) {
        if (way instanceof Script.Go go) {
            ends.add(go.station());
        } else if (way instanceof Script.Become become) {
            addEnds(become.then(), ends);
        } else if (way instanceof Script.InTurn turns) {
            turns.ways().forEach(each -> addEnds(each, ends));
        } else if (way instanceof Script.Fewest fewest) {
            ends.addAll(List.of(fewest.one(), fewest.other()));
        } else if (way instanceof Script.IfFewer rule) {
            ends.addAll(List.of(rule.station(), rule.otherwise()));
        } else if (way instanceof Script.Branches fork) {
            fork.ways().forEach(each -> addEnds(each, ends));
            addEnds(fork.join(), ends);
        }
    }
}
