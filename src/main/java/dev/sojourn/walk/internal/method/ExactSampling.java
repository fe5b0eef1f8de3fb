package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.LadderHeights;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Exact samples of the maximum: the last ladder height of the twisted walk that is not above an exponential level Z. The
 * hat estimators average f at that height, the tilde estimators integrate f at the last ladder height up to Z, and each
 * has the control that puts the level in place of the height (Ensor and Glynn, section 3).
 */
record ExactSampling(WalkSpec problem, TwistedWalk twist, List<MaximumStatistic> statistics) implements Model {
    static final String NAME = "exact-sampling";

    /** The function that controls use, its integral from 0, and its mean at Z. */
    private record Guide(DoubleUnaryOperator value, DoubleUnaryOperator area, double mean) {}

    private Guide guide(MaximumStatistic.Expectation f) {
        double root = twist.root;
        if (f instanceof MaximumStatistic.Moment moment) {
            double mean = Law.exponential(Param.rate(root)).moment(moment.k());
            return new Guide(f::at, z -> z * f.at(z) / (moment.k() + 1), mean);
        }
        if (f instanceof MaximumStatistic.Exponential e) {
            return new Guide(f::at, z -> Math.expm1(e.rate() * z) / e.rate(), root / (root - e.rate()));
        }
        // A table of the user's function has a mean that is known exactly, however rough the function is.
        double width = 32 / root / PiecewiseLinear.CELLS;
        PiecewiseLinear table = new PiecewiseLinear(width, PiecewiseLinear.sample(f, width));
        return new Guide(
                table::at, table::area, table.at(0) + table.discountedRise(root).at(0));
    }

    /** The four sums from which the six estimators of one function are made. */
    private final class Sums {
        final MaximumStatistic.Expectation f;
        final Guide guide;
        final Count hat;
        final Count hatControl;
        final Count tilde;
        final Count tildeControl;

        Sums(Simulation sim, MaximumStatistic.Expectation f, int index) {
            this.f = f;
            guide = guide(f);
            hat = sim.count("hat " + index);
            hatControl = sim.count("hat control " + index);
            tilde = sim.count("tilde " + index);
            tildeControl = sim.count("tilde control " + index);
        }

        void finish(double maximum, double level) {
            hat.add(f.at(maximum));
            hatControl.add(guide.value().applyAsDouble(level));
            tildeControl.add(twist.root * guide.area().applyAsDouble(level));
        }

        void declare(ShortcutMeasures answers) {
            Quantity first = hatControl.rate().minus(guide.mean());
            Quantity second = tildeControl.rate().minus(guide.mean());
            answers.method(f, NAME, tilde.rate(), second, first);
            answers.method(f, NAME, hat.rate(), first);
            answers.method(f, NAME + "/hat0", hat.rate());
            answers.method(f, NAME + "/hat1", hat.rate().minus(first));
            answers.method(f, NAME + "/hat2", hat.rate(), first);
            answers.method(f, NAME + "/tilde0", tilde.rate());
            answers.method(f, NAME + "/tilde1", tilde.rate().minus(second));
            answers.method(f, NAME + "/tilde2", tilde.rate(), second);
            answers.method(f, NAME + "/two-controls", tilde.rate(), second, first);
        }
    }

    @Override
    public void build(Simulation sim) {
        LadderHeights climb = new LadderHeights(twist, WalkSpec.ENDLESS, DrawSource.of(sim));
        Variate levels = sim.variate("level", Law.exponential(Param.rate(twist.root)));
        Law law = problem.head();
        Variate head = law == null ? null : sim.variate("head", law);
        double rounding = problem.steps().rounding() + (law == null || law.isContinuous() ? 0 : 1e-9 * law.mean());
        Samples maxima = sim.samples("maximum");
        ShortcutMeasures answers = new ShortcutMeasures(sim, problem);
        List<Sums> declared = new ArrayList<>();
        for (MaximumStatistic statistic : statistics) {
            if (law == null && statistic instanceof MaximumStatistic.Expectation f) {
                Sums sums = new Sums(sim, f, declared.size());
                sums.declare(answers);
                declared.add(sums);
            } else {
                // An indicator differs from its control so seldom that a short run would show no variance at all.
                answers.method(statistic, NAME, statistic.of(maxima, rounding));
            }
        }
        Sums[] all = declared.toArray(Sums[]::new);
        sim.recursion(() -> {
            double level = levels.next();
            climb.restart(0);
            double last = 0;
            while (climb.height <= level) {
                last = climb.height;
                climb.rise();
                double length = twist.root * (Math.min(level, climb.height) - last);
                for (Sums sums : all) {
                    sums.tilde.add(length * sums.f.at(last));
                }
            }
            for (Sums sums : all) {
                sums.finish(last, level);
            }
            maxima.add(head == null ? last : last + head.next());
            sim.advance(1, 2 * climb.steps);
        });
    }
}
