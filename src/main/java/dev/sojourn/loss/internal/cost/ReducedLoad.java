package dev.sojourn.loss.internal.cost;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.value.PilotPath;
import dev.sojourn.engine.internal.value.RewardRegression;
import dev.sojourn.engine.internal.value.ValueModel;
import dev.sojourn.loss.internal.run.CallRoute;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The reduced-load approximation, in which links are independent and each is offered what the others let through. It gives
 * Kelly's implied costs for each state of a link: what one more circuit in use there adds to a measure, at once and through the
 * calls that it turns to other links.
 */
public final class ReducedLoad {
    /** The fixed points are approached in damped steps, as a plain iteration swings on long routes under heavy load. */
    private static final int ITERATIONS = 60;

    private static final double STEP = 0.3;

    private final SharedLinks network;
    private final LinkChain[] chains;
    /** For each class, the links of all its routes. */
    private final int[][] reached;

    private ReducedLoad(SharedLinks network) {
        this.network = network;
        chains = network.links.stream()
                .map(link -> new LinkChain(link.spec.circuits(), greatestNeed(link)))
                .toArray(LinkChain[]::new);
        reached = Arrays.stream(network.routes)
                .map(routes -> Arrays.stream(routes)
                        .flatMapToInt(Arrays::stream)
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
        double[][] nothing = Arrays.stream(network.routes)
                .map(routes -> new double[routes.length + 1])
                .toArray(double[][]::new);
        for (int i = 0; i < ITERATIONS; i++) {
            offer(nothing);
            Arrays.stream(chains).forEach(chain -> chain.balance(STEP));
        }
    }

    private static int greatestNeed(LinkState link) {
        return link.routes.stream().mapToInt(route -> route.need(link)).max().orElseThrow();
    }

    /** Offers the implied costs to a run of a network in which any free circuit serves as well as any other. */
    public static void declare(DeclaredFacts facts, LossNetworkState state) {
        facts.runState = state;
        facts.valueModel = new ValueModel(
                "the implied costs of the reduced-load approximation",
                false,
                catalog -> setupWork(new SharedLinks(state)),
                (pilot, measures) -> {
                    SharedLinks network = new SharedLinks(state);
                    if (network.streams.isEmpty()) {
                        return null;
                    }
                    ReducedLoad approximation = new ReducedLoad(network);
                    return new ImpliedCosts(
                            measures.stream()
                                    .map(measure -> approximation.costs(pilot, measure))
                                    .toList(),
                            state.links.values().stream().noneMatch(link -> link.changes || link.full != null));
                });
    }

    private static double setupWork(SharedLinks network) {
        double states =
                network.links.stream().mapToDouble(link -> link.spec.circuits()).sum();
        double pairs = network.links.stream()
                .mapToDouble(link -> link.routes.size() * (1.0 + greatestNeed(link)))
                .sum();
        return 10_000 + ITERATIONS * (states + pairs);
    }

    /** Gives each link the rates at which it is taken and at which costs grow, given its own state and the others' laws. */
    private void offer(double[][] outcomes) {
        Arrays.stream(chains).forEach(LinkChain::clear);
        for (int k = 0; k < reached.length; k++) {
            for (int link : reached[k]) {
                for (int free = 0; free < chains[link].cost.length; free++) {
                    offer(k, outcomes[k], link, free);
                }
            }
        }
    }

    /** Does so for one class, with so many circuits free on one link; or on none for -1. Returns the mean cost of a call. */
    private double offer(int k, double[] outcomes, int link, int free) {
        CallStream stream = network.streams.get(k);
        double left = 1;
        double cost = 0;
        for (int r = 0; r < stream.routes.length; r++) {
            CallRoute route = stream.routes[r];
            double chance = left;
            double worth = outcomes[r];
            boolean here = false;
            for (int i = 0; i < route.links.length; i++) {
                int other = network.routes[k][r][i];
                int need = route.need(route.links[i]);
                here |= other == link;
                chance *= other != link ? chains[other].open[need] : free >= need ? 1 : 0;
                worth += other != link ? route.size * chains[other].price[need] : 0;
            }
            left -= chance;
            cost += chance * worth;
            if (here) {
                chains[link].take(
                        free,
                        stream.calls.rate() * chance,
                        route.size,
                        stream.calls.holding().mean());
            }
        }
        cost += left * outcomes[stream.routes.length];
        if (link >= 0) {
            chains[link].cost[free] += stream.calls.rate() * cost;
        }
        return cost;
    }

    private ImpliedCosts.Tariff costs(PilotPath pilot, Formula measure) {
        double[] factors = pilot.linearised(measure);
        BitSet known = new BitSet();
        ToDoubleFunction<Quantity> factor = perTime -> {
            LinearForm form = LinearForm.perTime(perTime);
            Arrays.stream(form.columns).forEach(known::set);
            return form.value(factors);
        };
        double[][] outcomes = network.streams.stream()
                .map(stream -> Stream.concat(
                                Arrays.stream(stream.routes)
                                        .map(route -> route.rank == 0 ? stream.direct : stream.overflow),
                                Stream.of(stream.lost))
                        .mapToDouble(count -> factor.applyAsDouble(
                                Objects.requireNonNull(count).rate()))
                        .toArray())
                .toArray(double[][]::new);
        List<LevelTally> levels = network.links.stream()
                .map(link -> Objects.requireNonNull(link.busy))
                .toList();
        double[] direct =
                levels.stream().map(Level::average).mapToDouble(factor).toArray();
        double[] learnt =
                RewardRegression.slopes(pilot, levels.stream().map(List::of).toList(), factors, known);
        Arrays.stream(chains).forEach(chain -> Arrays.fill(chain.price, 0));
        for (int i = 0; i < ITERATIONS; i++) {
            offer(outcomes);
            for (int link = 0; link < chains.length; link++) {
                chains[link].solve(direct[link] + learnt[link], STEP);
            }
        }
        return new ImpliedCosts.Tariff(
                Arrays.stream(chains).map(chain -> chain.prices.clone()).toArray(double[][]::new),
                outcomes,
                Arrays.stream(chains).mapToDouble(chain -> chain.price[1]).toArray(),
                IntStream.range(0, outcomes.length)
                        .mapToDouble(k -> offer(k, outcomes[k], -1, 0))
                        .toArray());
    }
}
