/** Markov chains in discrete and continuous time, and semi-Markov processes: see {@link dev.sojourn.markov.MarkovChain}. */
@NullMarked
package dev.sojourn.markov;

import org.jspecify.annotations.NullMarked;
