/** Writes numbers, phrases, terminal tables, JSON and CSV. */
@NullMarked
package dev.sojourn.report.internal.text;

import org.jspecify.annotations.NullMarked;
