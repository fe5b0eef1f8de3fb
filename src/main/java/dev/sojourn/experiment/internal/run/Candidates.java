package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.PilotQuantile;
import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.internal.point.ControlVariates;
import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.estimators.internal.variance.RegenerativeCycles;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.plan.ModelTuning;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The model and those of its shortcuts that could answer an experiment, and which measures each can estimate as asked. */
final class Candidates {
    /** The methods of the built-in models, for the message about one that this model lacks. */
    private static final List<String> BUILT_IN = List.of(
            "controls",
            "simple",
            "indirect",
            "product",
            "combination",
            "time-congestion",
            "modified-indirect",
            "modified-combination",
            "linear-natural",
            "linear-indirect",
            "grand-combination",
            "internal-control",
            "conditional",
            "twisted",
            "exact-sampling",
            "minh-sorli");

    private static final int MOST_NAMED = 5;

    final ObservedModel main;
    final List<String> watched;
    /** The model, then the shortcuts that could serve. */
    final List<ObservedModel> all = new ArrayList<>();

    private final Options options;
    private final EstimatorRequest request;
    private final @Nullable String whyNoShortcuts;

    /** @throws IllegalArgumentException if the estimator that was asked for fits no watched measure */
    Candidates(Model model, Options options) {
        this.options = options;
        request = options.estimator;
        main = new ObservedModel(model, options);
        watched = ObservedModel.watched(main.catalog, options);
        whyNoShortcuts = whyNoShortcuts(main, options);
        requireDistinctNames();
        all.add(main);
        if (whyNoShortcuts == null && !request.isNatural() && !request.isMartingale()) {
            model.shortcuts().stream()
                    .map(shortcut -> new ObservedModel(shortcut, options))
                    .filter(this::serves)
                    .forEach(all::add);
        }
        if (!request.chooses() && all.stream().noneMatch(this::serves)) {
            throw new IllegalArgumentException(refusal(model));
        }
    }

    private void requireDistinctNames() {
        for (Estimator own : request.own()) {
            Checks.require(
                    !BUILT_IN.contains(own.name())
                            && main.catalog.measures.values().stream()
                                    .noneMatch(measure -> measure.hasMethod(own.name())),
                    "there is a method named '" + own.name() + "' already. Give the estimator another name.");
        }
    }

    static @Nullable String whyNoShortcuts(ObservedModel main, Options options) {
        if (options.terminating()) {
            return "it holds in the long run only, not up to a horizon";
        }
        if (!options.observers.isEmpty()) {
            return "it does not follow the model's path, which the observers need";
        }
        if (options.antithetic) {
            return "antithetic pairs need the model's own path";
        }
        if (options.time > 0) {
            return "it has no simulated time; give events or replications";
        }
        if (main.catalog.facts.unstable != null) {
            return "the model is unstable";
        }
        boolean aboutThePath = options.analysis != null
                || options.warmup >= 0
                || options.replications > 0
                || options.insistsOnChain()
                || options.keepSegments;
        return options.estimator.chooses() && aboutThePath ? "the settings ask for the model's own path" : null;
    }

    /** Says whether a candidate can estimate some watched measure. */
    boolean serves(ObservedModel candidate) {
        return watched.stream().anyMatch(name -> offers(candidate, name));
    }

    /** The watched measures that a run of the candidate looks at. */
    List<String> watchedBy(ObservedModel candidate) {
        return watched.stream()
                .filter(name -> candidate == main || offers(candidate, name))
                .toList();
    }

    /** Says whether a candidate can estimate the measure in the way that was asked. */
    boolean offers(ObservedModel candidate, String name) {
        DeclaredMeasure measure = candidate.catalog.measures.get(name);
        if (candidate == main && (request.chooses() || request.isNatural() || request.isMartingale())) {
            return true;
        }
        if (candidate == main && !request.ofSmoothFormulas().isEmpty()) {
            return measure == null || !(measure.natural instanceof PilotQuantile);
        }
        if (measure == null || options.terminating()) {
            return false;
        }
        if (request.showsAll() || (request.chooses() && measure.natural != null)) {
            return true;
        }
        return measure.methods.stream().anyMatch(method -> request.tries(method.name()))
                || (candidate == main
                        && request.tries(ControlVariates.DECLARED)
                        && ModelTuning.takesControls(main.catalog, measure));
    }

    private String refusal(Model model) {
        String wanted = request.name();
        Set<String> known = new LinkedHashSet<>(request.generalNames());
        known.addAll(BUILT_IN);
        known.addAll(List.of(EstimatorRequest.SPLITTING, EstimatorRequest.IMPORTANCE_SAMPLING));
        Set<String> others = new LinkedHashSet<>();
        boolean byShortcut = false;
        List<Model> models = new ArrayList<>(model.shortcuts());
        models.add(0, main.model);
        for (Model each : models) {
            for (DeclaredMeasure measure : new ObservedModel(each, new Options()).catalog.measures.values()) {
                measure.methods.forEach(method -> known.add(method.name()));
                byShortcut |= each != main.model && measure.hasMethod(wanted);
                if (measure.hasMethod(wanted) && !watched.contains(measure.name)) {
                    others.add(measure.name);
                }
            }
        }
        if (!known.contains(wanted)) {
            return "there is no estimator '" + wanted + "'. " + Spelling.suggest(wanted, known);
        }
        return "the estimator " + wanted + " fits no watched measure: " + whyUnfit(byShortcut)
                + (others.isEmpty() || options.terminating()
                        ? ""
                        : ". It fits " + others.stream().limit(MOST_NAMED).collect(Collectors.joining(", ")));
    }

    private String whyUnfit(boolean byShortcut) {
        if (!request.ofSmoothFormulas().isEmpty()) {
            return "it needs a smooth formula, which a quantile is not";
        }
        if (whyNoShortcuts != null && (options.terminating() || byShortcut)) {
            return whyNoShortcuts;
        }
        return watched.stream()
                .map(name -> objections(name).get(request.name().replaceFirst("/.*", "")))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("the model does not offer it for " + String.join(", ", watched));
    }

    /** Why the model says that methods do not apply to a measure. */
    Map<String, String> objections(String name) {
        Map<String, String> reasons = new LinkedHashMap<>(main.catalog.facts.refusals);
        DeclaredMeasure measure = main.catalog.measures.get(name);
        if (measure != null) {
            reasons.putAll(measure.refusals);
            String why =
                    options.terminating() && whyNoShortcuts != null ? whyNoShortcuts : "another method was asked for";
            measure.methods.forEach(method -> reasons.putIfAbsent(method.name(), why));
        }
        reasons.remove(new RegenerativeCycles().name());
        return reasons;
    }
}
