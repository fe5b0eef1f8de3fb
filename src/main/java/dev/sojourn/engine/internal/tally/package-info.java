/** The sums that are kept along a path, and their columns in a segment. */
@NullMarked
package dev.sojourn.engine.internal.tally;

import org.jspecify.annotations.NullMarked;
