/** Not offered: may change in any release. */
@NullMarked
package dev.sojourn.files.internal;

import org.jspecify.annotations.NullMarked;
