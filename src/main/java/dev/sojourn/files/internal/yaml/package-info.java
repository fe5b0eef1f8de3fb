/** Parses YAML into nodes that know their place in the file, and writes YAML. */
@NullMarked
package dev.sojourn.files.internal.yaml;

import org.jspecify.annotations.NullMarked;
