package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.RunSample;
import dev.sojourn.estimators.internal.guard.Disagreement;
import dev.sojourn.estimators.internal.guard.Guard;
import dev.sojourn.estimators.internal.guard.OutOfRange;
import dev.sojourn.estimators.internal.guard.SecondOrderError;
import dev.sojourn.estimators.internal.guard.SingleSegment;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The estimators that were tried on one measure, and the one to report.
 *
 * @param all the estimates, the natural one first if there is one
 * @param chosen the place of the one to report
 * @param uncontrolledMerit that of the best that needs no martingale controls
 * @param reasons in plain words, why each method was or was not used
 * @param segments what they came from, or null if nothing was measured
 */
public record EstimatorChoice(
        String measure,
        List<IntervalEstimate> all,
        int chosen,
        double uncontrolledMerit,
        Map<String, String> reasons,
        @Nullable MeasureSegments segments) {
    /** A richer method must beat a simpler one by this factor, so that noise does not pick the narrowest interval. */
    private static final double MARGIN = 1.25;

    /** A method whose batches are still correlated stays in the running if its standard error is this many times smaller. */
    private static final double FAR_BETTER = 4;

    /** A measure that has no value. */
    public static EstimatorChoice none(String measure, String why) {
        IntervalEstimate none = IntervalEstimate.of(Natural.NAME, Double.NaN).warned(why);
        return new EstimatorChoice(measure, List.of(none), 0, Double.NaN, Map.of(), null);
    }

    /**
     * Estimates a measure. A method that was asked for falls back to the natural one where the measure lacks it.
     *
     * @param martingale the estimator with the engine's controls, if the run kept them
     */
    public static EstimatorChoice of(
            RunSample run, DeclaredMeasure measure, EstimatorRequest request, @Nullable MartingaleControls martingale) {
        MeasureSegments bare = new MeasureSegments(run, measure, measure.plain(), null);
        IntervalEstimate natural =
                measure.natural == null ? null : apply(new Natural(), bare).orElseThrow();
        MeasureSegments segments = natural == null ? bare : bare.beside(natural);
        List<IntervalEstimate> all = new ArrayList<>();
        if (natural != null) {
            all.add(natural);
        }
        for (Estimator estimator : candidates(segments, request, martingale)) {
            apply(estimator, segments).ifPresent(all::add);
        }
        if (all.isEmpty()) {
            all.add(apply(new ControlVariates(measure.methods.get(0)), segments).orElseThrow());
        }
        all.replaceAll(estimate ->
                segments.guard(withGain(estimate, natural), new Disagreement(), new OutOfRange(), new SingleSegment()));

        List<Integer> eligible = places(all, estimate -> request.mayReport(estimate.method()));
        int chosen = choose(all, eligible.isEmpty() ? List.of(0) : eligible, natural != null && request.chooses());
        List<Integer> simple = places(
                all, e -> !e.method().equals(MartingaleControls.NAME) && !EstimatorRequest.isVariant(e.method()));
        int uncontrolled = simple.isEmpty() ? chosen : choose(all, simple, natural != null);
        return new EstimatorChoice(
                measure.name,
                List.copyOf(all),
                chosen,
                all.get(uncontrolled).merit(),
                explain(all, all.get(chosen), request),
                segments);
    }

    private static List<Estimator> candidates(
            MeasureSegments segments, EstimatorRequest request, @Nullable MartingaleControls martingale) {
        DeclaredMeasure measure = segments.measure();
        List<Estimator> candidates = new ArrayList<>();
        // The model's own methods rest on long-run facts.
        if (!(measure.natural instanceof Constant) && !segments.run().terminating()) {
            measure.methods.stream()
                    .filter(method -> request.tries(method.name()))
                    .forEach(method -> candidates.add(new ControlVariates(method)));
        }
        IntervalEstimate natural = segments.natural();
        if (natural != null && natural.varies()) {
            if (martingale != null && request.mayUseMartingale()) {
                candidates.add(martingale);
            }
            if (!(measure.natural instanceof QuantileFormula) && !natural.has(Doubt.RARE)) {
                request.ofSmoothFormulas().forEach(estimator -> candidates.add(new Unvouched(estimator)));
            }
        }
        return candidates;
    }

    private static Optional<IntervalEstimate> apply(Estimator estimator, MeasureSegments segments) {
        return estimator.estimate(segments).map(IntervalEstimate.class::cast);
    }

    /** An estimator that knows nothing of the guards, with its name put on its estimate and a floor under its error. */
    private record Unvouched(Estimator inner) implements Estimator {
        @Override
        public String name() {
            return inner.name();
        }

        @Override
        public Optional<Interval> estimate(Segments segments) {
            return Objects.requireNonNull(
                            inner.estimate(segments),
                            () -> "the estimator " + name() + " returned null. To decline, return Optional.empty()")
                    .map(interval -> {
                        Checks.require(
                                interval instanceof IntervalEstimate,
                                "the estimator " + name() + " must make its interval with Segments.interval");
                        return MeasureSegments.of(segments)
                                .guard(((IntervalEstimate) interval).named(name()), new SecondOrderError(true));
                    });
        }
    }

    private static IntervalEstimate withGain(IntervalEstimate estimate, @Nullable IntervalEstimate natural) {
        return natural != null && natural.standardError() > 0 && estimate.standardError() > 0
                ? estimate.withGain(Math.pow(natural.standardError() / estimate.standardError(), 2))
                : estimate;
    }

    private static List<Integer> places(List<IntervalEstimate> all, Predicate<IntervalEstimate> wanted) {
        return IntStream.range(0, all.size())
                .filter(i -> wanted.test(all.get(i)))
                .boxed()
                .toList();
    }

    /**
     * Takes the first method, in the order declared, that comes within the margin of the least variance.
     *
     * @param orNatural whether to take the natural one, which is the first of all, where the run cannot judge the others
     */
    private static int choose(List<IntervalEstimate> all, List<Integer> among, boolean orNatural) {
        IntervalEstimate natural = all.get(0);
        // A gain measured on a handful of occurrences is no gain.
        if (orNatural && (natural.has(Doubt.UNSEEN) || natural.has(Doubt.RARE))) {
            return 0;
        }
        List<Integer> sound = among.stream()
                .filter(i -> all.get(i).merit() >= 0
                        && (all.get(i).isSound() || (orNatural && onlyCorrelated(all.get(i), natural))))
                .toList();
        // A run that has not seen the slow swings cannot tell whether a control removes them.
        // Nor can one in which the measure never varied.
        if (orNatural
                && (natural.has(Doubt.CORRELATED) || natural.basis() == IntervalEstimate.Basis.UNVARIED)
                && sound.stream().noneMatch(i -> all.get(i).isExact())) {
            return 0;
        }
        double least = sound.stream().mapToDouble(i -> all.get(i).merit()).min().orElse(0);
        return sound.stream()
                .filter(i -> all.get(i).merit() <= MARGIN * least)
                .findFirst()
                .orElse(among.get(0));
    }

    /** A far better method that fails the test for correlation asks for a longer run, not for a worse method. */
    private static boolean onlyCorrelated(IntervalEstimate estimate, IntervalEstimate natural) {
        return estimate.doubts().keySet().equals(Set.of(Doubt.CORRELATED))
                && FAR_BETTER * estimate.standardError() < natural.standardError();
    }

    private static Map<String, String> explain(
            List<IntervalEstimate> all, IntervalEstimate best, EstimatorRequest request) {
        Map<String, String> reasons = new LinkedHashMap<>();
        reasons.put(best.method(), request.chooses() ? "used: " + whyUsed(best) : "used");
        all.forEach(other -> reasons.putIfAbsent(other.method(), "not used: " + whyNot(other, best, request)));
        return reasons;
    }

    private static String whyUsed(IntervalEstimate best) {
        if (best.isExact()) {
            return "it is exact to rounding";
        }
        return best.isSound()
                ? "no other method has a clearly smaller variance"
                : "the run has seen too little to judge other methods";
    }

    private static String whyNot(IntervalEstimate other, IntervalEstimate best, EstimatorRequest request) {
        String contradiction = other.doubts().get(Doubt.CONTRADICTED);
        if (contradiction != null) {
            return contradiction;
        }
        if (!request.chooses()) {
            return "another method was asked for";
        }
        if (EstimatorRequest.isVariant(other.method())) {
            return "it is shown for comparison only";
        }
        if (!other.isSound() || !best.isSound()) {
            return "the run has seen too little to judge it";
        }
        if (best.isExact()) {
            return "another method is exact";
        }
        double ratio = other.merit() / best.merit();
        return ratio < 1
                ? "its gain over a simpler method could be chance"
                : "its variance is " + NumberText.of(Math.round(ratio * 10) / 10.0) + " times as large";
    }

    public IntervalEstimate best() {
        return all.get(chosen);
    }

    /** The natural estimate, or else the first method's. */
    public IntervalEstimate natural() {
        return all.get(0);
    }

    /** The same choice under another name for the measure. */
    public EstimatorChoice named(String name) {
        return new EstimatorChoice(name, all, chosen, uncontrolledMerit, reasons, segments);
    }

    /** The same choice with each estimate changed. */
    public EstimatorChoice map(UnaryOperator<IntervalEstimate> change) {
        return new EstimatorChoice(
                measure, all.stream().map(change).toList(), chosen, uncontrolledMerit, reasons, segments);
    }

    /** The same choice with each estimate passed through a guard. */
    public EstimatorChoice guarded(Guard guard) {
        MeasureSegments from = segments;
        return from == null ? this : map(estimate -> from.guard(estimate, guard));
    }
}
