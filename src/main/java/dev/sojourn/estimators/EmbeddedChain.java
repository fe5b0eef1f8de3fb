package dev.sojourn.estimators;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.Arrays;
import java.util.List;

/**
 * Discrete-time conversion on a run with real clocks, for a model whose clocks are all exponential. Immutable.
 *
 * <p>For each level r it adds the measure {@code LEVEL.average}. Its estimator {@code embedded-chain} is the sum of
 * r(Z) / λ(Z) over the states Z that the run visits, over the sum of 1 / λ(Z), where λ(Z) is the rate at which Z is left.
 * Putting mean holding times in place of the drawn ones never raises the variance (Glynn and Iglehart, <i>Simulation methods
 * for queues</i>, section 10, Theorem 11). A terminating run needs the real times, and gets only the natural estimator.
 */
public final class EmbeddedChain implements Observer {
    private static final long serialVersionUID = 1;

    private final List<String> levels;
    private final double uniformRate;

    private EmbeddedChain(List<String> levels, double uniformRate) {
        this.levels = levels;
        this.uniformRate = uniformRate;
    }

    /** Watches the levels with these names, or all of the model's if none is named. */
    public static EmbeddedChain of(String... levels) {
        return new EmbeddedChain(List.of(levels), 0);
    }

    /**
     * Gives the estimator {@code uniformized} instead: the plain average over the steps of the chain uniformized at this
     * rate, self-loops included. Its variance lies between those of the other two.
     *
     * @param rate at least the greatest rate at which any state is left
     */
    public EmbeddedChain uniformized(double rate) {
        return new EmbeddedChain(levels, Checks.positive("the uniform rate", rate));
    }

    @Override
    public void attach(Simulation sim) {
        List<String> names = levels.isEmpty() ? sim.names(Level.class) : levels;
        Level[] watched =
                names.stream().map(name -> sim.find(Level.class, name)).toArray(Level[]::new);
        Measure[] measures = new Measure[watched.length];
        Arrays.setAll(measures, i -> sim.measure(names.get(i) + ".average", watched[i].average()));
        if (sim.horizon() < Double.POSITIVE_INFINITY) {
            return;
        }
        String method = uniformRate > 0 ? "uniformized" : "embedded-chain";
        Count time = sim.count(method + " time of " + names);
        Count[] areas = names.stream()
                .map(name -> sim.count(method + " area of " + name))
                .toArray(Count[]::new);
        for (int i = 0; i < areas.length; i++) {
            measures[i].method(method, areas[i].rate().over(time.rate()));
        }
        Variate loops = uniformRate > 0 ? sim.variate("self-loops of " + names, Law.exponential(Param.mean(1))) : null;
        sim.afterEvent(clock -> {
            double leaving = checked(sim.totalRate(), clock);
            if (leaving > 0) {
                double stay = loops == null
                        ? 1 / leaving
                        : (1 + Math.floor(loops.next() / -Math.log1p(-Math.min(1, leaving / uniformRate))))
                                / uniformRate;
                time.add(stay);
                for (int i = 0; i < areas.length; i++) {
                    areas[i].add(watched[i].value() * stay);
                }
            }
        });
    }

    private double checked(double leaving, String clock) {
        if (Double.isNaN(leaving)) {
            throw new IllegalArgumentException(
                    "discrete-time conversion needs exponential clocks, but another kind is set" + " after '" + clock
                            + "' fires");
        }
        if (uniformRate > 0 && leaving > uniformRate * (1 + 1e-12)) {
            throw new IllegalArgumentException("the uniform rate " + NumberText.of(uniformRate)
                    + " is too low: the state after '" + clock + "' is left at rate " + NumberText.of(leaving));
        }
        return leaving;
    }

    @Override
    public String toString() {
        return "embedded chain of " + (levels.isEmpty() ? "all levels" : levels)
                + (uniformRate > 0 ? ", uniformized at " + uniformRate : "");
    }
}
