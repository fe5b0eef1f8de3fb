/** Decodes files, parses numbers, and reports a fault with its place. */
@NullMarked
package dev.sojourn.files.internal.text;

import org.jspecify.annotations.NullMarked;
