package dev.sojourn.internal.expression;

import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The names that an expression may read. A name may hold hyphens, spaces and anything else, so the longest one wins.
 */
public final class Vocabulary {
    public static final Vocabulary NONE = new Vocabulary("name", List.of());

    private final String noun;
    private final Set<String> names;
    private final int longest;

    /** How durations and times of day are read. */
    final Timekeeping time;

    /** Whether a time of day may stand for a number. */
    final boolean instants;

    /** @param noun what a name stands for, such as "measure" */
    public Vocabulary(String noun, Collection<String> names) {
        this(noun, names, Timekeeping.NONE, false);
    }

    /** The same names, beside durations such as 20s and, where instants are meant, times of day. */
    public Vocabulary with(Timekeeping timekeeping, boolean ofInstants) {
        return new Vocabulary(noun, names, timekeeping, ofInstants);
    }

    private Vocabulary(String noun, Collection<String> names, Timekeeping time, boolean instants) {
        this.time = time;
        this.instants = instants;
        this.noun = noun;
        this.names = new LinkedHashSet<>(names);
        longest = names.stream().mapToInt(String::length).max().orElse(0);
    }

    static boolean isWordCharacter(char c) {
        return Character.isLetterOrDigit(c) || c == '_' || c == '.';
    }

    boolean has(String name) {
        return names.contains(name);
    }

    /** The end of the longest name that starts here and does not stop within a word; or the start, if there is none. */
    int match(String text, int from) {
        for (int to = Math.min(text.length(), from + longest); to > from; to--) {
            boolean withinWord =
                    to < text.length() && isWordCharacter(text.charAt(to)) && isWordCharacter(text.charAt(to - 1));
            if (!withinWord && names.contains(text.substring(from, to))) {
                return to;
            }
        }
        return from;
    }

    /** The complaint about the word that starts here, which may go on beyond a hyphen. */
    ExpressionError unknown(String text, int from) {
        int to = from;
        while (to < text.length()
                && (isWordCharacter(text.charAt(to))
                        || (text.charAt(to) == '-'
                                && to + 1 < text.length()
                                && Character.isLetter(text.charAt(to + 1))))) {
            to++;
        }
        return unknown(text, from, text.substring(from, to));
    }

    ExpressionError unknown(String text, int at, String name) {
        return names.isEmpty() && noun.equals(NONE.noun)
                ? new ExpressionError(
                        text, at, "'" + name + "' is not a number", "A parameter is written $" + name + ".")
                : new ExpressionError(
                        text, at, "there is no " + noun + " '" + name + "'", Spelling.suggest(name, names));
    }
}
