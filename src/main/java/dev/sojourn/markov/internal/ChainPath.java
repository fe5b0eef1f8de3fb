package dev.sojourn.markov.internal;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One run of a chain. Each state has its own choice and clock, so that controls and gradients see their laws. */
public final class ChainPath {
    private final Simulation sim;
    private final TransitionKernel kernel;
    private final RecurrentClass longRun;
    private final ChainCycleControl cycleControl;
    private final boolean steady;
    private final Choice[] choices;
    /** By state: its one clock, or a clock for each jump when the time depends on where it leads. */
    private final Clock[][] clocks;

    private final List<Level> levels = new ArrayList<>();
    private final List<double[]> levelValues = new ArrayList<>();
    private final List<Count> controls = new ArrayList<>();
    private final List<double[]> controlTerms = new ArrayList<>();
    private int state;
    /** Jumps since the last visit to the home state. */
    private long age = Integer.MAX_VALUE;

    public ChainPath(
            Simulation sim,
            TransitionKernel kernel,
            List<Reward> rewards,
            RecurrentClass longRun,
            ChainCycleControl cycleControl) {
        this.sim = sim;
        this.kernel = kernel;
        this.longRun = longRun;
        this.cycleControl = cycleControl;
        steady = sim.horizon() == Double.POSITIVE_INFINITY;
        choices = new Choice[kernel.size()];
        clocks = new Clock[kernel.size()][0];
        for (int i = 0; i < choices.length; i++) {
            choices[i] = sim.choice("jump from " + kernel.states.get(i), kernel.probabilities[i]);
        }
        if (steady && kernel.discrete) {
            sim.recursion(() -> {
                sim.advance(1, 1);
                jump(choices[state].pick());
            });
        } else {
            Arrays.setAll(clocks, this::declareClocks);
        }
        rewards.forEach(steady ? this::measureLongRun : this::measureToHorizon);
        if (steady) {
            declareFacts();
        }
    }

    private Clock[] declareClocks(int from) {
        Law[] laws = kernel.holding[from];
        String name = "stay in " + kernel.states.get(from);
        if (kernel.absorbing.get(from) && !steady) {
            return new Clock[0];
        }
        if (Arrays.stream(laws).allMatch(laws[0]::equals)) {
            return new Clock[] {sim.clock(name, laws[0]).onFire(() -> jump(choices[from].pick()))};
        }
        Clock[] each = new Clock[laws.length];
        Arrays.setAll(each, k -> sim.clock(name + " before " + kernel.states.get(kernel.targets[from][k]), laws[k])
                .onFire(() -> jump(k)));
        return each;
    }

    private Level follow(String name, double[] values) {
        Level level = sim.level(name);
        levels.add(level);
        levelValues.add(values);
        return level;
    }

    /** Declares the importance function for a quantity that is 0 unless the reward is met, and returns the quantity. */
    private Quantity leadTo(Reward reward, Quantity rare) {
        DeclaredFacts.of(sim).importances.add(all -> {
            double[] nearness = reward.nearness.get();
            all.add(rare, "the likeliest path to " + reward.name, () -> nearness[state]);
        });
        return rare;
    }

    private Measure mean(Reward reward, Quantity natural) {
        var range = Arrays.stream(reward.values).summaryStatistics();
        return sim.measure(reward.name + ".mean", natural)
                .range(range.getMin(), range.getMax())
                .means(Dimension.NUMBER, "The average of this reward over time.")
                .headline();
    }

    private void measureToHorizon(Reward reward) {
        mean(reward, leadTo(reward, follow(reward.name, reward.values).average()));
        Count last = sim.count(reward.name + ".final");
        sim.onEnd(() -> last.add(reward.values[state]));
        sim.measure(reward.name + ".final", leadTo(reward, last.perRun()))
                .means(Dimension.NUMBER, "The mean of this reward at the horizon.");
    }

    private void measureLongRun(Reward reward) {
        var range = longRun.range(reward.values);
        if (longRun.fault == null && range.getMin() == range.getMax()) {
            mean(reward, sim.constant(range.getMin()));
            return;
        }
        Quantity natural = leadTo(reward, follow(reward.name, reward.values).average());
        Measure mean = mean(reward, natural);
        if (reward.ahead.slow && longRun.fault == null) {
            var bounds = longRun.range(reward.ahead.values);
            mean.warn(
                    "the chain mixes so slowly that a run may miss states, whatever its interval says. The mean is sure to lie between "
                            + NumberText.of(bounds.getMin()) + " and " + NumberText.of(bounds.getMax()));
        }
        String refusal = cycleControl.refusal();
        if (refusal != null) {
            mean.without("internal-control", refusal);
        } else {
            Count control = sim.count(reward.name + ".control");
            controls.add(control);
            controlTerms.add(reward.terms);
            mean.method("internal-control", natural, control.rate());
        }
        mean.method(
                "look-ahead",
                follow(reward.name + ".ahead", reward.ahead.values).unweighted().average());
        if (reward.ahead.settled) {
            mean.method("known", sim.constant(reward.ahead.values[longRun.home]));
        }
        if (kernel.discrete) {
            mean.method(
                    "conditional",
                    follow(reward.name + ".next", reward.next).unweighted().average());
        } else {
            mean.without("conditional", "it needs a chain in discrete time");
        }
    }

    private void declareFacts() {
        Facts facts = sim.knows();
        if (longRun.fault != null) {
            facts.unstable(longRun.fault);
        }
        ((DeclaredFacts) facts).judgedTails = law -> true;
        facts.regeneration("a jump to state '" + kernel.states.get(longRun.home) + "'", () -> state == longRun.home);
        if (longRun.recurrent.stream()
                .anyMatch(i -> Arrays.stream(kernel.holding[i]).anyMatch(law -> !Double.isFinite(law.variance())))) {
            facts.warn(
                    "A holding time has infinite variance. Averages then settle very slowly, and the intervals may be too narrow.");
        }
    }

    /** A steady-state run skips the states that the chain would only pass through. */
    public void begin(int start) {
        enter(steady && longRun.fault == null && !longRun.recurrent.get(start) ? longRun.home : start);
    }

    private void jump(int outcome) {
        age = state == longRun.home ? 0 : age + 1;
        for (int i = 0; i < controls.size() && age <= cycleControl.lastStep; i++) {
            controls.get(i).add(controlTerms.get(i)[state]);
        }
        enter(kernel.targets[state][outcome]);
    }

    private void enter(int next) {
        state = next;
        for (int i = 0; i < levels.size(); i++) {
            levels.get(i).set(levelValues.get(i)[next]);
        }
        Clock[] own = clocks[next];
        if (own.length > 0) {
            own[own.length == 1 ? 0 : choices[next].pick()].set();
        }
    }
}
