package dev.sojourn.testing;

import dev.sojourn.engine.Model;
import java.util.Arrays;

/** Stations with more than a line and servers, each with one measure whose value is known exactly. */
public final class Composed {
    private Composed() {}

    private static Model network(String text) {
        return Deceptive.file("kind: queueing\n" + text.replaceAll("EXP\\((.*?)\\)", "{dist: exponential, mean: $1}"));
    }

    /** The wait of the lower of two priorities at one server, by Cobham's formula. */
    public static Known priorities() {
        Model model = network("""
                classes: {high: {priority: 1}, low: {}}
                sources: [{class: high, to: desk, rate: 0.3}, {class: low, to: desk, rate: 0.2}]
                stations:
                  desk: {service: EXP(1), by-class: {low: {service: {dist: uniform, min: 0, max: 4}}}}
                """);
        double residual = (0.3 * 2 + 0.2 * 16 / 3) / 2;
        return new Known("Two priorities", model, "desk.low.wait", residual / (0.7 * 0.3));
    }

    /** One server for 4 units of time and three for 6, over and over. The number present comes from the forward equations. */
    public static Known shifts() {
        Model model = network("""
                sources: [{to: desk, rate: 1.5}]
                stations:
                  desk: {servers: {period: 10, steps: [[0, 1], [4, 3]]}, shift-end: suspend, service: EXP(1)}
                """);
        double[] state = new double[120];
        state[0] = 1;
        double area = 0;
        for (int period = 0; period < 200; period++) {
            area = advance(state, 1, 4) + advance(state, 3, 6);
        }
        return new Known("Shifts of 1 and 3 servers", model, "desk.number", area / 10);
    }

    /** Moves the distribution on by uniformization, and returns the integral of its mean. */
    private static double advance(double[] state, int servers, double time) {
        double rate = 4.5;
        double[] step = state.clone();
        Arrays.fill(state, 0);
        double weight = Math.exp(-rate * time);
        double beyond = 1;
        double area = 0;
        for (int k = 1; k < 150; k++) {
            beyond -= weight;
            double[] next = new double[step.length];
            for (int n = 0; n < step.length; n++) {
                state[n] += weight * step[n];
                area += beyond / rate * n * step[n];
                double down = Math.min(n, servers) / rate;
                next[Math.min(n + 1, step.length - 1)] += step[n] * 1.5 / rate;
                next[Math.max(n - 1, 0)] += step[n] * down;
                next[n] += step[n] * (1 - 1.5 / rate - down);
            }
            step = next;
            weight *= rate * time / k;
        }
        return area;
    }

    /** Servers of rates 2 and 1 in two pools, the faster first, with arrivals at rate 2. From two present it is a plain queue. */
    public static Known pools() {
        Model model = network("""
                sources: [{to: desk, rate: 2}]
                stations:
                  desk: {pools: {fast: {servers: 1, service: EXP(0.5)}, slow: {servers: 1, service: EXP(1)}}}
                """);
        double one = 2 * 5 / (2 * 7.0) + 4 / 7.0;
        return new Known("A fast pool and a slow one", model, "desk.number", 9 * one / (1 + 3 * one));
    }

    /** Two M/M/1 queues in parallel at load 0.6: (12 - load) / 8 times the sojourn at one. */
    public static Known fork() {
        Model model = network("""
                sources: [{to: {policy: fork, among: [a, b], join: exit}, rate: 0.6}]
                stations: {a: {service: EXP(1)}, b: {service: EXP(1)}}
                """);
        return new Known("A fork of two", model, "system.sojourn", (12 - 0.6) / 8 / 0.4);
    }

    /** A machine that is never starved feeds one with no waiting room. Both start together, so a cycle is the longer service. */
    public static Known blocking() {
        Model model = network("""
                classes: {jobs: {population: 4, start: a}}
                stations:
                  a: {service: {dist: uniform, min: 0, max: 2}, next: b}
                  b: {service: EXP(0.8), waiting: 0, when-full: block, next: a}
                """);
        double cycle = 1 + 0.8 * 0.8 / 2 * (1 - Math.exp(-2 / 0.8));
        return new Known("Blocking after service", model, "b.utilization", 0.8 / cycle);
    }
}
