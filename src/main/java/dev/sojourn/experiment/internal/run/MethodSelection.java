package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.Model;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.estimators.internal.point.MartingaleControls;
import dev.sojourn.estimators.internal.point.Natural;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.Legend;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.compare.Contrast;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/**
 * Answers an experiment on one model. Each watched measure goes to the model itself or to one of its shortcuts, as the {@link
 * MethodTrials} decide. Other measures come from those runs, or from a short one of the model.
 */
public final class MethodSelection {
    /** The events of a run that only serves measures which are not watched. */
    private static final long SIDE_RUN = 4 * MethodTrials.EVENTS;

    /** A run that is only there to be shown beside the others is as long as they are, up to this many events. */
    private static final long LONGEST_SIDE_RUN = 1 << 25;

    private final Options options;
    private final WorkMeter meter;
    private final Candidates candidates;
    private final ObservedModel main;
    private final MethodTrials trials;
    private final Map<String, ObservedModel> assigned;
    private final Map<ObservedModel, SequentialRun> runs = new LinkedHashMap<>();
    private final Findings findings = new Findings();

    /** The measures of the default watch that were not waited for, each with the reason. */
    private final Map<String, String> leftOut = new HashMap<>();

    private final RareMeasures rare;

    private MethodSelection(Model model, Options asked, WorkMeter meter) {
        boolean forRare = RareMeasures.areAskedFor(model, asked);
        options = forRare ? asked.with(o -> o.estimator = EstimatorRequest.NATURAL) : asked;
        this.meter = meter;
        candidates = new Candidates(model, options);
        main = candidates.main;
        trials = new MethodTrials(candidates, options, meter);
        assigned = trials.assign();
        rare = new RareMeasures(model, main, asked, meter);
        if (forRare) {
            rare.takeAskedFor(candidates.watched);
            assigned.keySet().removeIf(rare::has);
        }
    }

    public static Findings answer(Model model, Options options, WorkMeter meter) {
        MethodSelection selection = new MethodSelection(model, options, meter);
        selection.simulate();
        return selection.report();
    }

    private void simulate() {
        rare.run(findings);
        Set<ObservedModel> chosen = new LinkedHashSet<>(assigned.values());
        boolean all = options.estimator.showsAll();
        boolean covered = main.catalog.measures.keySet().stream()
                .allMatch(name -> chosen.stream().anyMatch(each -> each.catalog.measures.containsKey(name)));
        Set<ObservedModel> extra = new LinkedHashSet<>(all ? candidates.all : covered ? List.of() : List.of(main));
        extra.removeAll(chosen);
        // A trial runs whole replications, and so can overrun. The answer still gets half of the work.
        long left = Math.max(options.events / (assigned.isEmpty() ? 10 : 2), options.events - meter.events);
        long side = options.events == 0
                ? SIDE_RUN
                : Math.max(
                        1,
                        all ? left / candidates.all.size() : Math.min(SIDE_RUN, chosen.isEmpty() ? left : left / 10));
        long share = Math.max(1, (left - side * extra.size()) / Math.max(1, chosen.size()));
        for (ObservedModel candidate : chosen) {
            List<String> own = candidates.watched.stream()
                    .filter(name -> assigned.get(name) == candidate)
                    .toList();
            Options settings = options.events > 0 ? options.lasting(share, 0, 0) : options;
            settings = settings.with(o -> o.watchesMore = own.size() < candidates.watched.size() - leftOut.size());
            SequentialRun run =
                    run(candidate, candidate == main ? handingOver(settings) : settings, new ArrayList<>(own));
            findings.add(run);
            leftOut.putAll(run.rule.leftOut());
        }
        rare.run(findings);
        for (ObservedModel candidate : extra) {
            long events = options.events == 0 && all
                    ? Math.max(side, Math.min(meter.events / runs.size(), LONGEST_SIDE_RUN))
                    : side;
            run(candidate, options.lasting(events, 0, 0), candidates.watchedBy(candidate));
        }
    }

    /** Has a run of the model stop watching the measures that turn out to need a method for rare events. */
    private Options handingOver(Options settings) {
        return !options.estimator.chooses()
                ? settings
                : settings.with(o -> o.stopping = (run, own) -> {
                    Map<String, String> out = run.rule.leftOut();
                    if (rare.takeFrom(run, settings)) {
                        leftOut.putAll(out);
                        run.watched.removeIf(name -> rare.has(name) || out.containsKey(name));
                    }
                    return settings.stopping.shortfall(run, own);
                });
    }

    private SequentialRun run(ObservedModel candidate, Options settings, List<String> names) {
        SequentialRun run = MethodTrials.run(candidates, candidate, settings, names, meter);
        runs.put(candidate, run);
        return run;
    }

    private Findings report() {
        candidates.watched.stream().filter(name -> !leftOut.containsKey(name)).forEach(findings.watched::add);
        findings.warnings.addAll(main.catalog.facts.warnings);
        findings.legend = Legend.of(main.catalog);
        main.catalog.measures.keySet().forEach(this::report);
        boolean allNatural = candidates.watched.stream()
                .allMatch(name -> findings.best.containsKey(name)
                        && findings.estimate(name).method().equals(Natural.NAME));
        if (!options.estimator.chooses() && !options.estimator.isNatural() && findings.status.isDone() && allNatural) {
            findings.warnings.add("the estimator " + options.estimator
                    + " found nothing to work on in this run, so the natural one is shown");
        }
        return findings;
    }

    private void report(String name) {
        ObservedModel source = assigned.containsKey(name) ? assigned.get(name) : narrowest(name);
        SequentialRun run = Objects.requireNonNull(runs.get(source));
        Map<String, String> reasons = candidates.objections(name);
        String whyNoControls = run.layout().whyNoControls();
        if (whyNoControls != null && source == main) {
            reasons.put(MartingaleControls.NAME, whyNoControls);
        }
        trials.whyLost(name, source).forEach(reasons::putIfAbsent);
        reasons.putAll(rare.objectionsTo(name));
        reasons.replaceAll((method, reason) -> "not used: " + reason);
        EstimatorChoice choice = choice(source, name);
        String why = leftOut.get(name);
        if (why != null) {
            choice = choice.map(each -> each.noted(why));
        } else if (run.status() == Status.CONVERGED
                && assigned.containsKey(name)
                && run.layout().measure(name).low < 0) {
            choice = choice.map(each -> each.isExact() ? each : Contrast.notedIfNearZero(each, options));
        }
        findings.add(run, choice, options.estimator.showsAll(), reasons);
        runs.forEach((other, beside) -> {
            if (options.estimator.showsAll() && other != source && beside.has(name)) {
                findings.addBeside(beside, choice(other, name));
            }
        });
        rare.report(findings, run, choice);
        double[] slices = run.plan.cut().slices();
        double end = options.terminating() ? options.horizon : run.plan.cut().tick();
        for (int s = 0; s < slices.length && run.has(ObservedModel.slice(name, slices[s], main.catalog)); s++) {
            EstimatorChoice slice = run.choice(ObservedModel.slice(name, slices[s], main.catalog));
            findings.addSlice(
                    name,
                    slices[s],
                    s + 1 < slices.length ? slices[s + 1] : end,
                    run.entry(slice.measure(), slice, slice.best(), List.of()));
        }
    }

    /** The run that knows best a measure which is not watched. */
    private ObservedModel narrowest(String name) {
        Function<ObservedModel, Double> error = each -> {
            IntervalEstimate best = Objects.requireNonNull(runs.get(each)).best(name);
            return best.isSound() ? best.standardError() : Double.POSITIVE_INFINITY;
        };
        return runs.keySet().stream()
                .filter(each -> each.catalog.measures.containsKey(name))
                .min(Comparator.comparing((ObservedModel each) -> !candidates.offers(each, name))
                        .thenComparing(error))
                .orElse(main);
    }

    /** A shortcut's gain is taken against a sound natural run of the model, where there is one, for equal events. */
    private EstimatorChoice choice(ObservedModel source, String name) {
        SequentialRun run = Objects.requireNonNull(runs.get(source));
        if (source == main) {
            return run.choice(name);
        }
        List<String> notes = Objects.requireNonNull(main.catalog.measures.get(name)).notes;
        EstimatorChoice choice = run.choice(name).map(estimate -> estimate.noted(notes));
        SequentialRun own = runs.containsKey(main) ? runs.get(main) : trials.of(main);
        if (own == null || !own.has(name)) {
            return choice;
        }
        IntervalEstimate natural = own.choice(name).natural();
        return choice.map(estimate -> {
            double gain = Math.pow(natural.standardError() / estimate.standardError(), 2)
                    * own.measuredEvents()
                    / run.measuredEvents();
            return estimate.withGain(natural.isSound() && Double.isFinite(gain) ? gain : Double.NaN);
        });
    }
}
