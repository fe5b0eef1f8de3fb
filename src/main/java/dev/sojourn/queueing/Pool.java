package dev.sojourn.queueing;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Describes a pool of like servers at a station. By default it has one server and serves nobody. A customer who takes
 * servers from several pools is served for the mean of one draw from each of those pools.
 */
public final class Pool {
    private final Map<String, Law> byClass = new LinkedHashMap<>();
    private Steps servers = Steps.startingAt(1);
    private @Nullable ShiftEnd shiftEnd;
    private @Nullable BreakdownSpec breakdowns;
    private @Nullable Law service;

    Pool() {}

    /** Gives the number of servers. */
    public Pool servers(int count) {
        return servers(Steps.startingAt(Checks.atLeast("servers", count, 1)));
    }

    /** Gives the number of servers on duty over time, which may fall to 0. */
    public Pool servers(Steps shifts) {
        servers = ResourceSpec.checked("server", shifts);
        return this;
    }

    /** Says what a busy server does when its shift ends. The default is the station's rule. */
    public Pool shiftEnd(ShiftEnd rule) {
        shiftEnd = rule;
        return this;
    }

    /** Makes this pool's servers fail. */
    public Pool breakdowns(Breakdowns failures) {
        breakdowns = failures.spec;
        return this;
    }

    /** Lets the pool serve every class, with this law where {@link #serves} gives none. */
    public Pool service(Law law) {
        service = timed(law);
        return this;
    }

    /** Lets the pool serve one class, with this law. */
    public Pool serves(String className, Law law) {
        byClass.put(className, timed(law));
        return this;
    }

    private static Law timed(Law law) {
        Checks.require(Cases.leastMean(law) > 0, "service in a pool must take time. Give the law a positive mean.");
        return law;
    }

    void check(String name) {
        Checks.require(
                service != null || !byClass.isEmpty(), "pool '" + name + "' serves nobody. Add 'service' or 'serves'.");
    }

    /** The station's rules fill in what the pool was not given. */
    PoolSpec spec(String name, ResourceSpec station) {
        BreakdownSpec failures = breakdowns == null && station.failsByUnit() ? station.breakdowns() : breakdowns;
        ShiftEnd rule = shiftEnd != null ? shiftEnd : station.shiftEnd();
        return new PoolSpec(
                name,
                new ResourceSpec(station.name() + "." + name, servers, rule, station.preemption(), failures),
                service,
                new LinkedHashMap<>(byClass));
    }
}
