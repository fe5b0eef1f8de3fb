package dev.sojourn.files.internal.options;

import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Experiment;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/**
 * The analyses and estimators that are registered as Java services on the class path, so that a file or a command can name them.
 * A file cannot name a class, and so never chooses what code runs.
 */
final class PlugIns {
    private PlugIns() {}

    static List<OutputAnalysis> analyses() {
        return load(OutputAnalysis.class);
    }

    static List<Estimator> estimators() {
        return load(Estimator.class);
    }

    private static <T> List<T> load(Class<T> type) {
        try {
            return ServiceLoader.load(type).stream()
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError e) {
            throw new IllegalArgumentException("a plug-in cannot be loaded: " + e.getMessage(), e);
        }
    }

    /** The names of the built-in analyses, then those of the registered ones. */
    static List<String> analysisNames() {
        return Stream.concat(
                        OptionValue.words(Analysis.class).stream(),
                        analyses().stream().map(OutputAnalysis::name))
                .toList();
    }

    static Experiment withAnalysis(Experiment experiment, OptionValue value) {
        String name = value.keyword(analysisNames());
        return OptionValue.words(Analysis.class).contains(name)
                ? experiment.analysis(value.keyword(Analysis.class))
                : experiment.analysis(analyses().stream()
                        .filter(each -> each.name().equals(name))
                        .findFirst()
                        .orElseThrow());
    }

    /** A registered estimator takes part only when it is named, or when all methods are to be shown. */
    static Experiment withEstimator(Experiment experiment, OptionValue value) {
        Experiment with = experiment;
        for (Estimator estimator : estimators()) {
            if (value.is(estimator.name()) || value.is("all")) {
                with = with.estimator(estimator);
            }
        }
        return with.estimator(value.text());
    }
}
