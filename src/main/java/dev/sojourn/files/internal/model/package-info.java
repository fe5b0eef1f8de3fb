/** Builds a model from a parsed file, with one reader for each kind of model and for the parts that they share. */
@NullMarked
package dev.sojourn.files.internal.model;

import org.jspecify.annotations.NullMarked;
