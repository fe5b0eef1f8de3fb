package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.PollingSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import org.jspecify.annotations.Nullable;

/** How long a polling server stays with a class, and how long it takes to move on. Immutable. */
public final class Polling {
    final PollingSpec spec;

    private Polling(boolean gated, int limit, @Nullable Law switchover) {
        spec = new PollingSpec(gated, limit, switchover);
    }

    /** The server stays until none of the class is left. */
    public static Polling exhaustive() {
        return new Polling(false, NetworkSpec.UNLIMITED, null);
    }

    /** The server serves those whom it finds on its coming. */
    public static Polling gated() {
        return new Polling(true, NetworkSpec.UNLIMITED, null);
    }

    /** The server stays until it has served this many, or none is left. */
    public static Polling limited(int jobs) {
        return new Polling(false, Checks.atLeast("the jobs in one visit", jobs, 1), null);
    }

    /** Gives the time from leaving the class until reaching the next. The default is 0. */
    public Polling switchover(Law time) {
        return new Polling(spec.gated(), spec.limit(), Cases.greatestMean(time) > 0 ? time : null);
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}
