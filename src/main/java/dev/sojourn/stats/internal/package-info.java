/** Arithmetic on segments of a path. Not offered: it may change in any release. */
@NullMarked
package dev.sojourn.stats.internal;

import org.jspecify.annotations.NullMarked;
