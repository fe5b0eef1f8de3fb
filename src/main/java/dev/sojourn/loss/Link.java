package dev.sojourn.loss;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.loss.internal.spec.LinkSpec;
import dev.sojourn.random.Law;
import org.jspecify.annotations.Nullable;

/** Describes one link of a {@link LossNetwork}. A wrong value throws {@link IllegalArgumentException}. */
public final class Link {
    final String name;
    private int circuits = -1;
    private int reserve;
    private LinkSpec.@Nullable Outage outage;
    private LinkSpec.@Nullable Breakdowns breakdowns;
    private WhenDown whenDown = WhenDown.DROP;

    Link(String name) {
        this.name = name;
    }

    /** Gives the number of circuits, which is required. */
    public Link circuits(int count) {
        Limits.check(of("circuits"), Checks.atLeast(of("the circuits"), count, 0), Limits.SERVERS);
        circuits = count;
        return this;
    }

    /** Gives how many circuits must stay free after a call is admitted on a later route. The default is 0. */
    public Link reserve(int count) {
        Limits.check(of("reserved circuits"), Checks.atLeast(of("the reserve"), count, 0), Limits.SERVERS);
        reserve = count;
        return this;
    }

    /** Makes the link fail at this time, for good. A steady-state run has it down throughout. */
    public Link down(double from) {
        return down(from, Double.POSITIVE_INFINITY);
    }

    /** Makes the link fail at one time and return at another. A steady-state run has it up throughout. */
    public Link down(double from, double until) {
        Checks.notNegative(of("the time of failure"), from);
        Checks.require(until > from, "link '" + name + "' must return after it fails, at " + NumberText.of(from));
        outage = new LinkSpec.Outage(from, until);
        return this;
    }

    /** Makes the link alternate between times up and times in repair, starting up, whether or not it is in use. */
    public Link breakdowns(Law up, Law repair) {
        Checks.positive(of("the mean time up"), up.mean());
        Checks.positive(of("the mean repair time"), repair.mean());
        breakdowns = new LinkSpec.Breakdowns(up, repair);
        return this;
    }

    /** Says what a failure does to calls in progress. The default is {@link WhenDown#DROP}. */
    public Link whenDown(WhenDown rule) {
        whenDown = rule;
        return this;
    }

    private String of(String what) {
        return what + " of link '" + name + "'";
    }

    boolean hasCircuits() {
        return circuits >= 0;
    }

    LinkSpec build() {
        Checks.require(hasCircuits(), "link '" + name + "' needs a number of circuits");
        Checks.require(
                outage == null || breakdowns == null,
                "link '" + name + "' cannot fail both at a given time and at random. Keep one of the two.");
        return new LinkSpec(name, circuits, reserve, outage, breakdowns, whenDown);
    }
}
