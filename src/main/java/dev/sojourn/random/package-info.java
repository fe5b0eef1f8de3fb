/**
 * Probability laws, their fits to data, and named streams of random numbers. The families of laws are package-private
 * classes here, because the constructor of {@link dev.sojourn.random.Law} is closed to other packages.
 */
@NullMarked
package dev.sojourn.random;

import org.jspecify.annotations.NullMarked;
