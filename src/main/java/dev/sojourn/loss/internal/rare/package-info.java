/** Blocking that is too rare for a plain run: importance functions for splitting, and importance sampling. */
@NullMarked
package dev.sojourn.loss.internal.rare;

import org.jspecify.annotations.NullMarked;
