/** The stations of one run, and who joins, is held and is stuck at them. */
@NullMarked
package dev.sojourn.queueing.internal.station;

import org.jspecify.annotations.NullMarked;
