/** The options of an experiment, from a run block or from the command line. */
@NullMarked
package dev.sojourn.files.internal.options;

import org.jspecify.annotations.NullMarked;
