package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.internal.Lazy;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.StepSampler;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.StepLaw;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The regenerative estimator of the mean with the controls C = D - tau E(up) of Iglehart and Lewis, section 2.2, on the top
 * or the bottom of the ratio. Where E tau is not known, tau is centred by I / |E X|, which has the same mean by Wald's
 * identity.
 *
 * @param length E tau, or NaN
 * @param means the means of D1 and D2, and of D3 and D4 if they can be computed
 */
public record InternalControls(WalkSpec problem, double length, List<Lazy<Double>> means) implements Model {
    static final String NAME = "internal-control";

    static InternalControls of(WalkSpec problem, @Nullable TwistedWalk twist, boolean all) {
        StepLaw steps = problem.steps();
        Lazy<Double> first = new Lazy<>(() -> InternalControlMeans.first(steps));
        Lazy<Double> second = new Lazy<>(() -> first.get() * (1 + InternalControlMeans.rising(steps)));
        Lazy<Double> third = new Lazy<>(() -> InternalControlMeans.third(steps));
        Lazy<Double> fourth = new Lazy<>(() -> first.get() + third.get());
        return new InternalControls(
                problem,
                InternalControlMeans.length(steps, twist),
                all ? List.of(first, second, third, fourth) : List.of(first, second));
    }

    /** One control, and the products from which its coefficient is estimated. */
    private record Sums(Count control, Count squared, Count byWaits, Count byCustomers) {
        Sums(Simulation sim, String name) {
            this(
                    sim.count(name),
                    sim.count(name + " squared"),
                    sim.count(name + " by waits"),
                    sim.count(name + " by customers"));
        }

        void add(double value, double waits, double customers) {
            control.add(value);
            squared.add(value * value);
            byWaits.add(value * waits);
            byCustomers.add(value * customers);
        }
    }

    @Override
    public void build(Simulation sim) {
        StepLaw steps = problem.steps();
        StepSampler stepper = new StepSampler(steps, DrawSource.of(sim));
        double rounding = steps.rounding();
        double unit = steps.meanUp();
        double drift = steps.drift();
        Count waits = sim.count("waits");
        Count customers = sim.count("customers");
        Sums[] sums = new Sums[4];
        Arrays.setAll(sums, i -> new Sums(sim, "C" + (i + 1)));
        sim.recursion(() -> {
            double height = stepper.next();
            double first = height > rounding ? height : 0;
            double secondStep = first > 0 ? stepper.next() : 0;
            height += secondStep;
            double second = first > 0 ? Math.max(0, height) : 0;
            long count = first > 0 ? 2 : 1;
            double sum = first;
            for (; height > rounding; count++) {
                sum += height;
                height += stepper.next();
            }
            double tau = (double) count;
            double centred = unit * (tau - (Double.isNaN(length) ? height / drift : length));
            waits.add(sum);
            customers.add(tau);
            sums[0].add(first - centred, sum, tau);
            sums[1].add(first + Math.max(0, secondStep) - centred, sum, tau);
            sums[2].add(second - centred, sum, tau);
            sums[3].add(first + second - centred, sum, tau);
            sim.advance(1, 2 * count);
        });
        sim.describe(() -> {
            ShortcutMeasures answers = new ShortcutMeasures(sim, problem);
            Quantity ratio = waits.rate().over(customers.rate());
            answers.method(MaximumStatistic.MEAN, NAME + "/uncontrolled", ratio);
            for (int i = 0; i < means.size(); i++) {
                Lazy<Double> mean = means.get(i);
                Sums of = sums[i];
                Quantity[] moments = Stream.of(
                                waits, customers, of.control(), of.squared(), of.byWaits(), of.byCustomers())
                        .map(Count::rate)
                        .toArray(Quantity[]::new);
                if (i == 1) {
                    answers.method(
                            MaximumStatistic.MEAN,
                            NAME,
                            ratio,
                            sim.function(
                                    x -> (x[0] - mean.get()) / x[1],
                                    of.control().rate(),
                                    customers.rate()));
                }
                answers.method(
                        MaximumStatistic.MEAN,
                        NAME + "/d" + (i + 1) + "-top",
                        sim.function(x -> (x[0] - correction(x, mean.get())) / x[1], moments));
                answers.method(
                        MaximumStatistic.MEAN,
                        NAME + "/d" + (i + 1) + "-bottom",
                        sim.function(
                                x -> x[0] > 0 ? x[0] / (x[1] + correction(x, mean.get()) * x[1] / x[0]) : 0, moments));
            }
        });
    }

    /** Cov(Y - r tau, C) / Var C times C - E C, from the means of Y, tau, C, C C, C Y and C tau. */
    private static double correction(double[] x, double known) {
        double variance = x[3] - x[2] * x[2];
        return variance > 0 ? (x[4] - x[0] / x[1] * x[5]) / variance * (x[2] - known) : 0;
    }
}
