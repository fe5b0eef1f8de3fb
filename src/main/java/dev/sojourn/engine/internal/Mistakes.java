package dev.sojourn.engine.internal;

import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.internal.NumberText;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The calls on the engine, in one run, that are allowed but hardly ever do what was meant. Each becomes a warning that
 * names the cause and the remedy. Only pilot runs look for them.
 */
public final class Mistakes {
    private static final int MOST_NAMES = 5;

    private final boolean sought;
    private final Set<String> found = new LinkedHashSet<>();

    /** Whether the model and its observers are being built. Later, a transition may well hand its clock another. */
    boolean building = true;

    public Mistakes(boolean sought) {
        this.sought = sought;
    }

    public boolean areSought() {
        return sought;
    }

    public List<String> found() {
        return List.copyOf(found);
    }

    void absorb(Mistakes other) {
        found.addAll(other.found);
    }

    public void secondTransition(String clock) {
        if (sought && building) {
            found.add("onFire was called twice for '" + clock + "', and the second transition replaces the first. To"
                    + " do both, call one from the other; an observer listens with sim.afterEvent, Count.onAdd or"
                    + " Samples.onAdd");
        }
    }

    void secondRecursion() {
        found.add("sim.recursion was called twice, and the second step replaces the first. To do both, call one from"
                + " the other; an observer listens with sim.afterEvent");
    }

    public void startedIsNotLasting(String clocks) {
        found.add("clock(i) of '" + clocks + "' is not the clock that start(i) set, so it cannot cancel, slow or"
                + " replace that one. Use clock(i).set() in place of start(i)");
    }

    public void sharedPriority(String clocks) {
        if (sought) {
            found.add("the clocks '" + clocks + "' share one priority, so giving it to clock(i) changes it for all."
                    + " Declare separate clocks for each priority");
        }
    }

    /** Explains why a steady-state run has no next event, naming the clocks that are the likely cause. */
    static String whyNothingHappens(Timeline line, BitSet setAtStart) {
        String start = "no clock runs after time " + NumberText.of(line.now) + ", so there is no steady state. ";
        String paused = names(line, group -> group.running() > 0);
        String once = names(line, group -> setAtStart.get(group.index));
        if (!paused.isEmpty()) {
            return start + "The speed of " + paused
                    + " is 0, and nothing is left to raise it. Give a horizon if the model is meant to end.";
        } else if (line.groups.isEmpty()) {
            return start
                    + "The model declares no clock and no recursion. Give a horizon if it is meant to have no events.";
        } else if (once.isEmpty()) {
            return start + "None of " + names(line, group -> true)
                    + " is set at time 0: call set() or start() in build.";
        }
        return start + "Set at the start, but not set again after firing: " + once + ". A stream of arrivals must call"
                + " set() in its own transition. Give a horizon if the model is meant to end.";
    }

    private static String names(Timeline line, Predicate<ClockGroup> chosen) {
        return line.groups.stream()
                .filter(chosen)
                .limit(MOST_NAMES)
                .map(group -> "'" + group.name + "'")
                .collect(Collectors.joining(", "));
    }
}
