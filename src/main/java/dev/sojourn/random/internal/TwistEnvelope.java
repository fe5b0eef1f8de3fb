package dev.sojourn.random.internal;

import dev.sojourn.random.Law;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * The range of a continuous law, cut into cells over which {@code exp(theta x)} times its density changes little. All
 * is done in logarithms, as the twisted mass may lie where the density itself is too small for a double.
 */
public final class TwistEnvelope {
    /** How much the logarithm may vary over a smooth cell. */
    private static final double SMOOTH = 0.5;

    /** A cell whose log mass is this far below the heaviest one's is not cut further. */
    private static final double NEGLIGIBLE = 45;

    /** An endless range stops where the log mass has fallen this far, which leaves room for high moments. */
    private static final double END = 200;

    /** Beyond this value of theta x, rounding swamps the density. */
    private static final double REACH = 1e9;

    private static final int MOST = 20_000;

    /** {@code top} is the greatest log height seen in the cell, and {@code weight} the log of that times its width. */
    public record Cell(double from, double to, double top, double weight, boolean smooth) {}

    private final Law law;
    private final DoubleUnaryOperator logDensity;
    private final double theta;
    private final double origin;
    private final List<Cell> cells = new ArrayList<>();
    private double heaviest = Double.NEGATIVE_INFINITY;

    /** @param corners those of the density */
    public TwistEnvelope(Law law, DoubleUnaryOperator logDensity, double[] corners, double theta) {
        this.logDensity = logDensity;
        this.law = law;
        this.theta = theta;
        origin = law.quantile(theta > 0 && Double.isFinite(law.quantile(1)) ? 1 : 0);
        PriorityQueue<Cell> open = new PriorityQueue<>(Comparator.comparingDouble(c -> -c.weight()));
        if (seed(open, corners)) {
            refine(open);
            cells.sort(Comparator.comparingDouble(Cell::from));
        }
    }

    private boolean seed(PriorityQueue<Cell> open, double[] corners) {
        double[] cuts = DoubleStream.concat(Arrays.stream(Quadrature.cuts(law)), Arrays.stream(corners))
                .sorted()
                .toArray();
        for (int i = 1; i < cuts.length; i++) {
            open.add(cell(cuts[i - 1], cuts[i]));
        }
        if (law.quantile(1) == Double.POSITIVE_INFINITY) {
            for (double x = cuts[cuts.length - 1]; x < 1e300; x *= 2) {
                Cell next = cell(x, 2 * x);
                open.add(next);
                if (next.weight() < open.element().weight() - END) {
                    break;
                }
                if (theta * x > REACH) {
                    return false;
                }
            }
        }
        return true;
    }

    private void refine(PriorityQueue<Cell> open) {
        while (!open.isEmpty()) {
            Cell cell = open.remove();
            double middle = cell.from() + (cell.to() - cell.from()) / 2;
            boolean narrow = cell.to() - cell.from() <= Math.max(1e-300, 4 * Math.ulp(middle));
            if (cell.weight() == Double.NEGATIVE_INFINITY) {
                return;
            }
            if (cell.smooth() || narrow || cell.weight() < heaviest - NEGLIGIBLE || cells.size() + open.size() > MOST) {
                heaviest = Math.max(heaviest, cell.weight());
                cells.add(cell);
            } else {
                open.add(cell(cell.from(), middle));
                open.add(cell(middle, cell.to()));
            }
        }
    }

    private Cell cell(double from, double to) {
        double top = Double.NEGATIVE_INFINITY;
        double bottom = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= 4; i++) {
            double height = logHeight(i == 4 ? to : from + (to - from) * i / 4);
            top = Math.max(top, height);
            bottom = Math.min(bottom, height);
        }
        // A wide cell can look level and still hide a singularity just outside it, which would spoil the quadrature.
        boolean smooth = top - bottom <= SMOOTH && to <= 4 * from + 4 * Math.ulp(law.mean());
        return new Cell(from, to, top, top + Math.log(to - from), smooth);
    }

    /** The log of {@code exp(theta (x - origin))} times the density. A pole, being one point, counts for nothing. */
    public double logHeight(double x) {
        double height = theta * (x - origin) + logDensity.applyAsDouble(x);
        return height < Double.POSITIVE_INFINITY ? height : Double.NEGATIVE_INFINITY;
    }

    /** The cells in order; none if the twisted mass lies out of reach. */
    public List<Cell> list() {
        return cells;
    }

    public double[] cuts() {
        return cells.stream()
                .flatMapToDouble(c -> DoubleStream.of(c.from(), c.to()))
                .distinct()
                .toArray();
    }

    public double origin() {
        return origin;
    }

    /** The log of the integral of the height. */
    public double logMass() {
        return heaviest + Math.log(Quadrature.integrate(x -> Math.exp(logHeight(x) - heaviest), cuts()));
    }
}
