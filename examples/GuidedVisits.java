import static dev.sojourn.random.Param.rate;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.random.Law;

/**
 * Guided visits, with tours in bulk and a lunch break: how many visitors are lost in a day? The source is Visits.java in the
 * tutorial of github.com/umontreal-simul/ssj. Times are hours of the day.
 */
public record GuidedVisits() implements Model {
    private static final int GUIDES = 3;
    private static final int FEWEST = 8;
    private static final int MOST = 15;

    @Override
    public void build(Simulation sim) {
        sim.measure("lost", new Day(sim).lost.perRun()).headline();
    }

    private static final class Day {
        final Simulation sim;
        final Level waiting;
        final Count lost;
        final Clocks tours;
        final Clocks lunches;
        final boolean[] idle = new boolean[GUIDES];
        final boolean[] fed = new boolean[GUIDES];

        Day(Simulation sim) {
            this.sim = sim;
            waiting = sim.level("waiting");
            lost = sim.count("lost");
            tours = sim.clocks("tour", Law.deterministic(0.75)).onFire(this::back);
            lunches = sim.clocks("lunch", Law.deterministic(0.5)).onFire(this::ready);
            Choice size = sim.choice("size", 0.2, 0.6, 0.1, 0.1);
            Choice balks = sim.choice("balks", 2, outcome -> outcome == 0 ? chanceToBalk() : 1 - chanceToBalk());
            Clock party = sim.clock("party", Law.exponential(rate(20)));
            party.onFire(() -> {
                party.set();
                int visitors = size.pick() + 1;
                if (balks.pick() == 0) {
                    lost.add(visitors);
                } else {
                    waiting.add(visitors);
                    startTours();
                }
            });
            sim.clock("doors").onFire(party::set).setAt(9.75);
            sim.clock("guides come").onFire(this::open).setAt(10);
            sim.clock("closing").priority(1).onFire(this::close).setAt(16);
        }

        double chanceToBalk() {
            return Math.max(0, Math.min(1, (waiting.value() - 10) / 30));
        }

        void open() {
            for (int guide = 0; guide < GUIDES; guide++) {
                ready(guide);
            }
        }

        void back(int guide) {
            if (sim.now() > 12 && !fed[guide]) {
                fed[guide] = true;
                lunches.start(guide);
            } else {
                ready(guide);
            }
        }

        void ready(int guide) {
            idle[guide] = true;
            startTours();
        }

        void startTours() {
            for (int guide = 0; guide < GUIDES; guide++) {
                if (idle[guide] && waiting.value() >= FEWEST) {
                    idle[guide] = false;
                    waiting.add(-Math.min(MOST, waiting.value()));
                    tours.start(guide);
                }
            }
        }

        void close() {
            if (tours.running() + lunches.running() == GUIDES) {
                lost.add(waiting.value());
            }
            sim.stop();
        }
    }

    public static void main(String[] args) {
        System.out.println(
                Experiment.of(new GuidedVisits()).untilStopped().precision(0.02).run());
    }
}
