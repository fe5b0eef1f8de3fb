package dev.sojourn.loss.internal.rare;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.loss.internal.rare.ProductForm.Route;
import dev.sojourn.loss.internal.rare.ProductForm.Twist;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import umontreal.ssj.probdist.PoissonDist;

/**
 * Blocking by importance sampling from the {@link ProductForm}: the chance that independent Poisson numbers of calls fit and
 * leave no room for one more, over the chance that they fit.
 *
 * <p>Each step draws the numbers twice. The plain draw is for the second chance. For the first, link j is picked with
 * probability p(j) and its occupancy X(j) is twisted exponentially, as in section 14 of Glynn and Iglehart. The draw then has
 * the weight 1 / Σ p(j) exp(θ(j) X(j) - ψ(j)), with ψ the cumulant. As every link that can be the cause is in that sum, the
 * weight is small whenever a call would be lost.
 *
 * @param causes the links to twist. It estimates the blocking of every class that has no others
 */
record BlockingSampler(ProductForm form, int[] causes) implements Model {
    /** This share of the picks is spread evenly, as Chernoff's bound tells a link's part in the blocking only roughly. */
    private static final double EVEN = 0.2;

    @Override
    public void build(Simulation sim) {
        sim.knows().startsInSteadyState();
        sim.recursion(new Draws(sim));
    }

    /** The state of one run. */
    private final class Draws implements Runnable {
        private final Simulation sim;
        private final Route[] routes = form.routes().toArray(Route[]::new);
        private final Twist[] twists =
                Arrays.stream(causes).mapToObj(form::twist).toArray(Twist[]::new);
        private final double[] shares = new double[twists.length];
        private final Choice cause;
        private final Variate uniform;
        private final Count fitting;

        /** The routes whose blocking is estimated, and the weight of the draws that block each. */
        private final Route[] served;

        private final Count[] blocked;
        private final PoissonDist[] plain = new PoissonDist[routes.length];

        /** For each twist that has been used, the laws of the routes' calls. */
        private final Map<Integer, PoissonDist[]> twisted = new HashMap<>();

        private final long[] busy = new long[form.circuits().length];

        Draws(Simulation sim) {
            this.sim = sim;
            double bounds = Arrays.stream(twists).mapToDouble(Twist::bound).sum();
            Arrays.setAll(shares, j -> EVEN / shares.length + (1 - EVEN) * twists[j].bound() / bounds);
            Arrays.setAll(plain, r -> new PoissonDist(routes[r].load()));
            cause = sim.choice("link", shares);
            uniform = sim.variate("calls", Law.uniform(0, 1));
            fitting = sim.count("fitting");
            List<Integer> twistable = IntStream.of(causes).boxed().toList();
            served = Arrays.stream(routes)
                    .filter(route -> Arrays.stream(route.links()).allMatch(twistable::contains))
                    .toArray(Route[]::new);
            blocked = Arrays.stream(served)
                    .map(route -> sim.count(route.name() + ".blocked"))
                    .toArray(Count[]::new);
            sim.describe(this::declareMeasures);
        }

        private void declareMeasures() {
            double rate = Arrays.stream(routes).mapToDouble(Route::rate).sum();
            Quantity total = sim.constant(0);
            for (int r = 0; r < served.length; r++) {
                Quantity blocking = blocked[r].rate().over(fitting.rate());
                declare(served[r].name(), blocking);
                total = blocking.times(served[r].rate() / rate).plus(total);
            }
            if (served.length == routes.length) {
                declare("system", total);
            }
        }

        private void declare(String name, Quantity blocking) {
            sim.measure(name + ".blocking").share().method(EstimatorRequest.IMPORTANCE_SAMPLING, blocking);
        }

        @Override
        public void run() {
            if (fits(plain)) {
                fitting.add();
            }
            if (fits(twisted.computeIfAbsent(cause.pick(), this::lawsUnder))) {
                double odds = 0;
                for (int j = 0; j < twists.length; j++) {
                    Twist twist = twists[j];
                    odds += shares[j] * Math.exp(twist.theta() * (double) busy[twist.link()] - twist.cumulant());
                }
                for (int r = 0; r < served.length; r++) {
                    if (!hasRoom(served[r])) {
                        blocked[r].add(1 / odds);
                    }
                }
            }
            sim.advance(1, 2L * routes.length);
        }

        private PoissonDist[] lawsUnder(int place) {
            Twist twist = twists[place];
            PoissonDist[] laws = plain.clone();
            for (int r = 0; r < routes.length; r++) {
                if (routes[r].uses(twist.link())) {
                    laws[r] = new PoissonDist(routes[r].load() * Math.exp(twist.theta() * routes[r].size()));
                }
            }
            return laws;
        }

        /** Draws the calls of every route, and says whether they fit. */
        private boolean fits(PoissonDist[] laws) {
            Arrays.fill(busy, 0);
            boolean fit = true;
            for (int r = 0; r < routes.length; r++) {
                long circuits = (long) routes[r].size() * laws[r].inverseFInt(uniform.next());
                for (int link : routes[r].links()) {
                    busy[link] += circuits;
                    fit &= busy[link] <= form.circuits()[link];
                }
            }
            return fit;
        }

        private boolean hasRoom(Route route) {
            for (int link : route.links()) {
                if (busy[link] + route.size() > form.circuits()[link]) {
                    return false;
                }
            }
            return true;
        }
    }
}
