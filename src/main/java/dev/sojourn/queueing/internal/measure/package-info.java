/** What a network tells the engine: measures, estimators and facts. */
@NullMarked
package dev.sojourn.queueing.internal.measure;

import org.jspecify.annotations.NullMarked;
