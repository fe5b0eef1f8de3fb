package dev.sojourn.files.internal.text;

/**
 * A fault at a place in a model file or a data file. Readers throw this, and the public classes hand it on as a
 * {@code ModelFileException}. A line or column counts from 1, and is 0 where there is none.
 */
public final class InputError extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String file;
    private final int line;
    private final int column;
    private final String problem;
    private final String remedy;

    public InputError(String file, int line, int column, String problem, String remedy) {
        super(place(file, line, column) + ": " + problem + (problem.endsWith(".") || problem.endsWith("?") ? "" : ".")
                + (remedy.isEmpty() ? "" : " " + remedy));
        this.file = file;
        this.line = line;
        this.column = column;
        this.problem = problem;
        this.remedy = remedy;
    }

    /** A fault of the file as a whole. */
    public InputError(String file, String problem, String remedy) {
        this(file, 0, 0, problem, remedy);
    }

    public static String place(String file, int line, int column) {
        return file + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "");
    }

    public String file() {
        return file;
    }

    public int line() {
        return line;
    }

    public int column() {
        return column;
    }

    public String problem() {
        return problem;
    }

    public String remedy() {
        return remedy;
    }
}
