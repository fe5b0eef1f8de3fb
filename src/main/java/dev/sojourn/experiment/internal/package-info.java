/** An experiment's settings, work and findings. Not offered: it and its sub-packages may change in any release. */
@NullMarked
package dev.sojourn.experiment.internal;

import org.jspecify.annotations.NullMarked;
