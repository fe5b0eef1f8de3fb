/** The random draws of clocks, variates and choices. */
@NullMarked
package dev.sojourn.engine.internal.variate;

import org.jspecify.annotations.NullMarked;
