package dev.sojourn.files;

/** A fault in a model file or a data file. The message reads {@code file:line:column: cause. Remedy.} */
public final class ModelFileException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final int line;
    private final int column;
    private final String problem;
    private final String remedy;

    ModelFileException(String file, int line, int column, String problem, String remedy) {
        super(place(file, line, column) + ": " + problem + (problem.endsWith(".") || problem.endsWith("?") ? "" : ".")
                + (remedy.isEmpty() ? "" : " " + remedy));
        this.file = file;
        this.line = line;
        this.column = column;
        this.problem = problem;
        this.remedy = remedy;
    }

    /** A fault of the file as a whole. */
    ModelFileException(String file, String problem, String remedy) {
        this(file, 0, 0, problem, remedy);
    }

    static String place(String file, int line, int column) {
        return file + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "");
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
