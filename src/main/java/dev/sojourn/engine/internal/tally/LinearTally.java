package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.LinearLevel;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.List;

/**
 * A level that is linear between changes. From its last change it moves at its slope until it meets a bound, and then
 * rests. Every integral is a difference of two from that change, so reading the tally never alters the value.
 */
public final class LinearTally implements LinearLevel, Tally {
    /** The time spent above one threshold. */
    private static final class Exceedance {
        final double threshold;
        final int column;
        double time;

        Exceedance(double threshold, int column) {
            this.threshold = threshold;
            this.column = column;
        }
    }

    /** The value as of the last change. It was fixed before the next draw, so it can weight the controls. */
    private final LevelTally start;

    private final Catalog catalog;
    private final Timeline line;
    private final List<Exceedance> exceedances = new ArrayList<>();
    private double low = Double.NEGATIVE_INFINITY;
    private double high = Double.POSITIVE_INFINITY;
    private double slope;
    private double changedAt;

    /** How long after the last change the sums reach. */
    private double counted;

    private double area;

    /** @param start a level that lends its name and column, and that nothing else reads into rows */
    public LinearTally(LevelTally start, Catalog catalog) {
        this.start = start;
        this.catalog = catalog;
        line = catalog.line;
    }

    @Override
    public double value() {
        return bounded(start.value() + slope * (line.now - changedAt));
    }

    private double bounded(double value) {
        return Math.max(low, Math.min(high, value));
    }

    @Override
    public void add(double amount) {
        set(value() + amount);
    }

    @Override
    public void set(double value) {
        count();
        start.set(bounded(value));
        changedAt = line.now;
        counted = 0;
    }

    @Override
    public void slope(double next) {
        if (!Double.isFinite(next)) {
            throw new IllegalArgumentException("level '" + start.name + "' cannot have the slope " + next);
        }
        set(value());
        slope = next;
    }

    @Override
    public LinearLevel within(double least, double most) {
        Checks.require(
                least <= most && least < Double.POSITIVE_INFINITY && most > Double.NEGATIVE_INFINITY,
                "level '" + start.name + "' cannot lie from " + NumberText.of(least) + " to " + NumberText.of(most));
        set(value());
        low = least;
        high = most;
        set(value());
        return this;
    }

    /** Brings the sums up to the present. */
    private void count() {
        double age = line.now - changedAt;
        area += area(age) - area(counted);
        for (int i = 0; i < exceedances.size(); i++) {
            Exceedance each = exceedances.get(i);
            each.time += timeAbove(each.threshold, age) - timeAbove(each.threshold, counted);
        }
        counted = age;
    }

    /** The integral over this much time from the last change: a trapezium while it moves, and then a rectangle. */
    private double area(double age) {
        double from = start.value();
        double moving = slope == 0 ? 0 : Math.min(age, ((slope > 0 ? high : low) - from) / slope);
        double to = bounded(from + slope * moving);
        return moving * (from + to) / 2 + (age - moving) * to;
    }

    private double timeAbove(double threshold, double age) {
        double from = start.value();
        if (slope == 0 || threshold < low || threshold >= high) {
            return from > threshold ? age : 0;
        }
        double before = Math.min(age, Math.max(0, (threshold - from) / slope));
        return slope > 0 ? age - before : before;
    }

    @Override
    public Quantity average() {
        return start.average();
    }

    @Override
    public Quantity perRun() {
        return start.perRun();
    }

    @Override
    public Quantity above(double threshold) {
        Checks.require(Double.isFinite(threshold), "the threshold must be a number, but is " + threshold);
        int column = catalog.columns(start.name, 1, true);
        catalog.stepped.set(column);
        exceedances.add(new Exceedance(threshold, column));
        Quantity share = Ratio.of(column, Columns.TIME);
        catalog.facts.importances.add(all -> all.add(share, start.name, this::value));
        return share;
    }

    @Override
    public void read(double[] row, int offset) {
        count();
        row[offset + start.column] += area;
        area = 0;
        for (Exceedance each : exceedances) {
            row[offset + each.column] += each.time;
            each.time = 0;
        }
    }

    @Override
    public boolean isOverTime() {
        return true;
    }
}
