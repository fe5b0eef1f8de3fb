package dev.sojourn.experiment;

import dev.sojourn.engine.Observer;
import dev.sojourn.estimators.internal.Verdict;
import dev.sojourn.experiment.internal.Threads;
import dev.sojourn.experiment.internal.Workers;
import dev.sojourn.internal.Checks;
import dev.sojourn.random.Generator;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings of an experiment. An amount of 0 means that it was not given. */
final class Options implements Cloneable {
    long seed = 1;
    Generator generator = Generator.XOSHIRO;
    List<String> watch = List.of();
    double precision;
    double absolutePrecision;
    double confidence = 0.95;
    long events;
    double time;
    long replications;
    /** In seconds. */
    double budget;
    /** NaN for automatic. */
    double warmup = Double.NaN;

    double horizon = Double.POSITIVE_INFINITY;
    int curve;
    Analysis analysis = Analysis.AUTO;
    DiscreteTime discreteTime = DiscreteTime.AUTO;
    String estimator = Verdict.AUTO;
    boolean pilotWeights;
    boolean antithetic;
    /** In a run that shares its random numbers with others, the sources that draw by inversion; otherwise null. */
    @Nullable
    Set<String> shared;

    List<Parameter> gradients = List.of();
    GradientMethod gradientMethod = GradientMethod.AUTO;
    Stopping stopping = (study, own) -> own.getAsDouble();
    List<Observer> observers = List.of();
    Workers workers = new Threads(Runtime.getRuntime().availableProcessors());

    @Nullable
    Path checkpoint;

    Consumer<Progress> progress = progress -> {};
    BooleanSupplier cancelled = () -> false;

    Options with(Consumer<Options> change) {
        try {
            Options copy = (Options) super.clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Replaces whatever said how long to run. */
    Options lasting(long moreEvents, double moreTime, long moreReplications) {
        return with(copy -> {
            copy.events = moreEvents;
            copy.time = moreTime;
            copy.replications = moreReplications;
            copy.precision = 0;
            copy.absolutePrecision = 0;
        });
    }

    boolean isFixed() {
        return events > 0 || time > 0 || replications > 0;
    }

    boolean terminating() {
        return horizon < Double.POSITIVE_INFINITY;
    }

    /** Says whether the estimator is chosen for each measure. */
    boolean chooses() {
        return estimator.equals(Verdict.AUTO) || estimator.equals(Verdict.ALL);
    }

    /** The half-width that is narrow enough for an estimate of this size. */
    double allowed(double value) {
        double relative = precision > 0 || absolutePrecision > 0 ? precision : 0.01;
        return Math.max(absolutePrecision, relative * Math.abs(value));
    }

    /** Refuses settings that contradict each other. */
    void check() {
        boolean chain = discreteTime == DiscreteTime.ON || discreteTime == DiscreteTime.UNIFORMIZED;
        Checks.require(
                !terminating() || analysis == Analysis.AUTO || analysis == Analysis.REPLICATIONS,
                "a run with a horizon is replicated, so the analysis " + label(analysis) + " does not apply");
        Checks.require(
                !terminating() || !chain,
                "discrete time does not apply to a run with a horizon, which needs real times");
        Checks.require(!(warmup >= horizon), "the warm-up must end before the horizon");
        Checks.require(
                !antithetic || analysis != Analysis.REGENERATIVE,
                "antithetic paths do not regenerate together, so the analysis regenerative does not apply");
        Checks.require(
                gradientMethod == GradientMethod.AUTO || !gradients.isEmpty(),
                "a gradient method needs a gradient: name its parameter");
        Checks.require(curve == 0 || terminating(), "a curve over time needs a horizon");
        Checks.require(
                replications == 0 || analysis == Analysis.AUTO || analysis == Analysis.REPLICATIONS,
                "a number of replications does not go with the analysis " + label(analysis) + "; give events or time");
    }

    /** The way that a constant is written in results and on the command line. */
    static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
