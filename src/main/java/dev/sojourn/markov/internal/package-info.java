/** A chain's kernel and its closed set of states, one run of it, and its estimators. */
@NullMarked
package dev.sojourn.markov.internal;

import org.jspecify.annotations.NullMarked;
