/** Finds mistakes in a user's Java code that would pass in silence, by trying short paths of the model. */
@NullMarked
package dev.sojourn.engine.internal.check;

import org.jspecify.annotations.NullMarked;
