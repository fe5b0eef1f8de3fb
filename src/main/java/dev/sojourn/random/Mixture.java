package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.random.internal.Atoms;
import dev.sojourn.random.internal.Mixed;
import dev.sojourn.random.internal.OutcomeTable;
import dev.sojourn.random.internal.Piecewise;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A random choice among laws, made afresh for each draw. */
final class Mixture extends Law implements Piecewise, Mixed {
    private final double[] probabilities;
    private final List<Law> laws;

    private Mixture(double[] probabilities, List<Law> laws) {
        this.probabilities = probabilities;
        this.laws = laws;
    }

    /** A mixture of tables is a table, and one of exponentials keeps a model Markov, so those take their own forms. */
    static Law of(double[] given, List<Law> all) {
        Checks.require(given.length == all.size(), "there must be one probability for each law");
        Limits.check("laws in a mixture", all.size(), Limits.ALTERNATIVES);
        Checks.require(
                all.stream().allMatch(Law::isIndependent),
                "a mixture needs laws with independent draws, unlike a trace, an MMPP, a MAP or a law with conditions."
                        + " Put conditions outside the mixture.");
        double[] scaled = Checks.probabilities("the probabilities of the laws", given);
        int[] used =
                IntStream.range(0, scaled.length).filter(i -> scaled[i] > 0).toArray();
        double[] chances = Arrays.stream(used).mapToDouble(i -> scaled[i]).toArray();
        List<Law> laws = Arrays.stream(used).mapToObj(all::get).toList();
        if (laws.size() == 1) {
            return laws.get(0);
        } else if (laws.stream().allMatch(Law::isExponential)) {
            return hyperexponential(
                    chances, laws.stream().mapToDouble(law -> 1 / law.mean()).toArray());
        } else if (laws.stream().allMatch(Atoms.class::isInstance)) {
            return discrete(
                    laws.stream()
                            .flatMapToDouble(law -> Arrays.stream(((Atoms) law).values()))
                            .toArray(),
                    IntStream.range(0, chances.length)
                            .boxed()
                            .flatMapToDouble(i -> Arrays.stream(((Atoms) laws.get(i)).masses())
                                    .map(p -> p * chances[i]))
                            .toArray());
        }
        return new Mixture(chances, laws);
    }

    private double average(ToDoubleFunction<Law> of) {
        double sum = 0;
        for (int i = 0; i < probabilities.length; i++) {
            sum += probabilities[i] * of.applyAsDouble(laws.get(i));
        }
        return sum;
    }

    @Override
    public double moment(int k) {
        return average(law -> law.moment(k));
    }

    @Override
    public double survival(double x) {
        return average(law -> law.survival(x));
    }

    @Override
    public double density(double x) {
        return average(law -> law.density(x));
    }

    /** By halving, as the distribution function may have jumps and flat stretches. It lies among those of the laws. */
    @Override
    public double quantile(double u) {
        DoubleSummaryStatistics ends =
                laws.stream().mapToDouble(law -> law.quantile(u)).summaryStatistics();
        if (u <= 0 || u >= 1 || survival(ends.getMin()) <= 1 - u) {
            return u >= 1 ? ends.getMax() : ends.getMin();
        }
        double low = ends.getMin();
        double high = ends.getMax();
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
            if (survival(middle) > 1 - u) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        OutcomeTable picker = new OutcomeTable(probabilities);
        DoubleSupplier[] samplers =
                laws.stream().map(law -> law.sampler(stream)).toArray(DoubleSupplier[]::new);
        return () -> samplers[picker.pick(stream.uniform())].getAsDouble();
    }

    @Override
    public boolean isContinuous() {
        return laws.stream().allMatch(Law::isContinuous);
    }

    @Override
    public double[] knots() {
        return laws.stream()
                .flatMapToDouble(
                        law -> Arrays.stream(law instanceof Atoms atoms ? atoms.values() : Quadrature.cuts(law)))
                .sorted()
                .distinct()
                .toArray();
    }

    @Override
    public double expect(DoubleUnaryOperator f, double... kinks) {
        return average(law -> Quadrature.expect(law, f, kinks));
    }

    @Override
    public double cumulant(double theta) {
        double most =
                laws.stream().mapToDouble(law -> law.cumulant(theta)).max().orElseThrow();
        return Double.isFinite(most) ? most + Math.log1p(average(law -> Math.expm1(law.cumulant(theta) - most))) : most;
    }

    @Override
    boolean knowsCumulant(double theta) {
        return laws.stream().allMatch(law -> law.knowsCumulant(theta));
    }

    @Override
    Law twisted(double theta) {
        double total = cumulant(theta);
        double[] weights = new double[probabilities.length];
        Arrays.setAll(weights, i -> probabilities[i] * Math.exp(laws.get(i).cumulant(theta) - total));
        return of(weights, laws.stream().map(law -> law.twisted(theta)).toList());
    }

    @Override
    public String toString() {
        return "mixture(" + laws + " with probabilities " + Arrays.toString(probabilities) + ")";
    }
}
