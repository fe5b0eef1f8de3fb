package dev.sojourn.queueing.internal.spec;

import dev.sojourn.random.Law;
import java.io.Serializable;

/**
 * How servers or units fail.
 *
 * @param finishes whether the jobs in hand end before the repair begins
 * @param uses what a repair needs, for which it competes with this priority
 */
public record BreakdownSpec(Law up, Law repair, boolean eachUnit, boolean finishes, UnitsSpec uses, int priority)
        implements Serializable {}
