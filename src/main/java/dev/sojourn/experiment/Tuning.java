package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.control.ControlPlanner;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.estimators.internal.Block;
import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.experiment.internal.Arm;
import dev.sojourn.experiment.internal.ModelArm;
import dev.sojourn.internal.Checks;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How one model is best run, as its pilot suggests: on clocks or as a chain, with which thresholds and which controls.
 *
 * @param catalog the model as declared under that setup
 * @param whyNoControls why there are no martingale controls, if there are none
 */
record Tuning(Model model, EngineSetup setup, Catalog catalog, String remark, String whyNoControls) {
    /** The most controls that a regression is given. */
    private static final int MOST_CONTROLS = 240;

    /** @param base the setup to start from, which may be paired */
    static Tuning of(Pilot pilot, EngineSetup base, Options options, boolean mayUseControls) {
        EngineSetup setup = base.withGrids(pilot.run.catalog().grids());
        String whyNot = options.terminating()
                ? "a run with a horizon needs real times"
                : base.paired()
                        ? "shared random numbers need clocks"
                        : pilot.run.catalog().facts.period > 0
                                ? "the model varies with the time"
                                : pilot.run.whyNotChain();
        DiscreteTime wish = options.discreteTime;
        Checks.require(
                whyNot == null || wish == DiscreteTime.AUTO || wish == DiscreteTime.OFF || pilot.run.isRecursion(),
                "discrete time does not apply: " + whyNot);
        String remark = "discrete time: not used, as " + (wish == DiscreteTime.OFF ? "it is off" : whyNot);
        if (whyNot == null && wish != DiscreteTime.OFF) {
            boolean uniform = wish == DiscreteTime.UNIFORMIZED;
            setup = setup.with(uniform ? EngineSetup.Mode.UNIFORMIZED : EngineSetup.Mode.JUMP_CHAIN, pilot.highestRate);
            remark = "discrete time: all clocks are exponential, so the model runs as "
                    + (uniform ? "a uniformized chain" : "its jump chain, with mean holding times");
        }
        Catalog catalog = new PathRun(pilot.subject.model, setup, options.seed, Subject.PILOT, true).catalog();
        String whyNoControls = "another method was asked for";
        if (mayUseControls && (options.chooses() || options.estimator.equals(Estimators.MARTINGALE))) {
            int width = catalog.width() * (1 + Subject.slices(catalog, options).length);
            double stretches = options.isFixed() ? work(options, pilot) / pilot.scale : Double.POSITIVE_INFINITY;
            double rows = Math.min(
                    Plan.mostRows(width + MOST_CONTROLS, pilot, options),
                    stretches * (options.terminating() ? 1 : 1.5));
            int budget = rows < 32 ? 0 : (int) Math.min(MOST_CONTROLS, rows / 4);
            setup = setup.withControls(ControlPlanner.plan(pilot.run.catalog(), pilot.levelValues, budget));
            whyNoControls = budget < MOST_CONTROLS && pilot.run.wasRandom()
                    ? "the run is too short to fit controls for so many clocks"
                    : "the model has no independent draws with a finite variance, or more clocks than can be fitted";
        }
        return new Tuning(pilot.subject.model, setup, catalog, remark, whyNoControls);
    }

    /** About how many events a fixed amount of work is. */
    static double work(Options options, Pilot pilot) {
        if (options.replications > 0) {
            return (double) options.replications * pilot.scale;
        }
        return options.events > 0 ? Math.max(1, (double) (options.events - pilot.events)) : options.time * pilot.rate();
    }

    int controls() {
        return setup.controls() == null ? 0 : setup.controls().width();
    }

    /** The counted work of an event, where one without controls takes 1. */
    double cost() {
        return setup.controls() == null ? 1 : setup.controls().cost();
    }

    Arm arm(int offset) {
        return new ModelArm(model, setup, offset, catalog.width(), catalog.width() + controls());
    }

    Block block(int offset) {
        Map<String, Formula> zeros = new LinkedHashMap<>();
        if (!setup.terminating()) {
            catalog.facts.zeros.forEach((name, zero) -> zeros.put(name, zero.shift(offset)));
        }
        return new Block(offset, catalog.width(), controls(), zeros, catalog.telling, catalog.facts.showsLimits);
    }
}
