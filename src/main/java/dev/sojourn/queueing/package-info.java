/** Queueing networks. Start at {@link dev.sojourn.queueing.Queueing#builder()}. */
@NullMarked
package dev.sojourn.queueing;

import org.jspecify.annotations.NullMarked;
