package dev.sojourn.random;

/** A sequence whose values depend on each other. Moments and tails are those of one value in the long run. */
abstract class DependentLaw extends Law {
    abstract Law marginal();

    @Override
    public double moment(int k) {
        return marginal().moment(k);
    }

    @Override
    public double survival(double x) {
        return marginal().survival(x);
    }

    @Override
    public double density(double x) {
        return marginal().density(x);
    }

    @Override
    public double quantile(double u) {
        return marginal().quantile(u);
    }

    @Override
    public double cumulant(double theta) {
        return marginal().cumulant(theta);
    }

    @Override
    public boolean isContinuous() {
        return marginal().isContinuous();
    }

    @Override
    public boolean isIndependent() {
        return false;
    }
}
