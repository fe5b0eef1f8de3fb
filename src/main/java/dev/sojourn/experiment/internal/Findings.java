package dev.sojourn.experiment.internal;

import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.run.SequentialRun;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The estimates and remarks of a result, while they are being gathered. */
public final class Findings {
    /**
     * An estimate as it is reported.
     *
     * @param explanation for each method, why it was or was not used
     * @param segments those behind it, if they were to be kept
     */
    public record Entry(
            String name,
            String analysis,
            IntervalEstimate estimate,
            List<String> explanation,
            @Nullable Segments segments) {}

    /** A measure over one stretch of time. */
    public record SliceEntry(double from, double to, Entry entry) {}

    /** The findings of a whole experiment, with the work that they took. */
    public record Closed(
            String model, long seed, double confidence, Findings findings, long events, double time, double seconds) {}

    public Status status = Status.CONVERGED;
    public Legend legend = Legend.NONE;
    public double warmup;
    public final Set<String> warnings = new LinkedHashSet<>();
    public final List<String> explanation = new ArrayList<>();
    public final List<String> watched = new ArrayList<>();
    public final Map<String, Entry> best = new LinkedHashMap<>();
    public final Map<String, List<Entry>> shown = new LinkedHashMap<>();
    public final Map<String, List<SliceEntry>> curves = new LinkedHashMap<>();

    /** Keeps the worse of the statuses. */
    public void end(Status next) {
        status = next.compareTo(status) > 0 ? next : status;
    }

    public Closed close(String model, Options options, WorkMeter meter) {
        return new Closed(model, options.seed, options.confidence, this, meter.events, meter.time, meter.seconds());
    }

    /** Takes over how a run went. */
    public void add(SequentialRun run) {
        end(run.status());
        warnings.addAll(run.warnings());
        explanation.addAll(run.explanation);
        warmup = Math.max(warmup, run.plan.warmupTime());
    }

    /**
     * Records a measure.
     *
     * @param reasons why each method that the choice does not mention was not used
     */
    public void add(SequentialRun run, EstimatorChoice choice, boolean everyMethod, Map<String, String> reasons) {
        Map<String, String> why = new LinkedHashMap<>(choice.reasons());
        reasons.forEach(why::putIfAbsent);
        List<String> lines = new ArrayList<>();
        why.forEach((method, reason) -> lines.add(method + ": " + reason));
        Entry chosen = run.entry(choice.measure(), choice, choice.best(), lines);
        best.put(chosen.name(), chosen);
        shown.put(chosen.name(), new ArrayList<>(everyMethod ? List.of() : List.of(chosen)));
        if (everyMethod) {
            addBeside(run, choice);
        }
    }

    /** Shows all of a choice's methods beside those that the measure already has. */
    public void addBeside(SequentialRun run, EstimatorChoice choice) {
        List<Entry> list = shown.computeIfAbsent(choice.measure(), key -> new ArrayList<>());
        Entry chosen = best.get(choice.measure());
        for (int i = 0; i < choice.all().size(); i++) {
            IntervalEstimate estimate = choice.all().get(i);
            String method = estimate.method();
            // Where methods share a name, the one that was chosen stands for them.
            boolean stoodFor =
                    i != choice.chosen() && method.equals(choice.best().method());
            if (!stoodFor
                    && list.stream()
                            .noneMatch(entry -> entry.estimate().method().equals(method))) {
                boolean same = chosen != null && chosen.estimate().method().equals(method);
                list.add(same ? chosen : run.entry(choice.measure(), choice, estimate, List.of()));
            }
        }
    }

    /** The estimate that is reported for a measure which has been recorded. */
    public IntervalEstimate estimate(String measure) {
        return Objects.requireNonNull(best.get(measure)).estimate();
    }

    /** Records a measure that has one estimate. */
    public void add(Entry entry) {
        best.put(entry.name(), entry);
        shown.put(entry.name(), List.of(entry));
    }

    /** Keeps the place of a measure that has no estimate yet. */
    public void addUnknown(String name, String why) {
        add(new Entry(name, "none", EstimatorChoice.none(name, why).best(), List.of(), null));
    }

    /** Records a measure's slice. */
    public void addSlice(String measure, double from, double to, Entry entry) {
        best.put(entry.name(), entry);
        curves.computeIfAbsent(measure, key -> new ArrayList<>()).add(new SliceEntry(from, to, entry));
    }
}
