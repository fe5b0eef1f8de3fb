/**
 * The generalized semi-Markov process that every model runs on (Glynn and Iglehart, section 3). Users implement
 * {@link dev.sojourn.engine.Model} and {@link dev.sojourn.engine.Observer}. The engine implements the other interfaces,
 * which may gain methods in later releases.
 */
@NullMarked
package dev.sojourn.engine;

import org.jspecify.annotations.NullMarked;
