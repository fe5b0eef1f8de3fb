/** Builds a model and moves its path on. Not offered: it and its sub-packages may change in any release. */
@NullMarked
package dev.sojourn.engine.internal;

import org.jspecify.annotations.NullMarked;
