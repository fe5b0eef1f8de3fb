package dev.sojourn.experiment.internal.compare;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.experiment.internal.Options;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Builds differences and gradients as measures, so that they get controls, intervals and stopping like any other. */
public final class Contrast {
    /** While a contrast cannot be told from 0, its precision is taken of this share of the measure's own size. */
    private static final double SHARE_OF_SIZE = 0.25;

    private Contrast() {}

    /** The same measure on columns further along the row. */
    public static DeclaredMeasure shifted(DeclaredMeasure measure, int offset) {
        DeclaredMeasure moved =
                new DeclaredMeasure(measure.name, measure.natural == null ? null : measure.natural.shift(offset));
        for (DeclaredMeasure.Method method : measure.methods) {
            moved.methods.add(new DeclaredMeasure.Method(
                    method.name(),
                    method.estimator().shift(offset),
                    method.controls().stream()
                            .map(control -> control.shift(offset))
                            .toList()));
        }
        moved.range(measure.low, measure.high);
        moved.infinite = measure.infinite;
        moved.warnings.addAll(measure.warnings);
        return moved;
    }

    /** The weighted sum of the measures' plain estimators. */
    public static DeclaredMeasure plain(String name, List<DeclaredMeasure> parts, double... weights) {
        DeclaredMeasure sum = new DeclaredMeasure(
                name, sum(parts.stream().map(DeclaredMeasure::plain).toList(), weights));
        sum.infinite = parts.stream()
                .map(part -> part.infinite)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        parts.stream().flatMap(part -> part.warnings.stream()).distinct().forEach(sum.warnings::add);
        parts.forEach(part -> sum.parts.add(part.plain()));
        return sum;
    }

    /** The same, with each named method that all of the measures have. */
    public static DeclaredMeasure of(String name, List<DeclaredMeasure> parts, double... weights) {
        DeclaredMeasure sum = plain(name, parts, weights);
        for (DeclaredMeasure.Method first : parts.get(0).methods) {
            List<DeclaredMeasure.Method> each = parts.stream()
                    .flatMap(part -> part.methods.stream()
                            .filter(m -> m.name().equals(first.name()))
                            .limit(1))
                    .toList();
            if (each.size() == parts.size() && !sum.hasMethod(first.name())) {
                sum.methods.add(new DeclaredMeasure.Method(
                        first.name(),
                        sum(each.stream().map(DeclaredMeasure.Method::estimator).toList(), weights),
                        controls(each, weights)));
            }
        }
        return sum;
    }

    /** Two models keep their own controls. More are close to each other, so that the same sum of their controls will do. */
    private static List<Formula> controls(List<DeclaredMeasure.Method> methods, double[] weights) {
        int count = methods.get(0).controls().size();
        if (methods.size() == 2 || methods.stream().anyMatch(m -> m.controls().size() != count)) {
            return methods.stream().flatMap(m -> m.controls().stream()).toList();
        }
        return IntStream.range(0, count)
                .mapToObj(
                        c -> sum(methods.stream().map(m -> m.controls().get(c)).toList(), weights))
                .toList();
    }

    private static Formula sum(List<Formula> terms, double[] weights) {
        Formula sum = new Constant(0);
        for (int i = 0; i < weights.length; i++) {
            sum = sum.plus(terms.get(i).times(weights[i]));
        }
        return sum;
    }

    /**
     * The half-width that is narrow enough. A contrast that is truly 0 would never reach a relative precision.
     *
     * @param size that of the measure itself, in the contrast's units
     */
    public static double allowed(IntervalEstimate estimate, double size, Options options) {
        return options.allowed(
                isNearZero(estimate) && size > 0
                        ? Math.max(Math.abs(estimate.value()), SHARE_OF_SIZE * size)
                        : estimate.value());
    }

    /** Says whether an estimate cannot be told from 0. */
    public static boolean isNearZero(IntervalEstimate estimate) {
        return Math.abs(estimate.value()) <= 2 * estimate.halfWidth();
    }

    /** Says so if a run to a precision ended under that rule. */
    public static IntervalEstimate notedIfNearZero(IntervalEstimate estimate, Options options) {
        boolean ruled = !options.isFixed()
                && estimate.value() != 0
                && isNearZero(estimate)
                && estimate.halfWidth() > options.allowed(estimate.value());
        return ruled
                ? estimate.noted("too close to 0 for a relative precision; give an absolute one to narrow it further")
                : estimate;
    }
}
