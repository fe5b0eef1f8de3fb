package dev.sojourn.experiment.internal.compare;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Makes paths share their random numbers: with those of other models, or mirrored within an antithetic pair. */
public final class CommonRandomNumbers {
    private static final double[] PROBES = {0.3, 0.9, 1.7, 4};

    private CommonRandomNumbers() {}

    /** The setup of a model's first path. */
    public static EngineSetup setup(Model model, Options options) {
        EngineSetup plain = options.setup();
        if (!options.antithetic) {
            return options.shared == null ? plain : plain.pairedBy(options.shared, false);
        }
        Catalog catalog =
                new PathRun(model, plain.pairedBy(Set.of(), false), options.seed, ObservedModel.PILOT, false).catalog();
        return plain.pairedBy(
                catalog.sources.stream().map(source -> source.name).collect(Collectors.toCollection(TreeSet::new)),
                false);
    }

    /**
     * The settings under which the models share their random numbers. Laws that differ by a scale alone keep their fast
     * samplers, and the others are inverted (Glynn and Iglehart, section 12).
     */
    public static Options sharing(List<Model> models, Options options) {
        Options keyed = options.with(o -> o.shared = Set.of());
        Map<String, Law> first = new HashMap<>();
        Set<String> inverted = new TreeSet<>();
        for (Model model : models) {
            for (VariateStream source : new ObservedModel(model, keyed).catalog.sources) {
                Law law = source.law;
                if (law != null
                        && law.variance() > 0
                        && !sameShape(law, first.computeIfAbsent(source.name, key -> law))) {
                    inverted.add(source.name);
                }
            }
        }
        return options.with(o -> o.shared = inverted);
    }

    private static boolean sameShape(Law a, Law b) {
        return a.getClass() == b.getClass()
                && (!a.isContinuous()
                        || Arrays.stream(PROBES)
                                .allMatch(x -> Math.abs(a.survival(x * a.mean()) - b.survival(x * b.mean())) < 1e-11));
    }
}
