package dev.sojourn.experiment.internal;

import dev.sojourn.engine.Observer;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.estimators.internal.guard.Guard;
import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.estimators.internal.variance.BatchMeans;
import dev.sojourn.estimators.internal.variance.RegenerativeCycles;
import dev.sojourn.estimators.internal.variance.Replications;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.experiment.Progress;
import dev.sojourn.experiment.internal.gradient.GradientParameter;
import dev.sojourn.experiment.internal.part.Threads;
import dev.sojourn.experiment.internal.part.Workers;
import dev.sojourn.experiment.internal.run.StoppingOverride;
import dev.sojourn.internal.Checks;
import dev.sojourn.random.Generator;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The settings of an experiment. An amount of 0 means that it was not given. */
public final class Options implements Cloneable {
    private static final double DEFAULT_PRECISION = 0.01;

    public long seed = 1;
    public Generator generator = Generator.XOSHIRO;
    public List<String> watch = List.of();
    public double precision;
    public double absolutePrecision;
    public double confidence = 0.95;
    public long events;
    public double time;
    public long replications;
    /** In seconds. */
    public double budget;
    /** NaN for automatic. */
    public double warmup = Double.NaN;

    public double horizon = Double.POSITIVE_INFINITY;
    public int curve;
    public boolean drain;
    /** Null for automatic. */
    public @Nullable OutputAnalysis analysis;

    public DiscreteTime discreteTime = DiscreteTime.AUTO;
    public EstimatorRequest estimator = EstimatorRequest.AUTO;
    /** Whether another run answers for some watched measure, so that this one may leave out all of its own. */
    public boolean watchesMore;

    /** In a search, the positive limits that goals put on measures from above. */
    public Map<String, Double> limits = Map.of();

    public boolean pilotWeights;
    public boolean antithetic;
    public boolean keepSegments;
    /** In a run that shares its random numbers with others, the sources that draw by inversion; otherwise null. */
    public @Nullable Set<String> shared;

    public List<GradientParameter> gradients = List.of();
    public GradientMethod gradientMethod = GradientMethod.AUTO;
    public StoppingOverride stopping = (run, own) -> own.getAsDouble();
    /** Guards that are left out, so that a test can show what each is for. */
    public Set<Class<? extends Guard>> unheeded = Set.of();

    public List<Observer> observers = List.of();
    public Workers workers = new Threads(Runtime.getRuntime().availableProcessors());
    public @Nullable Path checkpoint;
    public Consumer<Progress> progress = progress -> {};
    public BooleanSupplier cancelled = () -> false;

    public Options with(Consumer<Options> change) {
        try {
            Options copy = (Options) super.clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Replaces whatever said how long to run. */
    public Options lasting(long moreEvents, double moreTime, long moreReplications) {
        return with(copy -> {
            copy.events = moreEvents;
            copy.time = moreTime;
            copy.replications = moreReplications;
            copy.precision = 0;
            copy.absolutePrecision = 0;
        });
    }

    public boolean isFixed() {
        return events > 0 || time > 0 || replications > 0;
    }

    public boolean terminating() {
        return horizon < Double.POSITIVE_INFINITY;
    }

    /** The engine's setup, before anything is tuned or shared. */
    public EngineSetup setup() {
        EngineSetup setup = EngineSetup.of(generator, horizon);
        return drain ? setup.draining(List.of()) : setup;
    }

    /** Says whether the model must run as a chain, rather than may. */
    public boolean insistsOnChain() {
        return discreteTime == DiscreteTime.ON || discreteTime == DiscreteTime.UNIFORMIZED;
    }

    /** Says whether an analysis was asked for that needs this kind of segments. */
    public boolean asksFor(OutputAnalysis.Segmentation kind) {
        return analysis != null && analysis.segmentation() == kind;
    }

    /** The analysis that was asked for if it takes this kind of segments, and otherwise the usual one for them. */
    public OutputAnalysis analysisOf(OutputAnalysis.Segmentation kind) {
        if (analysis != null && asksFor(kind)) {
            return analysis;
        }
        return switch (kind) {
            case BATCHES -> new BatchMeans();
            case CYCLES -> new RegenerativeCycles();
            case REPLICATIONS -> new Replications();
        };
    }

    public String analysisName() {
        return analysis == null ? "auto" : analysis.name();
    }

    /** The half-width that is narrow enough for an estimate of this size. */
    public double allowed(double value) {
        double relative = precision > 0 || absolutePrecision > 0 ? precision : DEFAULT_PRECISION;
        return Math.max(absolutePrecision, relative * Math.abs(value));
    }

    /** Refuses settings that contradict each other. */
    public void check() {
        boolean mayReplicate = analysis == null || asksFor(OutputAnalysis.Segmentation.REPLICATIONS);
        Checks.require(
                !terminating() || mayReplicate,
                "a run with a horizon is replicated, so the analysis " + analysisName() + " does not apply");
        Checks.require(
                !terminating() || !insistsOnChain(),
                "discrete time does not apply to a run with a horizon, which needs real times");
        Checks.require(!(warmup >= horizon), "the warm-up must end before the horizon");
        Checks.require(
                !antithetic || !asksFor(OutputAnalysis.Segmentation.CYCLES),
                "antithetic paths do not regenerate together, so the analysis " + analysisName() + " does not apply");
        Checks.require(
                gradientMethod == GradientMethod.AUTO || !gradients.isEmpty(),
                "a gradient method needs a gradient: name its parameter");
        Checks.require(curve == 0 || horizon < EngineSetup.OPEN_END, "a curve over time needs a horizon");
        Checks.require(
                !drain || horizon < EngineSetup.OPEN_END,
                "a run that drains needs a horizon, at which its arrivals stop");
        Checks.require(
                replications == 0 || mayReplicate,
                "a number of replications does not go with the analysis " + analysisName() + "; give events or time");
    }

    /** The way that a constant is written in results and on the command line. */
    public static String label(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
