/** One class for each estimator of a walk's maximum. Single-server queues use them too. */
@NullMarked
package dev.sojourn.walk.internal.method;

import org.jspecify.annotations.NullMarked;
