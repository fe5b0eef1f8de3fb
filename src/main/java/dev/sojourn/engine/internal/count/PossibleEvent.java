package dev.sojourn.engine.internal.count;

import java.io.Serializable;

/**
 * The firing of a clock, or one outcome of a choice, with how often it came on some paths.
 *
 * @param outcome that of the choice, or -1 for a clock
 * @param expected how often it was to be expected, or NaN if that is not known
 * @param chances the picks of the choice, or the readings of the clock that were cancelled
 * @param left the clocks that were still set when a path ended
 */
public record PossibleEvent(
        EventCounts.Source source, int outcome, double count, double expected, double chances, double left) {
    /** The same for all counts of the same event, in any model. */
    public record Key(String source, int outcome) implements Serializable {}

    public Key key() {
        return new Key(source.name(), outcome);
    }

    /** Says whether this is a clock that runs on from the start of a path, and whose age matters. */
    public boolean ages() {
        boolean memoryless = source.kind() == EventCounts.Kind.MEMORYLESS;
        return outcome < 0 && !memoryless && left > 0 && chances <= count;
    }

    public String name() {
        return (outcome < 0 ? "clock '" : "outcome " + outcome + " of choice '") + source.name() + "'";
    }

    /** Such as "clock 'failure' has fired 3 times". */
    public String inWords() {
        String verb = outcome < 0 ? "fired" : "been drawn";
        String times = count == 1 ? " only once" : " only " + (long) count + " times";
        return name() + " has " + (count == 0 ? "never " + verb : verb + times);
    }
}
