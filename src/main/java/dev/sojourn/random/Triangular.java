package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.random.internal.numeric.Quadrature;
import umontreal.ssj.probdist.TriangularDist;

/** The triangular law. */
final class Triangular extends Law {
    private final double min;
    private final double mode;
    private final double max;

    Triangular(double min, double mode, double max) {
        this.min = Checks.notNegative("min", min);
        this.mode = Checks.notNegative("mode", mode);
        this.max = Checks.notNegative("max", max);
        Checks.require(min <= mode && mode <= max && min < max, "min, mode and max must increase in that order");
    }

    double mode() {
        return mode;
    }

    @Override
    public double moment(int k) {
        return k == 1 ? (min + mode + max) / 3 : Quadrature.integrate(x -> Math.pow(x, k) * density(x), min, mode, max);
    }

    @Override
    public double variance() {
        return ((max - min) * (max - min) - (mode - min) * (max - mode)) / 18;
    }

    @Override
    public double survival(double x) {
        return TriangularDist.barF(min, max, mode, x);
    }

    @Override
    public double density(double x) {
        return TriangularDist.density(min, max, mode, x);
    }

    @Override
    public double quantile(double u) {
        return TriangularDist.inverseF(min, max, mode, u);
    }

    @Override
    public String toString() {
        return "triangular(min " + min + ", mode " + mode + ", max " + max + ")";
    }
}
