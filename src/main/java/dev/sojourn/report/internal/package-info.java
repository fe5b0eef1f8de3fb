/** Pieces of output that the commands share. Not part of the public interface. */
@NullMarked
package dev.sojourn.report.internal;

import org.jspecify.annotations.NullMarked;
