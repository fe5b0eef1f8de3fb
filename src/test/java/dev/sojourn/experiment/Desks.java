package dev.sojourn.experiment;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.walk.Walk;
import java.io.Serializable;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Small models for the tests of how parts are run. */
final class Desks {
    private Desks() {}

    /** Hears of the number present after each arrival. */
    interface Listener extends IntConsumer, Serializable {}

    /** One server with arrivals at rate 0.7. */
    static Model desk(Law service, Listener onArrival) {
        return sim -> {
            Clock arrival = sim.clock("arrival", Law.exponential(Param.rate(0.7)));
            Clock departure = sim.clock("departure", service);
            Level number = sim.level("number");
            arrival.onFire(() -> {
                number.add(1);
                onArrival.accept((int) number.value());
                arrival.set();
                if (number.value() == 1) {
                    departure.set();
                }
            });
            departure.onFire(() -> {
                number.add(-1);
                if (number.value() > 0) {
                    departure.set();
                }
            });
            arrival.set();
            sim.knows().regeneration("an arrival to an empty desk", arrival, () -> number.value() == 0);
            sim.measure("number", number.average());
        };
    }

    static Model markov() {
        return desk(Law.exponential(Param.rate(1)), n -> {});
    }

    static Model general(double mean) {
        return desk(Law.uniform(0, 2 * mean), n -> {});
    }

    /** Each way of cutting and running paths. */
    static Stream<Experiment> experiments() {
        Model queue = Queueing.builder()
                .station("desk", s -> s.service(Law.uniform(0, 1.6)))
                .source("desk", Law.exponential(Param.rate(1)))
                .quantile("p90", "desk.wait", 0.9)
                .build();
        return Stream.of(
                Experiment.of(markov()).precision(0.004),
                Experiment.of(general(1)).events(300_000).analysis(Analysis.REGENERATIVE),
                Experiment.of(general(1)).time(100_000),
                Experiment.of(general(1)).horizon(20).curve(4).replications(3000),
                Experiment.of(queue).events(300_000).estimator("all"),
                Experiment.of(Walk.of(Law.uniform(0, 1), Law.exponential(Param.mean(0.7)))
                                .above("ruin", 5))
                        .events(300_000));
    }
}
