/** What the user asked for: an immutable description of a network. */
@NullMarked
package dev.sojourn.queueing.internal.spec;

import org.jspecify.annotations.NullMarked;
