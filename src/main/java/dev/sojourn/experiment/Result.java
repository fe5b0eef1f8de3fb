package dev.sojourn.experiment;

import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.internal.Spelling;
import java.time.LocalTime;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What an experiment found. */
public final class Result {
    private final String model;
    private final long seed;
    private final double confidence;
    private final Findings findings;
    private final long events;
    private final double simulatedTime;
    private final double seconds;
    /** One object for each entry, however it is reached. */
    private final IdentityHashMap<Findings.Entry, Estimate> estimates = new IdentityHashMap<>();

    Result(Findings.Closed closed) {
        model = closed.model();
        findings = closed.findings();
        seed = closed.seed();
        confidence = closed.confidence();
        events = closed.events();
        simulatedTime = closed.time();
        seconds = closed.seconds();
        Stream.concat(
                        findings.best.values().stream(),
                        findings.shown.values().stream().flatMap(List::stream))
                .forEach(entry -> estimates.computeIfAbsent(entry, key -> new Estimate(key, findings.legend)));
    }

    private Estimate of(Findings.Entry entry) {
        return Objects.requireNonNull(estimates.get(entry));
    }

    void warn(String warning) {
        findings.warnings.add(warning);
    }

    /** Returns the model's name. */
    public String model() {
        return model;
    }

    /** Returns the unit of the model's times, if it has given one. */
    public Optional<TimeUnit> unit() {
        return Optional.ofNullable(findings.legend.time().unit());
    }

    /** Returns the time of day at the model's time 0, if it has given one. */
    public Optional<LocalTime> opens() {
        return Optional.ofNullable(findings.legend.time().opens());
    }

    /** Returns the seed. */
    public long seed() {
        return seed;
    }

    /** Returns the confidence level of the intervals. */
    public double confidence() {
        return confidence;
    }

    /** Returns how the experiment ended. */
    public Status status() {
        return findings.status;
    }

    /** Returns the number of events, with warm-up and pilot runs. */
    public long events() {
        return events;
    }

    /**
     * Returns the simulated time of all parts together, with warm-up and pilot runs. Methods that do not follow the
     * model's path, such as exact sampling of a random walk, add none, so it can be 0.
     */
    public double simulatedTime() {
        return simulatedTime;
    }

    /** Returns the wall-clock time. */
    public double seconds() {
        return seconds;
    }

    /** Returns about how much simulated time the first parts discarded. */
    public double warmup() {
        return findings.warmup;
    }

    /** Returns reasons for doubt that concern the whole result. */
    public List<String> warnings() {
        return List.copyOf(findings.warnings);
    }

    /** Returns, in plain words, how the run was planned. */
    public List<String> explanation() {
        return List.copyOf(findings.explanation);
    }

    /** Returns the names of the measures that had to reach the precision. */
    public List<String> watched() {
        return List.copyOf(findings.watched);
    }

    /** Returns an estimate for each measure, in the model's order; with the estimator {@code all}, one for each method. */
    public List<Estimate> estimates() {
        return findings.shown.values().stream()
                .flatMap(List::stream)
                .map(this::of)
                .toList();
    }

    /**
     * Returns the best estimate of a measure. A name such as {@code desk.wait@8} means the slice that begins at time 8; in a
     * model that {@link #opens}, it is written as in {@code desk.wait@09:30}.
     *
     * @throws IllegalArgumentException if there is no such measure
     */
    public Estimate get(String measure) {
        Findings.Entry estimate = findings.best.get(measure);
        if (estimate == null) {
            throw new IllegalArgumentException(
                    "there is no measure '" + measure + "'. " + Spelling.suggest(measure, findings.best.keySet()));
        }
        return of(estimate);
    }

    /**
     * Returns one method's estimate of a measure, from a run with the estimator {@code all}.
     *
     * @throws IllegalArgumentException if the result has none
     */
    public Estimate get(String measure, String estimator) {
        Estimate best = get(measure);
        List<Estimate> shown = findings.shown.containsKey(measure)
                ? findings.shown.get(measure).stream().map(this::of).toList()
                : List.of(best);
        return shown.stream()
                .filter(estimate -> estimate.estimator().equals(estimator))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("'" + measure + "' has no estimate by '" + estimator + "'. "
                                + Spelling.suggest(
                                        estimator,
                                        shown.stream().map(Estimate::estimator).toList())));
    }

    /** Returns a measure over the steps of a period or along a {@link Experiment#curve curve}; otherwise nothing. */
    public List<Slice> curve(String measure) {
        return findings.curves.getOrDefault(get(measure).name(), List.of()).stream()
                .map(slice ->
                        new Slice(slice.from(), slice.to(), get(slice.entry().name())))
                .toList();
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("\n");
        text.add(model + ": " + Options.label(status()) + " after " + events + " events");
        estimates().forEach(estimate -> text.add("  " + estimate));
        warnings().forEach(warning -> text.add("  warning: " + warning));
        return text.toString();
    }
}
