/** What a loss network tells the experiment: measures, estimators, control weights and regeneration points. */
@NullMarked
package dev.sojourn.loss.internal.measure;

import org.jspecify.annotations.NullMarked;
