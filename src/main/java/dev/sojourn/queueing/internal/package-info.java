/** Plumbing between the queueing networks and their reader. Not offered to users. */
@NullMarked
package dev.sojourn.queueing.internal;

import org.jspecify.annotations.NullMarked;
