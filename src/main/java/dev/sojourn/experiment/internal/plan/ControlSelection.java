package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.control.ControlPlan;
import dev.sojourn.engine.internal.control.ControlPlanner;
import dev.sojourn.engine.internal.control.RunControls;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The martingale controls with which a run begins: the fitted ones, those from value functions, or both. A run that begins with
 * both weighs them after its first round.
 *
 * @param kept null if there are none
 * @param remarks what became of the controls from value functions
 * @param whyNone why there are no controls, if there are none
 */
public record ControlSelection(@Nullable RunControls kept, List<String> remarks, String whyNone) {
    static final ControlSelection UNWANTED = new ControlSelection(null, List.of(), "another method was asked for");

    /** The most fitted controls that a regression is given, and the rows that each needs. */
    private static final int MOST_FITTED = 240;

    private static final int ROWS_EACH = 4;
    /** The fitted controls of a large model seldom gain more than this. */
    private static final double ENOUGH_ALONE = 6;

    /** In memories, the work of a first round with both kinds. A run that needs less has no use for the fitted ones. */
    private static final double ROUND_OF_BOTH = 2048;

    /** Few weights seldom add anything, and are tried only in a run of so many such rounds. */
    private static final double SPARSE_ROUNDS = 4;

    static ControlSelection of(PilotRun pilot, EngineSetup setup, Options options) {
        int budget = budget(pilot, setup, options);
        Catalog catalog = pilot.run.catalog();
        ControlPlan fitted = ControlPlanner.plan(catalog, pilot.levelValues, budget);
        // Where every draw is paired with every weight, the regression finds more than a mean-field model knows.
        ControlPlan.Reach reach = fitted == null ? ControlPlan.Reach.SPARSE : fitted.reach();
        ValueTrial trial = reach == ControlPlan.Reach.COMPLETE && !catalog.facts.valueModel.given()
                ? ValueTrial.NONE
                : pilot.valueTrial(options);
        // A long run can afford to try the fitted ones too, in its first round.
        double rounds = (options.isFixed() ? pilot.work(options) : trial.events()) / (ROUND_OF_BOTH * pilot.scale);
        boolean affords = reach == ControlPlan.Reach.SPARSE ? rounds > SPARSE_ROUNDS : rounds > 1 || options.isFixed();
        boolean alone = trial.plan() != null && trial.plan().followsAll() && trial.gain() >= ENOUGH_ALONE && !affords;
        return new ControlSelection(
                RunControls.of(alone ? null : fitted, trial.plan()),
                trial.remark().isEmpty() ? List.of() : List.of(trial.remark()),
                budget < MOST_FITTED && pilot.run.wasRandom()
                        ? "the run is too short to fit controls for so many clocks"
                        : "the model has no independent draws with a finite variance, or more clocks than can be fitted");
    }

    /** The fitted controls for which the run will have enough rows. */
    private static int budget(PilotRun pilot, EngineSetup setup, Options options) {
        Catalog catalog = setup.grids().isEmpty()
                ? pilot.run.catalog()
                : new PathRun(pilot.subject.model, setup, options.seed, ObservedModel.PILOT, false).catalog();
        int width = catalog.width() * (1 + ObservedModel.slices(pilot.run.catalog(), options).length);
        double stretches = options.isFixed() ? pilot.work(options) / pilot.scale : Double.POSITIVE_INFINITY;
        double rows = Math.min(
                RunPlan.mostRows(width + MOST_FITTED, pilot, options), stretches * (options.terminating() ? 1 : 1.5));
        return rows < RunPlan.LEAST_ROWS ? 0 : (int) Math.min(MOST_FITTED, rows / ROWS_EACH);
    }

    /** Says whether only value functions are used. They take out most of the start too, so that a shorter run will do. */
    public boolean isValuedOnly() {
        return kept != null && kept.fitted() == null;
    }
}
