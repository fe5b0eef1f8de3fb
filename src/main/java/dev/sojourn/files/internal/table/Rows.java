package dev.sojourn.files.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a table that hold something, one at a time. */
interface Rows extends Closeable {
    /** Returns null at the end. */
    @Nullable
    Row next() throws IOException;

    /** What is doubtful about the rows so far. */
    default List<String> warnings() {
        return List.of();
    }
}
