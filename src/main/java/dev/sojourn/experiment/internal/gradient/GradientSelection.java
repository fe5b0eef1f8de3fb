package dev.sojourn.experiment.internal.gradient;

import dev.sojourn.engine.internal.gradient.ParameterInfluence;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.compare.CommonRandomNumbers;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.internal.Checks;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The derivatives of the watched measures in one parameter: chooses the method, and repeats it until its bias is small. */
final class GradientSelection {
    private static final long TRIAL = 1 << 19;
    private static final int ATTEMPTS = 6;

    private final PerturbedModels near;
    private final List<String> watched;
    private final Options options;
    /** Why a method cannot be run, and why it was not chosen. */
    private final Map<GradientMethod, String> reasons = new EnumMap<>(GradientMethod.class);

    private @Nullable ParameterInfluence influence;
    /** Why perturbation analysis may be wrong. */
    private @Nullable String doubt;

    /** @throws IllegalArgumentException if the method that was asked for cannot be run */
    GradientSelection(PerturbedModels near, List<String> watched, Options options, WorkMeter meter) {
        this.near = near;
        this.watched = watched;
        this.options = options;
        try {
            if (options.gradientMethod != GradientMethod.FINITE_DIFFERENCE) {
                examine(meter);
            }
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            throw new PartFailure(null, ObservedModel.PILOT, Double.NaN, 0, e);
        }
        String refusal = reasons.get(options.gradientMethod);
        Checks.require(
                refusal == null,
                "the gradient method " + Options.label(options.gradientMethod) + " does not apply to "
                        + near.parameter.name() + ": " + refusal + ". Use finite-difference.");
    }

    private void examine(WorkMeter meter) {
        ParameterInfluence found = near.influence();
        influence = found;
        String unreadable = first(near::whyNoCopies);
        String noTwin = unreadable != null ? unreadable : found.whyNoTwin();
        String noRatios = unreadable != null ? unreadable : found.whyNoRatios();
        if (noRatios != null) {
            reasons.put(GradientMethod.LIKELIHOOD_RATIO, noRatios);
        }
        if (noTwin != null) {
            reasons.put(GradientMethod.IPA, noTwin);
        } else if (options.gradientMethod != GradientMethod.LIKELIHOOD_RATIO) {
            doubt = found.doubtOf(near.twin(), CommonRandomNumbers.setup(near.model, near.smooth(options)));
            doubt = doubt != null ? doubt : first(near::whyItJumps);
        }
        meter.count(found.events, found.time, 0);
    }

    private @Nullable String first(Function<String, @Nullable String> objection) {
        return watched.stream()
                .map(objection)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** @param settings the experiment's, with this parameter's share of the work */
    void estimate(Options settings, WorkMeter meter, Findings findings) {
        GradientMethod method =
                options.gradientMethod == GradientMethod.AUTO ? choose(settings, meter) : options.gradientMethod;
        GradientRun derivative = attempt(method, 1, settings, meter);
        for (int i = 1; i < ATTEMPTS && derivative.needsRefining() && !meter.stopped(); i++) {
            derivative = attempt(method, 1 << i, settings, meter);
        }
        List<String> lines = new ArrayList<>(List.of(Options.label(method) + ": used"));
        reasons.forEach((other, why) -> lines.add(Options.label(other) + ": not used: " + why));
        derivative.report(
                findings,
                lines,
                method == GradientMethod.IPA && doubt != null
                        ? "perturbation analysis may be wrong here, however narrow its interval: " + doubt
                        : null);
    }

    private GradientRun attempt(GradientMethod method, int refinement, Options settings, WorkMeter meter) {
        Options left = settings.events > 0
                ? settings.lasting(Math.max(settings.events / 2, settings.events - meter.events) + 1, 0, 0)
                : settings;
        GradientRun derivative = new GradientRun(near, method, watched, left, meter);
        switch (method) {
            case IPA -> derivative.perturb();
            case LIKELIHOOD_RATIO -> derivative.weigh(Objects.requireNonNull(influence), refinement);
            default -> derivative.differ(near.step / refinement);
        }
        return derivative;
    }

    /** Takes the first valid method of perturbation analysis and likelihood ratios, and tries it against differences. */
    private GradientMethod choose(Options settings, WorkMeter meter) {
        if (doubt != null) {
            reasons.put(GradientMethod.IPA, doubt);
        }
        boolean smooth = !reasons.containsKey(GradientMethod.IPA);
        GradientMethod rival = smooth ? GradientMethod.IPA : GradientMethod.LIKELIHOOD_RATIO;
        if (smooth) {
            reasons.putIfAbsent(GradientMethod.LIKELIHOOD_RATIO, "perturbation analysis holds, and needs no window");
        }
        if (reasons.containsKey(rival)) {
            return GradientMethod.FINITE_DIFFERENCE;
        }
        // Perturbation analysis has no bias, so differences must be clearly better. They gain more than ratios from a
        // long run.
        double handicap = smooth ? 0.5 : 2;
        boolean wins = smooth;
        String why = "this fixed amount of work has no room for a trial of it";
        if (!settings.isFixed() || settings.events >= 16 * TRIAL) {
            Options trial = settings.lasting(TRIAL, 0, 0).with(o -> o.seed = ~o.seed);
            double own = attempt(rival, 1, trial, meter.piece(1)).variance();
            double differences = attempt(GradientMethod.FINITE_DIFFERENCE, 1, trial, meter.piece(1))
                    .variance();
            wins = Double.isInfinite(differences) ? smooth || Double.isFinite(own) : handicap * own < differences;
            why = "in a short trial it was not clearly the more efficient";
        }
        reasons.put(wins ? GradientMethod.FINITE_DIFFERENCE : rival, why);
        return wins ? rival : GradientMethod.FINITE_DIFFERENCE;
    }
}
