package dev.sojourn.files.internal.text;

/** Text that a user wrote: how it is trimmed, compared, and quoted in a message. */
public final class UserText {
    private UserText() {}

    /** Removes white space of every kind from both ends. */
    public static String strip(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    public static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff || c == 0x1a;
    }

    /** The form in which keys, keywords and headers are compared: no case, spaces, hyphens or underscores. */
    public static String fold(String word) {
        StringBuilder folded = new StringBuilder(word.length());
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (!isBlank(c) && c != '-' && c != '_') {
                folded.append(Character.toLowerCase(c));
            }
        }
        return folded.toString();
    }

    /** A user's text for a message: in quotes, short, and without characters that a terminal would act on. */
    public static String quote(String text) {
        return "'" + printable(text) + "'";
    }

    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < Math.min(text.length(), 60); i++) {
            shown.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
        }
        return shown.append(text.length() > 60 ? "..." : "").toString();
    }
}
