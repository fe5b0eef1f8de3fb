/**
 * The maximum of a random walk: ruin probabilities, and the wait in a GI/G/1 queue. {@link dev.sojourn.walk.Walk} is
 * the model, and brings its own methods for heavy traffic and rare events.
 */
@NullMarked
package dev.sojourn.walk;

import org.jspecify.annotations.NullMarked;
