package dev.sojourn.queueing.internal.spec;

import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A pool of servers. It serves the classes that it has a law for. */
public record PoolSpec(
        String name, ResourceSpec servers, @Nullable Law service, Map<String, Law> byClass) implements Serializable {
    public @Nullable Law lawOf(String className) {
        return byClass.containsKey(className) ? byClass.get(className) : service;
    }
}
