package dev.sojourn.walk;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Lazy;
import dev.sojourn.random.Law;
import dev.sojourn.walk.internal.method.CorrectedDiffusion;
import dev.sojourn.walk.internal.method.NaturalWalk;
import dev.sojourn.walk.internal.method.RandomTruncation;
import dev.sojourn.walk.internal.method.WalkMethods;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.LadderHeights;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.StepLaw;
import dev.sojourn.walk.internal.spec.WalkMeasure;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import umontreal.ssj.probdist.NormalDist;

/**
 * The maximum of a random walk that starts at 0, each step a draw up less a draw down. With claims up and the premium
 * between claims down, its tail is the probability of ruin; with service times up and gaps between arrivals down, it is the
 * steady-state wait of a GI/G/1 queue. The measure {@code maximum} is its mean. Immutable: each method returns a new walk.
 *
 * <pre>{@code
 * Walk walk = Walk.of(Law.gamma(mean(1), scv(0.5)), Law.exponential(mean(1.2))).above("ruin", 100);
 * Estimate ruin = Experiment.of(walk).run().get("ruin");
 * }</pre>
 *
 * <p>The natural estimator follows Lindley's recursion. In a run with a horizon T, the measures are those of the maximum
 * over the first T steps. An experiment also tries these methods, where g is the {@link #lundbergRoot}, X a step, and S(u)
 * the first height above u of the walk twisted by g:
 *
 * <ul>
 *   <li>{@code twisted}: P(M &gt; u) = E exp(-g S(u)) (Siegmund); and its integral over u, cut at a random level and
 *       regressed on the same integral with u for S(u) (Asmussen, "Exponential families and regression in the Monte Carlo
 *       study of queues and random walks", 2.4 and 4.3).
 *   <li>{@code exact-sampling}: the samples of {@link MaximumSampler}, with the controls of Ensor and Glynn, section 3.
 *   <li>{@code minh-sorli}: E M = E X^2 / (2 |E X|) - E I^2 / (2 E I), where I is an idle period (Minh and Sorli).
 *   <li>{@code internal-control}: the ratio of the waits to the customers in a cycle, less a multiple of its first waits
 *       minus its length (Iglehart and Lewis, "Regenerative simulation with internal controls", section 2.2).
 *   <li>{@code conditional}: the average of E (w + X)+ over the waits w (Glynn and Iglehart, "Simulation methods for
 *       queues", section 11).
 * </ul>
 *
 * <p>Every method throws {@link IllegalArgumentException} for an argument outside its range.
 */
public final class Walk implements Model {
    /** A function of the maximum. It may be called on several threads at once. */
    @FunctionalInterface
    public interface Payoff extends Serializable {
        /** Returns the value for this maximum, which is 0 or more. */
        double at(double maximum);
    }

    private final String name;
    private final WalkSpec problem;
    private final Lazy<WalkMethods> methods;

    private Walk(String name, StepLaw steps, long limit, double truncationRate, List<WalkMeasure> questions) {
        WalkSpec asked = new WalkSpec(steps, limit, null, truncationRate, questions, Map.of());
        this.name = name;
        problem = asked;
        methods = new Lazy<>(() -> new WalkMethods(asked));
    }

    private static Walk of(StepLaw steps) {
        return new Walk(
                "walk",
                steps,
                WalkSpec.ENDLESS,
                Double.NaN,
                List.of(new WalkMeasure("maximum", MaximumStatistic.MEAN)));
    }

    /** A walk with independent steps. */
    public static Walk of(Law up, Law down) {
        return of(StepLaw.of(up, down));
    }

    /**
     * A walk whose laws depend on the state of a Markov chain. After each step the next state is drawn from the present
     * state's row of probabilities. The first state has the chain's stationary law, unless {@link #startingIn} gives it.
     */
    public static Walk modulated(List<Law> up, List<Law> down, double[][] probabilities) {
        return of(StepLaw.modulated(up, down, probabilities));
    }

    /** Takes the first step in this state, counted from 0. */
    public Walk startingIn(int state) {
        return new Walk(
                name,
                problem.steps().startingIn(state),
                problem.limit(),
                problem.truncationRate(),
                problem.questions());
    }

    /** Gives the name that results carry. */
    public Walk named(String text) {
        return new Walk(text, problem.steps(), problem.limit(), problem.truncationRate(), problem.questions());
    }

    /**
     * Ends the walk after this many steps. Its maximum is then the wait of the customer who arrives that many places behind
     * one who found the queue empty. The drift may have either sign.
     */
    public Walk steps(long count) {
        Checks.require(
                count >= 1 && count <= WalkMethods.LONGEST,
                "the number of steps must lie from 1 to " + WalkMethods.LONGEST + ", but is " + count);
        return new Walk(name, problem.steps(), count, problem.truncationRate(), problem.questions());
    }

    /**
     * Sets the rate of the level at which {@code twisted} cuts its integral. The default is the Lundberg root, less the rate
     * of an exponential moment. From twice that on, the variance is infinite and the estimate carries a warning.
     */
    public Walk truncationRate(double rate) {
        return new Walk(
                name,
                problem.steps(),
                problem.limit(),
                Checks.positive("the truncation rate", rate),
                problem.questions());
    }

    private Walk with(String measure, MaximumStatistic statistic) {
        Checks.require(!measure.isBlank(), "a measure needs a name");
        Checks.require(
                problem.questions().stream()
                        .noneMatch(question -> question.name().equals(measure)),
                "two measures are named '" + measure + "'. Rename one.");
        List<WalkMeasure> more = new ArrayList<>(problem.questions());
        more.add(new WalkMeasure(measure, statistic));
        return new Walk(name, problem.steps(), problem.limit(), problem.truncationRate(), List.copyOf(more));
    }

    /** Adds the measure P(M &gt; level). */
    public Walk above(String measure, double level) {
        return with(measure, new MaximumStatistic.Tail(level));
    }

    /** Adds the least value that the maximum does not exceed with probability {@code p}. */
    public Walk quantile(String measure, double p) {
        return with(measure, new MaximumStatistic.Percentile(p));
    }

    /** Adds the measure E M^k. */
    public Walk moment(String measure, int k) {
        Checks.require(
                k <= WalkMethods.HIGHEST_MOMENT,
                "the moment must be at most " + WalkMethods.HIGHEST_MOMENT + ", but is " + k);
        return with(measure, new MaximumStatistic.Moment(k));
    }

    /** Adds the measure E exp(rate M), which is finite for a rate below the Lundberg root. */
    public Walk exponentialMoment(String measure, double rate) {
        return with(measure, new MaximumStatistic.Exponential(rate));
    }

    /**
     * Adds the measure E f(M). The function need not be smooth, but must grow more slowly than exp(g M / 2) for the
     * Lundberg root g. For a rare event use {@link #above}.
     */
    public Walk expectation(String measure, Payoff function) {
        return with(measure, new MaximumStatistic.Custom(function::at));
    }

    /**
     * Returns the positive g with E exp(g X) = 1, the rate at which the tail of the maximum falls.
     *
     * @throws IllegalArgumentException if there is none; the message says why
     */
    public double lundbergRoot() {
        return methods.get().twist().root();
    }

    /**
     * Returns Siegmund's corrected diffusion approximation to the mean of an endless walk's maximum: one over the Lundberg
     * root, less the mean overshoot of the walk twisted to zero drift. It is good in heavy traffic.
     *
     * @throws IllegalArgumentException without a root, or unless the steps are independent and one law is continuous
     */
    public double diffusionApproximation() {
        Checks.require(
                CorrectedDiffusion.applies(problem.steps()) && problem.limit() == WalkSpec.ENDLESS,
                "the diffusion approximation needs an endless walk with independent steps and a continuous law");
        return CorrectedDiffusion.mean(problem.steps(), lundbergRoot());
    }

    /**
     * Returns a source of exact samples of the maximum.
     *
     * @throws IllegalArgumentException without a Lundberg root, or if the walk has states or an end
     */
    public MaximumSampler sampler(long seed) {
        return new MaximumSampler(methods.get().forSampling(), seed);
    }

    /**
     * Estimates the mean by Asmussen's ratio a / g, with a = sum Y / sum C and his interval (5.2): a half-width of z s / (g
     * sqrt(sum C)), where s^2 = sum ((Y - a C)^2 / C) / (n - 1). The truncation rate is the root g. The interval is meant
     * for a handful of replications in heavy traffic. At a load of 0.9 it is about 9% too narrow, so experiments report
     * {@code twisted/ratio} with their own interval instead.
     *
     * @throws IllegalArgumentException without a Lundberg root
     */
    public Bounds ratioInterval(int replications, double confidence, long seed) {
        Checks.atLeast("the number of replications", replications, 2);
        double z = NormalDist.inverseF01((1 + Checks.fraction("the confidence", confidence)) / 2);
        TwistedWalk twist = methods.get().twist();
        RandomTruncation truncation = new RandomTruncation(twist, 0, twist.root());
        DrawSource draws = DrawSource.of(seed);
        LadderHeights climb = new LadderHeights(twist, problem.limit(), draws);
        Variate levels = truncation.levels(draws);
        double sumY = 0;
        double sumC = 0;
        double squares = 0;
        for (int i = 0; i < replications; i++) {
            double c = levels.next();
            double y = truncation.integral(climb, c);
            // The weighted form of Welford's update, as Y / C varies very little.
            double gap = i == 0 ? 0 : y / c - sumY / sumC;
            squares += gap * gap * c * sumC / (sumC + c);
            sumY += y;
            sumC += c;
        }
        double value = sumY / sumC / twist.root();
        double half = z * Math.sqrt(squares / (replications - 1) / sumC) / twist.root();
        return new Bounds(value, value - half, value + half);
    }

    @Override
    public String name() {
        return name;
    }

    /** Describes the walk in full, apart from the functions given to {@link #expectation}. */
    @Override
    public String toString() {
        return "walk '" + name + "': " + problem;
    }

    @Override
    public void build(Simulation sim) {
        NaturalWalk.build(sim, problem, methods);
    }

    @Override
    public List<Model> shortcuts() {
        return methods.get().shortcuts();
    }
}
