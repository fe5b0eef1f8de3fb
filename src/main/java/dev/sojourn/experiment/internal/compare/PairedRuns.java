package dev.sojourn.experiment.internal.compare;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.gradient.Augmentation;
import dev.sojourn.engine.internal.gradient.PacingClocks;
import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.PacedArm;
import dev.sojourn.experiment.internal.plan.DrawnLaw;
import dev.sojourn.experiment.internal.plan.ModelTuning;
import dev.sojourn.experiment.internal.plan.PilotRun;
import dev.sojourn.experiment.internal.plan.RunPlan;
import dev.sojourn.experiment.internal.plan.WarmUp;
import dev.sojourn.experiment.internal.run.RunLayout;
import dev.sojourn.experiment.internal.run.SequentialRun;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Models that run side by side on the same streams, each into its own block of columns, under one plan. */
public final class PairedRuns {
    private final List<PilotRun> pilots;
    private final Options options;
    private final WorkMeter meter;
    private final List<ModelTuning> tunings = new ArrayList<>();
    private final List<ModelColumns> blocks = new ArrayList<>();
    private final List<Arm> arms = new ArrayList<>();
    private final List<Map<String, DeclaredMeasure>> measures = new ArrayList<>();
    private final PilotRun slowest;
    private final RunPlan plan;

    /**
     * @param pilots one for each model, from {@link #pilot}; none has failed
     * @param controls whether martingale controls may read the draws
     */
    public PairedRuns(
            List<PilotRun> pilots,
            @Nullable Augmentation augmentation,
            boolean controls,
            Options options,
            WorkMeter meter) {
        this.pilots = pilots;
        this.options = options;
        this.meter = meter;
        double[] paces = paces();
        int first = IntStream.range(0, paces.length)
                .boxed()
                .max(Comparator.comparing((Integer i) -> period(pilots.get(i)) > 0)
                        .thenComparing(i -> memory(pilots.get(i)) / paces[i]))
                .orElseThrow();
        slowest = pilots.get(first);
        double unit = paces[first];
        Arrays.setAll(paces, i -> paces[i] / unit);
        double[] slices = ObservedModel.slices(slowest.run.catalog(), options);
        int width = 0;
        double work = 0;
        for (int i = 0; i < paces.length; i++) {
            PilotRun pilot = pilots.get(i);
            Checks.require(
                    options.terminating() || period(pilot) == 0 || period(pilot) == period(slowest),
                    "the models repeat with different periods, " + NumberText.of(period(pilot)) + " and "
                            + NumberText.of(period(slowest))
                            + ". Write both over one common period, or give a horizon.");
            ModelTuning tuning = ModelTuning.of(pilot, pilot.subject.setup, shareOf(options, paces.length), controls);
            ModelColumns block = tuning.columns(width, augmentation);
            for (Arm arm : tuning.arms(width, augmentation, options.antithetic)) {
                arms.add(paces[i] == 1 ? arm : new PacedArm(arm, paces[i]));
            }
            Map<String, DeclaredMeasure> own = tuning.measures(block, slices);
            own.replaceAll((name, measure) ->
                    Contrast.shifted(measure, tuning.catalog().measures.containsKey(name) ? block.offset() : 0));
            tunings.add(tuning);
            blocks.add(block);
            measures.add(own);
            width = block.slice(slices.length);
            work += (options.terminating() ? pilot.scale / slowest.scale : pilot.rate() * paces[i] / slowest.rate())
                    / paces.length;
        }
        long left = options.events - pilots.stream().mapToLong(PilotRun::spent).sum();
        long events = slowest.spent() + Math.max(1, Math.round((double) left / work));
        double shortest = Arrays.stream(paces).min().orElseThrow();
        Options lengths = AntitheticPairs.lengths(options).with(o -> {
            o.events = o.events > 0 ? events : 0;
            o.warmup /= shortest;
        });
        int most = tunings.stream().mapToInt(ModelTuning::controls).max().orElseThrow();
        plan = RunPlan.of(
                slowest,
                lengths,
                new RunPlan.Shape(
                        width,
                        most,
                        arms.size(),
                        false,
                        pilots.stream().anyMatch(pilot -> pilot.alternates),
                        augmentation == null && pilots.stream().allMatch(PilotRun::isClockwork),
                        false),
                meter);
    }

    /** Refuses the settings under which paths cannot run side by side. */
    public static void check(Options options, String purpose) {
        Checks.require(
                !options.estimator.isForRareEvents(),
                "the estimator " + options.estimator + " does not apply to " + purpose
                        + ", as its draws cannot keep in step with another model's. Estimate each model by itself");
        Checks.require(
                !options.asksFor(OutputAnalysis.Segmentation.CYCLES),
                "the analysis " + options.analysisName() + " does not apply to " + purpose
                        + ", as its paths do not regenerate together");
        Checks.require(
                !options.insistsOnChain(),
                "discrete time does not apply to " + purpose + ", which needs the clocks' own draws");
    }

    /** Runs the pilot of one of so many models. */
    public static PilotRun pilot(
            ObservedModel subject, int models, Options options, List<String> watched, WorkMeter meter) {
        return new PilotRun(subject, shareOf(options, models), watched, false, meter);
    }

    private static Options shareOf(Options options, int models) {
        return options.events > 0 ? options.lasting(Math.max(1, options.events / models), 0, 0) : options;
    }

    private static double period(PilotRun pilot) {
        return pilot.run.catalog().facts.period;
    }

    /** The time that a model needs to forget its start. */
    private double memory(PilotRun pilot) {
        return options.terminating()
                ? pilot.scale
                : Math.max(Math.max(pilot.warmup, 10 * pilot.scale) / pilot.rate(), pilot.run.catalog().facts.warmup);
    }

    /** For each model, the time in which it has one arrival of the busiest stream that all of them have; or else 1. */
    private double[] paces() {
        double[] paces = new double[pilots.size()];
        Arrays.fill(paces, 1);
        if (paces.length == 1
                || options.terminating()
                || pilots.stream().anyMatch(p -> period(p) > 0 || p.events < 2048)) {
            return paces;
        }
        List<Map<String, Double>> means = pilots.stream()
                .map(p -> PacingClocks.of(p.subject.model, p.subject.setup, options.seed, ObservedModel.PILOT))
                .toList();
        means.get(0).entrySet().stream()
                .filter(clock -> means.stream().allMatch(each -> each.containsKey(clock.getKey())))
                .min(Map.Entry.comparingByValue())
                .ifPresent(clock -> Arrays.setAll(
                        paces, i -> Objects.requireNonNull(means.get(i).get(clock.getKey()))));
        return paces;
    }

    /** The measures of one model, and their slices, as formulas in its block. */
    Map<String, DeclaredMeasure> measures(int model) {
        return measures.get(model);
    }

    /** One measure of each of the models. */
    public List<DeclaredMeasure> measures(String measure) {
        return measures.stream()
                .map(each -> Objects.requireNonNull(each.get(measure)))
                .toList();
    }

    /** The first model as it is run. */
    public ModelTuning tuning() {
        return tunings.get(0);
    }

    /** Sets up the run of formulas in the blocks. */
    public SequentialRun run(Map<String, DeclaredMeasure> formulas, List<String> watched) {

        List<DrawnLaw> laws =
                pilots.stream().flatMap(pilot -> pilot.laws().stream()).toList();
        RunLayout layout = new RunLayout(arms, blocks, formulas, null, laws);
        for (ModelTuning tuning : tunings) {
            if (tuning.controls() == 0 && layout.whyNoControls() == null) {
                layout = layout.withoutControls(tuning.selection().whyNone());
            }
        }
        SequentialRun run = new SequentialRun(plan, layout, watched, options, meter);
        tunings.stream()
                .flatMap(tuning -> tuning.selection().remarks().stream())
                .distinct()
                .forEach(run.explanation::add);
        return run;
    }

    /** About how many independent stretches each path of the run has had. */
    public double stretches(SequentialRun run) {
        return run.measuredEvents()
                / pilots.stream().mapToDouble(pilot -> pilot.scale).max().orElseThrow()
                / pilots.size();
    }

    /** Warns if the run ended before some model had been seen to settle, or after too short a warm-up. */
    public void review(SequentialRun run) {
        for (int i = 0; i < pilots.size() && run.status().isDone(); i++) {
            if (!pilots.get(i).settled) {
                WarmUp.checkUnsettled(run, pilots.get(i), blocks.get(i).offset(), true);
            }
        }
        WarmUp.checkLength(slowest, run);
    }
}
