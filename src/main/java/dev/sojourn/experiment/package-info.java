/** Plans, runs and stops experiments on any model, and chooses their methods. Start from {@link dev.sojourn.experiment.Experiment}. */
@NullMarked
package dev.sojourn.experiment;

import org.jspecify.annotations.NullMarked;
