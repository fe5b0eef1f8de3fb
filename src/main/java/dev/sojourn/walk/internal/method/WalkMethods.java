package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Lazy;
import dev.sojourn.internal.NumberText;
import dev.sojourn.walk.internal.path.LundbergEquation;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.StepLaw;
import dev.sojourn.walk.internal.spec.WalkMeasure;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides which special methods serve each statistic of a walk, and why the others do not. */
public final class WalkMethods {
    /** The names of the methods, for a model to which none applies. */
    public static final List<String> NAMES = List.of(
            SiegmundTail.NAME, ExactSampling.NAME, MinhSorli.NAME, InternalControls.NAME, ConditionalMonteCarlo.NAME);
    /** The most steps that a replication may take on average, as it cannot be interrupted. */
    public static final long LONGEST = 200_000_000;

    public static final int HIGHEST_MOMENT = 20;
    /** The most values of a discrete law for which one integral is computed, and a table of them. */
    private static final int ATOMS = 2000;

    private static final int TABLE_ATOMS = 20;

    /** With a smaller mean rise, as a share of the mean step down, these estimators rest on a few rare cycles. */
    private static final double LEAST_RISE = 1e-3;
    /** About one replication in this many has any weight, when the root times the twisted drift is so large. */
    private static final double WIDEST_OVERSHOOT = 1e5;

    private final WalkSpec problem;
    /** The mean positive part of a step, which the mean maximum is at least. */
    private final Lazy<Double> meanRise;

    private final StepLaw steps;
    private final @Nullable TwistedWalk twist;
    private final String noRoot;
    private final List<Model> shortcuts = new ArrayList<>();
    private final Map<MaximumStatistic, Map<String, String>> refusals = new HashMap<>();

    public WalkMethods(WalkSpec problem) {
        this.problem = problem;
        steps = problem.steps();
        meanRise = new Lazy<>(
                () -> new ExpectedExcess(problem.steps().up(), problem.steps().down()).at(0));
        TwistedWalk found = null;
        String reason = "";
        try {
            found = new TwistedWalk(steps);
        } catch (IllegalArgumentException e) {
            reason = String.valueOf(e.getMessage());
        }
        twist = found;
        noRoot = reason;
        if (found == null) {
            serving(SiegmundTail.NAME, statistic -> noRoot);
            serving(ExactSampling.NAME, statistic -> noRoot);
        } else {
            planTwisted(found);
        }
        if (!serving(MinhSorli.NAME, this::whyNotIdle).isEmpty()) {
            shortcuts.add(new MinhSorli(problem));
        }
        int atoms = Math.max(ExpectedExcess.atoms(steps.up()), ExpectedExcess.atoms(steps.down()));
        if (!serving(InternalControls.NAME, statistic -> whyNotCycles(statistic, atoms, ATOMS))
                .isEmpty()) {
            shortcuts.add(InternalControls.of(problem, twist, atoms <= TABLE_ATOMS));
        }
        int tabled = ExpectedExcess.isClosed(steps.down()) ? 0 : atoms;
        if (!serving(ConditionalMonteCarlo.NAME, statistic -> whyNotCycles(statistic, tabled, TABLE_ATOMS))
                .isEmpty()) {
            shortcuts.add(ConditionalMonteCarlo.of(problem));
        }
    }

    /** Returns the statistics against which there is no objection, and records the objections to the others. */
    private List<MaximumStatistic> serving(String method, Function<MaximumStatistic, @Nullable String> objection) {
        List<MaximumStatistic> served = new ArrayList<>();
        for (MaximumStatistic statistic : problem.statistics()) {
            String reason = objection.apply(statistic);
            if (reason == null) {
                served.add(statistic);
            } else {
                refusals.computeIfAbsent(statistic, key -> new LinkedHashMap<>())
                        .put(method, reason);
            }
        }
        return served;
    }

    private void planTwisted(TwistedWalk by) {
        List<MaximumStatistic> tails = new ArrayList<>();
        for (MaximumStatistic statistic : serving(SiegmundTail.NAME, statistic -> whyNotTwisted(by, statistic))) {
            if (statistic.equals(MaximumStatistic.MEAN) || statistic instanceof MaximumStatistic.Exponential) {
                shortcuts.add(new AsmussenIntegral(problem, by, statistic));
            } else if (statistic instanceof MaximumStatistic.Expectation function) {
                shortcuts.add(LadderSum.of(problem, by, function));
            } else if (statistic instanceof MaximumStatistic.Tail) {
                tails.add(statistic);
            } else {
                shortcuts.add(new SiegmundTail(problem, by, List.of(statistic)));
            }
        }
        if (!tails.isEmpty()) {
            shortcuts.add(new SiegmundTail(problem, by, tails));
        }
        List<MaximumStatistic> sampled = serving(ExactSampling.NAME, statistic -> whyNotSampled(by, statistic));
        if (!sampled.isEmpty()) {
            shortcuts.add(new ExactSampling(problem, by, sampled));
        }
    }

    private @Nullable String whyNotTwisted(TwistedWalk by, MaximumStatistic statistic) {
        if (by.root * by.steps.drift() > WIDEST_OVERSHOOT) {
            return "the twisted steps overshoot so far that hardly any replication has weight";
        }
        if (LadderSum.phases(statistic) > HIGHEST_MOMENT) {
            return "it estimates moments up to order " + HIGHEST_MOMENT;
        }
        if (statistic instanceof MaximumStatistic.Expectation) {
            if (problem.head() != null) {
                return "it gives the moments of the wait, and only the mean, tails and quantiles of the sojourn";
            }
            if (AsmussenIntegral.growth(statistic) >= by.root * (1 - 1e-12)) {
                return "the rate of the exponential moment is not below the Lundberg root " + NumberText.of(by.root);
            }
            return tooLong(
                    by, LadderSum.phases(statistic) / AsmussenIntegral.rate(problem, by, statistic), problem.limit());
        }
        double top = SiegmundTail.top(problem, by, statistic);
        if (statistic instanceof MaximumStatistic.Percentile && !SiegmundTail.interpolates(problem, by, top)) {
            return "a quantile is interpolated from the tail, which here may have steps";
        }
        // Below this, the square of a probability is 0 in double precision.
        return by.root * top > 340
                ? "the probability is below exp(-" + NumberText.of(by.root * top) + ") or so, too small to estimate"
                : tooLong(by, top, problem.limit());
    }

    private static @Nullable String tooLong(TwistedWalk by, double level, long limit) {
        double count = Math.min((double) limit, level / Math.max(0, by.steps.drift()));
        return count > LONGEST ? "one replication would take about " + NumberText.of(count) + " steps" : null;
    }

    private @Nullable String whyNotPlain() {
        if (steps.states() > 1) {
            return "it needs independent steps, and these depend on a state";
        }
        return problem.endless() ? null : "it needs a walk without an end";
    }

    /** Returns the twist for exact samples, or throws {@link IllegalArgumentException} with the reason against it. */
    public TwistedWalk forSampling() {
        TwistedWalk by = twist();
        String reason = whyNotSampled(by, MaximumStatistic.MEAN);
        Checks.require(reason == null, "exact sampling does not apply, as " + reason);
        return by;
    }

    /** Returns the twist, or throws {@link IllegalArgumentException} with the reason why there is none. */
    public TwistedWalk twist() {
        if (twist == null) {
            throw new IllegalArgumentException(noRoot);
        }
        return twist;
    }

    private @Nullable String whyNotSampled(TwistedWalk by, MaximumStatistic statistic) {
        if (statistic instanceof MaximumStatistic.Exponential e && 2 * e.rate() >= by.root * (1 - 1e-12)) {
            return "its variance is infinite from half the Lundberg root " + NumberText.of(by.root) + " on";
        }
        if (!(statistic instanceof MaximumStatistic.Expectation)
                && by.root * SiegmundTail.top(problem, by, statistic) > 12) {
            return "samples would hardly ever reach so far into the tail";
        }
        String reason = whyNotPlain();
        return reason != null ? reason : tooLong(by, 1 / by.root, WalkSpec.ENDLESS);
    }

    private @Nullable String whyNotIdle(MaximumStatistic statistic) {
        if (!statistic.equals(MaximumStatistic.MEAN)) {
            return "it estimates the mean only";
        }
        if (!steps.canRise() || !steps.falls()) {
            return steps.canRise() ? "the walk or queue is unstable" : "no step is positive, so the maximum is 0";
        }
        if (!steps.upHasMoment(2)) {
            return "the mean is infinite";
        }
        return Double.isFinite(steps.down().moment(4)) ? whyNotPlain() : "it needs a fourth moment of " + steps.down();
    }

    private @Nullable String whyNotCycles(MaximumStatistic statistic, int atoms, int most) {
        String reason = whyNotIdle(statistic);
        if (reason == null && !steps.upHasMoment(4)) {
            return "its variance is infinite without a fourth moment of " + steps.up();
        }
        if (reason == null && atoms > most) {
            return "its means are computed for discrete laws of at most " + most + " values, and one has " + atoms;
        }
        return reason == null && meanRise.get() < LEAST_RISE * steps.meanDown()
                ? "the walk rises so little that a run would see too few waits"
                : reason;
    }

    public List<Model> shortcuts() {
        return List.copyOf(shortcuts);
    }

    /** Tells the main model's measures which methods do not apply, and what the diffusion approximation gives. */
    public void explain(Simulation sim) {
        boolean approximates = twist != null
                && problem.endless()
                && CorrectedDiffusion.applies(steps)
                && problem.statistics().contains(MaximumStatistic.MEAN);
        double mean = approximates ? CorrectedDiffusion.mean(steps, twist().root) : 0;
        for (WalkMeasure question : problem.questions()) {
            Measure measure = sim.find(Measure.class, question.name());
            refusals.getOrDefault(question.statistic(), Map.of()).forEach(measure::without);
            if (mean > 0 && question.statistic().equals(MaximumStatistic.MEAN)) {
                double value = new BigDecimal(question.scale() * mean + question.shift())
                        .round(new MathContext(5))
                        .doubleValue();
                measure.note("corrected diffusion approximation: " + NumberText.of(value));
            }
        }
    }

    /** Says which measures of an endless walk are infinite, and which have no finite variance in a plain run. */
    void explainTails(Simulation sim) {
        DeclaredFacts.of(sim).judgedTails = law -> true;
        if (!steps.upHasMoment(2)) {
            sim.knows()
                    .warn(
                            "The law up has infinite variance. Averages then settle very slowly, and the intervals may be too narrow.");
        }
        for (WalkMeasure question : problem.questions()) {
            Measure measure = sim.find(Measure.class, question.name());
            if (question.statistic() instanceof MaximumStatistic.Moment moment) {
                int k = moment.k();
                String text = "the law up has no moment of order " + (2 * k + 2)
                        + ", so the natural estimator has infinite variance and its interval may be too narrow";
                if (!steps.upHasMoment(k + 1)) {
                    measure.infinite("the law up has no moment of order " + (k + 1));
                } else if (!steps.upHasMoment(2 * k + 2) && whyNotIdle(moment) == null) {
                    measure.note(text);
                } else if (!steps.upHasMoment(2 * k + 2)) {
                    measure.warn(text);
                }
            } else if (question.statistic() instanceof MaximumStatistic.Exponential e && e.rate() > 0) {
                if (new LundbergEquation(steps).cumulant(e.rate()) >= -1e-13 * e.rate() * steps.meanUp()) {
                    measure.infinite(
                            "the tail of the maximum falls no faster than exp(-" + NumberText.of(e.rate()) + " u)");
                } else if (new LundbergEquation(steps).cumulant(2 * e.rate()) >= 0) {
                    measure.note("the natural estimator has infinite variance at this rate; the twisted one does not");
                }
            }
        }
    }
}
