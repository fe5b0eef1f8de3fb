/** Reads a CSV file or a workbook as durations, instants or arrival rates. */
@NullMarked
package dev.sojourn.files.internal.table;

import org.jspecify.annotations.NullMarked;
