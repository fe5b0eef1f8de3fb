package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.internal.Checkpoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The checkpoints that one run, comparison, sweep or sizing has open. Each belongs to the first models that use it. */
final class Checkpoints {
    private final Map<Path, Checkpoint> open = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();

    private Checkpoints() {}

    /** Does the work and closes what it opened. Trouble with a file becomes a warning of the answer's result. */
    static <T> T during(Function<Checkpoints, T> work, Function<T, Result> result) {
        Checkpoints checkpoints = new Checkpoints();
        T answer;
        try {
            answer = work.apply(checkpoints);
        } finally {
            checkpoints.open.values().forEach(Checkpoint::close);
        }
        checkpoints.warnings.forEach(result.apply(answer)::warn);
        return answer;
    }

    /** Returns the options with workers that use their checkpoint, if they name one. */
    Options attach(Options options, List<Model> models) {
        Path file = options.checkpoint;
        if (file == null) {
            return options;
        }
        Checkpoint checkpoint = open.computeIfAbsent(
                file,
                path -> new Checkpoint(
                        path,
                        options.seed,
                        models.stream()
                                .map(model -> Subject.observed(model, options))
                                .toList(),
                        options.workers,
                        warnings::add));
        return options.with(o -> {
            o.workers = checkpoint;
            o.checkpoint = null;
        });
    }

    Experiment attach(Experiment experiment) {
        return new Experiment(experiment.model, attach(experiment.options, List.of(experiment.model)));
    }
}
