package dev.sojourn.queueing.internal.spec;

import dev.sojourn.random.Law;
import java.io.Serializable;

/** How servers fail. */
public record BreakdownSpec(Law up, Law repair, boolean eachServer) implements Serializable {}
