/** Reads model files and data, and writes results. */
@NullMarked
package dev.sojourn.files;

import org.jspecify.annotations.NullMarked;
