/** Estimators: from a run's segments to a value, and the choice among them. */
@NullMarked
package dev.sojourn.estimators.internal.point;

import org.jspecify.annotations.NullMarked;
