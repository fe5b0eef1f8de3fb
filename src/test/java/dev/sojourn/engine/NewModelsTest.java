package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.random.Law;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Three kinds of model that Sojourn does not ship, each with an observer, written with only what the manual describes. Each
 * of the nine comparisons allows 4.5 standard errors, so a right engine fails the class about once in 10,000 seeds.
 */
class NewModelsTest {
    /** One server walks round three queues, and empties each before it goes on. */
    private static final class Polling {
        private final List<Deque<Double>> queues = List.of(new ArrayDeque<>(), new ArrayDeque<>(), new ArrayDeque<>());
        private final Simulation sim;
        private final Clock service;
        private final Clock walk;
        private final Level waiting;
        private final Samples wait;
        private int at;

        Polling(Simulation sim) {
            this.sim = sim;
            service = sim.clock("service", Law.gamma(mean(1), scv(0.5)));
            walk = sim.clock("walk", Law.uniform(0, 1));
            waiting = sim.level("waiting");
            wait = sim.samples("wait");
            Clock arrival = sim.clock("arrival", Law.exponential(rate(0.6)));
            Choice queue = sim.choice("queue", 1.0 / 3, 1.0 / 3, 1.0 / 3);
            arrival.onFire(() -> {
                queues.get(queue.pick()).add(sim.now());
                waiting.add(1);
                arrival.set();
            });
            service.onFire(this::serveOrWalk);
            walk.onFire(() -> {
                at = (at + 1) % 3;
                serveOrWalk();
            });
            arrival.set();
            walk.set();
            sim.measure("wait", wait.mean()).headline();
            sim.measure("waiting", waiting.average());
        }

        private void serveOrWalk() {
            if (queues.get(at).isEmpty()) {
                walk.set();
            } else {
                wait.add(sim.now() - queues.get(at).remove());
                waiting.add(-1);
                service.set();
            }
        }
    }

    @Test
    void pollingMeetsThePseudoConservationLaw() {
        Observer cycles = sim -> {
            Count walks = sim.count("walks");
            sim.afterEvent(clock -> {
                if (clock.equals("walk")) {
                    walks.add();
                }
            });
            sim.measure("cycle", sim.constant(3).over(walks.rate()));
        };
        Result result = run(Polling::new, cycles, "wait", "cycle");

        double load = 0.6;
        double walk = 0.5;
        double wait = (1.0 / 12) / (2 * walk) + (0.6 * 1.5 + walk * (3 - load)) / (2 * (1 - load));
        assertAgrees(wait, result.get("wait"));
        assertAgrees(0.6 * wait, result.get("waiting"));
        assertAgrees(3 * walk / (1 - load), result.get("cycle"));
    }

    @Test
    void inventoryIsAUniformPositionLessTheDemandOfALeadTime() {
        int reorderAt = 3;
        int upTo = 10;
        Model store = sim -> {
            Clock demand = sim.clock("demand", Law.exponential(rate(2)));
            Clocks delivery = sim.clocks("delivery", Law.deterministic(2));
            Level position = sim.level("position");
            Level net = sim.level("net");
            Level stock = sim.level("stock");
            Count ordering = sim.count("ordering");
            demand.onFire(() -> {
                position.add(-1);
                net.add(-1);
                stock.set(Math.max(0, net.value()));
                if (position.value() <= reorderAt) {
                    delivery.start(upTo - reorderAt);
                    position.set(upTo);
                    ordering.add(20);
                }
                demand.set();
            });
            delivery.onFire(amount -> {
                net.add(amount);
                stock.set(Math.max(0, net.value()));
            });
            List.of(position, net, stock).forEach(level -> level.set(upTo));
            demand.set();
            sim.measure("net", net.average());
            sim.measure("cost", ordering.rate().plus(stock.average().times(0.5)));
        };
        Observer shortage = sim -> {
            Level net = sim.find(Level.class, "net");
            Level empty = sim.level("empty");
            sim.afterEvent(clock -> empty.set(net.value() <= 0 ? 1 : 0));
            sim.measure("empty", empty.average()).share();
        };
        Result result = run(store, shortage, "cost", "empty");

        double stock = 0;
        double empty = 1;
        for (int position = reorderAt + 1; position <= upTo; position++) {
            double chance = Math.exp(-4) / (upTo - reorderAt);
            for (int demand = 0; demand < position; demand++) {
                stock += chance * (position - demand);
                empty -= chance;
                chance *= 4.0 / (demand + 1);
            }
        }
        assertAgrees(7 - 4, result.get("net"));
        assertAgrees(20 * 2.0 / 7 + 0.5 * stock, result.get("cost"));
        assertAgrees(empty, result.get("empty"));
    }

    @Test
    void aUnitWithAColdSpareIsAQueueWithRoomForTwo() {
        Model pair = sim -> {
            Clock life = sim.clock("life", Law.exponential(mean(4)));
            Clock repair = sim.clock("repair", Law.erlang(2, mean(2)));
            Level broken = sim.level("broken");
            Runnable resume = () -> {
                if (broken.value() < 2 && !life.isSet()) {
                    life.set();
                }
                if (broken.value() > 0 && !repair.isSet()) {
                    repair.set();
                }
            };
            life.onFire(() -> {
                broken.add(1);
                resume.run();
            });
            repair.onFire(() -> {
                broken.add(-1);
                resume.run();
            });
            life.set();
            sim.measure("broken", broken.average());
        };
        Observer outages = sim -> {
            Level broken = sim.find(Level.class, "broken");
            Level up = sim.level("up");
            Samples outage = sim.samples("outage");
            double[] since = {0};
            up.set(1);
            sim.afterEvent(clock -> {
                if (broken.value() == 2) {
                    since[0] = sim.now();
                } else if (up.value() == 0) {
                    outage.add(sim.now() - since[0]);
                }
                up.set(broken.value() < 2 ? 1 : 0);
            });
            sim.measure("availability", up.average()).share();
            sim.measure("outage", outage.mean());
        };
        Result result = run(pair, outages, "broken", "outage");

        double outlivesRepair = 0.8 * 0.8;
        double availability = 1 / (outlivesRepair + 0.5);
        assertAgrees(availability, result.get("availability"));
        assertAgrees(0.5 * availability + 1 - availability, result.get("broken"));
        assertAgrees(2 / (1 - outlivesRepair) - 4, result.get("outage"));
    }

    private static Result run(Model model, Observer observer, String... watched) {
        Result result = Experiment.of(model)
                .observe(observer)
                .watch(watched)
                .precision(0.01)
                .threads(1)
                .run();
        assertEquals(Status.CONVERGED, result.status());
        return result;
    }
}
