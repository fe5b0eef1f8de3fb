package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import java.util.List;

/** Answers an experiment on one model together with its gradients. */
final class Gradients {
    private Gradients() {}

    static Findings answer(Model model, Options options, Meter meter) {
        if (options.gradients.isEmpty()) {
            return new Inquiry(model, options, meter).answer();
        }
        Lineup.check(options, "a gradient");
        Catalog catalog = new Subject(model, options).catalog;
        List<String> watched = Subject.watched(catalog, options);
        boolean unstable = catalog.facts.unstable != null && !options.terminating();
        // Each is examined first, so that a refusal comes before any long run.
        List<Slope> slopes = unstable
                ? List.of()
                : options.gradients.stream()
                        .map(p -> new Slope(new Neighbours(model, p, options), watched, options, meter))
                        .toList();
        int left = 1 + slopes.size();
        Findings findings = new Inquiry(model, share(options, meter, left), meter.piece(1.0 / left)).answer();
        for (Parameter parameter : options.gradients) {
            for (String measure : watched) {
                findings.addUnknown(parameter.derivative(measure), "the run did not get that far");
                findings.watched.add(parameter.derivative(measure));
            }
        }
        for (Slope slope : slopes) {
            if (findings.status.isDone() || findings.status == Status.BUDGET) {
                left--;
                slope.estimate(share(options, meter, left), meter.piece(1.0 / left), findings);
            }
        }
        return findings;
    }

    private static Options share(Options options, Meter meter, int left) {
        return options.events > 0
                ? options.lasting(
                        Math.max(options.events / (8L * left) + 1, (options.events - meter.events) / left), 0, 0)
                : options;
    }
}
