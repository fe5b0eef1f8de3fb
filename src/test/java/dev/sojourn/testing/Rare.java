package dev.sojourn.testing;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Models with a rare event whose chance is known exactly. */
public final class Rare {
    /** The length of a mission in {@link #mission}. */
    public static final double MISSION = 10;

    private static final Law EXPONENTIAL = Law.exponential(mean(1));

    private Rare() {}

    public static Known link() {
        return Known.link("M/M/100/0 at 55", 100, 55, EXPONENTIAL);
    }

    public static Known lognormalLink(double scv) {
        return Known.link("M/lognormal/100/0 at 55, scv " + scv, 100, 55, Law.lognormal(mean(1), scv(scv)));
    }

    private static Queueing.Builder inTandem(double first, double second) {
        return Queueing.builder()
                .source("a", Arrivals.poisson(1))
                .station("a", s -> s.service(Law.exponential(mean(first))).next("b"))
                .station("b", s -> s.service(Law.exponential(mean(second))));
    }

    /** The share of time with 45 or more in two single servers in a row, whose numbers are independent and geometric. */
    public static Known tandem(double first, double second) {
        double tail = Math.pow(first, 45);
        for (int n = 0; n < 45; n++) {
            tail += (1 - first) * Math.pow(first, n) * Math.pow(second, 45 - n);
        }
        return new Known(
                "Tandem at " + first + " and " + second + ", 45 present",
                inTandem(first, second).above("crowded", "system.number", 44).build(),
                "crowded",
                tail);
    }

    /** The share of time with 25 or more at the second of them. If the first is the slower, the crowd gathers there. */
    public static Known downstream(double first, double second) {
        return new Known(
                "Tandem at " + first + " and " + second + ", 25 at the second",
                inTandem(first, second).above("crowded", "b.number", 24).build(),
                "crowded",
                Math.pow(second, 25));
    }

    /** The share of customers who take over a time to pass the two. Their times at each are independent and exponential. */
    public static Known sojourn(double first, double second, int time) {
        double a = 1 / first - 1;
        double b = 1 / second - 1;
        return new Known(
                "Tandem at " + first + " and " + second + ", sojourn over " + time,
                inTandem(first, second).above("late", "system.sojourn", time).build(),
                "late",
                (b * Math.exp(-time * a) - a * Math.exp(-time * b)) / (b - a));
    }

    /** The blocking of M/M/10 at load 6 with 30 places to wait. */
    public static Known room() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(6))
                .station("desk", s -> s.servers(10).waiting(30).service(EXPONENTIAL))
                .build();
        return new Known("M/M/10 with 30 places at 0.6", model, "desk.blocking", top(40, n -> 6.0 / Math.min(n, 10)));
    }

    /**
     * The blocking of a single server at load 0.3 with room for 60, which fails at rate 0.01 and is repaired at rate 0.1. The
     * room fills in one long repair, which the number present does not show at first. The chain is solved level by level.
     */
    public static Known breakdowns() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(0.3))
                .station("desk", s -> s.service(EXPONENTIAL)
                        .waiting(59)
                        .breakdowns(Law.exponential(rate(0.01)), Law.exponential(rate(0.1))))
                .build();
        double up = 1;
        double down = 0.01 / 0.4;
        double total = up + down;
        for (int n = 1; n <= 60; n++) {
            up = 0.3 * (up + down);
            down = (0.3 * down + 0.01 * up) / (n < 60 ? 0.4 : 0.1);
            total += up + down;
        }
        return new Known("M/M/1/60 with breakdowns", model, "desk.blocking", (up + down) / total);
    }

    /** The chance of the top state of a birth and death process, from the odds of each state against the one below. */
    public static double top(int states, IntToDoubleFunction odds) {
        double weight = 1;
        double total = 1;
        for (int n = 1; n <= states; n++) {
            weight *= odds.applyAsDouble(n);
            total += weight;
        }
        return weight / total;
    }

    /** The blocking of the widest of three classes on one link, by the recursion of Kaufman and Roberts. */
    public static Known multirate() {
        int circuits = 150;
        int[] sizes = {1, 2, 6};
        double[] loads = {20, 8, 2.5};
        LossNetwork.Builder builder = LossNetwork.builder().link("trunk", link -> link.circuits(circuits));
        for (int k = 0; k < sizes.length; k++) {
            int at = k;
            builder.calls(
                    "size" + sizes[k],
                    c -> c.rate(loads[at]).size(sizes[at]).holding(EXPONENTIAL).route("trunk"));
        }
        double[] weight = new double[circuits + 1];
        weight[0] = 1;
        double total = 1;
        double blocked = 0;
        for (int n = 1; n <= circuits; n++) {
            for (int k = 0; k < sizes.length; k++) {
                weight[n] += n >= sizes[k] ? loads[k] * sizes[k] * weight[n - sizes[k]] / n : 0;
            }
            total += weight[n];
            blocked += n > circuits - 6 ? weight[n] : 0;
        }
        return new Known("Multirate link", builder.build(), "size6.blocking", blocked / total);
    }

    /** Calls over two links of unlike sizes, each with calls of its own and each the cause of about half of the losses. */
    public static Known twoLinks() {
        int west = 30;
        int east = 60;
        double[] loads = {3, 4.2, 21.5};
        Model model = LossNetwork.builder()
                .link("west", link -> link.circuits(west))
                .link("east", link -> link.circuits(east))
                .calls("through", c -> c.rate(loads[0]).holding(EXPONENTIAL).route("west", "east"))
                .calls("western", c -> c.rate(loads[1]).holding(EXPONENTIAL).route("west"))
                .calls("eastern", c -> c.rate(loads[2]).holding(EXPONENTIAL).route("east"))
                .build();
        double total = 0;
        double blocked = 0;
        for (int through = 0; through <= west; through++) {
            for (int w = 0; through + w <= west; w++) {
                for (int e = 0; through + e <= east; e++) {
                    double weight = poisson(loads[0], through) * poisson(loads[1], w) * poisson(loads[2], e);
                    total += weight;
                    blocked += through + w == west || through + e == east ? weight : 0;
                }
            }
        }
        return new Known("Two links, either the cause", model, "through.blocking", blocked / total);
    }

    public static double poissonAbove(int n, double mean) {
        return IntStream.rangeClosed(n + 1, n + 40)
                .mapToDouble(k -> poisson(mean, k))
                .sum();
    }

    private static double poisson(double mean, int n) {
        double weight = Math.exp(-mean);
        for (int i = 1; i <= n; i++) {
            weight *= mean / i;
        }
        return weight;
    }

    /** Units that fail at a rate each, with one repairer. The action runs when all of them are down. */
    private static Level bank(Simulation sim, String name, int units, double rate, Runnable out) {
        Clocks life = sim.clocks(name + " life", Law.exponential(rate(rate)));
        Clock repair = sim.clock(name + " repair", EXPONENTIAL);
        Level down = sim.level(name + " down");
        life.onFire(unit -> {
            down.add(1);
            if (!repair.isSet()) {
                repair.set();
            }
            if (down.value() == units) {
                out.run();
            }
        });
        repair.onFire(() -> {
            down.add(-1);
            life.start();
            if (down.value() > 0) {
                repair.set();
            }
        });
        for (int i = 0; i < units; i++) {
            life.start();
        }
        return down;
    }

    /** A user's model: the chance that a system fails within its mission, as it does when either of two banks is all down. */
    public static Known mission() {
        Model model = sim -> {
            Count failures = sim.count("failures");
            Runnable fail = () -> {
                failures.add();
                sim.stop();
            };
            sim.knows()
                    .importance("pumps down", bank(sim, "pump", 5, 0.0035, fail)::value)
                    .importance("valves down", bank(sim, "valve", 8, 0.017, fail)::value);
            sim.measure("failure", failures.perRun()).share();
        };
        double pumps = failsInMission(5, 0.0035);
        double valves = failsInMission(8, 0.017);
        return new Known(
                "Mission with two ways to fail (a user's GSMP)", model, "failure", pumps + valves - pumps * valves);
    }

    /** By uniformization at rate 2. */
    private static double failsInMission(int units, double rate) {
        double[] now = new double[units + 1];
        now[0] = 1;
        double failed = 0;
        for (int step = 0; step < 150; step++) {
            failed += poisson(2 * MISSION, step) * now[units];
            double[] next = now.clone();
            for (int n = 0; n < units; n++) {
                double up = now[n] * (units - n) * rate / 2;
                double down = n > 0 ? now[n] / 2 : 0;
                next[n] -= up + down;
                next[n + 1] += up;
                next[Math.max(0, n - 1)] += down;
            }
            now = next;
        }
        return failed;
    }

    /** A user's model without an importance function: the share of time for which all of six units are down. */
    public static Known unavailability() {
        Model model =
                sim -> sim.measure("out", bank(sim, "unit", 6, 0.0107, () -> {}).above(5))
                        .share();
        return new Known("Six units, all down (a user's GSMP)", model, "out", top(6, n -> (7 - n) * 0.0107));
    }
}
