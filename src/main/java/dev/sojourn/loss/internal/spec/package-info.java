/** The immutable description of a loss network. */
@NullMarked
package dev.sojourn.loss.internal.spec;

import org.jspecify.annotations.NullMarked;
