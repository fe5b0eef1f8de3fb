/** What was asked of a walk: the law of its steps, and the statistics of its maximum. */
@NullMarked
package dev.sojourn.walk.internal.spec;

import org.jspecify.annotations.NullMarked;
