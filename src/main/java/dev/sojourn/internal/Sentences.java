package dev.sojourn.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Joins messages that may or may not end in a full stop. */
public final class Sentences {
    private Sentences() {}

    /** Without its last full stop. */
    public static String bare(String text) {
        return text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
    }

    /** With one full stop between each two. */
    public static String join(List<String> texts) {
        return IntStream.range(0, texts.size())
                .mapToObj(i -> i + 1 < texts.size() ? bare(texts.get(i)) : texts.get(i))
                .collect(Collectors.joining(". "));
    }
}
