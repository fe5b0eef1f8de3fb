package dev.sojourn.report.internal.html;

/** Puts values into markup, so that text stays text. */
final class Html {
    private Html() {}

    /** Replaces each {@code %s} by the next value: a coordinate to one decimal, or anything else as escaped text. */
    static String format(String markup, Object... values) {
        StringBuilder out = new StringBuilder();
        int from = 0;
        for (Object value : values) {
            int at = markup.indexOf("%s", from);
            out.append(markup, from, at);
            out.append(
                    value instanceof Double number
                            ? Double.toString(Math.rint(10 * number) / 10)
                            : escape(value.toString()));
            from = at + 2;
        }
        return out.append(markup, from, markup.length()).toString();
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
