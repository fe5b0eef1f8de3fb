/** The parts of an experiment, and the ways to run them. Not offered: it may change in any release. */
@NullMarked
package dev.sojourn.experiment.internal;

import org.jspecify.annotations.NullMarked;
