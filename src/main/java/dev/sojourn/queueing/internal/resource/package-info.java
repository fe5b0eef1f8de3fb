/** Allocation: resources, servers and pools, and what jobs hold of them. */
@NullMarked
package dev.sojourn.queueing.internal.resource;

import org.jspecify.annotations.NullMarked;
