package dev.sojourn.files;

import dev.sojourn.files.internal.text.InputError;
import java.util.function.Supplier;

/** A fault in a model file or a data file. The message reads {@code file:line:column: cause. Remedy.} */
public final class ModelFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final int line;
    private final int column;
    private final String problem;
    private final String remedy;

    private ModelFileException(InputError error) {
        super(error.getMessage(), error.getCause());
        setStackTrace(error.getStackTrace());
        file = error.file();
        line = error.line();
        column = error.column();
        problem = error.problem();
        remedy = error.remedy();
    }

    /** Runs a reader, and throws its fault as this type. Every public method that reads goes through here. */
    static <T> T reading(Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputError error) {
            throw new ModelFileException(error);
        }
    }

    /** Returns the file's name as it was given. */
    public String file() {
        return file;
    }

    /** Returns the line, from 1, or 0 for a fault of the whole file. */
    public int line() {
        return line;
    }

    /** Returns the character in the line, or the cell in a data file's row, from 1; or 0 if there is none. */
    public int column() {
        return column;
    }

    /** Returns the cause: what is wrong. */
    public String problem() {
        return problem;
    }

    /** Returns what to do about it, which is empty when the cause says it all. */
    public String remedy() {
        return remedy;
    }
}
