package dev.sojourn.loss;

import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Simulation;
import dev.sojourn.loss.internal.run.CallRecorder;
import java.util.function.Consumer;

/**
 * Tells observers what happens to each call of a loss network. It costs nothing until somebody listens. A listener sees
 * real times, so it keeps the run off the jump chain.
 */
public final class CallJournal {
    /** What can happen. Each offer is followed at once by a connection or a loss. */
    public enum Kind {
        /** A call arrives. The links are still as it finds them. */
        OFFER,
        /** It has taken its circuits on a route. */
        CONNECT,
        /** No route has room, and it is lost. */
        LOSE,
        /** It has ended, and freed its circuits. */
        END,
        /** A link's failure has cut it off. */
        DROP
    }

    /**
     * One line of the log.
     *
     * @param call counted from 1 in order of arrival, over all classes
     * @param route the place of its route among those of its class in {@link LossNetwork#routes}, counted from 0; or -1
     *     for an offer or a loss
     * @param arrived the time at which it was offered
     */
    public record Event(double time, Kind kind, long call, String className, int route, double arrived) {}

    static final String NAME = "journal";

    private final CallRecorder recorder;

    CallJournal(CallRecorder recorder) {
        this.recorder = recorder;
    }

    /**
     * Returns the journal of a loss network, from within {@link Observer#attach}.
     *
     * @throws IllegalArgumentException if the model is not a loss network
     */
    public static CallJournal of(Simulation sim) {
        return sim.find(CallJournal.class, NAME);
    }

    /** Adds a listener for every event. Call it from within {@link Observer#attach}. */
    public void onEvent(Consumer<Event> listener) {
        recorder.onEvent(listener);
    }
}
