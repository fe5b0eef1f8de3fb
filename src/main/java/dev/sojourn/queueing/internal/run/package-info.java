/** The changing state of one run: customers, sources and routes. */
@NullMarked
package dev.sojourn.queueing.internal.run;

import org.jspecify.annotations.NullMarked;
