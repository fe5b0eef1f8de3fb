package dev.sojourn.testing;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.files.ModelFile;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.queueing.Station;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;

/** Networks too large for the fitted controls. Those without a formula have NaN for their exact value. */
public final class LargeNetworks {
    private LargeNetworks() {}

    private static Known file(String name, String measure, double exact) {
        return new Known(
                name,
                ModelFile.read(Path.of("src/bench/models", name.toLowerCase(Locale.ROOT) + ".yaml"))
                        .model(),
                measure,
                exact);
    }

    /** The models of the benchmarks. The exact values are Jackson's. */
    public static List<Known> yardsticks() {
        return List.of(
                mesh10(),
                file("mesh30", "system.number", 187.382),
                file("mesh30-lognormal", "system.number", Double.NaN),
                file("tandem10", "system.number", Double.NaN),
                file("tandem50", "system.number", Double.NaN),
                file("W7", "system.sojourn", Double.NaN),
                closed(),
                file("nsfnet", "system.blocking", Double.NaN));
    }

    public static Known mesh10() {
        return file("mesh10", "system.number", 58.0300);
    }

    /** The mean service time at a station of a ring, from 0.7 to 0.92 in no order. */
    private static double load(int station, int stations) {
        return 0.7 + 0.22 * (7 * station % stations) / stations;
    }

    private static Route onward(int station, int stations, double next, double third) {
        return Route.chance(next, "s" + (station + 1) % stations).or(third, "s" + (station + 3) % stations);
    }

    /** The time for a lap of 80 jobs among 20 single servers, by mean value analysis. Every station is visited equally often. */
    public static Known closed() {
        int n = 20;
        Queueing.Builder builder = Queueing.builder().closedClass("jobs", 80, "s0");
        IntStream.range(0, n)
                .forEach(i -> builder.station("s" + i, s -> s.service(Law.exponential(mean(load(i, n))))
                        .next(onward(i, n, 0.6, 0.4))));
        double[] number = new double[n];
        double lap = 0;
        for (int jobs = 1; jobs <= 80; jobs++) {
            double[] stay = IntStream.range(0, n)
                    .mapToDouble(i -> load(i, n) * (1 + number[i]))
                    .toArray();
            lap = Arrays.stream(stay).sum();
            double rate = jobs / lap;
            Arrays.setAll(number, i -> rate * stay[i]);
        }
        return new Known("Closed network of 20 stations", builder.build(), "system.sojourn", lap);
    }

    /** Stations in a ring, each with a flow of 1: 0.3 from outside, 0.4 from the one before and 0.3 from the third before. */
    private static Queueing.Builder ring(int n, BiConsumer<Integer, Station> each) {
        Queueing.Builder builder = Queueing.builder();
        IntStream.range(0, n).forEach(i -> builder.source("s" + i, Arrivals.poisson(0.3))
                .station("s" + i, s -> each.accept(i, s.next(onward(i, n, 0.4, 0.3)))));
        return builder;
    }

    private static double numberInRing(int n) {
        return IntStream.range(0, n)
                .mapToDouble(i -> load(i, n) / (1 - load(i, n)))
                .sum();
    }

    private static int servers(int station) {
        return 1 + station % 4;
    }

    /** The time in a ring of 12 stations with one to four servers. */
    public static Known severalServers() {
        int n = 12;
        Model model = ring(n, (i, s) -> s.servers(servers(i)).service(Law.exponential(mean(servers(i) * load(i, n)))))
                .build();
        double number = IntStream.range(0, n)
                .mapToDouble(i -> Known.numberInMmc(servers(i), servers(i) * load(i, n)))
                .sum();
        return new Known("Ring of 12 with several servers", model, "system.sojourn", number / (0.3 * n));
    }

    /** The share of time for which one station of a ring holds more than 8. Its number is geometric. */
    public static Known tail() {
        int n = 12;
        Model model = ring(n, (i, s) -> s.service(Law.exponential(mean(load(i, n)))))
                .above("long", "s5.number", 8)
                .build();
        return new Known("Ring of 12, share of time above 8", model, "long", Math.pow(load(5, n), 9));
    }

    /** Processor sharing has the same product form whatever the law. */
    public static Known sharing() {
        int n = 10;
        Model model = ring(n, (i, s) -> s.discipline(Discipline.PS).service(Law.lognormal(mean(load(i, n)), scv(2))))
                .build();
        return new Known("Ring of 10, shared, lognormal", model, "system.number", numberInRing(n));
    }

    /** Twelve separate M/M/2/12 queues near a load of 1, fed by one source. */
    public static Known rooms() {
        int n = 12;
        Queueing.Builder builder = Queueing.builder();
        double[] shares = new double[n];
        Arrays.fill(shares, 1.0 / n);
        builder.source(
                Route.random(
                        shares,
                        IntStream.range(0, n).mapToObj(i -> Route.to("s" + i)).toList()),
                Arrivals.poisson(n));
        double blocking = 0;
        for (int i = 0; i < n; i++) {
            double offered = 2 * (0.2 + load(i, n));
            builder.station("s" + i, s -> s.servers(2).waiting(10).service(Law.exponential(mean(offered))));
            double weight = 1;
            double total = 1;
            for (int k = 1; k <= 12; k++) {
                weight *= offered / Math.min(k, 2);
                total += weight;
            }
            blocking += weight / total / n;
        }
        return new Known("Twelve finite rooms", builder.build(), "system.blocking", blocking);
    }

    /** Ten links of 30 circuits in a line, with 14 Erlangs on each and 7 on each two in a row. It has a product form. */
    public static Known trunks(Law holding) {
        int n = 10;
        LossNetwork.Builder builder = LossNetwork.builder();
        IntStream.range(0, n).forEach(i -> builder.link("l" + i, link -> link.circuits(30)));
        for (int i = 0; i < n; i++) {
            String own = "l" + i;
            String next = "l" + (i + 1);
            builder.calls(
                    "near" + i,
                    calls -> calls.rate(14 / holding.mean()).holding(holding).route(own));
            if (i + 1 < n) {
                builder.calls(
                        "far" + i,
                        calls -> calls.rate(7 / holding.mean()).holding(holding).route(own, next));
            }
        }
        double carried = 0;
        for (int i = 0; i < n; i++) {
            carried += (14 * states(n, i, i) + (i + 1 < n ? 7 * states(n, i, i + 1) : 0)) / states(n, -1, -1);
        }
        return new Known("Line of 10 links", builder.build(), "system.blocking", 1 - carried / (14 * n + 7 * (n - 1)));
    }

    /** The weight of all states of that line, with one circuit fewer on the links from the first to the last. */
    private static double states(int links, int first, int last) {
        PoissonDistribution near = new PoissonDistribution(14);
        PoissonDistribution far = new PoissonDistribution(7);
        double[] weights = new double[31];
        weights[0] = 1;
        for (int i = 0; i < links; i++) {
            int circuits = i >= first && i <= last ? 29 : 30;
            double[] next = new double[31];
            for (int in = 0; in <= circuits; in++) {
                for (int out = 0; in + out <= circuits; out++) {
                    next[out] += weights[in] * far.probability(out) * near.cumulativeProbability(circuits - in - out);
                }
            }
            weights = next;
        }
        return weights[0];
    }

    /** A user's own ring of 16 single servers. Its levels, and each server's rate, are passed on for more facts. */
    public static Known usersRing(RingFacts more) {
        int n = 16;
        double[] rates = IntStream.range(0, n).mapToDouble(i -> 1 / load(i, n)).toArray();
        Model model = sim -> {
            List<Level> present = IntStream.range(0, n)
                    .mapToObj(i -> sim.level("present " + i))
                    .toList();
            List<Clock> services = IntStream.range(0, n)
                    .mapToObj(i -> sim.clock("service " + i, Law.exponential(mean(load(i, n)))))
                    .toList();
            IntConsumer join = i -> {
                present.get(i).add(1);
                if (!services.get(i).isSet()) {
                    services.get(i).set();
                }
            };
            IntStream.range(0, n).forEach(i -> {
                Clock arrival = sim.clock("arrival " + i, Law.exponential(mean(1 / 0.3)));
                Choice way = sim.choice("way " + i, 0.4, 0.3, 0.3);
                arrival.onFire(() -> {
                            arrival.set();
                            join.accept(i);
                        })
                        .set();
                services.get(i).onFire(() -> {
                    present.get(i).add(-1);
                    if (present.get(i).value() > 0) {
                        services.get(i).set();
                    }
                    int picked = way.pick();
                    if (picked < 2) {
                        join.accept((i + 1 + 2 * picked) % n);
                    }
                });
            });
            sim.measure(
                    "present",
                    present.stream().map(Level::average).reduce(Quantity::plus).orElseThrow());
            more.declare(sim.knows(), present, rates);
        };
        return new Known("A user's ring of 16", model, "present", numberInRing(n));
    }

    /** What a user's ring says of itself. */
    public interface RingFacts extends Serializable {
        void declare(Facts facts, List<Level> present, double[] rates);
    }
}
