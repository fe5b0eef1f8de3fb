/** Paths that carry further copies of their tallies, for gradients and antithetic pairs. */
@NullMarked
package dev.sojourn.engine.internal.gradient;

import org.jspecify.annotations.NullMarked;
