/**
 * Loss networks: calls that hold circuits on the links of a route, or are lost. Start from
 * {@link dev.sojourn.loss.LossNetwork#builder()}.
 */
@NullMarked
package dev.sojourn.loss;

import org.jspecify.annotations.NullMarked;
