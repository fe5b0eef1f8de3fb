/** The methods for random walks, shared with single-server queues. Not offered to users: anything here may change. */
@NullMarked
package dev.sojourn.walk.internal;

import org.jspecify.annotations.NullMarked;
