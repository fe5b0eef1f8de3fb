import static dev.sojourn.random.Param.mean;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.random.Law;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/**
 * Law's bank: how long do customers wait with so many tellers, if each has a line and customers change lines? The source is
 * Simulation Modeling and Analysis, as run in github.com/DWTSI/TestEmbedExe. Times are in minutes.
 */
public record JockeyingBank(int tellers) implements Model {
    private static final double CLOSING = 480;

    @Override
    public void build(Simulation sim) {
        Bank bank = new Bank(sim, tellers);
        Samples greatest = sim.samples("greatest delay");
        sim.onEnd(() -> greatest.add(bank.longest));
        sim.measure("delay", bank.delays.mean()).headline();
        sim.measure("greatest delay", greatest.mean());
        sim.measure("queue", bank.waiting.average());
    }

    private static final class Bank {
        final Simulation sim;
        final Clocks service;
        final Samples delays;
        final Level waiting;

        /** The arrival times of those in each line. The first is being served. */
        final List<Deque<Double>> lines;

        double longest;

        Bank(Simulation sim, int tellers) {
            this.sim = sim;
            lines = Stream.<Deque<Double>>generate(ArrayDeque::new)
                    .limit(tellers)
                    .toList();
            delays = sim.samples("delay");
            waiting = sim.level("waiting");
            service = sim.clocks("service", Law.exponential(mean(4.5))).onFire(this::depart);
            Clock arrival = sim.clock("arrival", Law.exponential(mean(1)));
            arrival.onFire(() -> {
                arrival.set();
                arrive();
            });
            arrival.set();
            // Once the doors are shut and the last customer has gone, no clock is left and the day ends.
            sim.clock("closing").onFire(arrival::cancel).setAt(CLOSING);
        }

        void arrive() {
            int shortest = 0;
            for (int i = 1; i < lines.size(); i++) {
                shortest = lines.get(i).size() < lines.get(shortest).size() ? i : shortest;
            }
            waiting.add(1);
            join(shortest, sim.now());
        }

        void join(int teller, double arrived) {
            lines.get(teller).addLast(arrived);
            if (lines.get(teller).size() == 1) {
                serve(teller);
            }
        }

        void serve(int teller) {
            double delay = sim.now() - lines.get(teller).getFirst();
            waiting.add(-1);
            delays.add(delay);
            longest = Math.max(longest, delay);
            service.start(teller);
        }

        void depart(int teller) {
            Deque<Double> own = lines.get(teller);
            own.removeFirst();
            if (!own.isEmpty()) {
                serve(teller);
            }
            int from = -1;
            for (int i = 0; i < lines.size(); i++) {
                boolean nearer = from < 0 || Math.abs(i - teller) < Math.abs(from - teller);
                from = nearer && lines.get(i).size() >= own.size() + 2 ? i : from;
            }
            if (from >= 0) {
                join(teller, lines.get(from).removeLast());
            }
        }
    }

    public static void main(String[] args) {
        int tellers = args.length > 0 ? Integer.parseInt(args[0]) : 5;
        System.out.println(Experiment.of(new JockeyingBank(tellers))
                .untilStopped()
                .precision(0.02)
                .run());
    }
}
