package dev.sojourn.testing;

import static dev.sojourn.random.Param.mean;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.random.Law;
import java.time.Duration;
import java.util.Arrays;

/** A model with one measure whose value is known exactly. */
public record Known(String name, Model model, String measure, double exact) {
    /** Its budget is so long that a busy machine changes no result. */
    public Experiment experiment() {
        return Experiment.of(model).watch(measure).threads(1).budget(Duration.ofHours(1));
    }

    /** The same, with the value of one long run where there is no formula. */
    public Known orByRunOf(long events) {
        return Double.isNaN(exact)
                ? new Known(
                        name,
                        model,
                        measure,
                        Experiment.of(model)
                                .watch(measure)
                                .seed(0)
                                .events(events)
                                .run()
                                .get(measure)
                                .value())
                : this;
    }

    private static Queueing.Builder desk(double rate, int servers, Law service) {
        return Queueing.builder()
                .station("desk", s -> s.servers(servers).service(service))
                .source("desk", Arrivals.poisson(rate));
    }

    /** The mean wait of M/G/1, by Pollaczek and Khinchine. */
    public static Known singleServer(String name, double rate, Law service) {
        double wait = rate * service.moment(2) / (2 * (1 - rate * service.mean()));
        return new Known(name, desk(rate, 1, service).build(), "desk.wait", wait);
    }

    public static Known mm1(double load) {
        return singleServer("M/M/1 at " + load, load, Law.exponential(mean(1)));
    }

    /** A quantile of the wait in M/M/1, whose tail is load times exp(-(1 - load) t). */
    public static Known mm1Quantile(double load, double p) {
        Model model = desk(load, 1, Law.exponential(mean(1)))
                .quantile("q", "desk.wait", p)
                .build();
        return new Known("M/M/1 at " + load + ", quantile " + p, model, "q", Math.log(load / (1 - p)) / (1 - load));
    }

    public static double erlangB(int servers, double load) {
        double blocking = 1;
        for (int n = 1; n <= servers; n++) {
            blocking = load * blocking / (n + load * blocking);
        }
        return blocking;
    }

    static double numberInMmc(int servers, double load) {
        double b = erlangB(servers, load);
        return load + servers * b / (servers - load * (1 - b)) * load / (servers - load);
    }

    public static Known mmc(int servers, double load) {
        Model model = desk(load, servers, Law.exponential(mean(1))).build();
        return new Known(
                "M/M/" + servers + " at " + load / servers, model, "system.number", numberInMmc(servers, load));
    }

    public static Known link(String name, int circuits, double load, Law holding) {
        Model model = LossNetwork.builder()
                .link("trunk", link -> link.circuits(circuits))
                .calls("calls", calls -> calls.rate(load / holding.mean())
                        .holding(holding)
                        .route("trunk"))
                .build();
        return new Known(name, model, "calls.blocking", erlangB(circuits, load));
    }

    /** Three stations in a row, with a fifth of the customers fed back. */
    public static Known jackson() {
        Model model = Queueing.builder()
                .source("a", Arrivals.poisson(0.64))
                .station("a", s -> s.service(Law.exponential(mean(1))).next("b"))
                .station(
                        "b",
                        s -> s.servers(2).service(Law.exponential(mean(2.25))).next("c"))
                .station("c", s -> s.service(Law.exponential(mean(0.75))).next(Route.chance(0.2, "a")))
                .build();
        return new Known(
                "Jackson network",
                model,
                "system.number",
                numberInMmc(1, 0.8) + numberInMmc(2, 1.8) + numberInMmc(1, 0.6));
    }

    /** The share that gives up in M/M/20+M at load 21 with a mean patience of 2, from the birth-death chain. */
    public static Known erlangA() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(21))
                .station(
                        "desk",
                        s -> s.servers(20).service(Law.exponential(mean(1))).patience(Law.exponential(mean(2))))
                .build();
        double weight = 1;
        double total = 1;
        double waiting = 0;
        for (int n = 1; n < 400; n++) {
            weight *= 21 / (Math.min(n, 20) + 0.5 * Math.max(0, n - 20));
            total += weight;
            waiting += weight * Math.max(0, n - 20);
        }
        return new Known("Call centre with abandonment", model, "desk.abandonment", 0.5 * waiting / total / 21);
    }

    /** The number at the first of three single servers among which 20 jobs circle, by mean value analysis. */
    public static Known closed() {
        double[] means = {1, 0.9, 0.7};
        Queueing.Builder builder = Queueing.builder().closedClass("jobs", 20, "s0");
        for (int i = 0; i < 3; i++) {
            int at = i;
            builder.station(
                    "s" + i, s -> s.service(Law.exponential(mean(means[at]))).next("s" + (at + 1) % 3));
        }
        double[] number = new double[3];
        for (int n = 1; n <= 20; n++) {
            double[] stay = new double[3];
            Arrays.setAll(stay, i -> means[i] * (1 + number[i]));
            double rate = n / Arrays.stream(stay).sum();
            Arrays.setAll(number, i -> rate * stay[i]);
        }
        return new Known("Closed network", builder.build(), "s0.number", number[0]);
    }

    /** The mean number broken in the examples' repair shop, by Takács's formula for machine interference. */
    public static Known repairShop() {
        int n = 10;
        double rate = 0.1;
        double sum = 1;
        double term = 1;
        for (int k = 1; k < n; k++) {
            term *= (double) (n - k) / k * (Math.pow(1 + 0.5 * k * rate, 2) - 1);
            sum += term;
        }
        double busy = n * rate * sum / (1 + n * rate * sum);
        return new Known("Repair shop (a user's GSMP)", Programs.repairShop(n), "broken", n - busy / rate);
    }

    /** The mean number in M/M/infinity at load 10 over the first 5 units of time, from empty. */
    public static Known filling() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(10))
                .station("desk", s -> s.infiniteServers().service(Law.exponential(mean(1))))
                .build();
        return new Known("M/M/inf to time 5", model, "desk.number", 10 * (1 + Math.expm1(-5) / 5));
    }
}
