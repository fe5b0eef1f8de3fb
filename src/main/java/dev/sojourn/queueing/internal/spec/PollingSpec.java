package dev.sojourn.queueing.internal.spec;

import dev.sojourn.random.Law;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One class's part in a polling cycle.
 *
 * @param limit the most jobs in one visit
 * @param switchover the time from this class to the next, or null for none
 */
public record PollingSpec(
        boolean gated, int limit, @Nullable Law switchover) implements Serializable {}
