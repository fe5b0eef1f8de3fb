package dev.sojourn.queueing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.testing.Evidence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Exact answers, and the check of every estimator against them. */
final class Theory {
    /** The transitions out of a state, given as rate and next state. */
    interface Rates {
        void from(int[] state, BiConsumer<Double, int[]> to);
    }

    private final List<int[]> states = new ArrayList<>();
    private final double[] shares;

    /** Solves the continuous-time chain of the states that can be reached from the first, by Gauss-Seidel sweeps. */
    Theory(Rates rates, int... first) {
        Map<String, Integer> numbers = new HashMap<>();
        List<List<double[]>> into = new ArrayList<>();
        ToIntFunction<int[]> number = state -> numbers.computeIfAbsent(Arrays.toString(state), key -> {
            states.add(state);
            into.add(new ArrayList<>());
            return states.size() - 1;
        });

        List<Double> out = new ArrayList<>();
        for (int i = number.applyAsInt(first); i < states.size(); i++) {
            int from = i;
            out.add(0.0);
            rates.from(states.get(i), (rate, next) -> {
                if (rate > 0) {
                    int to = number.applyAsInt(next);
                    into.get(to).add(new double[] {from, rate});
                    out.set(from, out.get(from) + rate);
                }
            });
        }
        shares = new double[states.size()];
        Arrays.fill(shares, 1.0 / shares.length);
        for (double change = 1; change > 1e-13; ) {
            change = 0;
            for (int i = 0; i < shares.length; i++) {
                double flow = 0;
                for (double[] edge : into.get(i)) {
                    flow += shares[(int) edge[0]] * edge[1];
                }
                double step = 0.9 * (flow / out.get(i) - shares[i]);
                shares[i] += step;
                change += Math.abs(step);
            }
        }
    }

    static Theory birthDeath(int most, IntToDoubleFunction birth, IntToDoubleFunction death) {
        return new Theory(
                (s, to) -> {
                    to.accept(s[0] < most ? birth.applyAsDouble(s[0]) : 0, state(s[0] + 1));
                    to.accept(s[0] > 0 ? death.applyAsDouble(s[0]) : 0, state(s[0] - 1));
                },
                0);
    }

    static int[] state(int... state) {
        return state;
    }

    /** A copy of the state with one count changed. */
    static int[] plus(int[] state, int at, int change) {
        int[] next = state.clone();
        next[at] += change;
        return next;
    }

    double mean(ToDoubleFunction<int[]> value) {
        return IntStream.range(0, shares.length)
                        .mapToDouble(i -> shares[i] * value.applyAsDouble(states.get(i)))
                        .sum()
                / Arrays.stream(shares).sum();
    }

    double share(Predicate<int[]> holds) {
        return mean(state -> holds.test(state) ? 1 : 0);
    }

    static Law exp(double mean) {
        return Law.exponential(Param.mean(mean));
    }

    static Queueing.Builder desk(double rate, Consumer<Station> station) {
        return Queueing.builder().source("desk", Arrivals.poisson(rate)).station("desk", station);
    }

    static Experiment experiment(Queueing.Builder network) {
        return Experiment.of(network.build()).seed(1).threads(1).events(250_000);
    }

    /**
     * Checks every estimator that applies to each measure, given as a name and then its exact value. Each comparison has
     * the false-alarm rate of {@link Evidence#assertAgrees}: about 1e-5 with the hundreds of batches of these runs.
     */
    static Result check(Queueing.Builder network, Object... exact) {
        return check(experiment(network), exact);
    }

    static Result check(Experiment experiment, Object... exact) {
        String[] names = IntStream.range(0, exact.length / 2)
                .mapToObj(i -> (String) exact[2 * i])
                .toArray(String[]::new);
        Result result = experiment.watch(names).estimator("all").run();
        assertEquals(Status.COMPLETED, result.status(), result.warnings().toString());
        for (int i = 0; i < names.length; i++) {
            String name = result.get(names[i]).name();
            double value = ((Number) exact[2 * i + 1]).doubleValue();
            result.estimates().stream()
                    .filter(estimate -> estimate.name().equals(name))
                    .forEach(estimate -> Evidence.assertAgrees(value, estimate));
        }
        return result;
    }

    static Set<String> methods(Result result, String measure) {
        return result.estimates().stream()
                .filter(estimate -> estimate.name().equals(measure))
                .map(Estimate::estimator)
                .collect(Collectors.toSet());
    }

    /** The log of one path to the horizon. */
    static List<Journal.Event> log(Queueing.Builder network, double horizon) {
        List<Journal.Event> log = new ArrayList<>();
        Experiment.of(network.build())
                .horizon(horizon)
                .observe(Journal.log(log::add))
                .replay(0, horizon, Long.MAX_VALUE);
        return log;
    }

    /** The time of each customer's exit, in order of entry. */
    static List<Double> exits(Queueing.Builder network, double horizon) {
        return log(network, horizon).stream()
                .filter(event -> event.kind() == Journal.Kind.EXIT)
                .sorted(Comparator.comparingLong(Journal.Event::customer))
                .map(Journal.Event::time)
                .toList();
    }
}
