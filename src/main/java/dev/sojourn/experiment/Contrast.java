package dev.sojourn.experiment;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.estimators.internal.Reading;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Builds differences and gradients as measures, so that they get controls, intervals and stopping like any other. */
final class Contrast {
    private Contrast() {}

    /** The same measure on a block further along the row. */
    static DeclaredMeasure shifted(DeclaredMeasure target, int offset) {
        DeclaredMeasure moved =
                new DeclaredMeasure(target.name, target.natural == null ? null : target.natural.shift(offset));
        for (DeclaredMeasure.Method method : target.methods) {
            moved.methods.add(new DeclaredMeasure.Method(
                    method.name(),
                    method.estimator().shift(offset),
                    method.controls().stream()
                            .map(control -> control.shift(offset))
                            .toList()));
        }
        moved.range(target.low, target.high);
        moved.infinite = target.infinite;
        moved.warnings.addAll(target.warnings);
        return moved;
    }

    /** The weighted sum of the measures' plain estimators. */
    static DeclaredMeasure plain(String name, List<DeclaredMeasure> parts, double... weights) {
        DeclaredMeasure sum = new DeclaredMeasure(
                name, sum(parts.stream().map(DeclaredMeasure::plain).toList(), weights));
        sum.infinite = parts.stream()
                .map(part -> part.infinite)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        parts.stream().flatMap(part -> part.warnings.stream()).distinct().forEach(sum.warnings::add);
        return sum;
    }

    /** The same, with each named method that all of the measures have. */
    static DeclaredMeasure of(String name, List<DeclaredMeasure> parts, double... weights) {
        DeclaredMeasure sum = plain(name, parts, weights);
        for (DeclaredMeasure.Method first : parts.get(0).methods) {
            List<DeclaredMeasure.Method> each = parts.stream()
                    .flatMap(part -> part.methods.stream()
                            .filter(m -> m.name().equals(first.name()))
                            .limit(1))
                    .toList();
            if (each.size() == parts.size()
                    && sum.methods.stream().noneMatch(m -> m.name().equals(first.name()))) {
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

    /** The natural reading of a measure whose size a contrast is held against. */
    static Reading natural(Study study, String name) {
        return study.verdict(name).all().get(0);
    }

    /**
     * Gives an interval to a contrast of paths that never differed by more than rounding. If none of n independent stretches
     * saw a difference, less than about 3 / n of them would.
     *
     * @param size that of the measure itself, in the contrast's units
     */
    static void boundIfNil(Reading reading, double size, double stretches, double confidence) {
        double rounding = 1e-8 * size;
        if (reading.exact && Math.abs(reading.value) <= 1e-3 * rounding) {
            reading.value = 0;
            reading.error = 0;
            reading.low = 0;
            reading.high = 0;
        } else if (size > 0 && !reading.exact && Math.abs(reading.value) <= rounding && !(reading.error > rounding)) {
            double bound = -size * Math.expm1(Math.log1p(-confidence) / Math.max(1, stretches));
            reading.value = 0;
            reading.low = -bound;
            reading.high = bound;
            reading.error = bound / 2;
            reading.gain = Double.NaN;
            reading.unseen = false;
            reading.sparse = false;
            reading.correlated = false;
            reading.warnings.clear();
            reading.notes.clear();
            reading.notes.add(
                    "the paths never differed in this; the interval allows for a difference too rare to be seen");
        }
    }

    /**
     * The half-width that is narrow enough. A contrast that is truly 0 would never reach a relative precision, so while it
     * cannot be told from 0 the precision is taken of a quarter of the measure's own size.
     */
    static double allowed(Reading reading, double size, Options options) {
        return options.allowed(
                isNearZero(reading) && size > 0 ? Math.max(Math.abs(reading.value), size / 4) : reading.value);
    }

    private static boolean isNearZero(Reading reading) {
        return Math.abs(reading.value) <= 2 * reading.halfWidth();
    }

    /** Says so if a run to a precision ended under that rule. */
    static void noteIfNearZero(Reading reading, Options options) {
        if (!options.isFixed()
                && reading.value != 0
                && isNearZero(reading)
                && reading.halfWidth() > options.allowed(reading.value)) {
            reading.notes.add("too close to 0 for a relative precision; give an absolute one to narrow it further");
        }
    }
}
