package dev.sojourn.engine.internal.control;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.variate.VariateStream;
import java.util.Arrays;

/**
 * Keeps the martingale controls of a run: sums whose mean is 0 because each term is a surprise times a weight that was
 * fixed before it. A surprise is a draw less its mean, an outcome less its probability, or a firing less its rate.
 */
public final class ControlSums {
    private final ControlPlan plan;
    private final Timeline line;
    private final ControlWeights weights;
    private final double[] sums;
    private final double[] edges;
    // By group: where its columns start, its weights, and the rate that its integrals assume.
    private final int[] start;
    private final int[][] near;
    private final double[] rate;
    private final ClockGroup[] groups;
    private final int[] touched;
    private int touchedCount;

    public ControlSums(ControlPlan plan, Catalog catalog) {
        this.plan = plan;
        line = catalog.line;
        weights = new ControlWeights(plan.weights(), catalog);
        sums = new double[plan.width() - plan.edges().size()];
        groups = line.groups.toArray(ClockGroup[]::new);
        start = new int[groups.length];
        near = new int[groups.length][0];
        rate = new double[groups.length];
        touched = new int[groups.length];
        int column = 0;
        for (ControlPlan.Term term : plan.terms()) {
            VariateStream source = catalog.sources.get(term.source());
            if (term.group() >= 0) {
                start[term.group()] = column;
                near[term.group()] = term.weights();
                rate[term.group()] = groups[term.group()].rate();
                groups[term.group()].hazard = this;
            } else {
                source.listener(new MartingaleIncrements(source, term, weights.value, sums, column));
            }
            column += term.width();
        }
        for (ClockGroup group : groups) {
            group.review();
        }
        edges = edges();
    }

    public void fired(int group) {
        int[] used = near[group];
        double[] value = weights.value;
        int at = start[group];
        for (int i = 0; i < used.length; i++) {
            sums[at + i] += value[used[i]];
        }
    }

    public void touch(ClockGroup group) {
        if (!group.touched) {
            group.touched = true;
            touched[touchedCount++] = group.index;
        }
    }

    /** Takes note of the rates and weights that a transition has left. */
    public void settle() {
        while (touchedCount > 0) {
            int index = touched[--touchedCount];
            ClockGroup group = groups[index];
            group.touched = false;
            double next = group.rate();
            if (next != rate[index]) {
                integrate(index, next - rate[index]);
                rate[index] = next;
            }
        }
        weights.poll();
    }

    /** By parts: the integral of rate times weight is the last rate times the weight's integral, less such terms. */
    private void integrate(int group, double factor) {
        int[] used = near[group];
        double[] value = weights.value;
        double[] area = weights.area;
        double elapsed = line.elapsed;
        int at = start[group];
        for (int i = 0; i < used.length; i++) {
            sums[at + i] += factor * (area[used[i]] + value[used[i]] * elapsed);
        }
    }

    private double[] edges() {
        double[] readings = new double[groups.length];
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
            readings[-1 - code] = groups[-1 - code].readings();
        }
        return readings[-1 - code];
    }

    public void read(double[] row, int offset) {
        for (ClockGroup group : groups) {
            if (group.hazard != null) {
                // A clock whose reading was used no longer fires at a known rate. NaN drops its columns.
                integrate(group.index, group.peeked ? Double.NaN : -rate[group.index]);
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
