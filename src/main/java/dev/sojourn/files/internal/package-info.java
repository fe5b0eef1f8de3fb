/** The text of a model file. The packages below parse it. */
@NullMarked
package dev.sojourn.files.internal;

import org.jspecify.annotations.NullMarked;
