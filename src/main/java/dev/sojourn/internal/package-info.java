/** Small tools of every package: checks of input, the wording of messages, and lazy values. */
@NullMarked
package dev.sojourn.internal;

import org.jspecify.annotations.NullMarked;
