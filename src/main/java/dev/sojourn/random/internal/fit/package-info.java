/** Fitting laws to data. */
@NullMarked
package dev.sojourn.random.internal.fit;

import org.jspecify.annotations.NullMarked;
