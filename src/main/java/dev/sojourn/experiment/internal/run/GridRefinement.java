package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.engine.internal.tally.QuantileGrid;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.experiment.internal.Options;
import java.util.HashMap;
import java.util.Map;

/** Gives a quantile finer thresholds where the coarseness of its grid, and not the noise, keeps it from the precision. */
final class GridRefinement {
    /** Each refinement narrows the cells about tenfold, and starts the run again. */
    static final int MOST = 3;

    /** The grid is too coarse if it adds this share of the half-width that is allowed, and of the one that there is. */
    private static final double OF_ALLOWED = 0.5;

    private static final double OF_WIDTH = 1.0 / 3;

    private GridRefinement() {}

    /** Finer grids by the names of their quantiles, or none if the present ones will do. */
    static Map<String, QuantileGrid> of(SequentialRun run, Options options) {
        Map<String, QuantileGrid> finer = new HashMap<>();
        for (String name : run.watched) {
            if (run.layout().measure(name).natural instanceof QuantileFormula quantile) {
                IntervalEstimate estimate = run.best(name);
                double added = estimate.halfWidth() - run.unguarded(name).best().halfWidth();
                if (added > OF_ALLOWED * options.allowed(estimate.value()) && added > OF_WIDTH * estimate.halfWidth()) {
                    finer.put(quantile.key(), quantile.grid().refined(estimate.low(), estimate.high()));
                }
            }
        }
        return finer;
    }
}
