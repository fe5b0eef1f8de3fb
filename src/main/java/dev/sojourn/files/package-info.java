/** Reads model files and data. Start at {@link dev.sojourn.files.ModelFile} or {@link dev.sojourn.files.DataFile}. */
@NullMarked
package dev.sojourn.files;

import org.jspecify.annotations.NullMarked;
