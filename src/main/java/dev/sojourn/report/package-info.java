/** Writes results as a table, JSON, CSV or an offline page. Start at {@link dev.sojourn.report.Report}. */
@NullMarked
package dev.sojourn.report;

import org.jspecify.annotations.NullMarked;
