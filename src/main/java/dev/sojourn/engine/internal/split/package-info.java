/** Saving and restoring a path, and splitting it on the way to a rare event. */
@NullMarked
package dev.sojourn.engine.internal.split;

import org.jspecify.annotations.NullMarked;
