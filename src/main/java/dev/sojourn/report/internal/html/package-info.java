/** The pieces of an offline page: markup, tables, charts and diagrams. */
@NullMarked
package dev.sojourn.report.internal.html;

import org.jspecify.annotations.NullMarked;
