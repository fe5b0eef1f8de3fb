package dev.sojourn.random.internal.fit;

import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/** The likelihood of laws for some lifetimes, and the search for its peak where no formula gives that. */
public final class Likelihood {
    private static final int MOST_STEPS = 3000;

    private final Lifetimes data;
    private final ToDoubleBiFunction<Law, Double> logDensity;
    private final ToDoubleBiFunction<Law, Double> logSurvival;
    private final List<Lifetimes.Pool> ended;
    private final List<Lifetimes.Pool> censored;

    /** A law's own logarithms are passed in, as they hold far out in its tail, where its density rounds to 0. */
    public Likelihood(
            Lifetimes data, ToDoubleBiFunction<Law, Double> logDensity, ToDoubleBiFunction<Law, Double> logSurvival) {
        this.data = data;
        this.logDensity = logDensity;
        this.logSurvival = logSurvival;
        ended = Lifetimes.pooled(data.ended);
        censored = Lifetimes.pooled(data.censored);
    }

    /** The logarithm, from every value. */
    double of(Law law) {
        return Arrays.stream(data.ended)
                        .map(x -> logDensity.applyAsDouble(law, x))
                        .sum()
                + Arrays.stream(data.censored)
                        .map(x -> logSurvival.applyAsDouble(law, x))
                        .sum();
    }

    private double ofPools(Function<double[], Law> family, double[] parameters) {
        try {
            Law law = family.apply(parameters);
            double sum = 0;
            for (Lifetimes.Pool pool : ended) {
                sum += pool.count() * logDensity.applyAsDouble(law, pool.value());
            }
            for (Lifetimes.Pool pool : censored) {
                sum += pool.count() * logSurvival.applyAsDouble(law, pool.value());
            }
            return Double.isFinite(sum) ? sum / data.count() : -Double.MAX_VALUE;
        } catch (IllegalArgumentException | ArithmeticException e) {
            return -Double.MAX_VALUE;
        }
    }

    /**
     * The parameters of the highest peak that the simplex method of Nelder and Mead finds from these starts. They should be
     * logarithms or the like, so that every value is allowed.
     */
    double[] peak(Function<double[], Law> family, double[]... starts) {
        double[] best = Arrays.stream(starts)
                .map(start -> climb(family, start, 0.5, 1e-8))
                .max(Comparator.comparingDouble(point -> ofPools(family, point)))
                .orElseThrow();
        // A simplex can collapse short of the peak, and a fresh one goes on from there.
        return climb(family, climb(family, best, 0.1, 1e-13), 0.001, 1e-15);
    }

    private double[] climb(Function<double[], Law> family, double[] start, double size, double tolerance) {
        return new SimplexOptimizer(new SimpleValueChecker(tolerance, tolerance, MOST_STEPS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(point -> ofPools(family, point)),
                        GoalType.MAXIMIZE,
                        new InitialGuess(start),
                        new NelderMeadSimplex(start.length, size))
                .getPoint();
    }
}
