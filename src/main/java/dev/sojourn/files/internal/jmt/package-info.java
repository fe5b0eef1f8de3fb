/** Converts a model of Java Modelling Tools into the text of a model file. */
@NullMarked
package dev.sojourn.files.internal.jmt;

import org.jspecify.annotations.NullMarked;
