/** Waiting lines: who is next. */
@NullMarked
package dev.sojourn.queueing.internal.station.line;

import org.jspecify.annotations.NullMarked;
