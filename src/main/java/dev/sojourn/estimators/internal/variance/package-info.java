/** Output analyses: from a run's segments to the variance of an estimate. */
@NullMarked
package dev.sojourn.estimators.internal.variance;

import org.jspecify.annotations.NullMarked;
