package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.JumpBursts;
import dev.sojourn.random.Law;
import java.util.Objects;
import java.util.function.LongConsumer;

/**
 * The jump chain of M/M/s/0, many events at a time and without a branch. With n calls the next event is an arrival with
 * probability λ / (λ + n μ), which is the probability that n is at most (λ / μ)(1 - U) / U for a uniform U.
 */
final class ErlangJumpChain implements LongConsumer {
    private final Simulation sim;
    private final CallStream stream;
    private final CallRoute route;
    private final Variate uniform;
    private final double load;
    private final int places;

    private ErlangJumpChain(Simulation sim, CallStream stream) {
        this.sim = sim;
        this.stream = stream;
        route = stream.routes[0];
        uniform = sim.variate(stream.calls.name() + ".jumps", Law.uniform(0, 1));
        load = stream.calls.rate() * stream.calls.holding().mean();
        places = route.links[0].spec.circuits() / route.size;
    }

    /** Offers bursts if the class, which must be the only one, has Poisson arrivals and exponential calls on one link. */
    static void offer(Simulation sim, CallStream stream) {
        if (sim instanceof JumpBursts engine
                && stream.direct != null
                && stream.routes[0].isLone()
                && stream.isPoisson()
                && stream.calls.holding().isExponential()) {
            engine.bursts(new ErlangJumpChain(sim, stream));
        }
    }

    @Override
    public void accept(long most) {
        int start = route.calls();
        // Setting the clocks afterwards costs about one event for each call.
        if (most < start) {
            return;
        }
        int events = (int) Math.min(most, Integer.MAX_VALUE);
        int n = start;
        int departures = 0;
        int whenFull = 0;
        // In mean holding times.
        double time = 0;
        double area = 0;
        for (int i = 0; i < events; i++) {
            double stay = 1 / (load + n);
            time += stay;
            area += n * stay;
            whenFull += (places - 1 - n) >>> 31;
            int departs = ((int) (load / uniform.next() - load) - n) >>> 31;
            departures += departs;
            n = Math.min(places, n + 1 - 2 * departs);
        }
        int admitted = departures + n - start;
        Objects.requireNonNull(stream.direct).add(admitted);
        Objects.requireNonNull(stream.lost).add(events - departures - admitted);
        Level busy = Objects.requireNonNull(route.links[0].busy);
        Level full = Objects.requireNonNull(route.links[0].full);
        // The levels hold their averages while the time passes.
        busy.set(route.size * area / time);
        full.set(whenFull / (load + places) / time);
        sim.advance(time * stream.calls.holding().mean(), events);
        busy.set(route.size * start);
        route.phases[0].reset(n);
    }
}
