package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.internal.spec.UnitsSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Units of the network's {@link Resource resources} that are needed together, with alternatives in order of preference.
 * Immutable.
 *
 * <pre>{@code
 * Units.of("surgeons", 1).and("nurses", 3)
 * Units.of("spanish", 1).or(Units.of("bilingual", 1))
 * }</pre>
 */
public final class Units {
    final UnitsSpec spec;

    private Units(List<Map<String, Integer>> alternatives) {
        Limits.check("alternatives", alternatives.size(), Limits.ALTERNATIVES);
        spec = new UnitsSpec(alternatives);
    }

    /** No units, as for a class that does without those that its station needs. */
    public static Units none() {
        return new Units(UnitsSpec.NONE.alternatives());
    }

    /** So many units of one resource. */
    public static Units of(String resource, int count) {
        return none().and(resource, count);
    }

    /** Adds so many units of a resource to each alternative so far. */
    public Units and(String resource, int count) {
        Limits.check("units", Checks.atLeast("the units of '" + resource + "'", count, 0), Limits.SERVERS);
        List<Map<String, Integer>> more = new ArrayList<>();
        for (Map<String, Integer> alternative : spec.alternatives()) {
            Map<String, Integer> units = new LinkedHashMap<>(alternative);
            units.merge(resource, count, Integer::sum);
            more.add(units);
        }
        return new Units(more);
    }

    /** Adds alternatives, for when none of those so far is free. */
    public Units or(Units others) {
        return new Units(Stream.concat(spec.alternatives().stream(), others.spec.alternatives().stream())
                .toList());
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}
