package dev.sojourn.experiment.internal.gradient;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.compare.PairedRuns;
import dev.sojourn.experiment.internal.run.MethodSelection;
import java.util.ArrayList;
import java.util.List;

/** Answers an experiment on one model together with its gradients. */
public final class Gradients {
    private Gradients() {}

    public static Findings answer(Model model, Options options, WorkMeter meter) {
        if (options.gradients.isEmpty()) {
            return MethodSelection.answer(model, options, meter);
        }
        PairedRuns.check(options, "a gradient");
        Catalog catalog = new ObservedModel(model, options).catalog;
        List<String> watched = new ArrayList<>(ObservedModel.watched(catalog, options));
        boolean unstable = catalog.facts.unstable != null && !options.terminating();
        // Each is examined first, so that a refusal comes before any long run.
        List<GradientSelection> slopes = unstable
                ? List.of()
                : options.gradients.stream()
                        .map(p ->
                                new GradientSelection(new PerturbedModels(model, p, options), watched, options, meter))
                        .toList();
        int left = 1 + slopes.size();
        Findings findings = MethodSelection.answer(model, share(options, meter, left), meter.piece(1.0 / left));
        // What the default watch has left out has no gradient either.
        watched.retainAll(findings.watched);
        for (GradientParameter parameter : options.gradients) {
            for (String measure : watched) {
                findings.addUnknown(parameter.derivative(measure), "the run did not get that far");
                findings.watched.add(parameter.derivative(measure));
            }
        }
        for (GradientSelection slope : slopes) {
            if (findings.status.isDone() || findings.status == Status.BUDGET) {
                left--;
                slope.estimate(share(options, meter, left), meter.piece(1.0 / left), findings);
            }
        }
        return findings;
    }

    private static Options share(Options options, WorkMeter meter, int left) {
        return options.events > 0
                ? options.lasting(
                        Math.max(options.events / (8L * left) + 1, (options.events - meter.events) / left), 0, 0)
                : options;
    }
}
