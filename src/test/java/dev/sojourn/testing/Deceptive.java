package dev.sojourn.testing;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Variate;
import dev.sojourn.files.ModelFile;
import dev.sojourn.random.Law;
import java.nio.file.Path;

/**
 * Models on which a short run gives a narrow interval around a wrong number, each with its exact value. Those written on the
 * engine declare nothing that would help.
 */
public final class Deceptive {
    private static final Law UNIT = Law.exponential(mean(1));

    private Deceptive() {}

    /** When a server's clock to failure runs, and how it is set. */
    public enum Failure {
        /** All the time, from its own law. */
        ALWAYS,
        /** Only during a service, so that nearly all of its readings are cancelled. */
        WHILE_BUSY,
        /** All the time, to a reading that the model draws itself. */
        BY_VARIATE
    }

    /** M/M/1 at load 0.5, whose server fails at a rate and is repaired in an exponential time. It measures the number present. */
    public static Model failing(Failure how, double rate, double repair) {
        return sim -> {
            Level number = sim.level("number");
            Law life = Law.exponential(rate(rate));
            Clock arrival = sim.clock("arrival", Law.exponential(rate(0.5)));
            Clock service = sim.clock("service", UNIT);
            Clock failure = how == Failure.BY_VARIATE ? sim.clock("failure") : sim.clock("failure", life);
            Clock mending = sim.clock("repair", Law.exponential(mean(repair)));
            Variate lives = sim.variate("life", life);
            Runnable go = () -> {
                if (!mending.isSet() && number.value() > 0 && !service.isSet()) {
                    service.set();
                }
                if (how == Failure.WHILE_BUSY && !service.isSet()) {
                    failure.cancel();
                } else if (!failure.isSet() && !mending.isSet() && how == Failure.BY_VARIATE) {
                    failure.setAfter(lives.next());
                } else if (!failure.isSet() && !mending.isSet()) {
                    failure.set();
                }
            };
            arrival.onFire(() -> {
                arrival.set();
                number.add(1);
                go.run();
            });
            service.onFire(() -> {
                number.add(-1);
                go.run();
            });
            failure.onFire(() -> {
                service.cancel();
                mending.set();
            });
            mending.onFire(go);
            arrival.set();
            go.run();
            sim.measure("number", number.average());
        };
    }

    /** The mean number there: by the completion times' Pollaczek-Khinchine formula, plus those who find an idle server down. */
    public static double numberWithFailures(Failure how, double rate, double repair) {
        double slowing = 1 + rate * repair;
        double load = 0.5 * slowing;
        double square = 2 * slowing * slowing + 2 * rate * repair * repair;
        double idleDown = how == Failure.WHILE_BUSY ? 0 : 0.5 * repair * rate * repair / slowing;
        return load + 0.25 * square / (2 * (1 - load)) + idleDown;
    }

    public static Known seldomFailure(Failure how) {
        String name = "M/M/1, failing at rate 1e-5"
                + (how == Failure.WHILE_BUSY ? " while busy" : how == Failure.BY_VARIATE ? " by a variate" : "");
        return new Known(name, failing(how, 1e-5, 200), "number", numberWithFailures(how, 1e-5, 200));
    }

    /** Up to time 1, jobs at rate 100 cost 1, and accidents at a rate cost 20,000. */
    public static Model accidents(double rate) {
        return sim -> {
            Count cost = sim.count("cost");
            Clock job = sim.clock("job", Law.exponential(rate(100)));
            Clock accident = sim.clock("accident", Law.exponential(rate(rate)));
            job.onFire(() -> {
                        cost.add(1);
                        job.set();
                    })
                    .set();
            accident.onFire(() -> {
                        cost.add(20_000);
                        accident.set();
                    })
                    .set();
            sim.measure("cost", cost.perRun());
        };
    }

    public static Known accidents() {
        return new Known("Accidents at rate 1e-3, to time 1", accidents(1e-3), "cost", 120);
    }

    /** Up to time 1, jobs come at rate 100, but on one day in 2,000, which is drawn at the start, each costs 500 times as much. */
    public static Known badDay() {
        Model model = sim -> {
            Count cost = sim.count("cost");
            double price = sim.choice("day", 0.9995, 0.0005).pick() == 0 ? 1 : 500;
            Clock job = sim.clock("job", Law.exponential(rate(100)));
            job.onFire(() -> {
                        cost.add(price);
                        job.set();
                    })
                    .set();
            sim.measure("cost", cost.perRun());
        };
        return new Known("One bad day in 2,000, to time 1", model, "cost", 100 * (0.9995 + 0.25));
    }

    /** M/M/1/K at load 0.5. Each customer present costs 1 in a unit of time, and each one lost a penalty. */
    public static Known penalty(int room, double penalty, boolean inFormula) {
        Model model = sim -> {
            Level number = sim.level("number");
            Count lost = sim.count("lost");
            Clock arrival = sim.clock("arrival", Law.exponential(rate(0.5)));
            Clock service = sim.clock("service", UNIT);
            arrival.onFire(() -> {
                        arrival.set();
                        if (number.value() == room) {
                            lost.add(inFormula ? 1 : penalty);
                        } else {
                            number.add(1);
                            service.set();
                        }
                    })
                    .set();
            service.onFire(() -> {
                number.add(-1);
                if (number.value() > 0) {
                    service.set();
                }
            });
            sim.measure("cost", number.average().plus(lost.rate().times(inFormula ? penalty : 1)));
        };
        double tail = Math.pow(0.5, room + 1);
        double exact = 1 - (room + 1) * tail / (1 - tail) + penalty * 0.5 * tail / (1 - tail);
        return new Known(
                "A penalty for a loss, " + (inFormula ? "in the formula" : "as an amount"), model, "cost", exact);
    }

    /** A single server, written on the engine. It measures the number present. */
    public static Known singleServer(String name, double rate, Law law) {
        Model model = sim -> {
            Level number = sim.level("number");
            Clock arrival = sim.clock("arrival", Law.exponential(rate(rate)));
            Clock service = sim.clock("service", law);
            arrival.onFire(() -> {
                        arrival.set();
                        number.add(1);
                        if (!service.isSet()) {
                            service.set();
                        }
                    })
                    .set();
            service.onFire(() -> {
                number.add(-1);
                if (number.value() > 0) {
                    service.set();
                }
            });
            sim.measure("number", number.average());
        };
        double load = rate * law.mean();
        return new Known(name, model, "number", load + rate * rate * law.moment(2) / (2 * (1 - load)));
    }

    public static Known paretoService() {
        return singleServer("A user's M/Pareto(2.2)/1 at 0.5", 0.5, Law.pareto(2.2, mean(1)));
    }

    public static Model file(String text) {
        return ModelFile.parse(text, "case.yaml", Path.of("")).model();
    }

    /** A share of the customers stay from 100 to 101, and the others from 0 to 1. */
    public static Known quantileNearGap(double slow) {
        Model model = file("""
                kind: queueing
                sources: [{to: {fast: FAST, slow: SLOW}, rate: 1}]
                stations:
                  fast: {servers: infinite, service: {dist: uniform, min: 0, max: 1}}
                  slow: {servers: infinite, service: {dist: uniform, min: 100, max: 101}}
                measures: [{name: p95, of: system.sojourn, quantile: 0.95}]
                """.replace("FAST", Double.toString(1 - slow)).replace("SLOW", Double.toString(slow)));
        return new Known("A quantile beside a gap", model, "p95", slow < 0.05 ? 0.95 / (1 - slow) : 101 - 0.05 / slow);
    }

    /** One customer in 100,000 needs a thousand times the service. */
    public static Known rareClass() {
        Model model = file("""
                kind: queueing
                classes: {usual: {}, big: {}}
                sources: [{class: usual, rate: 0.5, to: [{to: d, class: big, probability: 0.00001}, {to: d, probability: 0.99999}]}]
                stations:
                  d: {service: {dist: exponential, mean: 1}, by-class: {big: {service: {dist: exponential, mean: 1000}}}}
                """);
        double load = 0.5 * (0.99999 + 0.01);
        return new Known("One big job in 100,000", model, "d.wait", 0.5 * (2 * 0.99999 + 20) / (2 * (1 - load)));
    }

    /** A server that slows to a quarter of its speed beyond 25 customers, with room for 100. */
    public static Known thrashing() {
        Model model = file("""
                kind: queueing
                sources: [{to: d, rate: 0.5}]
                stations:
                  d: {service: {dist: exponential, mean: 1}, waiting: 99, speeds: [SPEEDS0.25]}
                """.replace("SPEEDS", "1, ".repeat(25)));
        double weight = 1;
        double total = 1;
        double sum = 0;
        for (int n = 1; n <= 100; n++) {
            weight *= n <= 25 ? 0.5 : 2;
            total += weight;
            sum += n * weight;
        }
        return new Known("A server that thrashes", model, "d.number", sum / total);
    }

    /** Lu and Kumar's network. Each station has a load of 0.62, but the two urgent steps are never served together, and need 1.04. */
    public static Model virtualStation() {
        return file("""
                kind: queueing
                classes: {c1: {}, c2: {priority: 1}, c3: {}, c4: {priority: 1}}
                sources: [{to: a, class: c1, rate: 1}]
                stations:
                  a:
                    preemption: resume
                    by-class:
                      c1: {service: {dist: exponential, mean: 0.1}, next: [{to: b, class: c2, probability: 1}]}
                      c4: {service: {dist: exponential, mean: 0.52}}
                  b:
                    preemption: resume
                    by-class:
                      c2: {service: {dist: exponential, mean: 0.52}, next: [{to: b, class: c3, probability: 1}]}
                      c3: {service: {dist: exponential, mean: 0.1}, next: [{to: a, class: c4, probability: 1}]}
                """);
    }

    /** Jobs at rate 100 cost 1. Near misses come at a rate, and each is an accident that costs 2e7 with a chance. */
    public static Model nearMisses(double rate, double chance) {
        return sim -> {
            Count cost = sim.count("cost");
            Choice fate = sim.choice("fate", 1 - chance, chance);
            Clock job = sim.clock("job", Law.exponential(rate(100)));
            Clock miss = sim.clock("near miss", Law.exponential(rate(rate)));
            job.onFire(() -> {
                        cost.add(1);
                        job.set();
                    })
                    .set();
            miss.onFire(() -> {
                        cost.add(2e7 * fate.pick());
                        miss.set();
                    })
                    .set();
            sim.measure("cost", cost.rate());
        };
    }

    public static Known nearMisses() {
        return new Known("An accident in 1,000 near misses, to time 1", nearMisses(1e-3, 1e-3), "cost", 120);
    }

    /** H2/M/1, in which one gap in 100,000 is 500 times as long. The wait is s / (1 - s), where s = E exp(-(1 - s) gap). */
    public static Known rareLull() {
        Model model = file("""
                kind: queueing
                sources: [{to: d, gap: {dist: hyperexponential, probabilities: [0.99999, 0.00001], rates: [0.5, 0.001]}}]
                stations: {d: {service: {dist: exponential, mean: 1}}}
                """);
        double root = 0;
        for (int i = 0; i < 200; i++) {
            root = 0.99999 * 0.5 / (1.5 - root) + 0.00001 * 0.001 / (1.001 - root);
        }
        return new Known("One long gap in 100,000", model, "d.wait", root / (1 - root));
    }

    /** M/G/1 at 0.5, in which one service in a million takes 300 and the others 1. */
    public static Known rareLongService() {
        Law service = Law.discrete(new double[] {1, 300}, new double[] {1 - 1e-6, 1e-6});
        return Known.singleServer("One long service in a million", 0.5, service);
    }

    /** M/M/1 at 0.1, whose jobs start again at each failure, at the rate r. With a = 1 - r, b = 1 - 2 r, a job takes C: E C = 1 / a, E C² = 2 / (a² b). */
    public static Known restarts() {
        Model model = file("""
                kind: queueing
                sources: [{to: d, rate: 0.1}]
                stations:
                  d:
                    service: {dist: exponential, mean: 1}
                    preemption: restart
                    breakdowns: {up: {dist: exponential, rate: 0.45}, repair: {dist: deterministic, value: 1e-9}}
                """);
        return new Known("Jobs that restart", model, "d.wait", 0.1 * 2 / (0.55 * 0.55 * 0.1) / (2 * (1 - 0.1 / 0.55)));
    }
}
