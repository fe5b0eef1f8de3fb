/** Not offered: may change in any release. */
@NullMarked
package dev.sojourn.random.internal;

import org.jspecify.annotations.NullMarked;
