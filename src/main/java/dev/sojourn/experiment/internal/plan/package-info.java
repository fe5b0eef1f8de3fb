/** The pilot run, the warm-up, and how a run is cut into parts. */
@NullMarked
package dev.sojourn.experiment.internal.plan;

import org.jspecify.annotations.NullMarked;
