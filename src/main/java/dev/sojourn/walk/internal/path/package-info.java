/** Drawing a walk: its steps, its twist by the Lundberg root, and its ladder heights. */
@NullMarked
package dev.sojourn.walk.internal.path;

import org.jspecify.annotations.NullMarked;
