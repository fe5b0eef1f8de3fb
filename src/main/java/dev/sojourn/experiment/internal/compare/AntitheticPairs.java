package dev.sojourn.experiment.internal.compare;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.gradient.AntitheticBaseline;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.run.SequentialRun;
import java.util.LinkedHashMap;
import java.util.Map;

/** Paths in pairs, one drawing by inversion from u and the other from 1 - u (Glynn and Iglehart, section 12). */
public final class AntitheticPairs {
    private static final String ALONE = "\0alone";

    private AntitheticPairs() {}

    /** The settings for planning, where a replication or a unit of time is that of a whole pair. */
    public static Options lengths(Options options) {
        return options.antithetic && options.isFixed()
                ? options.lasting(options.events, options.time / 2, (options.replications + 1) / 2)
                : options;
    }

    /** Adds each measure as the first path alone gives it, which an {@link AntitheticBaseline} keeps. */
    public static Map<String, DeclaredMeasure> withBaselines(Map<String, DeclaredMeasure> measures, Catalog catalog) {
        Map<String, DeclaredMeasure> all = new LinkedHashMap<>(measures);
        for (DeclaredMeasure measure : catalog.measures.values()) {
            if (measure.natural != null) {
                all.put(
                        measure.name + ALONE,
                        new DeclaredMeasure(measure.name + ALONE, measure.natural.shift(catalog.width())));
            }
        }
        return all;
    }

    /** Makes the variance ratios of a run refer to twice as many independent paths. */
    public static void credit(SequentialRun run) {
        run.explanation.add("antithetic: each part runs twice, drawing by inversion from u and from 1 - u");
        run.reviewWith(choice -> {
            if (!run.has(choice.measure() + ALONE)) {
                return choice;
            }
            double alone = run.unreviewed(choice.measure() + ALONE).natural().standardError();
            double gain = Math.pow(alone / choice.natural().standardError(), 2) / 2;
            return choice.map(each -> each.withGain(each.gain() * (Double.isFinite(gain) ? gain : Double.NaN)));
        });
    }
}
