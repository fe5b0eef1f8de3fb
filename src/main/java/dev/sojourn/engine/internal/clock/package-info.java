/** Clocks, the event list, and the jump chain that can take their place. */
@NullMarked
package dev.sojourn.engine.internal.clock;

import org.jspecify.annotations.NullMarked;
