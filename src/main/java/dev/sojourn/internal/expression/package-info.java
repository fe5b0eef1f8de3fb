/** The small language of numbers, formulas and conditions. It never runs code. */
@NullMarked
package dev.sojourn.internal.expression;

import org.jspecify.annotations.NullMarked;
