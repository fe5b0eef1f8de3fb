package dev.sojourn.engine;

import dev.sojourn.random.RandomStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * Section 3 of Glynn and Iglehart, word for word and without an event list: every transition runs every reading down. The
 * paper excludes ties; here they follow the rule written in {@link Simulation}.
 */
final class LiteralGsmp {
    private final RandomGsmp data;
    private final SplittableRandom random;
    private final DoubleSupplier[] laws;
    private final double[] reading;
    private final long[] order;
    private long settings;
    private int state;
    private double time;

    LiteralGsmp(RandomGsmp data, long seed) {
        this.data = data;
        random = new SplittableRandom(seed);
        laws = new DoubleSupplier[data.laws().length];
        Arrays.setAll(laws, k -> data.laws()[k].sampler(RandomStream.of(seed, 0, "kind " + k)));
        reading = new double[data.events()];
        order = new long[data.events()];
        for (int e = 0; e < reading.length; e++) {
            if (data.active()[0][e]) {
                draw(e, -1);
            }
        }
    }

    RandomGsmp.Step step() {
        boolean[] was = data.active()[state];
        double[] speed = data.speed()[state];
        int trigger = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int e = 0; e < reading.length; e++) {
            if (was[e] && speed[e] > 0) {
                double due = reading[e] / speed[e];
                if (due < least || (due == least && goesBefore(e, trigger))) {
                    least = due;
                    trigger = e;
                }
            }
        }
        time += least;
        state = data.next(state, trigger, random);
        for (int e = 0; e < reading.length; e++) {
            if (!data.active()[state][e]) {
                reading[e] = 0;
            } else if (was[e] && e != trigger) {
                reading[e] -= least * speed[e];
                order[e] = speed[e] == data.speed()[state][e] ? order[e] : ++settings;
            } else {
                draw(e, trigger);
            }
        }
        return new RandomGsmp.Step(time, trigger, state);
    }

    private void draw(int event, int trigger) {
        reading[event] = data.special()[state]
                ? RandomGsmp.specialReading(trigger, random)
                : laws[data.kind(event)].getAsDouble();
        order[event] = ++settings;
    }

    private boolean goesBefore(int a, int b) {
        int higher = data.priority()[data.kind(a)] - data.priority()[data.kind(b)];
        return higher != 0 ? higher > 0 : order[a] < order[b];
    }
}
