/** One class for each reason to doubt an interval. */
@NullMarked
package dev.sojourn.estimators.internal.guard;

import org.jspecify.annotations.NullMarked;
