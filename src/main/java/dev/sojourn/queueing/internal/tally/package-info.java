/** The tallies of stations, groups and the system. */
@NullMarked
package dev.sojourn.queueing.internal.tally;

import org.jspecify.annotations.NullMarked;
