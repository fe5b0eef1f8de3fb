package dev.sojourn.loss.internal.cost;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.value.ValuePlan;
import dev.sojourn.loss.internal.run.LossNetworkState;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;

/** The controls of a loss network: each arrival and each end of a call is weighted by the cost of its circuits just then. */
record ImpliedCosts(List<Tariff> tariffs, boolean followsAll) implements ValuePlan {
    /** The columns of a measure: the surprises of exponential clocks and of other draws, and an edge term for each. */
    static final int COLUMNS = 4;

    /** The work that following the calls adds to an event, and that of each measure. */
    private static final double FOLLOWING = 0.6;

    private static final double EACH = 0.3;

    /**
     * The costs for one measure.
     *
     * @param prices for each link and each number in use, that of one more circuit
     * @param outcomes for each class, what a call adds at once on each route, and then if it is lost
     * @param circuits for each link, the mean price
     * @param calls for each class, the mean cost of an arrival
     */
    record Tariff(double[][] prices, double[][] outcomes, double[] circuits, double[] calls) implements Serializable {}

    @Override
    public int measures() {
        return tariffs.size();
    }

    @Override
    public int columnsEach() {
        return COLUMNS;
    }

    @Override
    public double extraWork() {
        return FOLLOWING + EACH * tariffs.size();
    }

    @Override
    public Sums open(Catalog catalog) {
        return new CostSums(
                tariffs,
                new SharedLinks((LossNetworkState) Objects.requireNonNull(catalog.facts.runState)),
                catalog.line);
    }
}
