/** The engine's implementation. Not offered: it may change in any release. */
@NullMarked
package dev.sojourn.engine.internal;

import org.jspecify.annotations.NullMarked;
