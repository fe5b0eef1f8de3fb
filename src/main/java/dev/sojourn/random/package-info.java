/** Probability laws, their fits to data, and named streams of random numbers. */
@NullMarked
package dev.sojourn.random;

import org.jspecify.annotations.NullMarked;
