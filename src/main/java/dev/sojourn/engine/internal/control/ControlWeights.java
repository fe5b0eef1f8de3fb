package dev.sojourn.engine.internal.control;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.tally.LevelTally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/** The present value of each weight, and its integral since the last reading: {@code area + value * elapsed}. */
public final class ControlWeights {
    private static final int TABLE = 1 << 16;

    final double[] value;
    final double[] area;
    private final Timeline line;
    private final List<ControlPlan.Weight> plan;
    private final Catalog catalog;
    /** For a level, minus infinity; for a hinge, its knot; NaN for a function. */
    private final double[] knot;

    private final double[][] tables;
    private final int[] polled;
    private final DoubleSupplier[] suppliers;

    ControlWeights(List<ControlPlan.Weight> plan, Catalog catalog) {
        this.plan = plan;
        this.catalog = catalog;
        line = catalog.line;
        int n = plan.size();
        value = new double[n];
        area = new double[n];
        knot = new double[n];
        tables = new double[n][0];
        value[0] = 1;
        List<DoubleSupplier> read = new ArrayList<>();
        int[] places = new int[n];
        for (int k = 1; k < n; k++) {
            ControlPlan.Weight weight = plan.get(k);
            knot[k] = weight.knot();
            if (weight.level() >= 0) {
                LevelTally level = catalog.levels.get(weight.level());
                level.firstWeight = level.firstWeight == 0 ? k : level.firstWeight;
                level.lastWeight = k;
                level.followBy(this);
                value[k] = at(k, level.value());
            } else {
                places[read.size()] = k;
                read.add(supplier(weight));
            }
        }
        polled = Arrays.copyOf(places, read.size());
        suppliers = read.toArray(DoubleSupplier[]::new);
        poll();
    }

    private DoubleSupplier supplier(ControlPlan.Weight weight) {
        if (weight.shape() == ControlPlan.Shape.READINGS) {
            return line.groups.get(weight.declared()).workLeft();
        }
        if (weight.shape() == ControlPlan.Shape.PAIR) {
            LevelTally x = catalog.levels.get(weight.pair().get(0));
            LevelTally y = catalog.levels.get(weight.pair().get(1));
            double ratio = weight.knot();
            return () ->
                    x.value() * y.value() / (Math.abs(x.value()) + ratio * Math.abs(y.value()) + Double.MIN_NORMAL);
        }
        return Objects.requireNonNull(
                catalog.facts.weights.get(weight.declared()).supplier());
    }

    private double at(int k, double level) {
        double from = knot[k];
        if (from == Double.NEGATIVE_INFINITY) {
            return level;
        } else if (!Double.isNaN(from)) {
            return 0.5 * (level - from + Math.abs(level - from));
        }
        int n = (int) level;
        double[] table = tables[k];
        return n >= 0 && n < table.length ? table[n] : tabulate(k, n);
    }

    private double tabulate(int k, int n) {
        IntToDoubleFunction function = Objects.requireNonNull(
                catalog.facts.weights.get(plan.get(k).declared()).function());
        if (n >= 0 && n < TABLE) {
            int known = tables[k].length;
            tables[k] = Arrays.copyOf(tables[k], n + 1 + n / 8);
            for (int i = known; i < tables[k].length; i++) {
                tables[k][i] = function.applyAsDouble(i);
            }
        }
        return function.applyAsDouble(n);
    }

    public void follow(LevelTally level, double present) {
        double elapsed = line.elapsed;
        for (int k = level.firstWeight; k <= level.lastWeight; k++) {
            double next = at(k, present);
            area[k] -= (next - value[k]) * elapsed;
            value[k] = next;
        }
    }

    void poll() {
        for (int i = 0; i < polled.length; i++) {
            int k = polled[i];
            double next = suppliers[i].getAsDouble();
            area[k] -= (next - value[k]) * line.elapsed;
            value[k] = next;
        }
    }

    /** The sum of a weight over the whole values below its level's: the function whose steps are this weight. */
    double summed(int k) {
        double level = catalog.levels.get(plan.get(k).level()).value();
        if (!Double.isNaN(knot[k])) {
            return value[k] * (value[k] - 1) / 2;
        }
        double sum = 0;
        for (int n = (int) Math.min(level, TABLE) - 1; n >= 0; n--) {
            sum += at(k, n);
        }
        return sum;
    }
}
