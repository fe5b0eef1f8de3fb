package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.estimators.internal.point.MartingaleControls;
import dev.sojourn.estimators.internal.point.Natural;
import dev.sojourn.experiment.Forecast;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.gradient.Gradients;
import dev.sojourn.experiment.internal.run.MethodSelection;
import dev.sojourn.experiment.internal.run.SequentialRun;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.StudentT;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;

/** Predicts a run by beginning it, and stopping once its variance is known well enough to extend it. */
public final class Forecaster {
    private static final double ENOUGH = 1 << 21;
    private static final double MOST = 1 << 25;
    private static final long TRIAL = 1 << 20;
    /** A run aims past its mark, and ends at the next look after that. */
    private static final double OVERSHOOT = 1.3;
    /** With a longer run length than this, a pilot would take a good part of a minute to settle. */
    private static final double TOO_SLOW = 1 << 16;

    /** The prediction, with the rough estimates of the run that was begun. */
    public record Answer(
            Findings.Closed pilot,
            double events,
            double seconds,
            Forecast.Basis basis,
            List<Forecast.Method> methods) {}

    /** A look at a run, with the events that it would still take. */
    private record Look(long events, double seconds, double more, double secondsPerEvent) {}

    private final Model model;
    private final Options options;
    private final WorkMeter meter;
    private final Catalog catalog;
    private final List<String> watched;
    private final Map<SequentialRun, Look> looks = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public Forecaster(Model model, Options options) {
        Checks.require(
                !options.isFixed(),
                "a plan is for a precision, so it does not go with a fixed number of events, time or replications");
        this.model = model;
        this.options = options;
        meter = new WorkMeter(options);
        catalog = new ObservedModel(model, options).catalog;
        watched = ObservedModel.watched(catalog, options);
    }

    public Answer run() {
        double length = watched.stream().mapToDouble(this::runLength).max().orElseThrow();
        boolean formula = options.estimator.isNatural()
                && options.gradients.isEmpty()
                && length > 0
                && options.absolutePrecision == 0;
        boolean piloted = !formula || length < TOO_SLOW;
        Options settings = piloted ? options.with(o -> o.stopping = this::look) : options.lasting(4 * TRIAL, 0, 0);
        Findings findings = Gradients.answer(model, settings, meter.piece(0.5));
        double more = looks.values().stream().mapToDouble(Look::more).sum();
        double events = (double) meter.events + more;
        double seconds = meter.seconds()
                + looks.values().stream()
                        .mapToDouble(look -> look.more * look.secondsPerEvent)
                        .sum();
        formula &= !piloted || more > 0;
        if (formula) {
            double predicted = Math.max((double) meter.events, OVERSHOOT * needed(length, 1));
            seconds *= predicted / events;
            events = predicted;
        }
        if (!piloted && findings.status != Status.INTERRUPTED) {
            findings = new Findings();
            findings.watched.addAll(watched);
            for (String measure : watched) {
                findings.addUnknown(measure, "the model is too slow to settle in a pilot run");
            }
        }
        boolean known = findings.status.isDone();
        List<Forecast.Method> methods = known ? methods(findings) : List.of();
        findings.warnings.addAll(warnings);
        findings.end(meter.stopped() && meter.status() == Status.INTERRUPTED ? Status.INTERRUPTED : Status.COMPLETED);
        if (known && seconds > WorkMeter.budgetOf(options)) {
            findings.warnings.add(
                    "the run would exceed its budget of " + NumberText.of(WorkMeter.budgetOf(options)) + " seconds");
        }
        return new Answer(
                findings.close(model.name(), options, meter),
                known ? events : Double.NaN,
                known ? seconds : Double.NaN,
                formula ? Forecast.Basis.FORMULA : Forecast.Basis.PILOT,
                methods);
    }

    private double runLength(String measure) {
        DeclaredMeasure declared = catalog.measures.get(measure);
        return declared == null || options.terminating() || options.antithetic ? Double.NaN : declared.runLength;
    }

    /** The events for the precision, from the relative variance times the events. */
    private double needed(double runLength, double value) {
        return runLength * Math.pow(StudentT.normal(options.confidence) * value / options.allowed(value), 2);
    }

    private double look(SequentialRun run, DoubleSupplier own) {
        double factor = own.getAsDouble();
        boolean sound = run.watched.stream().allMatch(name -> run.best(name).isSound());
        double room = (sound ? ENOUGH : MOST) / run.measuredEvents();
        Look last = looks.get(run);
        double pace = last == null
                ? meter.seconds() / (double) meter.events
                : last.events == meter.events
                        ? last.secondsPerEvent
                        : (meter.seconds() - last.seconds) / (double) (meter.events - last.events);
        boolean stops = factor > 1 && room < 1.5;
        double more = stops ? run.measuredEvents() * (OVERSHOOT * factor - 1) : 0;
        looks.put(run, new Look(meter.events, meter.seconds(), more, pace));
        if (stops && !sound) {
            warnings.add(
                    "the pilot run saw too little of a watched measure to judge its variance, so the run may be far longer");
        }
        return stops ? 0 : Math.min(factor, Math.max(1.5, room));
    }

    private List<Forecast.Method> methods(Findings pilot) {
        Set<String> names = new LinkedHashSet<>(List.of(Natural.NAME, MartingaleControls.NAME));
        List<Catalog> catalogs = new ArrayList<>(List.of(catalog));
        model.shortcuts().forEach(shortcut -> catalogs.add(new ObservedModel(shortcut, new Options()).catalog));
        catalogs.stream()
                .flatMap(each -> watched.stream().map(each.measures::get))
                .filter(Objects::nonNull)
                .flatMap(declared -> declared.methods.stream())
                .map(DeclaredMeasure.Method::name)
                .filter(name -> !EstimatorRequest.isVariant(name))
                .forEach(names::add);
        watched.stream()
                .map(measure -> pilot.estimate(measure).method())
                .filter(method -> options.estimator.named(method).isForRareEvents())
                .forEach(names::add);
        options.estimator.own().forEach(own -> names.add(own.name()));
        List<Forecast.Method> methods = new ArrayList<>();
        for (String name : names) {
            try {
                methods.addAll(meter.stopped() ? List.of() : measure(name, pilot));
            } catch (IllegalArgumentException refusal) {
                pilot.explanation.add(String.valueOf(refusal.getMessage()));
            }
        }
        methods.sort(Comparator.comparingInt((Forecast.Method method) -> watched.indexOf(method.measure()))
                .thenComparingDouble(method -> Double.isNaN(method.efficiency()) ? 1 : -method.efficiency()));
        return methods;
    }

    /** Runs one method twice and times the second run, as the first also pays for compiling it. */
    private List<Forecast.Method> measure(String name, Findings pilot) {
        Options settings = options.with(o -> o.estimator = o.estimator.named(name));
        MethodSelection.answer(model, settings.lasting(TRIAL / 4, 0, 0), meter.piece(1));
        WorkMeter own = meter.piece(1);
        Findings found = MethodSelection.answer(model, settings.lasting(TRIAL, 0, 0), own);
        double pace = own.seconds() / (double) own.events;
        List<Forecast.Method> methods = new ArrayList<>();
        for (String measure : watched) {
            IntervalEstimate estimate = found.estimate(measure);
            double piloted = Math.abs(pilot.estimate(measure).value());
            double value = Double.isNaN(piloted) && estimate.isSound() ? Math.abs(estimate.value()) : piloted;
            boolean formula = name.equals(Natural.NAME) && runLength(measure) > 0;
            double variance = formula
                    ? runLength(measure) * value * value
                    : !estimate.isSound() || !found.status.isDone()
                            ? Double.NaN
                            : estimate.isExact()
                                    ? 0
                                    : estimate.standardError() * estimate.standardError() * (double) own.events;
            double events = formula
                    ? needed(runLength(measure), Double.isNaN(value) && options.absolutePrecision == 0 ? 1 : value)
                    : variance == 0 ? 0 : needed(variance / (value * value), value);
            if (estimate.method().equals(name)) {
                methods.add(new Forecast.Method(
                        measure,
                        name,
                        variance,
                        1 / (variance * pace),
                        events,
                        events * pace,
                        formula ? Forecast.Basis.FORMULA : Forecast.Basis.PILOT));
            }
        }
        return methods;
    }
}
