/** The parts of a run, which are pure functions, and the threads that run them. */
@NullMarked
package dev.sojourn.experiment.internal.part;

import org.jspecify.annotations.NullMarked;
