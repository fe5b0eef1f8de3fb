/** The version of Sojourn. The packages below do the writing. */
@NullMarked
package dev.sojourn.report.internal;

import org.jspecify.annotations.NullMarked;
