package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.estimators.internal.variance.BatchMeans;
import dev.sojourn.estimators.internal.variance.OverlappingBatchMeans;
import dev.sojourn.estimators.internal.variance.RegenerativeCycles;
import dev.sojourn.estimators.internal.variance.Replications;
import dev.sojourn.estimators.internal.variance.Spectral;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.checkpoint.OpenCheckpoints;
import dev.sojourn.experiment.internal.compare.CommonRandomNumbers;
import dev.sojourn.experiment.internal.compare.ComparisonRun;
import dev.sojourn.experiment.internal.gradient.GradientParameter;
import dev.sojourn.experiment.internal.gradient.Gradients;
import dev.sojourn.experiment.internal.part.Threads;
import dev.sojourn.experiment.internal.part.Workers;
import dev.sojourn.experiment.internal.plan.Forecaster;
import dev.sojourn.experiment.internal.run.Replay;
import dev.sojourn.internal.Checks;
import dev.sojourn.random.Generator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * A question to put to a model. Immutable: each setting returns a new experiment. With no settings, it estimates the
 * steady state until the model's headline measures are known to 1%, at 95% confidence.
 *
 * <pre>{@code
 * Estimate wait = Experiment.of(desk).precision(0.01).run().get("desk.wait");
 * }</pre>
 *
 * <p>The result depends on the model, the seed and the settings, and not on the threads. Only a wall-clock budget or
 * cancelling changes where a run stops. Of a precision, events, time and replications, the last one given holds. A bad or
 * contradictory setting throws {@link IllegalArgumentException}.
 */
public final class Experiment {
    final Model model;
    final Options options;

    Experiment(Model model, Options options) {
        this.model = model;
        this.options = options;
    }

    /** Returns the experiment with the default settings. */
    public static Experiment of(Model model) {
        return new Experiment(model, new Options());
    }

    /** Returns the model. */
    public Model model() {
        return model;
    }

    /** The same with workers that use its checkpoint, if it names one. */
    Experiment attached(OpenCheckpoints files) {
        return new Experiment(model, files.attach(options, List.of(model)));
    }

    private Experiment with(Consumer<Options> change) {
        return new Experiment(model, options.with(change));
    }

    /** Sets the seed. The default is 1. */
    public Experiment seed(long seed) {
        return with(o -> o.seed = seed);
    }

    /** Sets the generator. The default is xoshiro256++. */
    public Experiment generator(Generator generator) {
        return with(o -> o.generator = generator);
    }

    /** Names the measures that must reach the precision, in place of the model's headline ones. */
    public Experiment watch(String... measures) {
        return with(o -> o.watch = Arrays.stream(measures).distinct().toList());
    }

    /** Runs until each watched interval's half-width is at most this share of its estimate. */
    public Experiment precision(double relative) {
        return precise(Checks.fraction("the precision", relative), options.absolutePrecision);
    }

    /** Runs until each watched interval's half-width is at most this. With a relative precision too, either is enough. */
    public Experiment absolutePrecision(double halfWidth) {
        return precise(options.precision, Checks.positive("the absolute precision", halfWidth));
    }

    private Experiment precise(double relative, double absolute) {
        return new Experiment(model, options.lasting(0, 0, 0).with(o -> {
            o.precision = relative;
            o.absolutePrecision = absolute;
        }));
    }

    /** Sets the confidence level. The default is 0.95. */
    public Experiment confidence(double level) {
        Checks.fraction("the confidence", level);
        return with(o -> o.confidence = level);
    }

    /** Runs this many events, warm-up and pilot included. Cycles, periods and replications are run whole. */
    public Experiment events(long events) {
        Checks.positive("the number of events", (double) events);
        return new Experiment(model, options.lasting(events, 0, 0));
    }

    /** Measures this much simulated time in all, after warm-up. */
    public Experiment time(double time) {
        return new Experiment(model, options.lasting(0, Checks.positive("the time", time), 0));
    }

    /** Runs this many independent replications. */
    public Experiment replications(long replications) {
        Checks.positive("the number of replications", (double) replications);
        return new Experiment(model, options.lasting(0, 0, replications));
    }

    /** Limits the wall-clock time. A run to a precision has a default of 60 seconds. */
    public Experiment budget(Duration budget) {
        double seconds = Checks.positive("the budget", (double) budget.toMillis() / 1e3);
        return with(o -> o.budget = seconds);
    }

    /** Sets the simulated time that each part or replication discards. By default a steady-state run finds its own. */
    public Experiment warmup(double time) {
        Checks.notNegative("the warm-up", time);
        return with(o -> o.warmup = time);
    }

    /** Makes this a terminating run from time 0 to the horizon, replicated. Events at the horizon itself count. */
    public Experiment horizon(double time) {
        Checks.require(
                time != Double.POSITIVE_INFINITY,
                "the horizon must be finite. For a run that ends itself, ask for untilStopped()");
        Checks.positive("the horizon", time);
        return with(o -> o.horizon = time);
    }

    /**
     * Makes this a terminating run without a horizon, in place of any that was given. Each replication lasts until the model
     * or an observer calls {@link dev.sojourn.engine.Simulation#stop}, or until no clock is left to fire.
     */
    public Experiment untilStopped() {
        return with(o -> o.horizon = EngineSetup.OPEN_END);
    }

    /**
     * Makes a run to a horizon drain: arrivals stop at the horizon, and each replication goes on until the network is empty.
     * Every customer then counts, in the slice of time in which it entered. Averages over time end at the horizon. It is
     * for open queueing networks, and any other model is refused.
     */
    public Experiment drain() {
        return with(o -> o.drain = true);
    }

    /** In a terminating run, also estimates each measure over this many equal slices of time: see {@link Result#curve}. */
    public Experiment curve(int slices) {
        Checks.require(slices >= 2 && slices <= 1000, "a curve has from 2 to 1000 slices, not " + slices);
        return with(o -> o.curve = slices);
    }

    /** Sets the analysis. */
    public Experiment analysis(Analysis analysis) {
        return with(o -> o.analysis = switch (analysis) {
            case AUTO -> null;
            case BATCH_MEANS -> new BatchMeans();
            case OVERLAPPING -> new OverlappingBatchMeans();
            case SPECTRAL -> new Spectral();
            case REGENERATIVE -> new RegenerativeCycles();
            case REPLICATIONS -> new Replications();
        });
    }

    /** Sets an analysis of one's own. */
    public Experiment analysis(OutputAnalysis analysis) {
        Checks.require(!analysis.name().isBlank(), "an analysis needs a name");
        return with(o -> o.analysis = analysis);
    }

    /** Says whether a Markov model runs as a chain. */
    public Experiment discreteTime(DiscreteTime mode) {
        return with(o -> o.discreteTime = mode);
    }

    /**
     * Sets the estimator: {@code auto}, {@code all}, a method that the model names, or one of those below. One that fits no
     * watched measure is refused with the reason. A measure is a smooth function g of the means of sums Y, and its error comes
     * from the delta method. Sections are those of Glynn and Iglehart, <i>Simulation methods for queues</i>.
     *
     * <ul>
     *   <li>{@code natural} is g(Y);
     *   <li>{@code controls} is g(Y) - b C, where C holds the model's declared controls, whose long-run value is 0, and b is
     *       fitted by least squares (section 8);
     *   <li>{@code martingale} is g(Y - B M), the same idea with controls M that the engine builds: sums of w (x - E x) over
     *       the draws x, for weights w of the state before each draw. B is cross-fitted;
     *   <li>{@code jackknife} is n g(Y) less n - 1 times the mean of the n values of g with one segment left out, which removes
     *       the bias of order 1 / n (Quenouille).
     * </ul>
     */
    public Experiment estimator(String name) {
        return with(o -> o.estimator = o.estimator.named(name.strip().toLowerCase(Locale.ROOT)));
    }

    /**
     * Sets an estimator of one's own. If {@code auto} or {@code all} is set afterwards, it competes with the other methods or is
     * shown beside them.
     */
    public Experiment estimator(Estimator estimator) {
        return with(o -> o.estimator = o.estimator.with(estimator));
    }

    /**
     * Keeps the run's segments, up to 24 MB of them, for {@link Estimate#segments}. The estimates then come from the model's own
     * path, unless the estimator of one of its shortcuts is asked for by name.
     */
    public Experiment keepSegments() {
        return with(o -> o.keepSegments = true);
    }

    /** Takes the weights of the model's named methods, such as the combination's, from a separate pilot run. */
    public Experiment pilotWeights() {
        return with(o -> o.pilotWeights = true);
    }

    /**
     * Runs paths in pairs that draw by inversion, one from u and the other from 1 - u, with intervals from the pairs (Glynn
     * and Iglehart, section 12). Events, time and replications count both paths. Variance ratios include the gain.
     */
    public Experiment antithetic() {
        return with(o -> o.antithetic = true);
    }

    /**
     * Adds the measure {@code d(M)/d(parameter)} for each watched measure M. It must reach the precision too, unless it
     * cannot be told from 0. A number of events is shared equally between the measures and each parameter.
     *
     * @param value the parameter's value in this experiment's model
     * @param models gives the model for values near that one
     */
    public Experiment gradient(String parameter, double value, DoubleFunction<? extends Model> models) {
        Checks.require(Double.isFinite(value), "the parameter " + parameter + " must be a number, but is " + value);
        GradientParameter added = new GradientParameter(parameter, value, models);
        return with(o -> o.gradients = Stream.concat(
                        o.gradients.stream().filter(p -> !p.name().equals(parameter)), Stream.of(added))
                .toList());
    }

    /** Sets how gradients are estimated. */
    public Experiment gradientMethod(GradientMethod method) {
        return with(o -> o.gradientMethod = method);
    }

    /** Adds an observer. */
    public Experiment observe(Observer observer) {
        return with(o -> o.observers =
                Stream.concat(o.observers.stream(), Stream.of(observer)).toList());
    }

    /** Sets the number of threads. The default is one for each core. */
    public Experiment threads(int threads) {
        Workers workers = new Threads(Checks.atLeast("the number of threads", threads, 1));
        return with(o -> o.workers = workers);
    }

    /**
     * Stores finished parts in this file, and takes from it those that it already holds. The same experiment then resumes
     * after a crash with the same result, and a tighter precision reuses the work. A file that is damaged, in use, or from
     * another model or seed is refused when the run starts, and left as it was. If the disk fills up later, the run goes on
     * and its result has a warning.
     */
    public Experiment checkpoint(Path file) {
        return with(o -> o.checkpoint = file);
    }

    /** Reports progress after each part, on the thread that runs the experiment. */
    public Experiment onProgress(Consumer<Progress> listener) {
        return with(o -> o.progress = listener);
    }

    /**
     * Stops with the result so far once the condition holds. It is asked often and from any thread. Interrupting the thread
     * that runs the experiment does the same.
     */
    public Experiment cancelWhen(BooleanSupplier condition) {
        return with(o -> o.cancelled = condition);
    }

    /**
     * Runs the experiment.
     *
     * @throws RunFailure if the model or an observer throws
     */
    public Result run() {
        options.check();
        WorkMeter meter = new WorkMeter(options);
        return OpenCheckpoints.during(
                files -> RunFailure.guard(
                        options,
                        () -> new Result(Gradients.answer(model, attached(files).options, meter)
                                .close(model.name(), options, meter))),
                Result::warn);
    }

    /**
     * Runs this experiment's model and the others on common random numbers, and estimates the differences between them.
     * The precision is that of the differences.
     *
     * @throws RunFailure if a model or an observer throws
     */
    public Comparison compare(Model... others) {
        options.check();
        List<Model> models = Stream.concat(Stream.of(model), Stream.of(others)).toList();
        return OpenCheckpoints.during(
                files -> RunFailure.guard(
                        options, () -> new Comparison(new ComparisonRun(models, files.attach(options, models)).run())),
                (comparison, warning) -> comparison.differences().warn(warning));
    }

    /**
     * Predicts the events and seconds that {@link #run} would take, and measures the efficiency of each method.
     *
     * @throws RunFailure if the model or an observer throws
     */
    public Forecast plan() {
        options.check();
        Checks.require(options.checkpoint == null, "a plan times a short run of its own, so it takes no checkpoint");
        return RunFailure.guard(options, () -> new Forecast(new Forecaster(model, options).run()));
    }

    /** Builds the model and returns what it says of itself, without simulating. */
    public Outline outline() {
        options.check();
        return new Outline(new ObservedModel(model, options).catalog, options);
    }

    /**
     * Follows the path that failed once more, on this thread, just as it ran: on clocks, as a chain or in a shortcut. The
     * model's exception passes through unchanged. Observers that were added to this experiment since see the path too.
     *
     * @throws IllegalStateException if the failure does not come again, so that its cause lies outside the model and seed
     */
    public void replay(RunFailure failure) {
        Replay.run(model, options, failure.failure);
    }

    /**
     * Follows the path of one part or replication with the observers attached, on this thread and without estimating
     * anything. It runs on clocks unless discrete time is {@link DiscreteTime#ON}. An exception from the model, a
     * {@link dev.sojourn.engine.Halt} too, passes through unchanged.
     *
     * @param time where to stop, if the horizon or the events do not come first; may be infinite
     * @return the time reached
     */
    public double replay(long part, double time, long events) {
        EngineSetup setup = CommonRandomNumbers.setup(ObservedModel.observed(model, options), options);
        boolean chain = options.discreteTime == DiscreteTime.ON && part >= 0;
        PathRun run = new PathRun(
                ObservedModel.observed(model, options),
                chain ? setup.with(EngineSetup.Mode.JUMP_CHAIN, 0) : setup,
                options.seed,
                part,
                true);
        run.cancelWhen(options.cancelled);
        if (!options.terminating() && part > 0 && part % 2 == 1 && !run.catalog().facts.triesOtherStart) {
            run.startOtherwise();
        }
        if (run.toTime(Math.min(Math.min(time, options.horizon), 1e300), true, events) && options.terminating()) {
            run.end();
        }
        return run.now();
    }
}
