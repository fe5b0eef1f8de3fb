package dev.sojourn.engine.internal;

import java.util.Arrays;

/**
 * Keeps the martingale controls of a run: sums whose mean is 0 because each term is a surprise times a weight that was
 * fixed before it. A surprise is a draw less its mean, an outcome less its probability, or a firing less its rate.
 */
final class Controls {
    private final ControlPlan plan;
    private final Timeline line;
    private final Weights weights;
    private final double[] sums;
    private final double[] edges;
    // By family: where its columns start, its weights, and the rate that its integrals assume.
    private final int[] start;
    private final int[][] near;
    private final double[] rate;
    private final Family[] families;
    private final int[] touched;
    private int touchedCount;

    Controls(ControlPlan plan, Catalog catalog) {
        this.plan = plan;
        line = catalog.line;
        weights = new Weights(plan.weights(), catalog);
        sums = new double[plan.width() - plan.edges().size()];
        families = line.families.toArray(Family[]::new);
        start = new int[families.length];
        near = new int[families.length][0];
        rate = new double[families.length];
        touched = new int[families.length];
        int column = 0;
        for (ControlPlan.Term term : plan.terms()) {
            Source source = catalog.sources.get(term.source());
            if (term.family() >= 0) {
                start[term.family()] = column;
                near[term.family()] = term.weights();
                rate[term.family()] = families[term.family()].rate();
                families[term.family()].hazard = this;
            } else {
                source.tap(new Surprises(source, term, weights.value, sums, column));
            }
            column += term.width();
        }
        for (Family family : families) {
            family.review();
        }
        edges = edges();
    }

    int width() {
        return sums.length + edges.length;
    }

    void fired(int family) {
        int[] used = near[family];
        double[] value = weights.value;
        int at = start[family];
        for (int i = 0; i < used.length; i++) {
            sums[at + i] += value[used[i]];
        }
    }

    void touch(Family family) {
        if (!family.touched) {
            family.touched = true;
            touched[touchedCount++] = family.index;
        }
    }

    /** Takes note of the rates and weights that a transition has left. */
    void settle() {
        while (touchedCount > 0) {
            int index = touched[--touchedCount];
            Family family = families[index];
            family.touched = false;
            double next = family.rate();
            if (next != rate[index]) {
                integrate(index, next - rate[index]);
                rate[index] = next;
            }
        }
        weights.poll();
    }

    /** By parts: the integral of rate times weight is the last rate times the weight's integral, less such terms. */
    private void integrate(int family, double factor) {
        int[] used = near[family];
        double[] value = weights.value;
        double[] area = weights.area;
        double elapsed = line.elapsed;
        int at = start[family];
        for (int i = 0; i < used.length; i++) {
            sums[at + i] += factor * (area[used[i]] + value[used[i]] * elapsed);
        }
    }

    private double[] edges() {
        double[] readings = new double[families.length];
        Arrays.fill(readings, Double.NaN);
        double[] values = new double[plan.edges().size()];
        for (int i = 0; i < values.length; i++) {
            ControlPlan.Edge edge = plan.edges().get(i);
            values[i] = edge.summed()
                    ? weights.summed(edge.first())
                    : factor(edge.first(), readings) * factor(edge.second(), readings);
        }
        return values;
    }

    private double factor(int code, double[] readings) {
        if (code >= 0) {
            return weights.value[code];
        }
        if (Double.isNaN(readings[-1 - code])) {
            readings[-1 - code] = families[-1 - code].readings();
        }
        return readings[-1 - code];
    }

    void read(double[] row, int offset) {
        for (Family family : families) {
            if (family.hazard != null) {
                // A clock whose reading was used no longer fires at a known rate. NaN drops its columns.
                integrate(family.index, family.peeked ? Double.NaN : -rate[family.index]);
            }
        }
        for (int i = 0; i < sums.length; i++) {
            row[offset + i] += sums[i];
        }
        Arrays.fill(sums, 0);
        Arrays.fill(weights.area, 0);
        double[] next = edges();
        for (int i = 0; i < next.length; i++) {
            row[offset + sums.length + i] += next[i] - edges[i];
            edges[i] = next[i];
        }
    }
}
