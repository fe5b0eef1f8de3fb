/** The two ways to plug a method into an experiment, and ready-made observers that add estimators to any model. */
@NullMarked
package dev.sojourn.estimators;

import org.jspecify.annotations.NullMarked;
