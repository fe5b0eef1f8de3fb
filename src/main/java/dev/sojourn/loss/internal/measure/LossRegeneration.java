package dev.sojourn.loss.internal.measure;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Facts;
import dev.sojourn.loss.internal.run.CallRoute;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.commons.math3.special.Gamma;

/** Finds the moments at which a loss network starts afresh, or the reason why it has none. */
final class LossRegeneration {
    private LossRegeneration() {}

    static void declare(Facts facts, LossNetworkState network) {
        List<CallStream> active = network.streams.stream()
                .filter(stream -> stream.arrival != null)
                .toList();
        List<CallStream> renewals =
                active.stream().filter(stream -> !stream.isPoisson()).toList();
        LinkState[] failing =
                network.links.values().stream().filter(link -> link.changes).toArray(LinkState[]::new);
        state(facts, network, failing);
        if (active.stream()
                .anyMatch(t ->
                        !t.calls.gap().isIndependent() || !t.calls.holding().isIndependent())) {
            facts.without("regenerative", "successive gaps or holding times depend on each other");
        } else if (renewals.size() > 1) {
            facts.without("regenerative", "two classes are not Poisson, so their arrivals never start afresh together");
        } else if (Arrays.stream(failing)
                .anyMatch(t -> !Objects.requireNonNull(t.spec.breakdowns()).up().isExponential())) {
            facts.without("regenerative", "a link's time to failure is not exponential, so its age always matters");
        } else if (!active.isEmpty()) {
            CallStream trigger = renewals.isEmpty() ? active.get(0) : renewals.get(0);
            Clock arrival = Objects.requireNonNull(trigger.arrival);
            if (network.interchangeable && active.size() == 1 && failing.length == 0 && lossesRecurMore(trigger)) {
                CallRoute route = trigger.routes[0];
                facts.regeneration("a lost call", arrival, () -> !route.isOpen());
            } else {
                facts.regeneration(
                        "an arrival of class '" + trigger.calls.name() + "' to an empty network",
                        arrival,
                        () -> network.isEmpty() && allUp(failing));
            }
        }
    }

    /** In GI/M/s/0 a loss regenerates. By Erlang's formula it is more frequent than emptiness when a^s exceeds s!. */
    private static boolean lossesRecurMore(CallStream stream) {
        CallClassSpec calls = stream.calls;
        if (stream.routes.length != 1 || !calls.holding().isExponential()) {
            return false;
        }
        CallRoute route = stream.routes[0];
        int places = Arrays.stream(route.links)
                .mapToInt(link -> (link.spec.circuits() - route.need(link)) / route.size + 1)
                .min()
                .orElseThrow();
        return places * Math.log(calls.rate() * calls.holding().mean()) > Gamma.logGamma(places + 1.0);
    }

    private static boolean allUp(LinkState[] links) {
        for (LinkState link : links) {
            if (link.isDown()) {
                return false;
            }
        }
        return true;
    }

    /** The state is the number of calls in each phase, their slots, and the links that are down, hashed into 64 bits. */
    private static void state(Facts facts, LossNetworkState network, LinkState[] failing) {
        CallRoute.Phase[] phases = network.streams.stream()
                .flatMap(stream -> Arrays.stream(stream.routes))
                .flatMap(route -> Arrays.stream(route.phases))
                .toArray(CallRoute.Phase[]::new);
        facts.state(() -> {
            long code = 0;
            for (CallRoute.Phase phase : phases) {
                code = append(code, phase.clocks.running());
                for (long slots : phase.held) {
                    code = append(append(code, (int) slots), (int) (slots >>> 32));
                }
            }
            for (LinkState link : failing) {
                code = append(code, link.isDown() ? 1 : 0);
            }
            return code;
        });
    }

    private static long append(long code, int digit) {
        return (code ^ (code >>> 29)) * 0x9e3779b97f4a7c15L + digit;
    }
}
