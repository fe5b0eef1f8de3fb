package dev.sojourn.experiment.internal;

import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.internal.Timekeeping;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How to read a model's results: its unit and clock, and what each measure stands for. */
public record Legend(Timekeeping time, Map<String, Meaning> meanings) {
    public static final Legend NONE = new Legend(Timekeeping.NONE, Map.of());

    /** The sentence is empty where the model gave none. */
    public record Meaning(
            Dimension dimension, String sentence, @Nullable String sameAs) {}

    private static final Meaning UNKNOWN = new Meaning(Dimension.NUMBER, "", null);
    private static final Pattern GRADIENT = Pattern.compile("d\\((.*)\\)/d\\((.*)\\)");

    public static Legend of(Catalog catalog) {
        Map<String, Meaning> meanings = new HashMap<>();
        catalog.measures.forEach(
                (name, measure) -> meanings.put(name, new Meaning(measure.dimension, measure.meaning, measure.sameAs)));
        return new Legend(catalog.facts.time, meanings);
    }

    /** A slice of a measure, and a difference in it between two models, mean what the measure does. */
    public Meaning meaning(String name) {
        Meaning own = meanings.get(name);
        if (own != null) {
            return own;
        }
        Matcher gradient = GRADIENT.matcher(name);
        if (gradient.matches()) {
            return new Meaning(
                    Dimension.NUMBER,
                    "How much " + gradient.group(1) + " changes for each unit by which " + gradient.group(2)
                            + " rises.",
                    null);
        }
        return meanings.getOrDefault(name.replaceFirst("\\[[A-Z]-[A-Z]]$", "").replaceFirst("@[^@]*$", ""), UNKNOWN);
    }
}
