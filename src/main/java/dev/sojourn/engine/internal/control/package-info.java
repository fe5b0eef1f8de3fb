/** Which martingale controls a run keeps, and their sums. */
@NullMarked
package dev.sojourn.engine.internal.control;

import org.jspecify.annotations.NullMarked;
