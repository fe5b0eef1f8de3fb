/** Keeps finished parts in a file, and tells whose they are. */
@NullMarked
package dev.sojourn.experiment.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
