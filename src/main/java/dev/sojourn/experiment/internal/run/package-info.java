/** Chooses the model to run for each measure, runs its parts, and stops. */
@NullMarked
package dev.sojourn.experiment.internal.run;

import org.jspecify.annotations.NullMarked;
