package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.WhenFull;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a station treats one class, with the station's own terms filled in. Classes that share a law or a route share its
 * name, and so its clocks and its random stream. At a station with pools, the service law is only that of the first pool that serves the class.
 */
public record ClassService(
        int kind,
        Law service,
        String serviceName,
        @Nullable Law patience,
        String patienceName,
        RouteSpec next,
        String nextName,
        RouteSpec abandonTo,
        String abandonName,
        List<Double> balking,
        double weight,
        int servers,
        WhenFull whenFull)
        implements Serializable {
    static ClassService of(StationSpec station, int kind, String className) {
        ClassTerms own = station.byClass().getOrDefault(className, ClassTerms.NONE);
        ClassTerms common = station.common();
        Law service = station.isPooled()
                ? pooled(station, className, own.servers())
                : own.service() != null ? own.service() : common.service();
        if (service == null) {
            throw new NetworkFault(
                    NetworkFault.Part.STATION,
                    station.name(),
                    (className.isEmpty() ? "customers come" : "class '" + className + "' comes")
                            + " here, but no service time is given. Add 'service'.");
        }
        BiFunction<@Nullable Object, String, String> name =
                (given, what) -> station.name() + (given == null ? "." : "." + className + ".") + what;
        List<Double> balking = either(own.balking(), common.balking(), List.of());
        return new ClassService(
                kind,
                service,
                name.apply(own.service(), "service"),
                own.patience() != null ? own.patience() : common.patience(),
                name.apply(own.patience(), "patience"),
                either(own.next(), common.next(), RouteSpec.LEAVE),
                name.apply(own.next(), "next"),
                either(own.abandonTo(), common.abandonTo(), RouteSpec.LEAVE),
                name.apply(own.abandonTo(), "abandon-to"),
                balking.stream().anyMatch(p -> p > 0) ? balking : List.of(),
                own.weight(),
                own.servers(),
                own.whenFull() != null ? own.whenFull() : station.whenFull());
    }

    private static Law pooled(StationSpec station, String className, int needed) {
        List<PoolSpec> able = station.pools().stream()
                .filter(pool -> pool.lawOf(className) != null)
                .toList();
        int servers = able.stream().mapToInt(PoolSpec::servers).sum();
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

    public boolean balks() {
        return !balking.isEmpty();
    }

    public boolean abandons() {
        return patience != null;
    }
}
