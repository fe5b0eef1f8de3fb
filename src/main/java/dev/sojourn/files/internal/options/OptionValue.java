package dev.sojourn.files.internal.options;

import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** One value of a {@link RunOption}, from a model file or a command line. A reader throws if it is of another type. */
public interface OptionValue {
    String text();

    double number();

    /** Reads a point in time, which may be written as a time of day. */
    double instant();

    long whole();

    /** Says whether a number here is an expression. */
    default boolean isComputed() {
        return NumberParser.isExpression(text());
    }

    /** Says whether this is the keyword, in any letter case. */
    boolean is(String keyword);

    /** Reads the name of a file to write. */
    Path output(String extension);

    default String keyword(List<String> keywords) {
        for (String keyword : keywords) {
            if (is(keyword)) {
                return keyword;
            }
        }
        throw new IllegalArgumentException("'" + text() + "' is not known here. " + Spelling.suggest(text(), keywords));
    }

    default <E extends Enum<E>> E keyword(Class<E> type) {
        List<String> words = words(type);
        return type.getEnumConstants()[words.indexOf(keyword(words))];
    }

    default boolean flag() {
        return List.of("true", "yes", "on").contains(keyword(List.of("true", "false", "yes", "no", "on", "off")));
    }

    /** Reads a whole number that fits an {@code int}. */
    default int integer() {
        long value = whole();
        Checks.require(value == (int) value, value + " is out of range. Write a smaller number.");
        return (int) value;
    }

    /** The way that a constant is written: {@code BATCH_MEANS} as {@code batch-means}. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static List<String> words(Class<? extends Enum<?>> type) {
        List<String> words = new ArrayList<>();
        for (Enum<?> constant : type.getEnumConstants()) {
            words.add(word(constant));
        }
        return words;
    }
}
