package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.internal.Lazy;
import dev.sojourn.internal.NumberText;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.StepSampler;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.StepLaw;
import dev.sojourn.walk.internal.spec.WalkMeasure;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The natural estimators of a walk. A step takes one unit of time. */
public final class NaturalWalk {
    private NaturalWalk() {}

    public static void build(Simulation sim, WalkSpec problem, Lazy<WalkMethods> methods) {
        StepLaw steps = problem.steps();
        Samples maxima = sim.samples("maximum");
        boolean terminating = sim.horizon() < Double.POSITIVE_INFINITY;
        if (terminating) {
            toHorizon(sim, problem, maxima);
        } else if (problem.endless()) {
            lindley(sim, steps, maxima);
        } else {
            replicate(sim, problem, maxima);
        }
        boolean rises = steps.canRise();
        for (WalkMeasure question : problem.questions()) {
            MaximumStatistic statistic = question.statistic();
            Quantity natural = rises
                    ? statistic.of(maxima, steps.rounding())
                    : sim.constant(statistic instanceof MaximumStatistic.Expectation f ? f.at(0) : 0);
            question.bound(sim.measure(question.name(), natural));
        }
        sim.describe(() -> {
            if (problem.statistics().stream().allMatch(MaximumStatistic.Moment.class::isInstance)) {
                sim.knows().continuousPaths();
            }
            if (terminating) {
                WalkMethods.NAMES.forEach(
                        name -> sim.knows()
                                .without(
                                        name,
                                        "a run with a horizon uses the natural estimator. Give the walk a number of steps instead"));
                return;
            }
            methods.get().explain(sim);
            if (problem.endless() && rises && steps.falls()) {
                methods.get().explainTails(sim);
            } else if (problem.endless() && rises) {
                sim.knows()
                        .unstable("the mean step is " + NumberText.of(steps.drift())
                                + " and not negative, so the maximum is infinite");
            }
        });
    }

    /** The greatest height of one walk so far. */
    private static final class Path {
        double height;
        double maximum;
        long count;

        void add(double step) {
            height += step;
            maximum = Math.max(maximum, height);
            count++;
        }
    }

    private static void toHorizon(Simulation sim, WalkSpec problem, Samples maxima) {
        StepSampler stepper = new StepSampler(problem.steps(), DrawSource.of(sim));
        long limit = Math.min(problem.limit(), (long) sim.horizon());
        double rounding = problem.steps().rounding();
        Path path = new Path();
        sim.recursion(() -> {
            if (path.count == 0) {
                stepper.restart();
            }
            if (path.count < limit) {
                path.add(stepper.next());
            }
            sim.advance(1, 2);
        });
        sim.onEnd(() -> maxima.add(path.maximum > rounding ? path.maximum : 0));
    }

    private static void replicate(Simulation sim, WalkSpec problem, Samples maxima) {
        StepSampler stepper = new StepSampler(problem.steps(), DrawSource.of(sim));
        double rounding = problem.steps().rounding();
        sim.knows().startsInSteadyState().regeneration("the end of each walk", () -> true);
        sim.recursion(() -> {
            stepper.restart();
            Path path = new Path();
            while (path.count < problem.limit()) {
                path.add(stepper.next());
            }
            maxima.add(path.maximum > rounding ? path.maximum : 0);
            sim.advance(1, 2 * path.count);
        });
    }

    /**
     * The maximum from now on is max(0, this step + the maximum from the next step on). So Lindley's recursion, over the
     * chain run backwards, gives at each step the maximum of a walk that starts in that step's state.
     */
    private static void lindley(Simulation sim, StepLaw steps, Samples maxima) {
        int lowest = IntStream.range(0, steps.states())
                .boxed()
                .min(Comparator.comparingDouble(
                        i -> steps.ups.get(i).mean() - steps.downs.get(i).mean()))
                .orElseThrow();
        StepLaw back = steps.states() == 1 ? steps : steps.reversed();
        int home = IntStream.range(0, steps.states())
                .boxed()
                .max(Comparator.comparingDouble(i -> back.moves[lowest][i]))
                .orElseThrow();
        StepSampler stepper = new StepSampler(back, DrawSource.of(sim));
        stepper.state = home;
        double rounding = steps.rounding();
        Level height = sim.level("height");
        sim.knows().regeneration("a return to 0", () -> height.value() == 0 && stepper.state == home);
        sim.recursion(() -> {
            boolean counts = steps.first[stepper.state] > 0;
            double next = height.value() + stepper.next();
            height.set(next > rounding ? next : 0);
            if (counts) {
                maxima.add(height.value());
            }
            sim.advance(1, 2);
        });
    }
}
