/** Measures as differentiable formulas in the tallies' sums. */
@NullMarked
package dev.sojourn.engine.internal.formula;

import org.jspecify.annotations.NullMarked;
