package dev.sojourn.engine.internal.control;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the martingale controls for a model, from a pilot run of it. A small model pairs every source with every
 * weight, and gains weights learnt from the pilot: hinges at its levels' quantiles, and blends of two levels. A larger one keeps each source's nearest weights, as
 * many as the budget of columns allows.
 */
public final class ControlPlanner {
    /** A source that can give controls, and how many columns each weight costs it. */
    private record Kind(int source, int group, boolean hazard, boolean squared, int perWeight) {}

    private final Catalog catalog;
    private final List<Kind> kinds = new ArrayList<>();
    private final Map<String, ControlPlan.Weight> named = new LinkedHashMap<>();
    private final List<ControlPlan.Weight> readings = new ArrayList<>();
    private final List<ControlPlan.Weight> pairs = new ArrayList<>();
    private final List<ControlPlan.Weight> hinges = new ArrayList<>();

    private ControlPlanner(Catalog catalog, double[][] levelValues) {
        this.catalog = catalog;
        // The levels that range widely, as queues do, with their means.
        Map<Integer, Double> roaming = new LinkedHashMap<>();
        Map<VariateStream, ClockGroup> groups = new HashMap<>();
        catalog.line.groups.forEach(group -> groups.put(group.source, group));
        for (int i = 0; i < catalog.sources.size(); i++) {
            addKind(i, catalog.sources.get(i), groups.get(catalog.sources.get(i)));
        }
        for (int i = 0; i < catalog.levels.size(); i++) {
            if (catalog.levels.get(i).weighted) {
                named.put(
                        catalog.levels.get(i).name,
                        new ControlPlan.Weight(ControlPlan.Shape.LEVEL, i, -1, Double.NEGATIVE_INFINITY));
                addHinges(i, levelValues[i]);
                double mean = Arrays.stream(levelValues[i]).average().orElse(0);
                if (mean > 0.5 && Arrays.stream(levelValues[i]).max().orElse(0) > 3 * mean) {
                    roaming.put(i, mean);
                }
            }
        }
        for (int i = 0; i < catalog.facts.weights.size(); i++) {
            DeclaredFacts.Weight weight = catalog.facts.weights.get(i);
            int level = weight.level() == null ? -1 : catalog.levels.indexOf(weight.level());
            named.put(weight.name(), new ControlPlan.Weight(ControlPlan.Shape.DECLARED, level, i, Double.NaN));
        }
        roaming.forEach((i, x) -> roaming.forEach((j, y) -> {
            if (i < j && roaming.size() <= 3) {
                pairs.add(new ControlPlan.Weight(ControlPlan.Shape.PAIR, -1, -1, x / y, List.of(i, j)));
            }
        }));
        for (Kind kind : kinds) {
            Law law = catalog.sources.get(kind.source).law;
            // What is left of a very variable delay is much of the state, and no level shows it.
            if (kind.squared
                    && kind.group >= 0
                    && law != null
                    && law.moment(3) > 5 * Math.pow(law.mean(), 3)
                    && !catalog.line.groups.get(kind.group).varied
                    && readings.size() < 3) {
                readings.add(new ControlPlan.Weight(ControlPlan.Shape.READINGS, -1, kind.group, Double.NaN));
            }
        }
    }

    /**
     * Returns the richest plan within the budget, or null if there is none.
     *
     * @param levelValues values that each level took in the pilot
     */
    public static @Nullable ControlPlan plan(Catalog pilot, double[][] levelValues, int budget) {
        ControlPlanner planner = new ControlPlanner(pilot, levelValues);
        if (planner.kinds.isEmpty() || planner.kinds.size() > budget) {
            return null;
        }
        List<ControlPlan.Weight> all = new ArrayList<>(planner.named.values());
        all.addAll(planner.readings);
        List<ControlPlan.Weight> richer = new ArrayList<>(all);
        richer.addAll(planner.pairs);
        richer.addAll(planner.hinges);
        List<Supplier<ControlPlan>> tiers = new ArrayList<>();
        if ((long) all.size() * planner.kinds.size() <= budget) {
            if ((long) richer.size() * planner.kinds.size() <= budget / 2) {
                tiers.add(() -> planner.assemble(kind -> richer, true));
            }
            tiers.add(() -> planner.assemble(kind -> all, true));
            tiers.add(() -> planner.assemble(kind -> all, false));
        }
        for (int most : new int[] {8, 6, 4, 3, 2, 1, 0}) {
            tiers.add(() -> planner.assemble(kind -> planner.nearest(kind, most), true));
            tiers.add(() -> planner.assemble(kind -> planner.nearest(kind, most), false));
        }
        return tiers.stream()
                .map(Supplier::get)
                .filter(plan -> plan.width() <= budget)
                .findFirst()
                .orElse(null);
    }

    private void addKind(int index, VariateStream source, @Nullable ClockGroup group) {
        Law law = source.law;
        double[] outcomes = source.outcomes();
        int place = group == null ? -1 : group.index;
        if (group != null && !group.peeked && !Double.isNaN(group.unitRate)) {
            if (source.wasUsed()) {
                kinds.add(new Kind(index, place, true, false, 1));
            }
        } else if (outcomes != null) {
            if (source.wasRandom() && outcomes.length > 1 && outcomes.length <= 12) {
                kinds.add(new Kind(index, -1, false, false, outcomes.length - 1));
            }
        } else if (source.wasRandom() && (law == null || (law.isIndependent() && Double.isFinite(law.variance())))) {
            boolean squared = law != null && law.variance() > 0 && Double.isFinite(law.moment(4));
            kinds.add(new Kind(index, place, false, squared, 1));
        }
    }

    private void addHinges(int level, double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double last = sorted.length == 0 ? 0 : sorted[0];
        for (int i = 0; i < 3 && sorted.length >= 16; i++) {
            double knot = Math.max(sorted[sorted.length * (1 + 3 * i) / 9], i == 0 ? last + 1 : last);
            if (knot > last && knot < sorted[sorted.length * 15 / 16]) {
                hinges.add(new ControlPlan.Weight(ControlPlan.Shape.HINGE, level, -1, knot));
                last = knot;
            }
        }
    }

    private List<ControlPlan.Weight> nearest(Kind kind, int most) {
        String source = catalog.sources.get(kind.source).name;
        List<String> names = catalog.facts.near.isEmpty()
                ? List.copyOf(named.keySet())
                : catalog.facts.near.getOrDefault(source, List.of());
        return names.stream()
                .distinct()
                .map(named::get)
                .filter(Objects::nonNull)
                .limit(most)
                .toList();
    }

    private ControlPlan assemble(Function<Kind, List<ControlPlan.Weight>> weightsOf, boolean products) {
        Set<ControlPlan.Weight> wanted = new LinkedHashSet<>();
        kinds.forEach(kind -> wanted.addAll(weightsOf.apply(kind)));
        List<ControlPlan.Weight> weights = new ArrayList<>(wanted);
        weights.sort(Comparator.comparingInt(ControlPlan.Weight::level));
        weights.add(0, new ControlPlan.Weight(ControlPlan.Shape.ONE, -1, -1, 0));
        List<ControlPlan.Term> terms = new ArrayList<>();
        Set<ControlPlan.Edge> edges = new LinkedHashSet<>();
        double work = 0;
        for (Kind kind : kinds) {
            int[] used = IntStream.concat(
                            IntStream.of(0), weightsOf.apply(kind).stream().mapToInt(weights::indexOf))
                    .toArray();
            int width = kind.perWeight * used.length + (kind.squared ? 1 : 0);
            terms.add(new ControlPlan.Term(kind.source, kind.hazard ? kind.group : -1, used, kind.squared, width));
            work += kind.hazard ? 2 * width : width;
            if (!catalog.setup.terminating()) {
                addEdges(edges, kind, used, weights, products);
            }
        }
        long polled = weights.stream().filter(weight -> weight.level() < 0).count() - 1;
        double cost = 1.4 + 0.04 * work / kinds.size() + 0.1 * (double) polled;
        return new ControlPlan(weights, terms, new ArrayList<>(edges), cost, reach(terms, products));
    }

    private ControlPlan.Reach reach(List<ControlPlan.Term> terms, boolean products) {
        double each = terms.stream()
                .mapToInt(term -> term.weights().length - 1)
                .average()
                .orElseThrow();
        if (products && each >= named.size()) {
            return ControlPlan.Reach.COMPLETE;
        }
        return 3 * each >= named.size() ? ControlPlan.Reach.DENSE : ControlPlan.Reach.SPARSE;
    }

    /** Edge terms are centred in the long run only, so a terminating run has none. */
    private static void addEdges(
            Set<ControlPlan.Edge> edges, Kind kind, int[] used, List<ControlPlan.Weight> weights, boolean products) {
        boolean readings = !kind.hazard && kind.group >= 0;
        for (int a : used) {
            ControlPlan.Weight weight = weights.get(a);
            boolean level = weight.shape() == ControlPlan.Shape.LEVEL;
            if (level || (a > 0 && (products || weight.level() < 0))) {
                edges.add(new ControlPlan.Edge(a, 0, false));
            }
            for (int b : used) {
                if (products
                        && weights.get(b).shape() == ControlPlan.Shape.LEVEL
                        && weight.pair().contains(weights.get(b).level())) {
                    edges.add(new ControlPlan.Edge(a, b, false));
                }
            }
            if (weight.level() >= 0) {
                edges.add(new ControlPlan.Edge(a, 0, true));
            }
            if (products && readings && (level || a == 0)) {
                edges.add(new ControlPlan.Edge(a, -1 - kind.group, false));
            }
            for (int b : used) {
                if (products && level && b > a && weights.get(b).shape() == ControlPlan.Shape.LEVEL) {
                    edges.add(new ControlPlan.Edge(a, b, false));
                }
            }
        }
        if (products && readings && kind.squared) {
            edges.add(new ControlPlan.Edge(-1 - kind.group, -1 - kind.group, false));
        }
    }
}
