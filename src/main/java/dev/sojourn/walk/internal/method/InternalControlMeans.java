package dev.sojourn.walk.internal.method;

import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Atoms;
import dev.sojourn.random.internal.numeric.Quadrature;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.StepLaw;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.jspecify.annotations.Nullable;

/** The means of Iglehart and Lewis's internal controls, for any two laws. */
final class InternalControlMeans {
    private InternalControlMeans() {}

    /** E D1 = E X+. */
    static double first(StepLaw steps) {
        return ExpectedExcess.isClosed(steps.up()) || !ExpectedExcess.isClosed(steps.down())
                ? new ExpectedExcess(steps.up(), steps.down()).at(0) + farTail(steps)
                : steps.drift() + new ExpectedExcess(steps.down(), steps.up()).at(0);
    }

    /** The part of E X+ that lies beyond the range of the quadrature, where the law down no longer matters. */
    private static double farTail(StepLaw steps) {
        Law up = steps.up();
        if (ExpectedExcess.isClosed(up) || up instanceof Atoms) {
            return 0;
        }
        double[] cuts = ExpectedExcess.cuts(up);
        return Quadrature.excess(up, cuts[cuts.length - 1]);
    }

    /** P(X &gt; 0). */
    static double rising(StepLaw steps) {
        Law up = steps.up();
        Law down = steps.down();
        if (down.isExponential()) {
            return -Math.expm1(up.cumulant(-1 / down.mean()));
        }
        if (up instanceof Atoms && down.isContinuous()) {
            return Quadrature.expect(up, u -> 1 - down.survival(u));
        }
        double rounding = steps.rounding();
        return Quadrature.expect(down, t -> up.survival(t + rounding), ExpectedExcess.cuts(up));
    }

    /** E D3 = E[(X1 + X2)+; X1 &gt; 0], which is E X+ (1 + P(X &gt; 0)) less the integral of P(X &gt; x) P(-X &gt; x). */
    static double third(StepLaw steps) {
        PolynomialSplineFunction right =
                new ExpectedExcess(steps.up(), steps.down()).spline().polynomialSplineDerivative();
        PolynomialSplineFunction left =
                new ExpectedExcess(steps.down(), steps.up()).spline().polynomialSplineDerivative();
        double[] cuts = DoubleStream.concat(Arrays.stream(right.getKnots()), Arrays.stream(left.getKnots()))
                .filter(x -> right.isValidPoint(x) && left.isValidPoint(x))
                .sorted()
                .distinct()
                .toArray();
        double overlap = Quadrature.integrate(
                x -> right.isValidPoint(x) && left.isValidPoint(x) ? right.value(x) * left.value(x) : 0, cuts);
        return first(steps) * (1 + rising(steps)) - overlap;
    }

    /** The mean number of customers in a cycle for M/G/1 and GI/M/1, and otherwise NaN. */
    static double length(StepLaw steps, @Nullable TwistedWalk twist) {
        if (steps.down().isExponential()) {
            return steps.meanDown() / -steps.drift();
        }
        return twist != null && steps.up().isExponential() ? 1 / (twist.root * steps.meanUp()) : Double.NaN;
    }
}
