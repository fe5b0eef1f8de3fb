package dev.sojourn.queueing.internal.spec;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** A group of stations, with the capacities of those classes that have their own. Each task may need a place of its own. */
public record GroupSpec(
        String name, int capacity, Map<String, Integer> byClass, List<String> stations, boolean countsTasks)
        implements Serializable {
    public int capacityOf(String className) {
        return byClass.getOrDefault(className, NetworkSpec.UNLIMITED);
    }
}
