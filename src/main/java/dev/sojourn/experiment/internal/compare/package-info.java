/** Paths that share their random numbers: comparisons and antithetic pairs. */
@NullMarked
package dev.sojourn.experiment.internal.compare;

import org.jspecify.annotations.NullMarked;
