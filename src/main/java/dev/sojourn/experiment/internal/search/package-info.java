/** The search for the smallest value of a parameter that meets some goals. */
@NullMarked
package dev.sojourn.experiment.internal.search;

import org.jspecify.annotations.NullMarked;
