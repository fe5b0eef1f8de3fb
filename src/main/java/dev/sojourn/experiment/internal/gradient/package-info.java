/** Derivatives of measures in a model's parameters. */
@NullMarked
package dev.sojourn.experiment.internal.gradient;

import org.jspecify.annotations.NullMarked;
