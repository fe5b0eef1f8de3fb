/** Runs parts as Spark tasks. */
@NullMarked
package dev.sojourn.experiment.internal.spark;

import org.jspecify.annotations.NullMarked;
