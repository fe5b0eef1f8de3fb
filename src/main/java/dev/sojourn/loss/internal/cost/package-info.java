/** Martingale controls for a loss network, weighted by the implied costs of its reduced-load approximation. */
@NullMarked
package dev.sojourn.loss.internal.cost;

import org.jspecify.annotations.NullMarked;
