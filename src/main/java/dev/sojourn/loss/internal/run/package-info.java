/** One run of a loss network: its links, routes and streams of calls. */
@NullMarked
package dev.sojourn.loss.internal.run;

import org.jspecify.annotations.NullMarked;
