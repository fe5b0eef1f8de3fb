/** What every package needs to check its input and word its messages. */
@NullMarked
package dev.sojourn.internal;

import org.jspecify.annotations.NullMarked;
