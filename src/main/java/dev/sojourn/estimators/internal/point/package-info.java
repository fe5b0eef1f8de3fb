/** Point estimators: one class for each way to turn a run's sums into an estimate. */
@NullMarked
package dev.sojourn.estimators.internal.point;

import org.jspecify.annotations.NullMarked;
