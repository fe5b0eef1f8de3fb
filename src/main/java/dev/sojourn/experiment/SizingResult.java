package dev.sojourn.experiment;

import dev.sojourn.internal.NumberText;
import java.util.List;
import java.util.OptionalDouble;

/** What a {@link Sizing} found. */
public final class SizingResult {
    /** How a candidate did. */
    public enum Standing {
        /** It is shown to meet every goal. */
        MEETS,
        /** It is shown to miss a goal. */
        FAILS,
        /** It has no steady state, or deadlocks or stalls. */
        UNSTABLE,
        /** It is within the precision of a limit. */
        TOO_CLOSE,
        /** The work or the time ran out first, or the search did not need to know. */
        UNDECIDED
    }

    /** A value that was tried. Its intervals have the raised confidence that makes all of them hold together. */
    public record Candidate(double value, Standing standing, Result result) {}

    private final String parameter;
    private final List<Goal> goals;
    private final OptionalDouble value;
    private final List<Candidate> candidates;
    private final Result result;

    SizingResult(String parameter, List<Goal> goals, OptionalDouble value, List<Candidate> candidates, Result result) {
        this.parameter = parameter;
        this.goals = goals;
        this.value = value;
        this.candidates = candidates;
        this.result = result;
    }

    /** Returns the name of the parameter. */
    public String parameter() {
        return parameter;
    }

    /** Returns the goals. */
    public List<Goal> goals() {
        return goals;
    }

    /** Returns the smallest value that is shown to meet the goals. The result warns if a smaller one could not be ruled out. */
    public OptionalDouble value() {
        return value;
    }

    /** Returns the values that were tried, in rising order. */
    public List<Candidate> candidates() {
        return candidates;
    }

    /**
     * Returns the estimates at that value, or at the largest one tried if there is none, with the status, warnings and work
     * of the whole search. Without a value the status is never one that {@link Status#isDone is done}.
     */
    public Result result() {
        return result;
    }

    @Override
    public String toString() {
        return (value.isPresent()
                        ? parameter + " = " + NumberText.of(value.getAsDouble()) + " meets "
                        : "no value of " + parameter + " is shown to meet ")
                + goals + "\n" + result;
    }
}
