/** Counts how often each clock fires and each outcome is drawn, and makes the seldom ones come often on trial. */
@NullMarked
package dev.sojourn.engine.internal.count;

import org.jspecify.annotations.NullMarked;
