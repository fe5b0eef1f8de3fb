package dev.sojourn.markov;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A Markov chain on named states, in discrete or continuous time, or a semi-Markov process. Immutable.
 *
 * <pre>{@code
 * var demand = MarkovChain.builder()
 *         .states("low", "high")
 *         .probabilities(new double[][] {{0.9, 0.1}, {0.5, 0.5}})
 *         .reward("cost", 0, 4)
 *         .build();
 * }</pre>
 *
 * <p>Each reward f has the measure {@code NAME.mean}, its average over time, and in a terminating run also
 * {@code NAME.final}, its value at the horizon. Without rewards, each state is the reward that is 1 there and 0 elsewhere.
 * The mean has these steady-state estimators:
 *
 * <ul>
 *   <li>{@code internal-control} subtracts a fitted multiple of C - E C for each cycle between visits to the regeneration
 *       state, where C is the sum of (f - guess) times the mean holding time over steps 0 to min(n, τ - 1) of a cycle of τ
 *       steps (Iglehart and Lewis, <i>Regenerative simulation with internal controls</i>, (2.6) and (2.7));
 *   <li>{@code conditional}, in discrete time, averages P f, the mean of the next step's reward (Glynn and Iglehart,
 *       <i>Simulation methods for queues</i>, section 11);
 *   <li>{@code look-ahead} averages U<sup>k</sup> f, where U is the uniformized chain. This is f plus the martingale control
 *       (U - I) g, with g the first k terms of the series that solves Poisson's equation;
 *   <li>{@code known} is the value of U<sup>k</sup> f if that is the same in every state, to rounding. No run can improve
 *       on it, and it includes states too rare for a run to enter.
 * </ul>
 */
public final class MarkovChain implements Model {
    private static final long serialVersionUID = 1;

    private final String name;
    private final Kernel kernel;
    private final int start;
    private final List<Reward> rewards;
    private final LongRun longRun;

    MarkovChain(String name, Kernel kernel, int start, List<Reward> rewards, LongRun longRun) {
        this.name = name;
        this.kernel = kernel;
        this.start = start;
        this.rewards = rewards;
        this.longRun = longRun;
    }

    /** Starts a chain without states. */
    public static ChainBuilder builder() {
        return new ChainBuilder();
    }

    @Override
    public void build(Simulation sim) {
        new ChainPath(sim, kernel, rewards, longRun).begin(start);
    }

    @Override
    public String name() {
        return name;
    }

    /** Describes the chain in full: equal descriptions mean equal chains. */
    @Override
    public String toString() {
        return "chain '" + name + "' from '" + kernel.states.get(start) + "', " + longRun + kernel
                + rewards.stream().map(reward -> "\n  " + reward).collect(Collectors.joining());
    }
}
