import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.sd;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.random.Law;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * A web service whose clients time out and try again, while it still works on their old requests: what share of attempts
 * fail after a spike? The source is github.com/joemag1/queueingsimulator. Times are in its ticks.
 *
 * @param spike whether the first 1000 requests take ten times as long
 * @param lastFirst whether the newest request is served first
 */
public record WebTimeouts(double rate, boolean spike, boolean lastFirst) implements Model {
    private static final int WORKERS = 10;
    private static final int PLACES = 1000;
    private static final double TIMEOUT = 1000;
    private static final int SLOW_REQUESTS = 1000;

    private record Request(double came, double work) {}

    @Override
    public void build(Simulation sim) {
        Service service = new Service(sim);
        Clock arrival = sim.clock("arrival", Law.normal(mean(1 / rate), sd(0.25 / Math.sqrt(rate))));
        arrival.onFire(() -> {
            arrival.set();
            service.attempt();
        });
        arrival.set();
        sim.measure("failed", service.failures.rate().over(service.attempts.rate()))
                .share()
                .headline();
    }

    private final class Service {
        final Simulation sim;
        final Variate work;
        final Choice retries;
        final Clocks ends;
        final Clocks pauses;
        final Clocks returns;
        final Count attempts;
        final Count failures;
        final Deque<Request> queue = new ArrayDeque<>();

        /** When each worker's request came. */
        final double[] came = new double[WORKERS];

        int slow = spike ? SLOW_REQUESTS : 0;

        Service(Simulation sim) {
            this.sim = sim;
            work = sim.variate("work", Law.normal(mean(50), sd(12.5)));
            retries = sim.choice("retries", 0.5, 0.5);
            attempts = sim.count("attempts");
            failures = sim.count("failures");
            ends = sim.clocks("end").onFire(this::end);
            // As in the source, a worker looks at the queue a tick after it is free, and a new request may take it
            // first.
            pauses = sim.clocks("pause", Law.deterministic(1)).onFire(this::look);
            returns = sim.clocks("return", Law.deterministic(1)).priority(1).onFire(client -> attempt());
        }

        void attempt() {
            attempts.add();
            Request request = new Request(sim.now(), work.next() * (slow-- > 0 ? 10 : 1));
            for (int worker = 0; worker < WORKERS; worker++) {
                if (!ends.clock(worker).isSet()) {
                    start(worker, request);
                    return;
                }
            }
            if (queue.size() < PLACES) {
                queue.addLast(request);
            } else if (failsAndRetries()) {
                attempt();
            }
        }

        boolean failsAndRetries() {
            failures.add();
            return retries.pick() == 0;
        }

        void start(int worker, Request request) {
            came[worker] = request.came();
            ends.clock(worker).setAfter(request.work());
        }

        void end(int worker) {
            if (sim.now() - came[worker] >= TIMEOUT && failsAndRetries()) {
                returns.start();
            }
            if (!queue.isEmpty()) {
                pauses.start(worker);
            }
        }

        void look(int worker) {
            if (!ends.clock(worker).isSet() && !queue.isEmpty()) {
                start(worker, lastFirst ? queue.removeLast() : queue.removeFirst());
            }
        }
    }

    public static void main(String[] args) {
        List<String> words = List.of(args);
        Model model = new WebTimeouts(
                words.contains("overload") ? 0.5 : 0.1, !words.contains("overload"), words.contains("lcfs"));
        System.out.println(Experiment.of(model).horizon(1e6).precision(0.02).run());
    }
}
