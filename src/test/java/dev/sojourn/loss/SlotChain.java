package dev.sojourn.loss;

import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The Markov chain of a small network under continuity, written out call by call and solved. Holding times have mean 1. */
final class SlotChain {
    /** A class of calls, whose routes are lists of the links' numbers. */
    record Demand(double rate, int size, List<List<Integer>> routes) {}

    private record Call(int demand, List<Integer> route, int slot) {}

    private record State(Set<Call> calls, boolean down) {}

    private record Move(int from, double rate) {}

    private final int[] circuits;
    private final int reserve;
    /** The rate at which link 0 fails and drops its calls. Repairs have rate 1. */
    private final double failures;

    private final List<Demand> demands;
    private final Continuity rule;

    SlotChain(int[] circuits, int reserve, double failures, List<Demand> demands, Continuity rule) {
        this.circuits = circuits;
        this.reserve = reserve;
        this.failures = failures;
        this.demands = demands;
        this.rule = rule;
    }

    /** The same as a model, with links l0, l1, ... and classes c0, c1, .... */
    LossNetwork network() {
        var network = LossNetwork.builder().continuity(rule);
        IntStream.range(0, circuits.length)
                .forEach(i -> network.link("l" + i, link -> {
                    link.circuits(circuits[i]).reserve(reserve);
                    if (i == 0 && failures > 0) {
                        link.breakdowns(Law.exponential(Param.rate(failures)), Networks.UNIT);
                    }
                }));
        IntStream.range(0, demands.size())
                .forEach(i -> network.calls("c" + i, calls -> {
                    Demand demand = demands.get(i);
                    calls.rate(demand.rate).size(demand.size).holding(Networks.UNIT);
                    demand.routes.forEach(route ->
                            calls.route(route.stream().map(link -> "l" + link).toArray(String[]::new)));
                }));
        return network.build();
    }

    /** Each class's blocking, by Gauss-Seidel sweeps over the balance equations. */
    double[] blocking() {
        List<State> states = new ArrayList<>(List.of(new State(Set.of(), false)));
        Map<State, Integer> numbers = new HashMap<>(Map.of(states.get(0), 0));
        Map<Integer, List<Move>> into = new HashMap<>();
        Map<Integer, Double> out = new HashMap<>();
        for (int i = 0; i < states.size(); i++) {
            int from = i;
            moves(states.get(i), (next, rate) -> {
                if (numbers.putIfAbsent(next, states.size()) == null) {
                    states.add(next);
                }
                into.computeIfAbsent(numbers.get(next), key -> new ArrayList<>())
                        .add(new Move(from, rate));
                out.merge(from, rate, Double::sum);
            });
        }
        double[] p = IntStream.range(0, states.size()).mapToDouble(i -> 1).toArray();
        for (double change = 1; change > 1e-11; ) {
            change = 0;
            for (int i = 0; i < p.length; i++) {
                double inflow = 0;
                for (Move move : into.get(i)) {
                    inflow += p[move.from] * move.rate;
                }
                change = Math.max(change, Math.abs(inflow / out.get(i) / p[i] - 1));
                p[i] = (p[i] + inflow / out.get(i)) / 2;
            }
        }
        double total = Arrays.stream(p).sum();
        return IntStream.range(0, demands.size())
                .mapToDouble(demand -> IntStream.range(0, p.length)
                        .filter(i -> places(states.get(i), demand).isEmpty())
                        .mapToDouble(i -> p[i] / total)
                        .sum())
                .toArray();
    }

    private void moves(State state, BiConsumer<State, Double> move) {
        for (int demand = 0; demand < demands.size(); demand++) {
            List<Call> places = places(state, demand);
            for (Call call : places) {
                Set<Call> more = new HashSet<>(state.calls);
                more.add(call);
                move.accept(new State(more, state.down), demands.get(demand).rate / places.size());
            }
        }
        for (Call call : state.calls) {
            Set<Call> fewer = new HashSet<>(state.calls);
            fewer.remove(call);
            move.accept(new State(fewer, state.down), 1.0);
        }
        if (failures > 0) {
            Set<Call> left = new HashSet<>(state.calls);
            left.removeIf(call -> call.route.contains(0));
            move.accept(new State(left, !state.down), state.down ? 1 : failures);
        }
    }

    /** Where a new call may be put. */
    private List<Call> places(State state, int demand) {
        Demand own = demands.get(demand);
        for (List<Integer> route : own.routes) {
            int need = own.size + (route.equals(own.routes.get(0)) ? 0 : reserve);
            List<Call> places = IntStream.range(0, circuits[route.get(0)])
                    .filter(slot -> route.stream().allMatch(link -> {
                        List<Integer> free = free(state, link);
                        return free.size() >= need
                                && IntStream.range(slot, slot + own.size).allMatch(free::contains);
                    }))
                    .mapToObj(slot -> new Call(demand, route, slot))
                    .toList();
            if (!places.isEmpty()) {
                return rule == Continuity.FIRST_FIT ? places.subList(0, 1) : places;
            }
        }
        return List.of();
    }

    private List<Integer> free(State state, int link) {
        return IntStream.range(0, link == 0 && state.down ? 0 : circuits[link])
                .filter(slot -> state.calls.stream()
                        .noneMatch(call -> call.route.contains(link)
                                && call.slot <= slot
                                && slot < call.slot + demands.get(call.demand).size))
                .boxed()
                .toList();
    }
}
