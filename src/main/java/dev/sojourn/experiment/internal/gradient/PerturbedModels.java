package dev.sojourn.experiment.internal.gradient;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.gradient.ParameterInfluence;
import dev.sojourn.engine.internal.gradient.PerturbationAnalysis;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.compare.CommonRandomNumbers;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model at values near that of its parameter, and which gradient methods hold for it. */
final class PerturbedModels {
    /** The relative step of perturbation analysis and likelihood ratios. */
    static final double TINY = 1e-6;

    private static final double WIDEST = 0.05;

    final GradientParameter parameter;
    final Model model;
    /** The step with which finite differences begin. */
    final double step;

    private final Options options;
    private final ObservedModel subject;

    PerturbedModels(Model model, GradientParameter parameter, Options options) {
        this.model = model;
        this.parameter = parameter;
        this.options = options;
        subject = new ObservedModel(model, options);
        step = widestStep();
    }

    Model at(double distance) {
        return distance == 0 ? model : parameter.models().apply(parameter.value() + distance);
    }

    /** The model must exist two steps to either side. It must be stable for eight, which keeps its pole at a distance. */
    private double widestStep() {
        double narrowest = 10 * TINY * parameter.scale();
        String problem = problem(-narrowest, true);
        problem = problem != null ? problem : problem(narrowest, true);
        Checks.require(
                problem == null,
                "there is no gradient in " + parameter.name() + ", as the model does not take values just beside "
                        + NumberText.of(parameter.value())
                        + ". Use compare or sweep for whole numbers and for the end of a range. " + problem);
        double widest = WIDEST * parameter.scale();
        while (widest > narrowest && !fits(widest)) {
            widest /= 2;
        }
        return widest;
    }

    private boolean fits(double h) {
        return Stream.of(-1, 1)
                .allMatch(side -> problem(2 * h * side, true) == null && problem(8 * h * side, false) == null);
    }

    private @Nullable String problem(double distance, boolean mustExist) {
        Catalog catalog;
        try {
            catalog = new ObservedModel(at(distance), options).catalog;
        } catch (IllegalArgumentException e) {
            return mustExist ? "It says: " + e.getMessage() : null;
        }
        if (catalog.facts.unstable != null && !options.terminating()) {
            return "It says: " + catalog.facts.unstable;
        }
        return !mustExist || catalog.measures.keySet().equals(subject.catalog.measures.keySet())
                ? null
                : "Its measures change there.";
    }

    /** Builds the model at nearby values and runs it briefly, to see how the parameter acts. */
    ParameterInfluence influence() {
        return new ParameterInfluence(
                distance -> new ObservedModel(at(distance), options).model,
                10 * TINY * parameter.scale(),
                2 * step,
                options.setup(),
                options.seed);
    }

    /** The settings under which draws move smoothly with the parameter. */
    Options smooth(Options settings) {
        Options shared = CommonRandomNumbers.sharing(List.of(at(-step), model, at(step)), settings);
        return shared.shared == null || shared.shared.isEmpty() ? settings : shared;
    }

    PerturbationAnalysis twin() {
        return new PerturbationAnalysis(new ObservedModel(at(TINY * parameter.scale()), options).model);
    }

    /** Says why a measure cannot be read from copies of the tallies, or returns null. */
    @Nullable
    String whyNoCopies(String measure) {
        if (!subject.catalog.measures.containsKey(measure)) {
            return measure + " is a slice of time";
        }
        // Given thresholds, a quantile reads columns of its own, which are the only ones that are not telling.
        Catalog catalog = new PathRun(
                        subject.model,
                        subject.setup.withGrids(subject.catalog.grids()),
                        options.seed,
                        ObservedModel.PILOT,
                        true)
                .catalog();
        BitSet columns =
                Objects.requireNonNull(catalog.measures.get(measure)).plain().columns();
        columns.clear(0, Columns.FIRST);
        columns.andNot(catalog.telling);
        return columns.isEmpty() ? null : measure + " is a quantile";
    }

    /** Says why a measure may jump although the path does not, or returns null. */
    @Nullable
    String whyItJumps(String measure) {
        BitSet columns = Objects.requireNonNull(subject.catalog.measures.get(measure))
                .plain()
                .columns();
        if (!new ObservedModel(model, options.with(o -> o.observers = List.of()))
                .catalog.measures.containsKey(measure)) {
            return measure + " is an observer's, for which the model cannot speak";
        }
        if (columns.intersects(subject.catalog.stepped)) {
            return measure + " may jump when a value crosses a threshold";
        }
        columns.clear(0, Columns.FIRST);
        subject.catalog.levels.forEach(level -> columns.clear(level.column));
        return options.terminating() && !columns.isEmpty()
                ? measure + " jumps when an event crosses the horizon"
                : null;
    }
}
