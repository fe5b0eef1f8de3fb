/** What follows from the description without a run: flows, loads, and each station's properties. */
@NullMarked
package dev.sojourn.queueing.internal.analysis;

import org.jspecify.annotations.NullMarked;
