package dev.sojourn.queueing;

import dev.sojourn.queueing.internal.Fault;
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
record Care(
        int kind,
        Law service,
        String serviceName,
        @Nullable Law patience,
        String patienceName,
        Route next,
        String nextName,
        Route abandonTo,
        String abandonName,
        List<Double> balking,
        double weight,
        int servers,
        WhenFull whenFull)
        implements Serializable {
    static Care of(Spec.Facility station, int kind, String className) {
        Spec.Terms own = station.byClass().getOrDefault(className, Spec.Terms.NONE);
        Spec.Terms common = station.common();
        Law service = station.isPooled()
                ? pooled(station, className, own.servers())
                : own.service() != null ? own.service() : common.service();
        if (service == null) {
            throw new Fault(
                    Fault.Part.STATION,
                    station.name(),
                    (className.isEmpty() ? "customers come" : "class '" + className + "' comes")
                            + " here, but no service time is given. Add 'service'.");
        }
        BiFunction<@Nullable Object, String, String> name =
                (given, what) -> station.name() + (given == null ? "." : "." + className + ".") + what;
        List<Double> balking = either(own.balking(), common.balking(), List.of());
        return new Care(
                kind,
                service,
                name.apply(own.service(), "service"),
                own.patience() != null ? own.patience() : common.patience(),
                name.apply(own.patience(), "patience"),
                either(own.next(), common.next(), Route.exit()),
                name.apply(own.next(), "next"),
                either(own.abandonTo(), common.abandonTo(), Route.exit()),
                name.apply(own.abandonTo(), "abandon-to"),
                balking.stream().anyMatch(p -> p > 0) ? balking : List.of(),
                own.weight(),
                own.servers(),
                own.whenFull() != null ? own.whenFull() : station.whenFull());
    }

    private static Law pooled(Spec.Facility station, String className, int needed) {
        List<Spec.Team> able = station.pools().stream()
                .filter(pool -> pool.lawOf(className) != null)
                .toList();
        int servers = able.stream().mapToInt(Spec.Team::servers).sum();
        if (servers < needed) {
            throw new Fault(
                    Fault.Part.STATION,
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

    boolean balks() {
        return !balking.isEmpty();
    }

    boolean abandons() {
        return patience != null;
    }
}
