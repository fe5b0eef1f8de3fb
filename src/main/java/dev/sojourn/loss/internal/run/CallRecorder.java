package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.loss.CallJournal.Event;
import dev.sojourn.loss.CallJournal.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows single calls for the journal. The network only counts its calls, so the first listener makes this class take
 * over the transitions. They draw the same numbers as before, and the path stays the same.
 */
public final class CallRecorder {
    private record Call(long number, CallStream stream, double arrived) {}

    private final Simulation sim;
    private final List<CallStream> streams;
    private final List<Consumer<Event>> listeners = new ArrayList<>(0);

    /** The calls in progress on each route, by the subjects of their clocks. */
    private final Map<CallRoute, Map<Integer, Call>> carried = new HashMap<>();

    private long offered;

    CallRecorder(Simulation sim, List<CallStream> streams) {
        this.sim = sim;
        this.streams = streams;
    }

    boolean isHeard() {
        return !listeners.isEmpty();
    }

    public void onEvent(Consumer<Event> listener) {
        if (sim.now() > 0) {
            throw new IllegalStateException("a journal's listener must be added in attach, not in a transition");
        }
        if (!isHeard()) {
            streams.forEach(this::takeOver);
        }
        listeners.add(listener);
    }

    private void takeOver(CallStream stream) {
        Clock arrival = stream.arrival;
        if (arrival == null) {
            return;
        }
        long[] key = {0};
        ((Timer) arrival).group.forgetTransition();
        arrival.onFire(() -> {
            arrival.set();
            sim.drawFor(++key[0]);
            arrive(stream);
        });
        for (CallRoute route : stream.routes) {
            for (CallRoute.Phase phase : route.phases) {
                phase.clocks.forgetTransition();
                phase.clocks.onFire(subject -> {
                    phase.accept(subject);
                    tell(Kind.END, Objects.requireNonNull(on(route).remove(subject)), route);
                });
            }
        }
    }

    private void arrive(CallStream stream) {
        Call call = offer(stream);
        CallRoute route = stream.admit();
        if (route == null) {
            tell(Kind.LOSE, call, null);
        } else {
            connect(call, route);
        }
    }

    /** Puts a call on a route at the start of the run. */
    void preload(CallRoute route) {
        connect(offer(route.stream), route);
    }

    /** Reports that the calls on a route have been cut off. */
    void dropped(CallRoute route) {
        if (isHeard()) {
            on(route).values().forEach(call -> tell(Kind.DROP, call, route));
            on(route).clear();
        }
    }

    private Call offer(CallStream stream) {
        Call call = new Call(++offered, stream, sim.now());
        tell(Kind.OFFER, call, null);
        return call;
    }

    private void connect(Call call, CallRoute route) {
        on(route).put(route.stream.phaseOn(route).begin((int) call.number), call);
        tell(Kind.CONNECT, call, route);
    }

    private Map<Integer, Call> on(CallRoute route) {
        return carried.computeIfAbsent(route, key -> new LinkedHashMap<>());
    }

    private void tell(Kind kind, Call call, @Nullable CallRoute route) {
        Event event = new Event(
                sim.now(), kind, call.number, call.stream.calls.name(), route == null ? -1 : route.rank, call.arrived);
        listeners.forEach(listener -> listener.accept(event));
    }
}
