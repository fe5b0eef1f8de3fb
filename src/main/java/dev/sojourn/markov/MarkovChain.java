package dev.sojourn.markov;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.FormulaMeasures;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.markov.internal.ChainCycleControl;
import dev.sojourn.markov.internal.ChainPath;
import dev.sojourn.markov.internal.RecurrentClass;
import dev.sojourn.markov.internal.Reward;
import dev.sojourn.markov.internal.TransitionKernel;
import dev.sojourn.random.Law;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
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
    private final TransitionKernel kernel;
    private final int start;
    private final List<Reward> rewards;
    private final RecurrentClass longRun;
    private final ChainCycleControl control;
    private final FormulaMeasures formulas;
    private final Timekeeping time;

    private MarkovChain(
            String name,
            TransitionKernel kernel,
            int start,
            List<Reward> rewards,
            RecurrentClass longRun,
            ChainCycleControl control,
            FormulaMeasures formulas,
            Timekeeping time) {
        this.time = time;
        this.formulas = formulas;
        this.name = name;
        this.kernel = kernel;
        this.start = start;
        this.rewards = rewards;
        this.longRun = longRun;
        this.control = control;
    }

    /** Starts a chain without states. */
    public static Builder builder() {
        return new Builder();
    }

    @Override
    public void build(Simulation sim) {
        new ChainPath(sim, kernel, rewards, longRun, control).begin(start);
        formulas.declare(sim);
        DeclaredFacts.of(sim).time = time;
    }

    @Override
    public String name() {
        return name;
    }

    /** Describes the chain in full: equal descriptions mean equal chains. */
    @Override
    public String toString() {
        return "chain '" + name + "' from '" + kernel.states.get(start) + "', " + longRun + " with " + control + kernel
                + rewards.stream().map(reward -> "\n  " + reward).collect(Collectors.joining()) + formulas + time;
    }

    /**
     * Describes a {@link MarkovChain}. Give the states first, and a reward before its guess. A wrong value throws
     * {@link IllegalArgumentException}.
     */
    public static final class Builder {
        /** Without rewards each state gets a measure, up to this many. */
        private static final int SHOWN_STATES = 50;

        private final Map<String, double[]> rewards = new LinkedHashMap<>();
        private final Map<String, Double> guesses = new HashMap<>();
        private final Map<TransitionKernel.Move, Law> holding = new HashMap<>();
        private final Map<String, String> formulas = new LinkedHashMap<>();
        private String name = "Markov chain";
        private Timekeeping time = Timekeeping.NONE;
        private List<String> states = List.of();
        private double[][] matrix = {};
        private boolean continuous;
        private int start;
        private int home = -1;
        private int steps = -1;

        private Builder() {}

        /** Gives the unit in which the model's times are counted. Results then show it. */
        public Builder unit(TimeUnit unit) {
            time = time.withUnit(unit);
            return this;
        }

        /** Gives the time of day at time 0, so that results show the clock. It needs a {@link #unit}. */
        public Builder opens(LocalTime clock) {
            time = time.withOpens(clock);
            return this;
        }

        /** Gives the name that results carry. */
        public Builder name(String text) {
            name = text;
            return this;
        }

        /** Names the states, in the order of the rows and of each reward's values. */
        public Builder states(String... names) {
            Checks.require(states.isEmpty(), "the states are already given");
            Checks.require(names.length > 0, "a chain needs a state");
            Limits.check("states", names.length, Limits.STATES);
            Set<String> seen = new HashSet<>();
            for (String state : names) {
                Checks.require(!state.isBlank(), "a state needs a name");
                Checks.require(seen.add(state), "two states are named '" + state + "'");
            }
            states = List.of(names);
            return this;
        }

        /** Gives the transition matrix. A step takes one unit of time, unless there are {@link #holding} times. */
        public Builder probabilities(double[][] rows) {
            double[][] checked = square(rows);
            for (int i = 0; i < rows.length; i++) {
                checked[i] = Checks.probabilities("probabilities from state '" + states.get(i) + "'", rows[i]);
            }
            matrix = checked;
            continuous = false;
            return this;
        }

        /** Gives the rates of a chain in continuous time. The diagonal holds 0, or minus the sum of the rest of the row. */
        public Builder rates(double[][] rows) {
            double[][] checked = square(rows);
            for (int i = 0; i < rows.length; i++) {
                String from = " from state '" + states.get(i) + "'";
                checked[i][i] = 0;
                double sum = 0;
                for (double rate : checked[i]) {
                    sum += Checks.notNegative("each rate" + from, rate);
                }
                Checks.require(
                        rows[i][i] == 0 || Math.abs(rows[i][i] + sum) <= Checks.ROUNDING * sum,
                        "the rate" + from + " to itself must be 0 or " + NumberText.of(-sum) + ", but is "
                                + NumberText.of(rows[i][i]));
            }
            matrix = checked;
            continuous = true;
            return this;
        }

        private double[][] square(double[][] rows) {
            onePerState("the matrix", "row", rows.length);
            for (int i = 0; i < rows.length; i++) {
                onePerState("the row of state '" + states.get(i) + "'", "value", rows[i].length);
            }
            return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        }

        private void onePerState(String what, String item, int count) {
            Checks.require(!states.isEmpty(), "the states must be given first");
            Checks.require(
                    count == states.size(),
                    what + " needs a " + item + " for each of the " + states.size() + " states, but has " + count);
        }

        /** Makes the process semi-Markov, and gives the time spent in a state. Every state then needs one. */
        public Builder holding(String state, Law law) {
            return holding(new TransitionKernel.Move(index(state), TransitionKernel.ANY), law);
        }

        /** Gives the time spent in a state before a jump to one other, in place of the state's own. */
        public Builder holding(String from, String to, Law law) {
            return holding(new TransitionKernel.Move(index(from), index(to)), law);
        }

        private Builder holding(TransitionKernel.Move move, Law law) {
            Checks.require(
                    law.isIndependent(), "holding times must be independent of each other, unlike those of " + law);
            Checks.notNegative("the mean holding time", law.mean());
            holding.put(move, law);
            return this;
        }

        /** Adds a reward, with its value in each state. */
        public Builder reward(String rewardName, double... values) {
            Checks.require(!rewardName.isBlank(), "a reward needs a name");
            onePerState("reward '" + rewardName + "'", "value", values.length);
            Checks.require(
                    Arrays.stream(values).allMatch(Double::isFinite), "reward '" + rewardName + "' must be finite");
            Checks.require(
                    rewards.putIfAbsent(rewardName, values.clone()) == null,
                    "two rewards are named '" + rewardName + "'");
            return this;
        }

        /** Gives the state at time 0. The default is the first. */
        public Builder start(String state) {
            start = index(state);
            return this;
        }

        /** Gives the state whose visits begin the cycles. The default is the one that seems most often entered. */
        public Builder regeneration(String state) {
            home = index(state);
            return this;
        }

        /** Gives the last step of a cycle that the internal control sums, counted from 0. The default is the greatest, up to 64, that a tenth of the cycles outlast. If fewer than one in a hundred do, the method is not offered. */
        public Builder controlSteps(int last) {
            Limits.check("steps in the internal control", Checks.atLeast("the steps", last, 1), 10_000);
            steps = last;
            return this;
        }

        /** Gives the internal control a guess of a reward's mean. The default is computed. A poor one costs only precision. */
        public Builder guess(String reward, double mean) {
            Checks.require(
                    rewards.containsKey(reward),
                    "there is no reward '" + reward + "'. " + Spelling.suggest(reward, rewards.keySet()));
            Checks.require(Double.isFinite(mean), "the guess of '" + reward + "' must be finite");
            guesses.put(reward, mean);
            return this;
        }

        /** Adds a measure that is a formula in the others, such as {@code "profit.mean / stock.mean"}. */
        public Builder formula(String measure, String formula) {
            FormulaMeasures.add(formulas, measure, formula);
            return this;
        }

        private int index(String state) {
            int index = states.indexOf(state);
            if (index < 0) {
                throw new IllegalArgumentException(
                        "there is no state '" + state + "'. " + Spelling.suggest(state, states));
            }
            return index;
        }

        /** Returns the chain, after checking that its parts fit together. */
        public MarkovChain build() {
            Checks.require(matrix.length > 0, "a chain needs probabilities or rates");
            Checks.require(
                    !continuous || holding.isEmpty(),
                    "rates already fix the holding times. Give probabilities with them.");
            TransitionKernel kernel = new TransitionKernel(states, matrix, continuous, holding);
            RecurrentClass longRun = new RecurrentClass(kernel, start, home);
            ChainCycleControl control = new ChainCycleControl(kernel, longRun, steps);
            Map<String, double[]> all = rewards.isEmpty() ? indicators() : rewards;
            List<Reward> prepared = new ArrayList<>();
            all.forEach((reward, values) -> prepared.add(
                    new Reward(reward, values, guesses.get(reward), kernel, longRun, control, all.size())));
            Function<FormulaMeasures, MarkovChain> chain = measures -> new MarkovChain(
                    name, kernel, start, List.copyOf(prepared), longRun, control, measures, time.checked());
            return chain.apply(FormulaMeasures.of(formulas, chain.apply(FormulaMeasures.NONE)));
        }

        private Map<String, double[]> indicators() {
            Checks.require(
                    states.size() <= SHOWN_STATES, "a chain of more than " + SHOWN_STATES + " states needs a reward");
            Map<String, double[]> indicators = new LinkedHashMap<>();
            for (int i = 0; i < states.size(); i++) {
                double[] values = new double[states.size()];
                values[i] = 1;
                indicators.put(states.get(i), values);
            }
            return indicators;
        }
    }
}
