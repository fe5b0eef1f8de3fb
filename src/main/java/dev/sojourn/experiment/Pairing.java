package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.gradient.AntitheticBaseline;
import dev.sojourn.engine.internal.gradient.Augmentation;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.estimators.internal.Block;
import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.experiment.internal.Arm;
import dev.sojourn.experiment.internal.ModelArm;
import dev.sojourn.experiment.internal.WideArm;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes paths share their random numbers: with those of other models, or mirrored within an antithetic pair. */
final class Pairing {
    private static final double[] PROBES = {0.3, 0.9, 1.7, 4};

    private Pairing() {}

    /** The setup of a model's first path. */
    static EngineSetup setup(Model model, Options options) {
        EngineSetup plain = EngineSetup.of(options.generator, options.horizon);
        if (!options.antithetic) {
            return options.shared == null ? plain : plain.pairedBy(options.shared, false);
        }
        Catalog catalog =
                new PathRun(model, plain.pairedBy(Set.of(), false), options.seed, Subject.PILOT, false).catalog();
        return plain.pairedBy(
                catalog.sources.stream().map(source -> source.name).collect(Collectors.toCollection(TreeSet::new)),
                false);
    }

    /**
     * The settings under which the models share their random numbers. Laws that differ by a scale alone keep their fast
     * samplers, and the others are inverted (Glynn and Iglehart, section 12).
     */
    static Options sharing(List<Model> models, Options options) {
        Options keyed = options.with(o -> o.shared = Set.of());
        Map<String, Law> first = new HashMap<>();
        Set<String> inverted = new TreeSet<>();
        for (Model model : models) {
            for (VariateStream source : new Subject(model, keyed).catalog.sources) {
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

    /** The settings for planning, where a replication or a unit of time is that of a whole pair. */
    static Options lengths(Options options) {
        return options.antithetic && options.isFixed()
                ? options.lasting(options.events, options.time / 2, (options.replications + 1) / 2)
                : options;
    }

    /** The block of a model that runs alone. */
    static Block block(Tuning tuning, Options options) {
        return block(tuning, 0, options.antithetic ? new AntitheticBaseline() : null);
    }

    /** The arms of a model that runs alone. */
    static List<Arm> arms(Tuning tuning, Options options) {
        return arms(tuning, 0, options.antithetic ? new AntitheticBaseline() : null, options);
    }

    static Block block(Tuning tuning, int offset, @Nullable Augmentation widening) {
        Block own = tuning.block(offset);
        return widening == null
                ? own
                : new Block(
                        offset,
                        widening.copies() * own.tallies(),
                        own.controls(),
                        own.zeros(),
                        own.telling(),
                        own.showsLimits());
    }

    /** One arm, or the two of an antithetic pair. */
    static List<Arm> arms(Tuning tuning, int offset, @Nullable Augmentation widening, Options options) {
        EngineSetup first = tuning.setup();
        Block block = block(tuning, offset, widening);
        int span = block.tallies() + block.controls();
        return (options.antithetic ? Stream.of(first, first.pairedBy(first.inverted(), true)) : Stream.of(first))
                .<Arm>map(setup -> widening == null
                        ? new ModelArm(tuning.model(), setup, offset, block.tallies(), span)
                        : new WideArm(tuning.model(), setup, widening, offset, block.tallies(), span))
                .toList();
    }

    /** Makes the variance ratios of an antithetic study refer to twice as many independent paths. */
    static void credit(Study study, Catalog catalog) {
        study.explanation.add("antithetic: each part runs twice, drawing by inversion from u and from 1 - u");
        for (DeclaredMeasure target : catalog.measures.values()) {
            Formula natural = target.natural;
            if (natural != null) {
                DeclaredMeasure alone = new DeclaredMeasure(target.name + "\0alone", natural.shift(catalog.width()));
                study.targets.put(alone.name, alone);
                List<Reading> readings = study.verdict(target.name).all();
                double gain = Math.pow(study.verdict(alone.name).all().get(0).error / readings.get(0).error, 2) / 2;
                readings.forEach(reading -> reading.gain *= Double.isFinite(gain) ? gain : Double.NaN);
            }
        }
    }
}
