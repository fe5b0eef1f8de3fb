package dev.sojourn.queueing.internal.spec;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A class of customers. Only a closed one has a start. */
public record ClassSpec(
        String name, int priority, int population, @Nullable String start) implements Serializable {}
