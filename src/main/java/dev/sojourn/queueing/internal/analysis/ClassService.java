package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.PollingSpec;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.spec.UnitsSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a station treats one class, with the station's own terms filled in. At a station with pools, the service law is only
 * that of the first pool that serves the class.
 *
 * @param own the terms that the class was given for itself
 */
public record ClassService(
        int kind,
        String className,
        int priority,
        ClassTerms own,
        Law service,
        @Nullable Law patience,
        RouteSpec next,
        RouteSpec abandonTo,
        List<Double> balking,
        WhenFull whenFull,
        UnitsSpec uses,
        UnitsSpec takes,
        List<String> givesBack,
        ClassTerms.@Nullable Bulk bulk,
        @Nullable Law setup,
        @Nullable PollingSpec polling,
        ClassTerms.@Nullable Quantum quantum)
        implements Serializable {
    private static final Law NO_TIME = Law.deterministic(0);

    static ClassService of(StationSpec station, int kind, ClassSpec customers) {
        String className = customers.name();
        ClassTerms own = station.byClass().getOrDefault(className, ClassTerms.NONE);
        ClassTerms common = station.common();
        UnitsSpec uses = either(own.uses(), common.uses(), UnitsSpec.NONE);
        UnitsSpec takes = either(own.takes(), common.takes(), UnitsSpec.NONE);
        List<String> givesBack = either(own.givesBack(), common.givesBack(), List.of());
        Law service = station.isPooled()
                ? pooled(station, className, own.servers())
                : own.service() != null ? own.service() : common.service();
        boolean onlyHandsOver = uses.isEmpty() && !(takes.isEmpty() && givesBack.isEmpty());
        if (service == null && !onlyHandsOver) {
            throw new NetworkFault(
                    NetworkFault.Part.STATION,
                    station.name(),
                    (className.isEmpty() ? "customers come" : "class '" + className + "' comes")
                            + " here, but no service time is given. Add 'service'.");
        }
        List<Double> balking = either(own.balking(), common.balking(), List.of());
        ClassTerms.Bulk bulk = own.bulk() != null ? own.bulk() : common.bulk();
        Law setup = own.setup() != null ? own.setup() : common.setup();
        return new ClassService(
                kind,
                className,
                customers.priority(),
                own,
                service != null ? service : NO_TIME,
                own.patience() != null ? own.patience() : common.patience(),
                either(own.next(), common.next(), RouteSpec.To.LEAVE),
                either(own.abandonTo(), common.abandonTo(), RouteSpec.To.LEAVE),
                balking.stream().anyMatch(p -> p > 0) ? balking : List.of(),
                either(own.whenFull(), common.whenFull(), WhenFull.DROP),
                uses,
                takes,
                givesBack,
                bulk != null && bulk.max() > 1 ? bulk : null,
                setup != null && Cases.greatestMean(setup) > 0 ? setup : null,
                own.polling() != null ? own.polling() : common.polling(),
                own.quantum() != null ? own.quantum() : common.quantum());
    }

    private static Law pooled(StationSpec station, String className, int needed) {
        List<PoolSpec> able = station.pools().stream()
                .filter(pool -> pool.lawOf(className) != null)
                .toList();
        int servers = able.stream().mapToInt(pool -> pool.servers().most()).sum();
        if (servers < needed) {
            throw new NetworkFault(
                    NetworkFault.Part.STATION,
                    station.name(),
                    "class '" + className + "' needs " + needed
                            + " of the servers here, but the pools that serve it have " + servers
                            + ". Give a pool a service time for it, or more servers.");
        }
        return Objects.requireNonNull(able.get(0).lawOf(className));
    }

    private static <T> T either(@Nullable T own, @Nullable T common, T otherwise) {
        return own != null ? own : common != null ? common : otherwise;
    }

    /** The name of a term at a station. Classes that share a law or a route share its name, and so its clocks and stream. */
    public String nameOf(String station, Function<ClassTerms, @Nullable Object> term, String key) {
        return station + (term.apply(own) == null ? "." : "." + className + ".") + key;
    }

    /** The servers that one customer needs at once. */
    public int servers() {
        return own.servers();
    }

    /** Its weight under processor sharing. */
    public double weight() {
        return own.weight();
    }

    /** Whether it is served in the station's batches, which classes share, and not in batches of its own. */
    public boolean sharesBatches() {
        return bulk != null && own.bulk() == null;
    }

    /** Whether its service can take any time at all. */
    public boolean works() {
        return Cases.greatestMean(service) > 0;
    }

    public boolean balks() {
        return !balking.isEmpty();
    }

    public boolean abandons() {
        return patience != null;
    }

    public boolean needsResources() {
        return !uses.isEmpty() || !takes.isEmpty();
    }
}
