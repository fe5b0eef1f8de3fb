package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import java.util.stream.Stream;

/**
 * The combination estimator: the mix of a measure's natural estimator X and another estimator Y of the same value that
 * has the least variance (Srikant and Whitt, <i>Variance reduction in simulations of loss models</i>, 1999).
 *
 * <pre>
 * p X + (1 - p) Y,    p = (Var Y - Cov(X, Y)) / Var(X - Y)
 * </pre>
 *
 * <p>This equals X - (1 - p)(X - Y), and X - Y has long-run value 0. So the combination is declared as X with the control
 * X - Y, and the regression that fits every control variate finds p. In a long run it is at least as good as X and as Y,
 * and much better than both when they are negatively correlated.
 */
public final class Combination {
    /** The method's name, as in {@code --estimator}. */
    public static final String NAME = "combination";

    private Combination() {}

    /** Gives a measure the combination of its natural estimator and another. */
    public static void declare(Measure measure, Quantity other) {
        declare(measure, NAME, other);
    }

    /**
     * Gives a measure a combination under another name. With controls, it is Srikant and Whitt's grand combination.
     *
     * @param controls quantities of long-run value 0, whose multiples are fitted together with p
     */
    public static void declare(Measure measure, String name, Quantity other, Quantity... controls) {
        Quantity natural = measure.quantity();
        measure.method(
                name,
                natural,
                Stream.concat(Stream.of(natural.minus(other)), Stream.of(controls))
                        .toArray(Quantity[]::new));
    }
}
