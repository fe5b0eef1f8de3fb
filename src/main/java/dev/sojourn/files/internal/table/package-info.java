/** Reads a column of a CSV file as durations or as arrival rates. */
@NullMarked
package dev.sojourn.files.internal.table;

import org.jspecify.annotations.NullMarked;
