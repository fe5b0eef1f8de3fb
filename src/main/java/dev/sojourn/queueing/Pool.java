package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.random.Law;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Describes a pool of like servers at a station. By default it has one server and serves nobody. A customer who takes
 * servers from several pools is served for the mean of one draw from each of those pools.
 */
public final class Pool {
    private final Map<String, Law> byClass = new LinkedHashMap<>();
    private int servers = 1;
    private @Nullable Law service;

    Pool() {}

    /** Gives the number of servers. */
    public Pool servers(int count) {
        Limits.check("servers", Checks.atLeast("servers", count, 1), Limits.SERVERS);
        servers = count;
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
        Checks.require(law.mean() > 0, "service in a pool must take time. Give the law a positive mean.");
        return law;
    }

    PoolSpec team(String name) {
        Checks.require(
                service != null || !byClass.isEmpty(), "pool '" + name + "' serves nobody. Add 'service' or 'serves'.");
        return new PoolSpec(name, servers, service, new LinkedHashMap<>(byClass));
    }
}
