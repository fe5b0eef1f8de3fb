package dev.sojourn.experiment;

import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.plan.Forecaster;
import dev.sojourn.internal.NumberText;
import java.util.List;

/**
 * What a run to a precision would take (Glynn and Iglehart, sections 6 and 7). A number that is not known is NaN. Seconds
 * are measured on this machine, so unlike events they differ from call to call.
 */
public final class Forecast {
    /** Where a prediction comes from. */
    public enum Basis {
        /** The variance in a pilot run. */
        PILOT,
        /** The model's own approximation, such as that of a queue in heavy traffic. */
        FORMULA
    }

    /**
     * One estimator of one watched measure, from a short run of its own.
     *
     * @param variance the squared standard error times the events
     * @param efficiency 1 over the squared standard error times the seconds; infinite for an exact estimate
     * @param events those that the variance calls for at the precision, leaving aside the shortest run that can be judged
     */
    public record Method(
            String measure,
            String estimator,
            double variance,
            double efficiency,
            double events,
            double seconds,
            Basis basis) {}

    private final Result pilot;
    private final double events;
    private final double seconds;
    private final Basis basis;
    private final List<Method> methods;

    Forecast(Forecaster.Answer answer) {
        pilot = new Result(answer.pilot());
        events = answer.events();
        seconds = answer.seconds();
        basis = answer.basis();
        methods = List.copyOf(answer.methods());
    }

    /** Returns the events that the experiment would take, with its pilots and warm-ups. */
    public double events() {
        return events;
    }

    /** Returns the wall-clock time that it would take. */
    public double seconds() {
        return seconds;
    }

    /** Returns where those two come from. */
    public Basis basis() {
        return basis;
    }

    /** Returns the methods, by watched measure and then with the most efficient first. */
    public List<Method> methods() {
        return methods;
    }

    /** Returns the pilot's rough estimates, with the status, warnings and work of the planning itself. */
    public Result pilot() {
        return pilot;
    }

    @Override
    public String toString() {
        return pilot.model() + ": about " + NumberText.of(Math.rint(events)) + " events in " + NumberText.of(seconds)
                + " s (" + Options.label(basis) + ")";
    }
}
