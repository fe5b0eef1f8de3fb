/** The inside of the queueing networks. Not offered to users. */
@NullMarked
package dev.sojourn.queueing.internal;

import org.jspecify.annotations.NullMarked;
