/** Turns each kind of answer into a table, JSON, CSV and a page. */
@NullMarked
package dev.sojourn.report.internal.render;

import org.jspecify.annotations.NullMarked;
