package dev.sojourn.internal.expression;

/** A fault in an expression. It keeps the text, so that a reader can point to where that was written. */
public final class ExpressionError extends IllegalArgumentException {
    private static final int MOST_SHOWN = 40;

    public final String text;

    /** @param at the character at which the fault is, or -1 for the whole */
    public ExpressionError(String text, int at, String problem, String remedy) {
        super(place(text, at) + problem + (remedy.isEmpty() ? "" : ". " + remedy));
        this.text = text;
    }

    private static String place(String text, int at) {
        String whole = "in " + shown(text);
        return whole + (at <= 0 ? "" : at >= text.length() ? ", at the end" : ", at " + shown(text.substring(at)))
                + ": ";
    }

    private static String shown(String text) {
        String start =
                text.length() > MOST_SHOWN ? text.substring(0, MOST_SHOWN).strip() + "..." : text;
        return "'" + start.replaceAll("\\p{Cntrl}", " ") + "'";
    }
}
