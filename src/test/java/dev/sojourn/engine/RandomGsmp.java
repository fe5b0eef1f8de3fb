package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;

import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * The data (3.1) of Glynn and Iglehart, drawn at random: states, the events active in each, speeds, transitions and laws.
 * Event e is of kind {@code e % kinds}, and a kind has one law and one priority.
 */
record RandomGsmp(
        boolean[][] active, double[][] speed, int[][][] successors, Law[] laws, int[] priority, boolean[] special) {
    /** How clocks run. */
    enum Speeds {
        UNIT,
        /** Each clock has a speed of its own, and stands still in some states. */
        PAUSES,
        ANY
    }

    /** One transition: when, by which event, and into which state. */
    record Step(double time, int event, int state) {}

    /** The states differ from a common one in the given share of their clocks. */
    static RandomGsmp of(long seed, int events, double differing, Speeds speeds, boolean dyadic) {
        var random = new SplittableRandom(seed);
        int states = 2 + random.nextInt(5);
        int kinds = 1 + random.nextInt(Math.min(events, 6));
        var active = new boolean[states][events];
        var speed = new double[states][events];
        for (int e = 0; e < events; e++) {
            double own = speeds == Speeds.UNIT ? 1 : Math.scalb(1.0, random.nextInt(3) - 1);
            for (int s = 0; s < states; s++) {
                active[s][e] = e == s % events || random.nextDouble() > differing;
                boolean changes = speeds != Speeds.UNIT && random.nextDouble() < differing;
                double other =
                        speeds == Speeds.ANY && random.nextBoolean() ? Math.scalb(1.0, random.nextInt(3) - 1) : 0;
                speed[s][e] = changes && e != s % events ? other : own;
            }
        }
        var successors = new int[states][kinds][];
        var special = new boolean[states];
        for (int s = 0; s < states; s++) {
            Arrays.setAll(successors[s], k -> random.ints(3, 0, states).toArray());
            special[s] = dyadic && random.nextInt(4) == 0;
        }
        var laws = new Law[kinds];
        Arrays.setAll(laws, k -> dyadic ? dyadicLaw(random, events) : Law.exponential(mean(0.5 + random.nextDouble())));
        return new RandomGsmp(
                active, speed, successors, laws, random.ints(kinds, -1, 2).toArray(), special);
    }

    private static Law dyadicLaw(SplittableRandom random, int events) {
        double[] values = random.ints(3 + events / 10, 0, 8 + events / 4)
                .mapToDouble(i -> i / 4.0)
                .toArray();
        values[0] += 0.25;
        return Law.empirical(values);
    }

    int events() {
        return active[0].length;
    }

    int kind(int event) {
        return event % laws.length;
    }

    int next(int state, int event, SplittableRandom random) {
        return successors[state][kind(event)][random.nextInt(3)];
    }

    /** The reading of a clock that is set in a special state, where its law depends on the trigger. */
    static double specialReading(int trigger, SplittableRandom random) {
        return (1 + random.nextInt(3) + (trigger & 3)) / 2.0;
    }

    /** The process on the engine. Each transition is appended to the path. */
    Model model(long seed, List<Step> path) {
        return sim -> new OnEngine(this, sim, seed, path).enter(0, -1);
    }

    private static final class OnEngine {
        private final RandomGsmp data;
        private final SplittableRandom random;
        private final Clock[] clocks;
        private int state;

        OnEngine(RandomGsmp data, Simulation sim, long seed, List<Step> path) {
            this.data = data;
            random = new SplittableRandom(seed);
            clocks = new Clock[data.events()];
            IntConsumer fire = event -> {
                enter(data.next(state, event, random), event);
                path.add(new Step(sim.now(), event, state));
            };
            for (int k = 0; k < data.laws.length; k++) {
                int first = k;
                if (k + data.laws.length >= clocks.length) {
                    clocks[k] = sim.clock("kind " + k, data.laws[k])
                            .priority(data.priority[k])
                            .onFire(() -> fire.accept(first));
                    continue;
                }
                Clocks kind = sim.clocks("kind " + k, data.laws[k])
                        .priority(data.priority[k])
                        .onFire(fire);
                for (int e = k; e < clocks.length; e += data.laws.length) {
                    clocks[e] = kind.clock(e);
                }
            }
        }

        void enter(int next, int trigger) {
            state = next;
            for (int e = 0; e < clocks.length; e++) {
                if (!data.active[state][e]) {
                    clocks[e].cancel();
                    continue;
                }
                clocks[e].speed(data.speed[state][e]);
                if (!clocks[e].isSet() && data.special[state]) {
                    clocks[e].setAfter(specialReading(trigger, random));
                } else if (!clocks[e].isSet()) {
                    clocks[e].set();
                }
            }
        }
    }
}
