package dev.sojourn.queueing.internal.spec;

import dev.sojourn.random.Law;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A random factor on a source's rate.
 *
 * @param name that of a draw which sources share
 * @param period the time between draws, or 0 if it was not given
 */
public record FactorSpec(Law law, @Nullable String name, double period) implements Serializable {}
