/** Martingale controls whose weights come from a value function, and the mean-field models that give one. */
@NullMarked
package dev.sojourn.engine.internal.value;

import org.jspecify.annotations.NullMarked;
