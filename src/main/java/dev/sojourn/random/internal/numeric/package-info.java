/** Roots, integrals and linear systems, with tolerances that do not depend on the unit of time. */
@NullMarked
package dev.sojourn.random.internal.numeric;

import org.jspecify.annotations.NullMarked;
