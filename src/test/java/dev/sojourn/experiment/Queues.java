package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Samples;
import dev.sojourn.random.Law;
import java.util.ArrayDeque;
import java.util.Deque;

/** A single server written straight on the engine, as a user would, with no knowledge of queues behind it. */
final class Queues {
    private Queues() {}

    /** Measures {@code number} and {@code sojourn}. */
    static Model single(Law gap, Law service) {
        return sim -> {
            Level number = sim.level("number");
            Samples sojourn = sim.samples("sojourn");
            Clock arrival = sim.clock("arrival", gap);
            Clock departure = sim.clock("departure", service).priority(1);
            Deque<Double> arrived = new ArrayDeque<>();
            arrival.onFire(() -> {
                arrival.set();
                number.add(1);
                arrived.add(sim.stamp());
                if (!departure.isSet()) {
                    departure.set();
                }
            });
            departure.onFire(() -> {
                number.add(-1);
                sojourn.add(sim.stamp() - arrived.remove());
                if (number.value() > 0) {
                    departure.set();
                }
            });
            arrival.set();
            sim.knows().regeneration("an arrival to an empty system", arrival, () -> number.value() == 0);
            sim.measure("number", number.average()).headline();
            sim.measure("sojourn", sojourn.mean());
        };
    }

    static Model mm1(double load) {
        return single(Law.exponential(rate(load)), Law.exponential(mean(1)));
    }

    static String refusal(Experiment experiment) {
        return assertThrows(IllegalArgumentException.class, experiment::run).getMessage();
    }
}
