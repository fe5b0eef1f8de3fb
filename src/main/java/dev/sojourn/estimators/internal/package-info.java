/** Turns segments into estimates. Not offered: it may change in any release. */
@NullMarked
package dev.sojourn.estimators.internal;

import org.jspecify.annotations.NullMarked;
