package dev.sojourn.experiment;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.gradient.Augmentation;
import dev.sojourn.engine.internal.gradient.PacingClocks;
import dev.sojourn.estimators.internal.Block;
import dev.sojourn.experiment.internal.Arm;
import dev.sojourn.experiment.internal.PacedArm;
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
final class Lineup {
    private final List<Pilot> pilots;
    private final Options options;
    private final Meter meter;
    private final List<Tuning> tunings = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final List<Arm> arms = new ArrayList<>();
    private final List<Map<String, DeclaredMeasure>> targets = new ArrayList<>();
    private final Pilot slowest;
    private final Plan plan;

    /**
     * @param pilots one for each model, from {@link #pilot}; none has failed
     * @param controls whether martingale controls may read the draws
     */
    Lineup(List<Pilot> pilots, @Nullable Augmentation widening, boolean controls, Options options, Meter meter) {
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
        double[] slices = Subject.slices(slowest.run.catalog(), options);
        int width = 0;
        double work = 0;
        for (int i = 0; i < paces.length; i++) {
            Pilot pilot = pilots.get(i);
            Checks.require(
                    options.terminating() || period(pilot) == 0 || period(pilot) == period(slowest),
                    "the models repeat with different periods, " + NumberText.of(period(pilot)) + " and "
                            + NumberText.of(period(slowest))
                            + ". Write both over one common period, or give a horizon.");
            Tuning tuning = Tuning.of(pilot, pilot.subject.setup, shareOf(options, paces.length), controls);
            Block block = Pairing.block(tuning, width, widening);
            for (Arm arm : Pairing.arms(tuning, width, widening, options)) {
                arms.add(paces[i] == 1 ? arm : new PacedArm(arm, paces[i]));
            }
            Map<String, DeclaredMeasure> own = Studies.targets(tuning.catalog(), block, slices);
            own.replaceAll((name, target) ->
                    Contrast.shifted(target, tuning.catalog().measures.containsKey(name) ? block.offset() : 0));
            tunings.add(tuning);
            blocks.add(block);
            targets.add(own);
            width = block.slice(slices.length);
            work += (options.terminating() ? pilot.scale / slowest.scale : pilot.rate() * paces[i] / slowest.rate())
                    / paces.length;
        }
        long left = options.events
                - pilots.stream().mapToLong(pilot -> pilot.events).sum();
        long events = slowest.events + Math.max(1, Math.round((double) left / work));
        double shortest = Arrays.stream(paces).min().orElseThrow();
        Options lengths = Pairing.lengths(options).with(o -> {
            o.events = o.events > 0 ? events : 0;
            o.warmup /= shortest;
        });
        int most = tunings.stream().mapToInt(Tuning::controls).max().orElseThrow();
        plan = Plan.of(slowest, lengths, width, most, arms.size(), false, meter);
    }

    /** Refuses the settings under which paths cannot run side by side. */
    static void check(Options options, String purpose) {
        Checks.require(
                options.analysis != Analysis.REGENERATIVE,
                "the analysis regenerative does not apply to " + purpose + ", as its paths do not regenerate together");
        Checks.require(
                options.discreteTime == DiscreteTime.AUTO || options.discreteTime == DiscreteTime.OFF,
                "discrete time does not apply to " + purpose + ", which needs the clocks' own draws");
    }

    /** Runs the pilot of one of so many models. */
    static Pilot pilot(Subject subject, int models, Options options, List<String> watched, Meter meter) {
        return new Pilot(subject, shareOf(options, models), watched, false, meter);
    }

    private static Options shareOf(Options options, int models) {
        return options.events > 0 ? options.lasting(Math.max(1, options.events / models), 0, 0) : options;
    }

    private static double period(Pilot pilot) {
        return pilot.run.catalog().facts.period;
    }

    /** The time that a model needs to forget its start. */
    private double memory(Pilot pilot) {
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
                .map(p -> PacingClocks.of(p.subject.model, p.subject.setup, options.seed, Subject.PILOT))
                .toList();
        means.get(0).entrySet().stream()
                .filter(clock -> means.stream().allMatch(each -> each.containsKey(clock.getKey())))
                .min(Map.Entry.comparingByValue())
                .ifPresent(clock -> Arrays.setAll(
                        paces, i -> Objects.requireNonNull(means.get(i).get(clock.getKey()))));
        return paces;
    }

    /** The measures of one model, and their slices, as formulas in its block. */
    Map<String, DeclaredMeasure> targets(int model) {
        return targets.get(model);
    }

    /** One measure of each of the models. */
    List<DeclaredMeasure> targets(String measure) {
        return targets.stream()
                .map(each -> Objects.requireNonNull(each.get(measure)))
                .toList();
    }

    /** The first model as it is run. */
    Tuning tuning() {
        return tunings.get(0);
    }

    /** Sets up the study of formulas in the blocks. */
    Study study(Map<String, DeclaredMeasure> formulas, List<String> watched) {
        double cost = tunings.stream().mapToDouble(Tuning::cost).average().orElseThrow();
        boolean otherStart = tunings.stream().anyMatch(tuning -> tuning.catalog().facts.otherStart != null);
        Study study = new Study(plan, arms, blocks, formulas, watched, cost, otherStart, options, meter);
        study.whyNoControls = tunings.stream()
                .filter(tuning -> tuning.controls() == 0)
                .map(Tuning::whyNoControls)
                .findFirst()
                .orElse(null);
        if (study.whyNoControls != null) {
            study.dropControls();
        }
        return study;
    }

    /** About how many independent stretches each path of the study has had. */
    double stretches(Study study) {
        return study.measuredEvents
                / pilots.stream().mapToDouble(pilot -> pilot.scale).max().orElseThrow()
                / pilots.size();
    }

    /** Warns if the run ended before some model had been seen to settle, or after too short a warm-up. */
    void review(Study study) {
        for (int i = 0; i < pilots.size() && study.status.isDone(); i++) {
            if (!pilots.get(i).settled) {
                int from = blocks.get(i).offset();
                double[][] rows = Arrays.stream(study.rows())
                        .map(row -> Arrays.copyOfRange(row, from, row.length))
                        .toArray(double[][]::new);
                String drifting = Pilot.drifting(tunings.get(i).catalog(), rows);
                if (drifting != null) {
                    study.abandon(Status.UNSTABLE, drifting + ", so no steady state was reached", new double[0][]);
                } else {
                    study.warnings.add(
                            "the run is short for how slowly a model forgets its start; the estimates may be biased");
                }
            }
        }
        slowest.checkWarmup(plan, study.warnings);
    }
}
