package dev.sojourn.queueing.internal.spec;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Units of resources by name, in alternatives from the most preferred. */
public record UnitsSpec(List<Map<String, Integer>> alternatives) implements Serializable {
    public static final UnitsSpec NONE = new UnitsSpec(List.of(Map.of()));

    /** The resources of which some alternative needs a unit. */
    public Set<String> resources() {
        Set<String> names = new LinkedHashSet<>();
        alternatives.forEach(units -> units.forEach((name, count) -> {
            if (count > 0) {
                names.add(name);
            }
        }));
        return names;
    }

    public boolean isEmpty() {
        return resources().isEmpty();
    }

    /** The fewest units of these resources that any alternative needs. */
    public int least(Set<String> resources) {
        return alternatives.stream()
                .mapToInt(units -> resources.stream()
                        .mapToInt(name -> units.getOrDefault(name, 0))
                        .sum())
                .min()
                .orElseThrow();
    }

    @Override
    public String toString() {
        return alternatives.toString();
    }
}
