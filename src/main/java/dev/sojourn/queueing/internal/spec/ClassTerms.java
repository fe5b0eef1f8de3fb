package dev.sojourn.queueing.internal.spec;

import dev.sojourn.queueing.WhenFull;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What may differ between the classes at a station. Null stands for not given. */
public record ClassTerms(
        @Nullable Law service,
        @Nullable Law patience,
        @Nullable RouteSpec next,
        @Nullable RouteSpec abandonTo,
        @Nullable List<Double> balking,
        double weight,
        int servers,
        @Nullable WhenFull whenFull,
        @Nullable UnitsSpec uses,
        @Nullable UnitsSpec takes,
        @Nullable List<String> givesBack,
        @Nullable Bulk bulk,
        @Nullable Law setup,
        @Nullable PollingSpec polling,
        @Nullable Quantum quantum)
        implements Serializable {
    public static final ClassTerms NONE =
            new ClassTerms(null, null, null, null, null, 1, 1, null, null, null, null, null, null, null, null);

    /** The fewest and the most customers in one service. */
    public record Bulk(int min, int max) implements Serializable {}

    /** The most work in one turn of a round robin, and the work that each turn adds. */
    public record Quantum(double length, double overhead) implements Serializable {}
}
