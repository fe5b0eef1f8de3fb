/** The nodes and edges of a topology, and the search for routes over them. */
@NullMarked
package dev.sojourn.loss.internal.graph;

import org.jspecify.annotations.NullMarked;
